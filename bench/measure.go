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
	"time"
)

// somePairsFailed is the exit code that random pairs over 18,000 km apart bring about.
const somePairsFailed = 3

// command is one run to measure. With no program it is the checkout's.
type command struct {
	program string
	args    []string
}

func ours(args ...string) command { return command{args: args} }

// cost is what a run took, its wind reader included.
type cost struct {
	wallS, cpuS, peakMB float64
	output              []byte
}

func (c cost) String() string { return fmt.Sprintf("%.2f s, %.0f MB", c.cpuS, c.peakMB) }

// once has GNU time stand between, since a process starts with its parent's peak memory.
func (b *bench) once(c command) (cost, error) {
	var stdout, stderr bytes.Buffer
	report := b.scratch("peak")
	cmd := exec.CommandContext(b.ctx, "time", slices.Concat([]string{"-q", "-f", "%M", "-o", report, cmp.Or(c.program, b.program)}, c.args)...)
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, &stderr, append(cmd.Environ(), b.env...)
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	if exit := new(exec.ExitError); err != nil && !(errors.As(err, &exit) && exit.ExitCode() == somePairsFailed) {
		return cost{}, fmt.Errorf("%v: %w: %s", cmd, err, &stderr)
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return cost{}, err
	}
	peakKiB, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return cost{wall.Seconds(), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), peakKiB * 1024 / 1e6, stdout.Bytes()}, err
}

// medians runs the commands in turn, so that a busy moment falls on all alike, and returns each one's median.
func (b *bench) medians(rounds int, commands ...command) ([]cost, error) {
	runs := make([][]cost, len(commands))
	for range rounds {
		for i, command := range commands {
			c, err := b.once(command)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], c)
		}
	}
	costs := make([]cost, len(commands))
	for i, all := range runs {
		var wallsS, cpusS, peaksMB []float64
		for _, c := range all {
			wallsS, cpusS, peaksMB = append(wallsS, c.wallS), append(cpusS, c.cpuS), append(peaksMB, c.peakMB)
		}
		costs[i] = cost{median(wallsS), median(cpusS), median(peaksMB), all[0].output}
	}
	return costs, nil
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// against prints a row for each work: its cost as a multiple of one baseline's.
func (b *bench) against(rounds int, baseline work, works ...work) error {
	commands := []command{baseline.command}
	for _, w := range works {
		commands = append(commands, w.command)
	}
	costs, err := b.medians(rounds, commands...)
	if err != nil {
		return err
	}
	for i, w := range works {
		row(w.name, costs[i+1].String(), baseline.name+": "+costs[0].String(), fmt.Sprintf("%.1f× its time", costs[i+1].cpuS/costs[0].cpuS))
	}
	return nil
}

// work is a command with its name in the table.
type work struct {
	name string
	command
}

var cruise = []string{"--level", "250hPa", "--tas", "240m/s"}

// compare returns the command for a summary on one core, unless more holds another --only or --workers.
func (b *bench) compare(pairs, wind string, more ...string) command {
	args := slices.Concat([]string{"compare", pairs, "--wind", wind, "--out", b.scratch("out")}, more)
	for _, usual := range [][]string{{"--only", "summary"}, {"--workers", "1"}} {
		if !slices.Contains(more, usual[0]) {
			args = append(args, usual...)
		}
	}
	if !slices.ContainsFunc(more, func(arg string) bool { return arg == "--level" || arg == "--aircraft" || arg == "--schedule" }) {
		args = append(args, cruise...)
	}
	return ours(args...)
}
