package pipeline

import (
	"context"
	"errors"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/detour"
	"zermelo/internal/ensemble"
	"zermelo/internal/findings"
	"zermelo/internal/given"
	"zermelo/internal/places"
	"zermelo/internal/planner"
	"zermelo/internal/trip"
)

// newFlyer puts together what the settings ask for. It is cheap once the winds hold their first step.
func (p *Planner) newFlyer(ctx context.Context, winds *planner.Winds, settings config.Settings) (planner.Flyer, error) {
	avoiding, err := p.newBaseFlyer(ctx, winds, settings)
	if err != nil {
		return nil, err
	}
	stack := func(_ context.Context, closed *airspace.Closed) (planner.Flyer, error) {
		f := avoiding(closed)
		scorer := given.Flyer{Flyer: f, Follower: f, Closed: closed, Fixes: p.fixes}
		if p.members != nil {
			scorer.Flyer = ensemble.New(f, winds, settings, p.members, memberStack{p.source, closed})
		}
		return scorer, nil
	}
	if p.closures == nil {
		return stack(ctx, nil)
	}
	f, err := p.closures.Flyer(ctx, avoiding(nil), stack)
	if err != nil {
		return nil, err
	}
	return f, nil
}

// baseFlyer is a cruise's planner or a trip's.
type baseFlyer interface {
	planner.Flyer
	given.Follower
}

// newBaseFlyer returns what gives a cruise or a trip that stays out of some airspace, or with nil of none.
func (p *Planner) newBaseFlyer(ctx context.Context, winds *planner.Winds, settings config.Settings) (func(*airspace.Closed) baseFlyer, error) {
	if settings.Aircraft.Type != "" {
		whole, err := trip.New(ctx, winds, p.source, settings)
		return func(closed *airspace.Closed) baseFlyer { return whole.Avoiding(closed) }, err
	}
	cruise, err := winds.Planner(ctx, settings)
	return func(closed *airspace.Closed) baseFlyer { return cruise.Avoiding(closed) }, err
}

// reacher is a flyer that can also map all within a range.
type reacher interface {
	Reach(ctx context.Context, from places.Place, rangeKm float64, layers findings.Layers) (findings.Origin, error)
}

// reach maps all within a range.
func reach(ctx context.Context, f planner.Flyer, from places.Place, rangeKm float64, layers findings.Layers) (origin findings.Origin, err error) {
	if avoider, ok := f.(*detour.Flyer); ok {
		if f, err = avoider.Reaching(ctx, rangeKm); err != nil {
			return origin, err
		}
	}
	if scorer, ok := f.(given.Flyer); ok {
		f = scorer.Flyer
	}
	mapper, ok := f.(reacher)
	if !ok {
		return origin, errors.New("a reach is flown at one level and speed in one wind; leave out the aircraft and the members")
	}
	return mapper.Reach(ctx, from, rangeKm, layers)
}

// flyerOfRow returns the flyer for a schedule's row.
func (p *Planner) flyerOfRow(ctx context.Context, row *config.Row) (planner.Flyer, error) {
	settings, err := p.choices[0].For(row, p.modelRun)
	if err != nil {
		return nil, err
	}
	return p.newFlyer(ctx, p.winds, settings)
}
