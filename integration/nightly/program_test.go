//go:build integration

// Package nightly_test runs the built program as an operator would: on Slurm, and as each installer leaves it.
package nightly_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const checkout = "../.."

// run runs a command in dir with more environment, and returns its standard output.
func run(t *testing.T, dir string, env []string, command ...string) string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stderr = dir, &complaints
	cmd.Env = append(cmd.Environ(), env...)
	printed, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s%s", command, err, printed, &complaints)
	}
	return string(printed)
}

func build(t *testing.T) string {
	program := filepath.Join(t.TempDir(), "zermelo")
	run(t, checkout, nil, "go", "build", "-o", program, "./cmd/zermelo")
	return program
}

func wantFile(t *testing.T, path string) {
	t.Helper()
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		t.Errorf("%s is missing or empty", path)
	}
}
