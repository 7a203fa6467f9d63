package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// somePairsFailed is the exit code that a few random pairs bring about, by being too far apart.
const somePairsFailed = 3

// cost is what a run took, its wind reader included.
type cost struct {
	cpuS, peakMB float64
	output       []byte
}

func (c cost) String() string {
	if c.peakMB == 0 {
		return fmt.Sprintf("%.3g s", c.cpuS)
	}
	return fmt.Sprintf("%.3g s, %.0f MB", c.cpuS, c.peakMB)
}

// zermelo runs the program on one core. GNU time stands between, since a process starts with its parent's peak memory.
func (b *bench) zermelo(args ...string) cost {
	if b.err != nil {
		return cost{}
	}
	var stdout, stderr bytes.Buffer
	report := b.scratch("peak")
	cmd := exec.CommandContext(b.ctx, "time", append([]string{"-q", "-f", "%M", "-o", report, b.program}, args...)...)
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, &stderr, append(cmd.Environ(), "GOMAXPROCS=1")
	err := cmd.Run()
	if exit := new(exec.ExitError); err != nil && !(errors.As(err, &exit) && exit.ExitCode() == somePairsFailed) {
		b.check(fmt.Errorf("zermelo %s: %w: %s", args[0], err, &stderr))
		return cost{}
	}
	text, err := os.ReadFile(report)
	b.check(err)
	peakKiB, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	b.check(err)
	return cost{(cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), peakKiB * 1024 / 1e6, stdout.Bytes()}
}

// here times work in this process, whose peak memory says nothing of it.
func (b *bench) here(work func() error) cost {
	cpuS := func() float64 {
		var usage syscall.Rusage
		b.check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
	}
	startS := cpuS()
	b.check(work())
	return cost{cpuS: cpuS() - startS}
}

func medianOf(rounds int, run func() cost) cost {
	costs := make([]cost, rounds)
	for i := range costs {
		costs[i] = run()
	}
	slices.SortFunc(costs, func(a, b cost) int { return cmp.Compare(a.cpuS, b.cpuS) })
	return costs[rounds/2]
}
