package planner

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/internal/eikonal"
	"zermelo/internal/eikonal/front"
	"zermelo/internal/findings"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/projection"
)

// trip is a pair that passed the checks which need no solve.
type trip struct {
	flight *findings.Flight
	to     r3.Vector
	direct direct
}

// Fly finds the routes of pairs that start at from, with one solve. A pair that cannot be flown is a
// failed flight, not an error.
func (p *Planner) Fly(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (findings.Origin, error) {
	origin := findings.Origin{From: from, Flights: make([]findings.Flight, len(pairs))}
	var trips []trip
	for i, pair := range pairs {
		if err := ctx.Err(); err != nil {
			return findings.Origin{}, err
		}
		origin.Flights[i].Pair = pair
		t, problem := p.prepare(&origin.Flights[i], layers.Paths)
		if problem != nil {
			origin.Flights[i].Fail(problem)
			continue
		}
		trips = append(trips, t)
	}
	if len(trips) == 0 {
		return origin, nil
	}
	solution, err := p.solveFor(ctx, from, trips, layers)
	if errors.Is(err, front.ErrTooIntricate) {
		for _, t := range trips {
			t.flight.Fail(err)
		}
		return origin, nil
	}
	if err != nil {
		return findings.Origin{}, err
	}
	defer solution.Release()
	if err := parallel.Each(ctx, len(trips), func(i int) error { return p.answer(ctx, solution, trips[i], layers) }); err != nil {
		return findings.Origin{}, err
	}
	err = draw(ctx, solution, &origin, 0, layers)
	return origin, err
}

// Reach solves for every place within a range, and returns the origin's layers.
func (p *Planner) Reach(ctx context.Context, from places.Place, rangeKm float64, layers findings.Layers) (findings.Origin, error) {
	if !(rangeKm > 0 && rangeKm <= MaxRangeKm) {
		return findings.Origin{}, fmt.Errorf("a range of %g km cannot be used; give one up to %dkm, which is the whole Earth", rangeKm, MaxRangeKm)
	}
	if problem := cmp.Or(p.whyClosed(from), p.whyBlocked(from.Name, from.Point(), 0)); problem != nil {
		return findings.Origin{}, problem
	}
	if p.outlasts(toleranceS) {
		return findings.Origin{}, p.whyOutlasting()
	}
	solution, err := p.solveFrom(ctx, from, nil, rangeKm, layers)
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
	err = draw(ctx, solution, &origin, rangeKm, layers)
	return origin, err
}

// prepare flies the geodesic, unless closed airspace bars it, or says why the pair cannot be flown.
func (p *Planner) prepare(f *findings.Flight, withPoints bool) (t trip, problem *findings.Failure) {
	if f.Problem != "" {
		return t, &findings.Failure{Text: f.Problem}
	}
	t = trip{flight: f, to: f.To.Point()}
	var near bool
	if t.direct, near = newDirect(f.Pair); !near {
		return t, &findings.Failure{Text: fmt.Sprintf("%s and %s are over 18,000 km apart, where nearly every direction is as fast as another; split the flight at a stop", f.From.Name, f.To.Name)}
	}
	if problem = cmp.Or(p.whyParted(f.From, f.To), p.whyBlocked(f.From.Name, f.From.Point(), 0)); problem != nil {
		return t, problem
	}
	// In changing wind, only the data's edge is sure to be there on arrival.
	if p.forecast == nil || p.outside(t.to) {
		if problem = p.whyBlocked(f.To.Name, t.to, 0); problem != nil {
			return t, problem
		}
	}
	if t.direct.barred = t.direct.crosses(p.closed.Barrier()); !t.direct.barred {
		p.flyDirect(&t, withPoints)
	}
	return t, nil
}

// flyDirect flies a trip's shortest path, which bounds the time of its fastest route.
func (p *Planner) flyDirect(t *trip, withPoints bool) {
	f, route := t.flight, t.direct.fly(&p.weather)
	if f.GeodesicBlocked = route == nil || p.outlasts(route.Time()); f.GeodesicBlocked {
		f.Geodesic = t.direct.bare(withPoints)
	} else {
		f.Geodesic = t.direct.describe(p, route, withPoints)
	}
}

// solveFor solves for trips from one origin.
func (p *Planner) solveFor(ctx context.Context, from places.Place, trips []trip, layers findings.Layers) (*eikonal.Solution, error) {
	if err := p.findShortest(ctx, trips); err != nil {
		return nil, err
	}
	goals := make([]eikonal.Goal, len(trips))
	for i := range trips {
		t := &trips[i]
		if t.direct.barred {
			p.flyDirect(t, layers.Paths)
		}
		goals[i] = eikonal.Goal{Point: t.to, Latest: t.direct.timeS}
	}
	return p.solveFrom(ctx, from, goals, 0, layers)
}

// answer completes a flight.
func (p *Planner) answer(ctx context.Context, solution *eikonal.Solution, t trip, layers findings.Layers) error {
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

func (p *Planner) whyUnreachable(t trip) *findings.Failure {
	// The arrival is unknown, so take the calm flight's.
	calmS := t.direct.LengthM / 1000 * projection.RadPerKm / p.airspeedRadPerS
	if problem := p.whyBlocked(t.flight.To.Name, t.to, calmS); problem != nil {
		return problem
	}
	return &findings.Failure{Cause: findings.OutsideData, Text: fmt.Sprintf(
		"every way from %s to %s crosses missing wind data, or wind that reaches the airspeed; use a file that covers more, or fly faster",
		t.flight.From.Name, t.flight.To.Name)}
}

func (p *Planner) whyOutlasting() *findings.Failure {
	return &findings.Failure{Cause: findings.OutlastsForecast, Text: fmt.Sprintf(
		"the flight would outlast the forecast, whose last valid time is %s; add later steps, depart earlier, or hold the last step with --hold-last",
		clock(p.forecast.last()))}
}
