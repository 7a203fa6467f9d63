package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// somePairsFailed is the exit code that random pairs over 18,000 km apart bring about.
const somePairsFailed = 3

// cost is what one run of the program took, its wind reader included.
type cost struct {
	wallS, cpuS float64
	output      []byte
}

func (b *bench) once(program string, args []string) (cost, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(b.ctx, program, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	if exit := new(exec.ExitError); err != nil && !(errors.As(err, &exit) && exit.ExitCode() == somePairsFailed) {
		return cost{}, fmt.Errorf("%v: %w: %s", cmd, err, &stderr)
	}
	return cost{wall.Seconds(), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), stdout.Bytes()}, nil
}

// medians runs the commands in turn, so that a busy moment falls on all alike, and returns each one's median.
func (b *bench) medians(rounds int, commands ...[]string) ([]cost, error) {
	wallsS, cpusS := make([][]float64, len(commands)), make([][]float64, len(commands))
	for range rounds {
		for i, args := range commands {
			c, err := b.once(b.program, args)
			if err != nil {
				return nil, err
			}
			wallsS[i], cpusS[i] = append(wallsS[i], c.wallS), append(cpusS[i], c.cpuS)
		}
	}
	costs := make([]cost, len(commands))
	for i := range costs {
		costs[i] = cost{wallS: median(wallsS[i]), cpuS: median(cpusS[i])}
	}
	return costs, nil
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// withPeak also returns the peak resident memory. GNU time stands between, since a process starts
// with its parent's peak.
func (b *bench) withPeak(args []string) (c cost, peakMB float64, err error) {
	report := b.scratch("peak")
	if c, err = b.once("time", slices.Concat([]string{"-q", "-f", "%M", "-o", report, b.program}, args)); err != nil {
		return c, 0, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return c, 0, err
	}
	peakKiB, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return c, peakKiB * 1024 / 1e6, err
}
