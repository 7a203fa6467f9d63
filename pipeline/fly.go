package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"zermelo/config"
	"zermelo/export"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/study"
)

// Pair is a flight to plan. Each end is an IATA or ICAO code, or a position such as "-33.9,151.2".
type Pair struct {
	ID       string // made from the ends if empty, and numbered if repeated
	From, To string
}

// Route finds the fastest route between two places. If there is none, the error says why.
func (p *Planner) Route(ctx context.Context, from, to string) (Flight, error) {
	flights, err := p.Compare(ctx, []Pair{{From: from, To: to}})
	if err != nil {
		return Flight{}, err
	}
	return flights[0], flights[0].Err
}

// Compare finds the fastest route for each pair, in the pairs' order. One solve serves all the pairs of
// an origin, so this is much faster than a Route for each. A pair with no route fails alone, by its [Flight.Err].
func (p *Planner) Compare(ctx context.Context, pairs []Pair) ([]Flight, error) {
	flights := make([]Flight, len(pairs))
	err := p.study.Fly(ctx, groupPairs(pairs), findings.Layers{Paths: true}, func(origin findings.Origin) error {
		for _, f := range origin.Flights {
			flights[f.Index] = newFlight(f)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return flights, nil
}

// Write is Compare into a result folder, as `zermelo compare` writes it. only names the files to write,
// such as "summary" and "routes"; none means all. The routes stream to disk, so the flights come back
// without waypoints. After an error the folder is as it was.
func (p *Planner) Write(ctx context.Context, dir string, pairs []Pair, only ...string) ([]Flight, error) {
	selection, err := export.ParseOnly(only)
	if err != nil {
		return nil, err
	}
	flights := make([]Flight, len(pairs))
	_, err = p.study.Write(ctx, dir, selection, groupPairs(pairs), func(f findings.Flight) {
		flights[f.Index] = newFlight(f).withoutWaypoints()
	})
	if err != nil {
		return nil, err
	}
	return flights, nil
}

// WriteReach writes the isochrones, cut loci, conjugate points and trust region within range of a place,
// as `zermelo reach` does. only is as for [Planner.Write].
func (p *Planner) WriteReach(ctx context.Context, dir, from string, rangeKm float64, only ...string) error {
	selection, err := export.ParseOnly(only)
	if err != nil {
		return err
	}
	place, err := places.Parse(from)
	if err != nil {
		return err
	}
	if !(rangeKm > 0) {
		return fmt.Errorf("the range is %v km; it must be above zero", rangeKm)
	}
	_, _, err = p.study.Reach(ctx, dir, selection, place, rangeKm)
	return err
}

func groupPairs(pairs []Pair) []study.Group {
	read := make([]config.Pair, len(pairs))
	for i, pair := range pairs {
		from, fromErr := places.Parse(pair.From)
		to, toErr := places.Parse(pair.To)
		read[i] = config.Pair{ID: pair.ID, From: from, To: to}
		if err := cmp.Or(fromErr, toErr); err != nil {
			read[i].Problem = err.Error()
		}
	}
	config.NumberPairs(read)
	return study.GroupByOrigin(read)
}
