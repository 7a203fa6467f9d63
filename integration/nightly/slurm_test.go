//go:build integration

package nightly_test

import (
	"errors"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

func TestSlurmGivesThePlainResults(t *testing.T) {
	program := build(t)
	startCluster(t)
	plain, split := jobtest.New(t), jobtest.New(t)
	for _, f := range []jobtest.Folder{plain, split} {
		f.Edit("job.yaml", "only: [summary, routes]\n", "")
	}
	run(t, plain.Dir, nil, program, "run", "job.yaml")

	run(t, split.Dir, nil, program, "submit", "job.yaml", "--shards", "3", "--", "--partition=night")
	await(t, "an empty queue", func() bool { return run(t, "", nil, "squeue", "--noheader") == "" })
	split.WantResults(plain.Results())
	logs, _ := filepath.Glob(split.Path("results/logs/*.log"))
	if len(logs) != 4 {
		t.Errorf("got the logs %q, want three shares' and the merge's", logs)
	}
	for _, path := range logs {
		if log := split.Read("results/logs/" + filepath.Base(path)); !strings.Contains(log, "done=4 skipped=0 failed=0") {
			t.Errorf("%s:\n%s", path, log)
		}
	}

	// The next night brings a forecast, and a file that makes every share exit with 3.
	for _, f := range []jobtest.Folder{plain, split} {
		f.WriteWind("3.grib", jobtest.Step{Day: 3, EquatorMs: 20}.GRIB())
	}
	run(t, plain.Dir, nil, program, "run", "job.yaml")
	split.WriteWind("4.grib", jobtest.Step{Day: 4}.GRIB()[:200])
	printed, err := exec.CommandContext(t.Context(), program, "submit", split.Path("job.yaml"), "--shards", "2", "--wait").CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 3 {
		t.Errorf("got %v, want exit code 3\n%s", err, printed)
	}
	split.WantResults(plain.Results())
}

func TestAMergeCancelledWhilePendingIsNotCalledMerged(t *testing.T) {
	program := build(t)
	startCluster(t)
	var printed strings.Builder
	submit := exec.CommandContext(t.Context(), program, "submit", jobtest.New(t).Path("job.yaml"), "--shards", "2", "--wait", "--", "--hold")
	submit.Stdout, submit.Stderr = &printed, &printed
	if err := submit.Start(); err != nil {
		t.Fatal(err)
	}
	await(t, "the merge in the queue", func() bool { return run(t, "", nil, "squeue", "--noheader", "--name=zermelo-merge") != "" })
	run(t, "", nil, "scancel", "--name=zermelo-merge")
	if err := submit.Wait(); err == nil || strings.Contains(printed.String(), "has merged") || !strings.Contains(printed.String(), "4 results unwritten") {
		t.Errorf("got %v\n%s", err, &printed)
	}
}
