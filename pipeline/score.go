package pipeline

import (
	"context"
	"fmt"
	"slices"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/words"
)

// Score flies filed, drawn or flown routes beside the best between the same ends, as `zermelo score`
// does. Each file holds one route or several: GeoJSON, KML, GPX, a table of positions, or a flight
// plan's text. Each flight has its [Flight.Given], or else its [Flight.Err].
//
// With [Options.Schedule] and neither a time nor a departure, a track that the wind's times cover
// departs when it did. To write a result folder, give [ingest.ReadRoutes]' table to [Planner.Do].
func (p *Planner) Score(ctx context.Context, files ...string) ([]Flight, error) {
	table, err := ingest.ReadRoutes(files, p.run.Fixes)
	if err != nil {
		return nil, err
	}
	return p.flights(ctx, Task{Kind: ScoreTask, Table: table})
}

// forTracks dates a task's tracks, in place, and returns the planner for them. If none has a departure of
// its own, they are no schedule.
func (p *Planner) forTracks(ctx context.Context, task Task) (*Planner, error) {
	if task.Kind != ScoreTask {
		return p, nil
	}
	p.dateTracks(task.Table.Pairs)
	isDated := func(pair config.Pair) bool { return pair.Own != nil && !pair.Own.Depart.IsZero() }
	if !p.run.Schedule || len(p.choices) > 1 || slices.ContainsFunc(task.Table.Pairs, isDated) {
		return p, nil
	}
	settings, err := p.choices[0].For(&config.Row{}, p.modelRun)
	if err != nil {
		return nil, err
	}
	plain := new(*p)
	plain.run.Schedule, settings.Schedule = false, false
	plain.choices = []config.Settings{settings}
	plain.solver, err = p.world.Solver(ctx, settings)
	return plain, err
}

// dateTracks lets each flown track depart when it did, unless the run has a time of its own or the
// wind lacks the track's. It notes which.
func (p *Planner) dateTracks(pairs []config.Pair) {
	isTimed := func(pair config.Pair) bool {
		return pair.Own != nil && pair.Own.Given != nil && !pair.Own.Given.Start.IsZero() && pair.Own.Depart.IsZero()
	}
	if s := p.choices[0]; !s.Time.IsZero() || !s.Depart.IsZero() || !slices.ContainsFunc(pairs, isTimed) {
		return
	}
	valid := p.source.Describe().ValidTimes
	for i, pair := range pairs {
		if !isTimed(pair) {
			continue
		}
		own, track := *pair.Own, *pair.Own.Given
		note := "it departs at " + words.Time(track.Start) + ", as it did"
		switch {
		case len(valid) < 2 || track.Start.Before(valid[0]) || track.End.After(valid[len(valid)-1]):
			note = fmt.Sprintf("it was flown from %s to %s, which the wind does not cover, so it is scored in frozen wind", words.Time(track.Start), words.Time(track.End))
		case !p.run.Schedule:
			note = "the wind covers its times, but is frozen; with Options.Schedule it would depart when it did"
		default:
			own.Depart = track.Start
		}
		track.Notes = append(slices.Clip(track.Notes), note)
		own.Given, pairs[i].Own = &track, &own
	}
}
