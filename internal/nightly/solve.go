package nightly

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"time"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/pipeline"
)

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
	planner *pipeline.Planner
	inputs  []ingest.Input
}

func (r *runner) open(ctx context.Context, t *task, workers int) (*session, error) {
	t.started = time.Now()
	if t.forecast.time.IsZero() && (len(r.job.Departures) > 0 || r.job.FrozenAt != nil) {
		return nil, errors.New(r.job.Relative(t.parts[0].path) + " names no time, which departures and time need; drop that key, or the file")
	}
	s := &session{task: t}
	run := config.Run{Settings: t.settings, ModelRun: t.forecast.time, Analyses: t.forecast.series != nil, Workers: workers}
	for _, p := range t.parts {
		run.Wind, s.inputs = append(run.Wind, p.path), append(s.inputs, p.Input)
		run.OnlyModelRun = run.OnlyModelRun || p.otherRuns
	}
	var err error
	if s.planner, err = pipeline.OpenRun(ctx, run); err != nil {
		return nil, err
	}
	if files, err := digestFiles(t.settings); err != nil || files != r.files {
		s.close()
		return nil, cmp.Or(err, errors.New("a file of airspace, or another that the job names, changed during the run; the next run takes it"))
	}
	return s, nil
}

func (s *session) close() { s.planner.Close() }

// checkUnchanged keeps what was read from a changing file from being stored under its earlier hash.
func (t *task) checkUnchanged() error {
	for _, p := range t.parts {
		if err := p.checkUnchanged(); err != nil {
			return err
		}
	}
	return nil
}

// solve stores the solves of the task's unsolved groups, each as soon as it is whole.
func (r *runner) solve(ctx context.Context, s *session) error {
	work := pipeline.Task{Only: r.job.Only}
	for _, g := range s.unsolved {
		work.Table.Pairs = append(work.Table.Pairs, r.groups[g]...)
	}
	if r.Progress != nil {
		work.Progress = func(_ string, pairs, _ int) { r.Progress(pairs, r.pairsToFly) }
	}
	next, stop := iter.Pull2(s.planner.Solve(ctx, work))
	defer stop()
	for _, g := range s.unsolved {
		err := r.solves.Stream(r.solveKey(s.task, g), func(add func(pipeline.Part) error) error {
			for left := len(r.groups[g]); left > 0; {
				part, err, more := next()
				if !more {
					return errors.New("internal error: a solve left out some of its pairs")
				} else if err != nil {
					return err
				}
				if err := add(part); err != nil {
					return err
				}
				left -= part.Len()
			}
			return s.checkUnchanged()
		})
		if err != nil {
			return err
		}
		s.solved++
	}
	s.unsolved = nil
	return nil
}
