package cruise

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"zermelo/config"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/layers"
)

// sameAirportKm is about an airport's size. One that near is the origin, given as a position.
const sameAirportKm = 3

// reach solves for every place within a range, and returns the origin's layers.
func (p *Flyer) reach(ctx context.Context, from places.Place, rangeKm float64, want findings.Layers) (findings.Origin, error) {
	if rangeKm > MaxRangeKm {
		return findings.Origin{}, fmt.Errorf("a range of %g km cannot be used; give one up to %dkm, which is the whole Earth", rangeKm, MaxRangeKm)
	}
	if problem := cmp.Or(p.whyClosed(from), p.whyBlocked(from.Name, from.Point(), 0)); problem != nil {
		return findings.Origin{}, problem
	}
	if p.outlasts(toleranceS) {
		return findings.Origin{}, p.whyOutlasting()
	}
	solution, err := p.solveFrom(ctx, from, nil, rangeKm, want)
	if err != nil {
		return findings.Origin{}, err
	}
	defer solution.Release()
	if err := p.loadFailure(solution.Horizon()); err != nil {
		return findings.Origin{}, err
	}
	origin := findings.Origin{From: from}
	if origin.Airports, err = p.airportsWithin(ctx, solution, from, rangeKm); err != nil {
		return findings.Origin{}, err
	}
	scope := layers.Scope{From: from.LatLon, RangeKm: rangeKm}
	for _, airport := range origin.Airports {
		scope.Destinations = append(scope.Destinations, airport.LatLon)
	}
	err = layers.Draw(ctx, solution, scope, want, &origin)
	return origin, err
}

// airportsWithin answers for each large airport in range just as for a pair, and leaves out those that would fail.
func (p *Flyer) airportsWithin(ctx context.Context, solution *eikonal.Solution, from places.Place, rangeKm float64) ([]findings.Arrival, error) {
	var targets []target
	for _, airport := range places.LargeAirports() {
		geodesic, err := projection.NewGeodesic(from.LatLon, airport.LatLon)
		if err != nil || geodesic.LengthM > 1000*rangeKm || geodesic.LengthM < 1000*sameAirportKm {
			continue
		}
		if t, problem := p.prepare(&findings.Flight{Pair: config.Pair{From: from, To: airport}}, false); problem == nil {
			targets = append(targets, t)
		}
	}
	// The shortest open path is one of the checks on a verdict.
	if err := p.findShortest(ctx, targets); err != nil {
		return nil, err
	}
	err := parallel.Each(ctx, len(targets), func(i int) error {
		if targets[i].direct.barred {
			p.flyDirect(&targets[i], false)
		}
		return p.answer(ctx, solution, targets[i], findings.Layers{})
	})
	var arrivals []findings.Arrival
	for _, t := range targets {
		if f := t.flight; !f.Failed {
			arrivals = append(arrivals, findings.Arrival{Place: f.To, TimeS: f.Optimal.TimeS, Verdict: f.Verdict, Reason: f.Reason})
		}
	}
	slices.SortStableFunc(arrivals, func(a, b findings.Arrival) int { return cmp.Compare(a.TimeS, b.TimeS) })
	return arrivals, err
}

func (p *Flyer) corridors(ctx context.Context, solution *eikonal.Solution, routes []eikonal.Route) ([]findings.Corridor, error) {
	return layers.Corridors(ctx, solution, routes, p.settings.CorridorSlacksS, p.isFrozen())
}
