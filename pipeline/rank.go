package pipeline

import (
	"cmp"
	"context"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/internal/parallel"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// Rank flies a pair at each level and departure, and returns the flights with the best first: the
// fastest, or for an aircraft the cheapest. Those that cannot be flown come last. With no levels or no
// departures, the options' own is used. An aircraft chooses its levels itself, so give it none.
func (p *Planner) Rank(ctx context.Context, from, to string, levels []string, departs []time.Time) ([]Flight, error) {
	run := p.run
	if len(levels) > 0 {
		run.Levels = nil
	}
	if len(departs) > 0 {
		run.Departures, run.FrozenAt, run.Time = nil, nil, time.Time{}
	}
	for _, level := range levels {
		if err := run.Set("level", level); err != nil {
			return nil, err
		}
	}
	for _, depart := range departs {
		run.Departures = append(run.Departures, config.Moment{UTC: depart.UTC()})
	}
	run.Schedule = false
	if err := run.Check(config.AsFields); err != nil {
		return nil, err
	}
	table := tableOf([]Pair{{From: from, To: to}})
	if table.Pairs[0].Problem != "" {
		return nil, problemOf(table.Pairs[0])
	}
	ranked, err := p.rank(ctx, run.Choices(p.modelRun), Task{Table: table}, findings.Layers{Paths: true})
	if err != nil {
		return nil, err
	}
	flights := make([]Flight, len(ranked.options))
	for i, option := range ranked.options {
		flights[i] = newFlight(option.Flight, true)
		flights[i].Level, flights[i].Depart = option.Level.Name, option.Depart
	}
	return flights, nil
}

// ranked is a pair flown at every choice.
type ranked struct {
	options []findings.Option // best first
	best    *solve.Solver
	notes   []string
}

// trial is a choice that has been flown. Its solver is nil if the forecast does not hold its departure.
type trial struct {
	option findings.Option
	solver *solve.Solver
}

func (p *Planner) rank(ctx context.Context, choices []config.Settings, task Task, layers findings.Layers) (r ranked, err error) {
	// A level that the files lack is a mistake, which should not wait for the others' solves.
	for _, s := range choices {
		if s.HPa > 0 {
			if _, err := p.source.Steps(s.Level); err != nil {
				return r, err
			}
		}
	}
	var best findings.Option
	total := len(choices)
	task.progress(ranking, 0, total)
	err = parallel.InOrder(ctx, total, p.workers(), func(ctx context.Context, i int) (trial, error) {
		defer task.progress(ranking, 1, total)
		isFirstOfLevel := i == 0 || choices[i].Level != choices[i-1].Level
		return p.try(ctx, choices[i], task.Table.Pairs[0], layers, isFirstOfLevel)
	}, func(t trial) error {
		r.options = append(r.options, t.option)
		if t.solver == nil {
			return nil
		}
		r.notes = distinct(r.notes, p.notesOf(t.solver))
		if r.best == nil || compareOptions(t.option, best) < 0 {
			r.best, best = t.solver, t.option
		}
		return nil
	})
	slices.SortStableFunc(r.options, compareOptions)
	return r, err
}

// try flies one choice. If it is vital, a wind that cannot be loaded ends the ranking.
func (p *Planner) try(ctx context.Context, s config.Settings, pair config.Pair, layers findings.Layers, vital bool) (t trial, err error) {
	t.option = findings.Option{Level: s.Level, Depart: s.Depart, Flight: findings.Flight{Pair: pair}}
	if t.solver, err = p.world.Solver(ctx, s); err != nil {
		if vital {
			return t, err
		}
		t.option.Flight.Fail(err)
		return trial{option: t.option}, ctx.Err()
	}
	origin, err := t.solver.Fly(ctx, []config.Pair{pair}, nil, layers)
	if err != nil {
		return t, err
	}
	t.option.Flight = origin.Flights[0]
	if s.Aircraft.Type != "" {
		t.option.Level = t.solver.Settings().Level
	}
	return t, nil
}

// compareOptions goes by cost, which is zero but for a trip, and then by time.
func compareOptions(a, b findings.Option) int {
	switch x, y := a.Flight, b.Flight; {
	case x.Failed == y.Failed:
		return cmp.Or(cmp.Compare(x.Optimal.CostKg, y.Optimal.CostKg), cmp.Compare(x.Optimal.TimeS, y.Optimal.TimeS))
	case x.Failed:
		return 1
	}
	return -1
}
