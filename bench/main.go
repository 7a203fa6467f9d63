// Bench times the built program against its baselines, and prints the tables of docs/performance.md.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"

	"golang.org/x/sys/cpu"
)

// bench holds what all trials share.
type bench struct {
	ctx                        context.Context
	program, peer, data, files string
	env                        []string // for every command
	vectors                    string   // says so in a row's name, if env limits them
}

// trial prints the rows of one comparison.
type trial struct {
	name string
	run  func(*bench) error
}

// The first trials are done again with AVX2 alone, where the machine has more.
const vectorTrials = 3

var trials = []trial{
	{"night", (*bench).night}, {"dense", (*bench).dense}, {"vortex", (*bench).vortex},
	{"closed", (*bench).closed}, {"trips", (*bench).trips}, {"schedule", (*bench).schedule}, {"ensemble", (*bench).ensemble},
	{"workers", (*bench).workers}, {"scaling", (*bench).scaling}, {"features", (*bench).features}, {"folders", (*bench).folders},
}

func main() {
	log.SetFlags(0)
	b := new(bench)
	flag.StringVar(&b.program, "zermelo", "bin/zermelo", "the program to time")
	flag.StringVar(&b.peer, "peer", "", "HamiltonFastMarching's FileHFM program for the model Rander2; without it, only our side is timed")
	flag.StringVar(&b.data, "data", "../shared", "the folder that holds the acceptance data")
	only := flag.String("run", "", "a regular expression for the trials to run")
	flag.Parse()
	if err := b.runAll(*only); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) runAll(only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if _, err := os.Stat(b.wind(oneDegree)); err != nil {
		return fmt.Errorf("%w; give the folder of acceptance data with -data", err)
	}
	if b.files, err = os.MkdirTemp("", "zermelo-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.files)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b.ctx = ctx
	fmt.Println("| Work | Zermelo | Baseline | Ratio |\n|---|---|---|---|")
	if err := b.runEach(trials, wanted); err != nil || !cpu.X86.HasAVX512F {
		return err
	}
	b.env, b.vectors = []string{"GODEBUG=cpu.avx512f=off"}, ", AVX2 alone"
	return b.runEach(trials[:vectorTrials], wanted)
}

func (b *bench) runEach(trials []trial, wanted *regexp.Regexp) error {
	for _, t := range trials {
		if !wanted.MatchString(t.name) {
			continue
		}
		if err := t.run(b); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	return nil
}

func (b *bench) wind(name string) string      { return filepath.Join(b.data, "wind", name) }
func (b *bench) reference(name string) string { return filepath.Join(b.data, "reference", name) }
func (b *bench) network() string              { return filepath.Join(b.data, "planning", "network.csv") }
func (b *bench) scratch(name string) string   { return filepath.Join(b.files, name) }

func row(work, ours, baseline, ratio string) {
	fmt.Printf("| %s | %s | %s | %s |\n", work, ours, baseline, ratio)
}
