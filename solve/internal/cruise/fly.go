package cruise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/layers"
)

// target is a pair that passed the checks which need no solve.
type target struct {
	flight *findings.Flight
	to     r3.Vector
	direct direct
}

// Fly implements [flying.Flyer], with one solve.
func (p Flyer) Fly(ctx context.Context, r flying.Request) (findings.Origin, error) {
	p.closed = r.Closed
	if r.RangeKm > 0 {
		return p.reach(ctx, r.From, r.RangeKm, r.Layers)
	}
	origin := findings.Origin{From: r.From, Flights: findings.Unanswered(r.Pairs)}
	targets, others := p.targetsOf(ctx, origin.Flights, r.Layers.Paths), p.targetsOf(ctx, findings.Unanswered(r.Others), false)
	all := slices.Concat(targets, others)
	if len(all) == 0 {
		return origin, ctx.Err()
	}
	solution, err := p.solveFor(ctx, r.From, all, r.Layers)
	if errors.Is(err, front.ErrTooIntricate) {
		for _, t := range targets {
			t.flight.Fail(err)
		}
		return origin, nil
	}
	if err != nil {
		return findings.Origin{}, err
	}
	defer solution.Release()
	if err := parallel.Each(ctx, len(targets), func(i int) error { return p.answer(ctx, solution, all[i], r.Layers) }); err != nil {
		return findings.Origin{}, err
	}
	scope := layers.Scope{From: r.From.LatLon}
	for _, t := range all {
		if !t.flight.Failed {
			scope.Destinations = append(scope.Destinations, t.flight.To.LatLon)
		}
	}
	err = layers.Draw(ctx, solution, scope, r.Layers, &origin)
	return origin, err
}

// targetsOf fails the flights that need no solve to tell, and returns the rest.
func (p *Flyer) targetsOf(ctx context.Context, flights []findings.Flight, withPoints bool) (targets []target) {
	for i := 0; i < len(flights) && ctx.Err() == nil; i++ {
		if t, problem := p.prepare(&flights[i], withPoints); problem != nil {
			flights[i].Fail(problem)
		} else {
			targets = append(targets, t)
		}
	}
	return targets
}

// prepare flies the geodesic, unless closed airspace bars it, or says why the pair cannot be flown.
func (p *Flyer) prepare(f *findings.Flight, withPoints bool) (t target, problem *findings.Failure) {
	if f.Problem != "" {
		return t, &findings.Failure{Text: f.Problem}
	}
	t = target{flight: f, to: f.To.Point()}
	var near bool
	t.direct, near = newDirect(f.Pair)
	if !near {
		return t, &findings.Failure{Text: fmt.Sprintf("%s and %s are over 18,000 km apart, where nearly every direction is as fast as another; split the flight at a stop", f.From.Name, f.To.Name)}
	}
	if problem = cmp.Or(p.whyParted(f.From, f.To), p.whyBlocked(f.From.Name, f.From.Point(), 0)); problem != nil {
		return t, problem
	}
	// In changing wind, only the data's edge is sure to be there on arrival.
	if p.isFrozen() || p.outside(t.to) {
		if problem = p.whyBlocked(f.To.Name, t.to, 0); problem != nil {
			return t, problem
		}
	}
	t.direct.barred = t.direct.crosses(p.closed.Barrier())
	if !t.direct.barred {
		p.flyDirect(&t, withPoints)
	}
	return t, nil
}

// flyDirect flies a target's shortest path, which bounds the time of its fastest route.
func (p *Flyer) flyDirect(t *target, withPoints bool) {
	f, route := t.flight, t.direct.fly(&p.weather)
	f.GeodesicBlocked = route == nil || p.outlasts(route.Time())
	if f.GeodesicBlocked {
		f.Geodesic = t.direct.bare(withPoints)
	} else {
		f.Geodesic = t.direct.describe(p, route, withPoints)
	}
}

// solveFor solves for targets from one origin.
func (p *Flyer) solveFor(ctx context.Context, from places.Place, targets []target, layers findings.Layers) (*eikonal.Solution, error) {
	if err := p.findShortest(ctx, targets); err != nil {
		return nil, err
	}
	goals := make([]eikonal.Goal, len(targets))
	for i := range targets {
		t := &targets[i]
		if t.direct.barred {
			p.flyDirect(t, layers.Paths)
		}
		goals[i] = eikonal.Goal{Point: t.to, Latest: t.direct.timeS}
	}
	return p.solveFrom(ctx, from, goals, 0, layers)
}

// answer completes a flight.
func (p *Flyer) answer(ctx context.Context, solution *eikonal.Solution, t target, layers findings.Layers) error {
	f := t.flight
	answer, err := solution.Answer(ctx, t.to)
	if err != nil {
		return err
	}
	if t.direct.timeS < answer.Time-toleranceS {
		answer.Offer(t.direct.fly(&p.weather))
	}
	switch damaged := p.loadFailure(answer.Time + findings.RivalSlackS); {
	case damaged != nil:
		f.Fail(damaged)
		return nil
	case len(answer.Routes) == 0:
		f.Fail(p.whyUnreachable(t))
		return nil
	case p.outlasts(answer.Time):
		f.Fail(p.whyOutlasting())
		return nil
	}
	best := answer.Routes[0]
	f.Optimal = p.describe(f.Pair, best, layers.Paths)
	for _, route := range answer.Routes[1:] {
		f.Alternatives = append(f.Alternatives, p.describe(f.Pair, route, layers.Paths))
	}
	f.Level, f.Airspeed = p.settings.Level, p.settings.Airspeed
	f.Depart, f.HeldLast = p.settings.Depart, answer.Time > p.forecastEndS()
	f.StillAirTimeS, f.MeanTailwindMs = p.stillAirTimeS(f.Geodesic.DistanceKm, best), p.meanTailwindMs(best)
	p.judge(f, answer)
	routes := []*findings.Route{&f.Optimal}
	if !f.GeodesicBlocked {
		routes = append(routes, &f.Geodesic)
	}
	for i := range f.Alternatives {
		routes = append(routes, &f.Alternatives[i])
	}
	if err := p.count(ctx, routes...); err != nil {
		f.Fail(err)
		return nil
	}
	if !layers.Corridors {
		return nil
	}
	defer parallel.Advance(ctx)
	if f.Corridors, err = p.corridors(ctx, solution, answer.Routes); errors.Is(err, front.ErrTooIntricate) {
		f.Fail(fmt.Errorf("in the corridor, %w; leave corridors out with --only, or give a smaller --slack", err))
		return nil
	}
	return err
}

func (p *Flyer) whyUnreachable(t target) *findings.Failure {
	// The arrival is unknown, so take the calm flight's.
	calmS := t.direct.LengthM / 1000 * projection.RadPerKm / p.airspeedRadPerS
	if problem := p.whyBlocked(t.flight.To.Name, t.to, calmS); problem != nil {
		return problem
	}
	return &findings.Failure{Cause: findings.OutsideData, Text: fmt.Sprintf(
		"every way from %s to %s crosses missing wind data, or wind that reaches the airspeed; use a file that covers more, or fly faster",
		t.flight.From.Name, t.flight.To.Name)}
}

func (p *Flyer) whyOutlasting() *findings.Failure {
	return flying.Outlasting(p.steps[len(p.steps)-1].Valid)
}
