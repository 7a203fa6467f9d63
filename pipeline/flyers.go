package pipeline

import (
	"context"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/planner"
)

// newFlyer puts together what the settings ask for. It is cheap once the winds hold their first step.
func (p *Planner) newFlyer(ctx context.Context, winds *planner.Winds, settings config.Settings) (planner.Flyer, error) {
	cruise, err := winds.Planner(ctx, settings)
	if err != nil {
		return nil, err
	}
	return cruise, nil
}

// reacher is a flyer that can also map all within a range.
type reacher interface {
	Reach(ctx context.Context, from places.Place, rangeKm float64, layers findings.Layers) (findings.Origin, error)
}

// flyerOfRow returns the flyer for a schedule's row.
func (p *Planner) flyerOfRow(ctx context.Context, row *config.Row) (planner.Flyer, error) {
	settings, err := p.choices[0].For(row, p.modelRun)
	if err != nil {
		return nil, err
	}
	return p.newFlyer(ctx, p.winds, settings)
}
