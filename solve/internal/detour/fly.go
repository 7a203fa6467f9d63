package detour

import (
	"context"
	"slices"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/parallel"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/forks"
)

// Fly answers a request, and also returns the walls that each flight was flown round. Each flight gets its best route
// in open air, if that is asked for.
//
// The origin's layers are drawn round what is closed whenever a flight gets there, or for a single pair round its own walls.
func (a *Avoider) Fly(ctx context.Context, r flying.Request, withOpen bool) (findings.Origin, []*airspace.Closed, error) {
	closed := make([]*airspace.Closed, len(r.Pairs))
	if len(a.always)+len(a.volumes) == 0 {
		origin, err := a.flyer.Fly(ctx, r)
		for i := range origin.Flights {
			if a.closures != nil {
				a.complete(&origin.Flights[i], origin.Flights[i])
			}
		}
		return origin, closed, err
	}
	// A trip's routes are needed to tell whether it must be flown again.
	r.Layers.Paths = r.Layers.Paths || a.volumes != nil || a.isTrip()
	h := hunt{Avoider: a, request: r}
	for i, pair := range r.Pairs {
		w := a.firstWalls(pair)
		h.pursuits = append(h.pursuits, &pursuit{Avoider: a, index: i, walls: w, first: w, marginKm: firstMarginKm})
	}
	if withOpen {
		if err := h.flyOpen(ctx); err != nil {
			return findings.Origin{}, nil, err
		}
	}
	for range mostRounds {
		for _, group := range h.groups() {
			if err := h.fly(ctx, group); err != nil {
				return findings.Origin{}, nil, err
			}
			ctx = parallel.WithProgress(ctx, func() {}) // a flight counts once
		}
	}
	flights := make([]findings.Flight, len(r.Pairs))
	for i, p := range h.pursuits {
		best := p.answer(r.Pairs[i])
		flights[i], closed[i] = *best.flight(), best.closed
		if withOpen {
			a.complete(&flights[i], h.open[i])
		}
		if h.isSingle() && !flights[i].Failed {
			h.drawn = best.Origin
		}
	}
	h.drawn.From, h.drawn.Flights = r.From, flights
	return h.drawn, closed, nil
}

func (a *Avoider) complete(f *findings.Flight, open findings.Flight) {
	if f.Cause == findings.ClosedAirspace && a.settings.Avoid.EtopsMin > 0 {
		f.Error += "; a longer --etops, or more --alternates, would open more air"
	}
	if f.Failed {
		return
	}
	if !open.Failed {
		f.Open = &open.Optimal
	}
	if a.settings.Schedule { // whose rows each have their own
		f.Notes = append(f.Notes, a.leftOut()...)
	}
}

// hunt is the pursuits of one request. Those with the same walls share a solve.
type hunt struct {
	*Avoider
	request  flying.Request
	pursuits []*pursuit
	open     []findings.Flight
	drawn    findings.Origin // has the origin's layers, once isDrawn
	isDrawn  bool
}

func (h *hunt) isSingle() bool { return len(h.request.Pairs)+len(h.request.Others) == 1 }

// flyOpen also settles each trip that keeps clear of everything by itself, unless a solve is needed for its layers.
func (h *hunt) flyOpen(ctx context.Context) error {
	layers := findings.Layers{Paths: h.request.Layers.Paths}
	r := flying.Request{From: h.request.From, Pairs: h.request.Pairs, Layers: layers}
	wanted := h.request.Layers
	wanted.Plans = false
	mayStand := h.isTrip() && wanted == layers
	crosses := func(pair config.Pair) bool {
		path, err := projection.Divide([]projection.LatLon{pair.From.LatLon, pair.To.LatLon}, shortLegM)
		return err == nil && h.closed.Barrier().CrossedBy(projection.Points(path))
	}
	r.BestOnly = !mayStand || !slices.ContainsFunc(r.Pairs, func(pair config.Pair) bool { return !crosses(pair) })
	origin, err := h.flyer.Fly(parallel.WithProgress(ctx, func() {}), r)
	h.open = origin.Flights
	for i := 0; i < len(h.open) && !r.BestOnly && err == nil; i++ {
		if f, p := h.open[i], h.pursuits[i]; !f.Failed && h.isClear(f) {
			var closed *airspace.Closed
			closed, err = h.closures.join(p.walls)
			p.record(findings.Origin{}, f, closed)
			p.settled = true
			parallel.Advance(ctx)
		}
	}
	return err
}

// shortLegM is a length over which a great circle stands for a geodesic.
const shortLegM = 200_000

func (a *Avoider) isClear(f findings.Flight) bool {
	walls := a.closed.Barrier()
	enters := func(r findings.Route) bool { return walls.CrossedBy(forks.Points(r)) || a.entries(r) != nil }
	return !walls.Holds(f.From.Point()) && !f.GeodesicBlocked && !slices.ContainsFunc(routesOf(f), enters)
}

// groups gathers the pursuits that go on by their walls, in the order of the pairs.
func (h *hunt) groups() (groups [][]*pursuit) {
	at := map[string]int{}
	for _, p := range h.pursuits {
		if p.settled {
			continue
		}
		key := p.walls.key()
		if _, isKnown := at[key]; !isKnown {
			at[key], groups = len(groups), append(groups, nil)
		}
		groups[at[key]] = append(groups[at[key]], p)
	}
	return groups
}

// fly is one round of a group.
func (h *hunt) fly(ctx context.Context, group []*pursuit) (err error) {
	r := h.requestOf(group)
	if r.Closed, err = h.closures.join(group[0].walls); err != nil {
		return err
	}
	origin, err := h.flyer.Fly(ctx, r)
	if err != nil {
		return err
	}
	if !h.isDrawn {
		h.drawn, h.isDrawn = origin, true
	}
	var layered []*pursuit
	for k, p := range group {
		p.record(origin, origin.Flights[k], r.Closed)
		if isNew := p.advance(origin.Flights[k]); isNew && h.isTrip() {
			layered = append(layered, p)
		}
	}
	if layered == nil {
		return nil
	}
	closed := r.Closed
	r = h.requestOf(layered)
	r.Closed, r.Volumes = closed, h.volumes
	origin, err = h.flyer.Fly(parallel.WithProgress(ctx, func() {}), r)
	for k := 0; k < len(layered) && err == nil; k++ {
		layered[k].record(origin, origin.Flights[k], closed)
	}
	return err
}

// requestOf asks for the origin's layers too, if they are still to be drawn.
func (h *hunt) requestOf(group []*pursuit) flying.Request {
	r := flying.Request{From: h.request.From, Layers: h.request.Layers}
	isAsked := make([]bool, len(h.pursuits))
	for _, p := range group {
		r.Pairs, isAsked[p.index] = append(r.Pairs, h.request.Pairs[p.index]), true
	}
	ofFlights, ofOrigin := r.Layers.Split()
	if ofOrigin == (findings.Layers{}) || h.isDrawn && !h.isSingle() {
		r.Layers = ofFlights
		return r
	}
	r.Others = slices.Clone(h.request.Others)
	for i, pair := range h.request.Pairs {
		if !isAsked[i] {
			r.Others = append(r.Others, pair)
		}
	}
	return r
}
