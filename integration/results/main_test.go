//go:build integration

// Package results opens result folders in real QGIS and real Chromium. With ZERMELO_PICTURES set to a
// folder, the tests leave there what those programs showed.
package results

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

var program string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "zermelo-results")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	program = filepath.Join(dir, "zermelo")
	if output, err := exec.Command("go", "build", "-o", program, "zermelo/cmd/zermelo").CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, output)
	}
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// solved runs a command on the sample wind, and returns its result folder after moving it.
func solved(t *testing.T, args ...string) string {
	t.Helper()
	const somePairsFailed = 3
	first, moved := filepath.Join(t.TempDir(), "out"), filepath.Join(t.TempDir(), "moved & renamé")
	command := exec.Command(program, append(args, "--out", first)...)
	if output, err := command.CombinedOutput(); err != nil && command.ProcessState.ExitCode() != somePairsFailed {
		t.Fatalf("%v\n%s", err, output)
	}
	must(t, os.Rename(first, moved))
	return moved
}

// cruising adds a level and a speed to a command.
func cruising(args ...string) []string { return append(args, "--level", "250hPa", "--tas", "240m/s") }

func picturePath(t *testing.T, name string) string {
	dir := os.Getenv("ZERMELO_PICTURES")
	if dir == "" {
		dir = t.TempDir()
	}
	return filepath.Join(dir, fmt.Sprintf("%s-%s.png", filepath.Base(t.Name()), name))
}
