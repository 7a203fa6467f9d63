package nightly

import (
	"context"
	"errors"
	"iter"

	"zermelo/internal/nightly/overview"
	"zermelo/internal/nightly/store"
	"zermelo/pipeline"
)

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
		if r.solves.Each(r.solveKey(t, g), func(pipeline.Part) error { return nil }) != nil {
			if err := r.solves.Drop(r.solveKey(t, g)); err != nil {
				return err
			}
		}
	}
	t.unsolved = r.unsolved(t)
	return nil
}

// publish writes a result folder from the stored solves.
func (r *runner) publish(ctx context.Context, s *session) error {
	record := s.record
	var result *pipeline.Result
	renamed, err := r.store.Publish(&record, s.why, func(dir string) (_ store.Table, err error) {
		rows := make(store.Table, len(r.table.Pairs))
		result, err = s.planner.Do(ctx, pipeline.Task{
			Table: r.table, Out: dir, Only: r.job.Only, Parts: r.stored(s.task), Inputs: s.inputs,
			Index: "../../" + overview.IndexName,
			Rows:  func(i int, cells []string) { rows[i] = store.Row{ID: r.table.Pairs[i].ID, Cells: cells} },
		})
		if err != nil {
			return nil, err
		}
		record.Columns, record.Pairs.Failed = result.Columns, result.Failed
		return rows, s.checkUnchanged()
	})
	if err == nil {
		r.logPublished(s.task, result, renamed)
	}
	return err
}

// stored gives a task's solves from the cache.
func (r *runner) stored(t *task) iter.Seq2[pipeline.Part, error] {
	return func(yield func(pipeline.Part, error) bool) {
		errStopped := errors.New("no more parts are wanted")
		for g := range r.groups {
			err := r.solves.Each(r.solveKey(t, g), func(part pipeline.Part) error {
				if !yield(part, nil) {
					return errStopped
				}
				return nil
			})
			if err != nil {
				if !errors.Is(err, errStopped) {
					yield(pipeline.Part{}, err)
				}
				return
			}
		}
	}
}
