// Bench makes its inputs, times the built program on them, and prints the tables of docs/performance.md.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
)

// bench holds what all trials share.
type bench struct {
	ctx                  context.Context
	program, peer, files string
	wanted               *regexp.Regexp
	// err is the first failure, after which nothing is timed.
	err error
}

func main() {
	log.SetFlags(0)
	b := new(bench)
	flag.StringVar(&b.program, "zermelo", "bin/zermelo", "the program to time")
	flag.StringVar(&b.peer, "peer", "", "HamiltonFastMarching's FileHFM program for the model Rander2; without it, only our side is timed")
	flag.StringVar(&b.files, "keep", "", "a folder in which to keep the inputs for the next run")
	only := flag.String("run", "", "a regular expression for the rows to time")
	flag.Parse()
	if err := b.run(*only); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(only string) (err error) {
	if b.wanted, err = regexp.Compile(only); err != nil {
		return err
	}
	if b.files == "" {
		if b.files, err = os.MkdirTemp("", "zermelo-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(b.files)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b.ctx = ctx
	b.besidePeer()
	for _, trials := range [][]trial{b.night(), b.trips(), b.cruises()} {
		b.table(trials)
	}
	return b.err
}

func (b *bench) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *bench) wants(row string) bool { return b.err == nil && b.wanted.MatchString(row) }

func (b *bench) scratch(name string) string { return filepath.Join(b.files, name) }

func (b *bench) write(name string, content []byte) (path string) {
	path = b.scratch(name)
	b.check(os.MkdirAll(filepath.Dir(path), 0o755))
	b.check(os.WriteFile(path, content, 0o644))
	return path
}

// trial is some work that can be made a number of times as large.
type trial struct {
	name, unit string
	count      int
	run        func(count int) cost
}

func (b *bench) table(trials []trial) {
	fmt.Println("\n| Work | How many | Cost | Ten times as many |\n|---|---|---|---|")
	for _, t := range trials {
		if !b.wants(t.name) {
			continue
		}
		small := medianOf(3, func() cost { return t.run(t.count) })
		large := t.run(10 * t.count)
		if b.err == nil {
			fmt.Printf("| %s | %d %s | %v | %v |\n", t.name, t.count, t.unit, small, large)
		}
	}
}
