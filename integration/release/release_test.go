//go:build integration

// Package release_test holds the checkout to what earlier releases offered.
package release_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

const checkout = "../.."

// releases are named by their commits.
var releases = []string{"cefa505", "84148c4"}

func run(t *testing.T, dir string, command ...string) (stdout, stderr string) {
	t.Helper()
	var printed, logged strings.Builder
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &printed, &logged
	if err := cmd.Run(); err != nil {
		t.Fatalf("%q: %v\n%s%s", command, err, &printed, &logged)
	}
	return printed.String(), logged.String()
}

func TestANightlyFolderOfEachReleaseIsCarriedOn(t *testing.T) {
	program := filepath.Join(t.TempDir(), "zermelo")
	run(t, checkout, "go", "build", "-o", program, "./cmd/zermelo")
	for _, release := range releases {
		t.Run(release, func(t *testing.T) {
			released := buildRelease(t, release)
			f := jobtest.New(t)
			f.Edit("job.yaml", "only: [summary, routes]\n", "fuel_flow: 6800kg/h\nslack: [5min, 60s]\n")
			run(t, f.Dir, released, "run", "job.yaml")
			before := f.Results()
			if _, log := run(t, f.Dir, program, "run", "job.yaml"); !strings.Contains(log, "done=0 skipped=4 failed=0") {
				t.Errorf("the release's results are redone:\n%s", log)
			}
			f.WriteWind("3.grib", jobtest.Step{Day: 3, EquatorMs: 20}.GRIB())
			run(t, f.Dir, program, "run", "job.yaml")
			// New columns go last, so each line still starts as it did.
			history := strings.Split(f.Read("results/history.csv"), "\n")
			for i, line := range strings.Split(strings.TrimSpace(before["history.csv"]), "\n") {
				if !strings.HasPrefix(history[i]+",", line+",") {
					t.Errorf("the history's line\n%s\nhas become\n%s", line, history[i])
				}
			}
			f.Edit("pairs.csv", "east", "renamed")
			_, log := run(t, f.Dir, program, "run", "job.yaml", "--redo")
			if !strings.Contains(log, "done=6 skipped=0 failed=0") || strings.Contains(log, "edited") {
				t.Errorf("the release's folders are not replaced:\n%s", log)
			}
			after := f.Results()
			if strings.Count(after["superseded.csv"], ",east,") != 6 {
				t.Errorf("the renamed rows are not kept:\n%s", after["superseded.csv"])
			}
			for name := range before {
				if after[name] == "" {
					t.Errorf("%s is no longer written", name)
				}
			}
		})
	}
}

func releasedSource(t *testing.T, commit string) jobtest.Folder {
	if exec.CommandContext(t.Context(), "git", "cat-file", "-e", commit).Run() != nil {
		t.Skip("this checkout has no history")
	}
	source := jobtest.Empty(t)
	run(t, checkout, "git", "archive", "--output", source.Path("source.tar"), commit)
	run(t, source.Dir, "tar", "-xf", "source.tar")
	return source
}

func buildRelease(t *testing.T, commit string) (program string) {
	source := releasedSource(t, commit)
	run(t, source.Dir, "go", "build", "-trimpath", "-o", "released", "./cmd/zermelo")
	return source.Path("released")
}
