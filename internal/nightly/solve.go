package nightly

import (
	"context"
	"errors"
	"iter"
	"slices"
	"time"

	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/study"
)

// solved is a part of an origin's solve, as the cache holds it.
type solved struct {
	Origin findings.Origin
	// WindNotes include those of the steps that were loaded in flight, which a merge does not load.
	WindNotes []string
}

func (r *runner) solveKey(t *task, group int) string { return digest(t.windKey, r.groupKeys[group]) }

func (r *runner) unsolved(t *task) (groups []int) {
	for g := range r.groups {
		if !r.solves.Has(r.solveKey(t, g)) {
			groups = append(groups, g)
		}
	}
	return groups
}

// session is a task with its wind loaded.
type session struct {
	*task
	source *ingest.Source
	study  *study.Study
	run    findings.Run
}

func (r *runner) open(ctx context.Context, t *task, workers int) (*session, error) {
	t.started = time.Now()
	if t.forecast.time.IsZero() && (len(r.job.Departures) > 0 || r.job.Time != nil) {
		return nil, errors.New(r.job.Relative(t.parts[0].path) + " names no time, which departures and time need; drop that key, or the file")
	}
	options := r.ingestOptions()
	var paths []string
	var inputs []ingest.Input
	for _, p := range t.parts {
		paths, inputs = append(paths, p.path), append(inputs, p.Input)
		if p.otherRuns {
			options.Run = t.forecast.time
		}
	}
	source, err := ingest.Open(ctx, paths, options)
	if err != nil {
		return nil, err
	}
	s := &session{task: t, source: source}
	if s.study, err = study.New(ctx, source, t.settings); err != nil {
		s.close()
		return nil, err
	}
	s.study.Workers, s.study.Notes = workers, r.pairNotes
	if r.Progress != nil {
		s.study.Progress = func(pairs int) { r.Progress(pairs, r.pairsToFly) }
	}
	s.run = s.study.Run()
	s.run.Inputs = inputs
	return s, nil
}

func (s *session) close() { s.source.Close() }

// checkWind keeps what was read from a changing file from being stored under its earlier hash.
func (t *task) checkWind() error {
	for _, p := range t.parts {
		if err := p.checkUnchanged(); err != nil {
			return err
		}
	}
	return nil
}

// solve stores the solves of the task's unsolved groups, each as soon as it is whole.
func (r *runner) solve(ctx context.Context, s *session) error {
	var groups []study.Group
	for _, g := range s.unsolved {
		groups = append(groups, detach(r.groups[g]))
	}
	next, stop := iter.Pull2(fly(ctx, s.study, groups, r.only.Layers()))
	defer stop()
	for _, g := range s.unsolved {
		err := r.solves.Stream(r.solveKey(s.task, g), func(add func(solved) error) error {
			for left := len(r.groups[g].Pairs); left > 0; {
				origin, err, more := next()
				if !more {
					return errors.New("internal error: a solve left out some of its pairs")
				} else if err != nil {
					return err
				}
				if err := add(solved{origin, s.source.Notes()}); err != nil {
					return err
				}
				left -= len(origin.Flights)
			}
			return s.checkWind()
		})
		if err != nil {
			return err
		}
		s.solved++
	}
	s.unsolved = nil
	return nil
}

// fly gives a study's results as a sequence, which ends with its error if it has one.
func fly(ctx context.Context, s *study.Study, groups []study.Group, layers findings.Layers) iter.Seq2[findings.Origin, error] {
	return func(yield func(findings.Origin, error) bool) {
		errStopped := errors.New("no more results are wanted")
		err := s.Fly(ctx, groups, layers, func(origin findings.Origin) error {
			if !yield(origin, nil) {
				return errStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(findings.Origin{}, err)
		}
	}
}

// detach numbers a group's pairs by their place in it and drops their ids, so that its stored solve
// outlasts edits to the rest of the table.
func detach(group study.Group) study.Group {
	group.Pairs = slices.Clone(group.Pairs)
	for i := range group.Pairs {
		group.Pairs[i].Index, group.Pairs[i].ID = i, ""
	}
	return group
}

// eachStored passes on a group's stored results, with their pairs as the table has them now.
func (r *runner) eachStored(t *task, g int, use func(solved) error) error {
	return r.solves.Each(r.solveKey(t, g), func(stored solved) error {
		for i, flight := range stored.Origin.Flights {
			stored.Origin.Flights[i].Pair = r.groups[g].Pairs[flight.Index]
		}
		return use(stored)
	})
}
