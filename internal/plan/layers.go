package plan

import (
	"context"

	"zermelo/internal/layers"
	"zermelo/internal/result"
	"zermelo/internal/solve"
)

// draw fills in an origin's layers, within a range or, if that is zero, wherever its flights were solved.
func draw(ctx context.Context, solution *solve.Solution, origin *result.Origin, rangeKm float64, want result.Layers) error {
	scope := layers.Scope{From: origin.From.LatLon, RangeKm: rangeKm}
	for _, f := range origin.Flights {
		if !f.Failed {
			scope.Destinations = append(scope.Destinations, f.To.LatLon)
		}
	}
	return layers.Draw(ctx, solution, scope, want, origin)
}

func (p *Planner) corridors(ctx context.Context, solution *solve.Solution, routes []solve.Route) ([]result.Corridor, error) {
	return layers.Corridors(ctx, solution, routes, p.settings.CorridorSlacksS, p.forecast == nil)
}
