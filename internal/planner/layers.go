package planner

import (
	"cmp"
	"context"
	"slices"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/layers"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve"
)

// sameAirportKm is about an airport's size. One that near is the origin, given as a position.
const sameAirportKm = 3

// draw fills in an origin's layers, within a range or, if that is zero, wherever its flights were solved.
func draw(ctx context.Context, solution *solve.Solution, origin *findings.Origin, rangeKm float64, want findings.Layers) error {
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
func (p *Planner) airportsWithin(ctx context.Context, solution *solve.Solution, from places.Place, rangeKm float64) ([]findings.Arrival, error) {
	airports := places.LargeAirports()
	arrivals := make([]findings.Arrival, len(airports))
	err := parallel.Each(ctx, len(airports), func(i int) error {
		geodesic, err := projection.NewGeodesic(from.LatLon, airports[i].LatLon)
		if err != nil || geodesic.LengthM > 1000*rangeKm || geodesic.LengthM < 1000*sameAirportKm {
			return nil
		}
		f := findings.Flight{Pair: config.Pair{From: from, To: airports[i]}}
		t, problem := p.prepare(&f, false)
		if problem != nil {
			return nil
		}
		err = p.answer(ctx, solution, t, findings.Layers{})
		arrivals[i] = findings.Arrival{Place: f.To, TimeS: f.Optimal.TimeS, Verdict: f.Verdict, Reason: f.Reason}
		return err
	})
	arrivals = slices.DeleteFunc(arrivals, func(a findings.Arrival) bool { return a.Verdict == "" })
	slices.SortStableFunc(arrivals, func(a, b findings.Arrival) int { return cmp.Compare(a.TimeS, b.TimeS) })
	return arrivals, err
}

func (p *Planner) corridors(ctx context.Context, solution *solve.Solution, routes []solve.Route) ([]findings.Corridor, error) {
	return layers.Corridors(ctx, solution, routes, p.settings.CorridorSlacksS, p.forecast == nil)
}
