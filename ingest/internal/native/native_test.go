package native

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func startedWorker(t *testing.T) *Worker {
	worker := new(Worker)
	t.Cleanup(worker.Close)
	if problem := worker.Libraries(t.Context())[0].Problem; problem != nil {
		t.Fatal(problem)
	}
	return worker
}

func TestCrashBecomesAnErrorAndTheNextCallWorks(t *testing.T) {
	worker := startedWorker(t)
	if err := worker.child.cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	if problem := worker.Libraries(t.Context())[0].Problem; problem == nil || !strings.Contains(problem.Error(), "ecCodes crashed") {
		t.Errorf("got %v", problem)
	}
	if library := worker.Libraries(t.Context())[0]; library.Problem != nil || library.Version == "" {
		t.Errorf("after the crash: %+v", library)
	}
}

func TestStuckCallEndsWithItsContext(t *testing.T) {
	worker := startedWorker(t)
	pipe := filepath.Join(t.TempDir(), "never written")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := worker.DescribeNetCDF(ctx, pipe); err != context.DeadlineExceeded {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAbsolutePathsReachLibnetcdf(t *testing.T) {
	if _, err := startedWorker(t).DescribeNetCDF(t.Context(), "file:///absent#mode=bytes"); err == nil || !strings.Contains(err.Error(), "not absolute") {
		t.Errorf("got %v", err)
	}
}

func TestLibrarySearch(t *testing.T) {
	prefix := t.TempDir()
	lib := filepath.Join(prefix, "lib")
	if err := os.Mkdir(lib, 0o755); err != nil {
		t.Fatal(err)
	}
	linux, mac := filepath.Join(lib, "libnetcdf.so.23"), filepath.Join(lib, "libnetcdf.23.dylib")
	for _, path := range []string{linux, mac, filepath.Join(lib, "libnetcdff.so")} {
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	folders := searchFolders(func(variable string) string {
		return map[string]string{"CONDA_PREFIX": prefix, "LD_LIBRARY_PATH": ":."}[variable]
	})
	if folders[0] != lib || !slices.Contains(folders, "/opt/homebrew/lib") || !slices.Contains(folders, "/usr/lib64") {
		t.Errorf("searches %v", folders)
	}
	for _, row := range []struct {
		chosen, goos string
		want         []string
	}{
		{"", "darwin", []string{mac}},
		{"", "linux", []string{"libnetcdf.so.22", "libnetcdf.so.19", "libnetcdf.so.18", "libnetcdf.so.15", "libnetcdf.so", linux}},
		{prefix, "linux", []string{linux}},
		{mac, "linux", []string{mac}},
	} {
		if got := slices.Collect(libnetcdf.candidates(row.chosen, row.goos, []string{lib})); !slices.Equal(got, row.want) {
			t.Errorf("%+v: tries %v", row, got)
		}
	}
}
