package study

import (
	"cmp"
	"context"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/parallel"
	"zermelo/internal/planner"
	"zermelo/internal/units"
)

// Choices are the levels and departures to rank. Each level is tried at each departure.
type Choices struct {
	Levels  []units.Level
	Departs []time.Time // ascending; none for frozen wind
	Paths   bool        // gives each choice its routes' points, for a report to draw
	Workers int
	// Progress, if set, is told how many more choices are done. Workers call it concurrently.
	Progress func(choices int)
}

// Count returns how many flights a ranking takes.
func (c Choices) Count() int { return len(c.Levels) * max(1, len(c.Departs)) }

// Rank flies a pair at every choice, and returns the study of the one with the shortest flight time,
// with its Ranking. Choices that cannot be flown come last.
func Rank(ctx context.Context, source *ingest.Source, settings config.Settings, pair config.Pair, choices Choices) (*Study, error) {
	// A level that the files lack is a mistake, which should not wait for the others' solves.
	for _, level := range choices.Levels {
		if _, err := source.Steps(level); err != nil {
			return nil, err
		}
	}
	best := &Study{source: source, Workers: choices.Workers}
	var fastest findings.Option
	for _, level := range choices.Levels {
		settings.Level = level
		err := flyLevel(ctx, source, settings, pair, choices, func(t trial) error {
			best.Ranking = append(best.Ranking, t.option)
			if t.planner == nil {
				return nil
			}
			best.Notes = distinct(append(best.Notes, t.planner.Notes()...))
			if best.planner == nil || compareOptions(t.option, fastest) < 0 {
				best.planner, fastest = t.planner, t.option
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(best.Ranking, compareOptions)
	return best, nil
}

// trial is a choice that has been flown. Its planner is nil if the forecast does not hold its departure.
type trial struct {
	option  findings.Option
	planner *planner.Planner
}

// flyLevel tries the departures at one level. They share its wind, so one level's is loaded at a time.
func flyLevel(ctx context.Context, source *ingest.Source, settings config.Settings, pair config.Pair, choices Choices, emit func(trial) error) error {
	if len(choices.Departs) > 0 {
		settings.Depart = choices.Departs[0]
	}
	first, err := planner.New(ctx, source, settings)
	if err != nil {
		return err
	}
	return parallel.InOrder(ctx, max(1, len(choices.Departs)), choices.Workers, func(ctx context.Context, i int) (trial, error) {
		if choices.Progress != nil {
			defer choices.Progress(1)
		}
		t := trial{findings.Option{Level: settings.Level, Depart: settings.Depart}, first}
		if i > 0 {
			var err error
			t.option.Depart = choices.Departs[i]
			if t.planner, err = first.Departing(ctx, t.option.Depart); err != nil {
				t.option.Flight = findings.Flight{Pair: pair, Failed: true, Error: err.Error()}
				return trial{option: t.option}, ctx.Err()
			}
		}
		origin, err := t.planner.Fly(ctx, pair.From, []config.Pair{pair}, findings.Layers{Paths: choices.Paths})
		if err != nil {
			return t, err
		}
		t.option.Flight = origin.Flights[0]
		return t, nil
	}, emit)
}

func compareOptions(a, b findings.Option) int {
	switch {
	case a.Flight.Failed == b.Flight.Failed:
		return cmp.Compare(a.Flight.Optimal.TimeS, b.Flight.Optimal.TimeS)
	case a.Flight.Failed:
		return 1
	}
	return -1
}
