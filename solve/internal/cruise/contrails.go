package cruise

import (
	"context"

	"zermelo/solve/findings"
)

// count gives routes their contrails, if the settings ask for them and the routes have points.
func (p *Flyer) count(ctx context.Context, routes ...*findings.Route) error {
	if !p.settings.Contrails.Counted() {
		return nil
	}
	objective, err := p.shared.Book.Objective(ctx, p.forecast, p.settings, 0)
	if err != nil {
		return err
	}
	for _, r := range routes {
		objective.CountContrails(r, p.settings.Level)
	}
	return objective.Err()
}
