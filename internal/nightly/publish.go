package nightly

import (
	"context"
	"errors"
	"maps"
	"slices"

	"zermelo/export"
	"zermelo/internal/findings"
	"zermelo/internal/nightly/store"
)

// remarks are what the log says of a result.
type remarks struct {
	notes, renamed []string
	contested      int
	firstFailed    *findings.Flight
}

func (r *runner) solveAndPublish(ctx context.Context, t *task, workers int) error {
	return r.complete(ctx, t, workers, func(s *session) error { return r.solve(ctx, s) })
}

// complete publishes a task's result, once supply has seen to its unsolved groups.
func (r *runner) complete(ctx context.Context, t *task, workers int, supply func(*session) error) error {
	s, err := r.open(ctx, t, workers)
	if err != nil {
		return err
	}
	defer s.close()
	for retried := false; ; retried = true {
		if err := supply(s); err != nil {
			return err
		}
		if err := r.publish(ctx, s); retried || !errors.Is(err, store.ErrNotCached) {
			return err
		}
		if err := r.dropDamaged(t); err != nil {
			return err
		}
	}
}

func (r *runner) dropDamaged(t *task) error {
	for g := range r.groups {
		if r.eachStored(t, g, func(solved) error { return nil }) != nil {
			if err := r.solves.Drop(r.solveKey(t, g)); err != nil {
				return err
			}
		}
	}
	t.unsolved = r.unsolved(t)
	return nil
}

// publish writes a result folder from the stored solves.
func (r *runner) publish(ctx context.Context, s *session) (err error) {
	record, found := s.record, remarks{}
	record.Columns = export.SummaryHeader(s.run.Settings)
	table := make(store.Table, record.Pairs.Count)
	see := func(flight findings.Flight) {
		table[flight.Index] = store.Row{ID: flight.ID, Cells: export.SummaryRow(flight, s.run.Settings)}
		if flight.Verdict == findings.Contested {
			found.contested++
		}
		if flight.Failed {
			record.Pairs.Failed++
			if found.firstFailed == nil || flight.Index < found.firstFailed.Index {
				found.firstFailed = &flight
			}
		}
	}
	found.renamed, err = r.store.Publish(&record, func(dir string) (_ store.Table, err error) {
		found.notes, err = r.export(ctx, s, dir, see)
		return table, err
	})
	if err == nil {
		r.logPublished(s.task, record, found)
	}
	return err
}

// export shows each flight to see, and returns the result's notes.
func (r *runner) export(ctx context.Context, s *session, dir string, see func(findings.Flight)) (notes []string, err error) {
	folder, err := export.Create(dir, s.run, s.study.Wind(), r.only)
	if err != nil {
		return nil, err
	}
	defer folder.Abort()
	inFlight := map[string]bool{}
	for g := range r.groups {
		err := r.eachStored(s.task, g, func(stored solved) error {
			for _, flight := range stored.Origin.Flights {
				see(flight)
			}
			for _, note := range stored.WindNotes {
				if !slices.Contains(s.run.Notes, note) {
					inFlight[note] = true
				}
			}
			return errors.Join(ctx.Err(), folder.Add(stored.Origin))
		})
		if err != nil {
			return nil, err
		}
	}
	notes = slices.Concat(s.run.Notes, slices.Sorted(maps.Keys(inFlight)))
	folder.SetNotes(notes)
	if _, err := folder.Finish(); err != nil {
		return nil, err
	}
	return notes, s.checkWind()
}
