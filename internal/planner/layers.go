package planner

import (
	"cmp"
	"context"
	"slices"

	"zermelo/config"
	"zermelo/internal/eikonal"
	"zermelo/internal/findings"
	"zermelo/internal/layers"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/projection"
)

// sameAirportKm is about an airport's size. One that near is the origin, given as a position.
const sameAirportKm = 3

// draw fills in an origin's layers, within a range or, if that is zero, wherever its flights were solved.
func draw(ctx context.Context, solution *eikonal.Solution, origin *findings.Origin, rangeKm float64, want findings.Layers) error {
	scope := layers.Scope{From: origin.From.LatLon, RangeKm: rangeKm}
	for _, f := range origin.Flights {
		if !f.Failed {
			scope.Destinations = append(scope.Destinations, f.To.LatLon)
		}
	}
	for _, airport := range origin.Airports {
		scope.Destinations = append(scope.Destinations, airport.LatLon)
	}
	return layers.Draw(ctx, solution, scope, want, origin)
}

// airportsWithin answers for each large airport in range just as for a pair, and leaves out those that would fail.
func (p *Planner) airportsWithin(ctx context.Context, solution *eikonal.Solution, from places.Place, rangeKm float64) ([]findings.Arrival, error) {
	var trips []trip
	for _, airport := range places.LargeAirports() {
		geodesic, err := projection.NewGeodesic(from.LatLon, airport.LatLon)
		if err != nil || geodesic.LengthM > 1000*rangeKm || geodesic.LengthM < 1000*sameAirportKm {
			continue
		}
		if t, problem := p.prepare(&findings.Flight{Pair: config.Pair{From: from, To: airport}}, false); problem == nil {
			trips = append(trips, t)
		}
	}
	// The shortest open path is one of the checks on a verdict.
	if err := p.findShortest(ctx, trips); err != nil {
		return nil, err
	}
	err := parallel.Each(ctx, len(trips), func(i int) error {
		if trips[i].direct.barred {
			p.flyDirect(&trips[i], false)
		}
		return p.answer(ctx, solution, trips[i], findings.Layers{})
	})
	var arrivals []findings.Arrival
	for _, t := range trips {
		if f := t.flight; !f.Failed {
			arrivals = append(arrivals, findings.Arrival{Place: f.To, TimeS: f.Optimal.TimeS, Verdict: f.Verdict, Reason: f.Reason})
		}
	}
	slices.SortStableFunc(arrivals, func(a, b findings.Arrival) int { return cmp.Compare(a.TimeS, b.TimeS) })
	return arrivals, err
}

func (p *Planner) corridors(ctx context.Context, solution *eikonal.Solution, routes []eikonal.Route) ([]findings.Corridor, error) {
	return layers.Corridors(ctx, solution, routes, p.settings.CorridorSlacksS, p.forecast == nil)
}
