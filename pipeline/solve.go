package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"iter"
	"runtime"
	"slices"
	"sync/atomic"

	"zermelo/config"
	"zermelo/internal/parallel"
	"zermelo/internal/resultfile"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// Part is some flights from one origin, solved but not yet written. It can be stored, and read again by
// the same build of Zermelo.
type Part struct{ solved solved }

type solved struct {
	Origin findings.Origin
	// Notes include those of the steps that were loaded in flight, which a later reader does not load.
	Notes []string
}

// Len returns the number of flights.
func (p Part) Len() int { return len(p.solved.Origin.Flights) }

// MarshalBinary implements [encoding.BinaryMarshaler].
func (p Part) MarshalBinary() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(p.solved)
	return data.Bytes(), err
}

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (p *Part) UnmarshalBinary(data []byte) error {
	return gob.NewDecoder(bytes.NewReader(data)).Decode(&p.solved)
}

// Solve flies a task's table and writes nothing. The parts follow [config.Table.Groups], for any
// number of workers, and end with an error if there is one. [Task.Parts] takes them up again.
func (p *Planner) Solve(ctx context.Context, task Task) iter.Seq2[Part, error] {
	only, err := resultfile.Parse(task.Only)
	if err = cmp.Or(err, p.checkOneChoice()); err != nil {
		return func(yield func(Part, error) bool) { yield(Part{}, err) }
	}
	if p.run.Aircraft.Type != "" {
		only = only.OfTrips()
	}
	return p.parts(ctx, p.solver, task, findings.LayersFor(only))
}

// parts flies with f or, if that is nil, with each row's own solver.
func (p *Planner) parts(ctx context.Context, f *solve.Solver, task Task, layers findings.Layers) iter.Seq2[Part, error] {
	return func(yield func(Part, error) bool) {
		batches := splitIntoBatches(task.Table.Groups(), batchSize(layers, p.run.Settings))
		errStopped := errors.New("no more parts are wanted")
		task.progress(solving, 0, len(task.Table.Pairs))
		err := parallel.InOrder(ctx, len(batches), p.workers(), func(ctx context.Context, i int) (Part, error) {
			var left atomic.Int64
			left.Store(int64(len(batches[i].pairs)))
			ctx = parallel.WithProgress(ctx, func() {
				if left.Add(-1) >= 0 {
					task.progress(solving, 1, len(task.Table.Pairs))
				}
			})
			part, err := p.flyBatch(ctx, f, batches[i], layers)
			if rest := left.Load(); err == nil && rest > 0 {
				task.progress(solving, int(rest), len(task.Table.Pairs))
			}
			return Part{part}, err
		}, func(part Part) error {
			if !yield(part, nil) {
				return errStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(Part{}, err)
		}
	}
}

// workers are held to the cores, since each takes memory and more would gain nothing.
func (p *Planner) workers() int { return min(p.run.Workers, runtime.NumCPU()) }

func (p *Planner) flyBatch(ctx context.Context, f *solve.Solver, b batch, layers findings.Layers) (part solved, err error) {
	first := b.pairs[0]
	if first.Problem != "" {
		return failAll(b.pairs, problemOf), nil
	}
	if f == nil {
		if f, err = p.solverOfRow(ctx, first.Own); err != nil {
			return failAll(b.pairs, func(config.Pair) error { return err }), ctx.Err()
		}
	}
	ofFlights, ofOrigin := layers.Split()
	var others []config.Pair
	switch {
	case !b.first:
		layers = ofFlights
	case ofOrigin != findings.Layers{}:
		others = b.group[len(b.pairs):]
	}
	part.Origin, err = f.Fly(ctx, b.pairs, others, layers)
	return solved{part.Origin, p.notesOf(f)}, err
}

func problemOf(pair config.Pair) error {
	if pair.UnknownPlace {
		return &findings.Failure{Cause: findings.UnknownPlace, Text: pair.Problem}
	}
	return errors.New(pair.Problem)
}

func failAll(pairs []config.Pair, why func(config.Pair) error) (part solved) {
	part.Origin.Flights = findings.Unanswered(pairs)
	for i, pair := range pairs {
		part.Origin.Flights[i].Fail(why(pair))
	}
	return part
}

// batch is the part of a group that is flown, and held in memory, at once.
type batch struct {
	group, pairs []config.Pair
	first        bool // of its group, so it carries the origin's layers
}

// batchSize is large enough that solving the origin again costs little beside the batch's own work.
// It does not depend on the number of workers, and so neither does a result.
func batchSize(layers findings.Layers, s config.Settings) int {
	switch {
	case s.AllMembers: // about 1 MB a pair
		return 200
	case layers.Corridors, s.Aircraft.Type != "": // about 100 kB a pair
		return 500
	case layers.Paths, s.Schedule, s.Contrails.Counted(), s.Avoid.Files != nil && !s.Depart.IsZero(): // about 30 kB a pair
		return 2000
	}
	return 20_000
}

func splitIntoBatches(groups [][]config.Pair, size int) (batches []batch) {
	for _, group := range groups {
		first := true
		for pairs := range slices.Chunk(group, size) {
			batches, first = append(batches, batch{group, pairs, first}), false
		}
	}
	return batches
}
