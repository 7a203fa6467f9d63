package planner

import (
	"context"

	"zermelo/internal/findings"
	"zermelo/internal/layers"
	"zermelo/solve"
)

// draw fills in an origin's layers, within a range or, if that is zero, wherever its flights were solved.
func draw(ctx context.Context, solution *solve.Solution, origin *findings.Origin, rangeKm float64, want findings.Layers) error {
	scope := layers.Scope{From: origin.From.LatLon, RangeKm: rangeKm}
	for _, f := range origin.Flights {
		if !f.Failed {
			scope.Destinations = append(scope.Destinations, f.To.LatLon)
		}
	}
	return layers.Draw(ctx, solution, scope, want, origin)
}

func (p *Planner) corridors(ctx context.Context, solution *solve.Solution, routes []solve.Route) ([]findings.Corridor, error) {
	return layers.Corridors(ctx, solution, routes, p.settings.CorridorSlacksS, p.forecast == nil)
}
