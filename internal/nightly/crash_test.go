package nightly

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"os/exec"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"zermelo/config"
	"zermelo/internal/folder"
	"zermelo/internal/nightly/jobtest"
)

// The test program becomes a run of the job file that the first names. It kills itself before the
// change to the disk that the second gives.
const jobVariable, killVariable = "ZERMELO_TEST_JOB", "ZERMELO_TEST_KILL_AT"

func TestMain(m *testing.M) {
	if os.Getenv(jobVariable) == "" {
		os.Exit(m.Run())
	}
	options := Options{Workers: 2, Log: slog.New(slog.NewTextHandler(os.Stdout, nil))}
	if change, err := strconv.Atoi(os.Getenv(killVariable)); err == nil {
		options.fault = from(change, func() error {
			_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
			select {}
		})
	}
	j, err := config.ReadJob(os.Getenv(jobVariable))
	if err == nil {
		_, err = Run(context.Background(), j, options)
	}
	if err != nil {
		options.Log.Error(err.Error())
		os.Exit(1)
	}
}

// from lets some changes to the disk pass, and strikes at all later ones.
func from(change int, strike func() error) func() error {
	var changes atomic.Int64
	return func() error {
		if changes.Add(1) > int64(change) {
			return strike()
		}
		return nil
	}
}

func (s site) process(killAt string) *exec.Cmd {
	cmd := exec.CommandContext(s.t.Context(), os.Args[0])
	cmd.Env = append(os.Environ(), jobVariable+"="+s.Path("job.yaml"), killVariable+"="+killAt)
	return cmd
}

// survive stops a run at one change to the disk after another, until one is not stopped. That run
// replaces one result and adds another.
func survive(t *testing.T, stride int, stop func(s site, change int) (stopped bool)) {
	start := newSite(t)
	start.Edit("job.yaml", ", 200hPa", "")
	start.Edit("pairs.csv", "south,OSL,MAD\n", "")
	start.Remove("forecasts/2.grib")
	start.do(Run)
	start.WriteWind("1.grib", step{Day: 1, EquatorMs: 11}.GRIB())
	start.WriteWind("2.grib", step{Day: 2, EquatorMs: 30}.GRIB())
	clone := func() site {
		s := site{jobtest.Empty(t), t}
		s.Must(os.CopyFS(s.Dir, os.DirFS(start.Dir)))
		return s
	}
	undisturbed := clone()
	undisturbed.do(Run)
	undisturbed.wantPlainResults()
	wantRows(t, undisturbed.rows("superseded.csv"), start.history())
	before, after := start.Results(), undisturbed.Results()

	for change := 0; !t.Failed(); change += stride {
		s := clone()
		if !stop(s, change) {
			if change < 20 {
				t.Errorf("the run was over after %d changes", change)
			}
			return
		}
		if torn := tornFile(s.Results(), before, after); torn != "" {
			t.Errorf("stopped at change %d: %s is neither as it was nor as it will be", change, torn)
		}
		s.do(Run)
		s.WantResults(after)
		if litter, _ := os.ReadDir(s.Path("results/.zermelo/tmp")); len(litter) > 0 {
			t.Errorf("stopped at change %d: %d drafts are left", change, len(litter))
		}
	}
}

// tornFile names a result folder that is not wholly in one state, or an overview that is not whole.
// An interrupted run's overviews may have some results of each state.
func tornFile(now, before, after map[string]string) string {
	rows := slices.Collect(strings.Lines(now["history.csv"]))
	known := slices.Collect(strings.Lines(before["history.csv"] + after["history.csv"]))
	if len(rows) < strings.Count(before["history.csv"], "\n") ||
		slices.ContainsFunc(rows, func(row string) bool { return !slices.Contains(known, row) }) {
		return "history.csv"
	}
	if !strings.HasPrefix(now["history.csv"], before["history.csv"]) && now["superseded.csv"] != after["superseded.csv"] {
		return "superseded.csv"
	}
	if !strings.HasSuffix(now["index.html"], "</html>\n") {
		return "index.html"
	}
	for name := range after {
		folder := path.Dir(name)
		isAs := func(state map[string]string) bool {
			for other := range after {
				if path.Dir(other) == folder && now[other] != state[other] {
					return false
				}
			}
			return true
		}
		if folder != "." && !isAs(before) && !isAs(after) {
			return folder
		}
	}
	return ""
}

func TestAKilledRunIsCompletedByTheNext(t *testing.T) {
	t.Parallel()
	survive(t, 2, func(s site, change int) bool {
		cmd := s.process(strconv.Itoa(change))
		log, err := cmd.CombinedOutput()
		if err != nil && cmd.ProcessState.Exited() {
			t.Fatalf("%v\n%s", err, log)
		}
		return err != nil
	})
}

func TestAFullDiskLosesNothing(t *testing.T) {
	t.Parallel()
	survive(t, 3, func(s site, change int) bool {
		_, log, err := s.try(t.Context(), Run, Options{Workers: 2, fault: from(change, func() error { return syscall.ENOSPC })})
		if err != nil && !folder.IsFull(err) {
			t.Fatalf("%v\n%s", err, log)
		}
		return err != nil
	})
}

func TestAnInterruptedRunIsCompletedByTheNext(t *testing.T) {
	t.Parallel()
	survive(t, 5, func(s site, change int) bool {
		ctx, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		tally, log, err := s.try(ctx, Run, Options{Workers: 2, fault: from(change, func() error { interrupt(); return nil })})
		if err != nil && !errors.Is(err, context.Canceled) || tally.FailedResults+tally.FailedFiles > 0 {
			t.Fatalf("%v\n%s", err, log)
		}
		return ctx.Err() != nil
	})
}

func TestTwoRunsAtOnceDoTheWorkOnce(t *testing.T) {
	s := newSite(t)
	var logs [2]strings.Builder
	runs := []*exec.Cmd{s.process(""), s.process("")}
	for i, run := range runs {
		run.Stdout = &logs[i]
		s.Must(run.Start())
	}
	for _, run := range runs {
		s.Must(run.Wait())
	}
	if log := logs[0].String() + logs[1].String(); solvesIn(log) != 12 || strings.Count(log, "msg=skipped") != 4 {
		t.Errorf("want 12 solves and 4 results skipped:\n%s", log)
	}
	s.WantResults(s.plainResults())
}
