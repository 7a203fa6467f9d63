package trip

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/trip/lattice"
	"zermelo/solve/internal/trip/profile"
)

const (
	// sameRouteKm is more than two searches differ by that end in the same valley.
	sameRouteKm = 20
	// settledShare of the cost is a gain too small for another round: a second in ten hours.
	settledShare = 3e-5
	mostRounds   = 8
	// tuningS is more than the last tuning gains on any candidate.
	tuningS = 120
	// widestKm is how far a lattice reaches to either side, and mostLattices how many are laid round different ways.
	widestKm, mostLattices = 4000, 3
	// mostValleys are taken from each.
	mostValleys = 8
)

// hasKinks reports whether tolls, borders or volumes make the cost too rough for Newton's method alone.
func (s *search) hasKinks() bool {
	return s.air.HasTolls() || s.air.Objective.HasCharges() || len(s.air.Volumes) > 0
}

// wideGrain sees the valleys of the weather, and those among kinks, which are narrower.
func (s *search) wideGrain(t profile.Trip) lattice.Grain {
	lengthM := t.Track.LengthM()
	g := lattice.Grain{LegM: min(300_000, lengthM/12), Swerve: 4}
	g.LaneM = g.LegM / 8
	if s.hasKinks() {
		g = lattice.Grain{LegM: min(180_000, lengthM/25), Swerve: 5, Holds: s.air.HasTolls()}
		g.LaneM = g.LegM / 9
	}
	g.Lanes = int(min(1000*widestKm, lengthM/3.5) / g.LaneM)
	return g
}

// valleySearch looks further among tolls, where a lattice's steps can be off by a per cent of the cost.
func (s *search) valleySearch(t profile.Trip, slackS float64) lattice.Search {
	kgPerS, lengthM := t.CostKg/t.TimeS, t.Track.LengthM()
	v := lattice.Search{
		SlackKg: (slackS + tuningS) * kgPerS, ApartM: min(1000*sameRivalKm, lengthM/25),
		NearKg: min(slackS+tuningS/2, 2*tuningS) * kgPerS, ForkM: 1000 * findings.ForkKm, Most: mostValleys,
	}
	if s.air.HasTolls() {
		v.NearKg, v.ForkM = v.NearKg+0.01*t.CostKg, min(v.ForkM, lengthM/20)
		v.SlackKg = max(v.SlackKg, v.NearKg)
	}
	return v
}

// valleys returns the locally best trips, roughly, at the speeds of a first one. The cheapest is first.
func (s *search) valleys(first profile.Trip, seeds [][]r3.Vector, slackS float64) []profile.Trip {
	first, _ = s.refine(first, nil, rough)
	found := s.try([]profile.Trip{first}, seeds, sameRouteKm)
	var searched []profile.Trip
	for len(searched) < mostLattices {
		i := slices.IndexFunc(found, func(t profile.Trip) bool { return !follows(t.Track.Points, searched, 0.6*widestKm) })
		if i < 0 || gapS(found[i], found[0]) > slackS+2*tuningS || s.ctx.Err() != nil {
			break
		}
		spine, g := s.flight.Trace(found[i]), s.wideGrain(found[i])
		routes := lattice.New(s.flight, spine, s.closed, g).Valleys(s.valleySearch(spine, slackS))
		found, searched = s.try(found, routes, 1.5*g.LaneM/1000), append(searched, spine)
	}
	return found
}

// try adds the trips that routes lead to, and sorts all by cost. A route that is known within some distance is left out.
func (s *search) try(found []profile.Trip, routes [][]r3.Vector, knownKm float64) []profile.Trip {
	speeds := found[0].Speeds
	for _, route := range routes {
		if s.ctx.Err() != nil || follows(route, found, knownKm) || isAlsoRan(route, found) {
			continue
		}
		t, err := s.flight.Levels(s.track(route, rough), speeds)
		if err != nil {
			continue
		}
		if t, isNew := s.refine(t, found, rough); isNew {
			found = append(found, t)
		}
	}
	slices.SortStableFunc(found, byCost)
	return found
}

// moved returns a route polished under a trip's profile.
func (s *search) moved(t profile.Trip, route []r3.Vector, g grain) []r3.Vector {
	problem := s.polishing(g)
	problem.SettledShare = g.settledShare
	if s.air.HasTolls() || s.air.Objective.HasCharges() {
		// Newton's method creeps along a kink, where a lattice does better.
		problem.SettledShare, problem.ProbeShare = 5e-5, 0.03
	}
	if s.air.Objective.HasCharges() {
		problem.Rate, problem.SettledShare = s.air.Objective.ChargeKgPerM, 1e-5
	}
	problem.Cost = s.flight.LegCost(s.flight.Trace(t))
	return problem.Route(route)
}

// refine finds the route for the levels and the levels for the route, by turns. It reports false if the
// route becomes one that is known, on which it can gain nothing.
func (s *search) refine(t profile.Trip, known []profile.Trip, g grain) (profile.Trip, bool) {
	for range mostRounds {
		route := s.moved(t, t.Track.Points, g)
		if follows(route, known, sameRouteKm) {
			return t, false
		}
		before := t
		t = s.cheaper(t, route, g)
		// With the same levels the polish would end where it is.
		settled := before.CostKg-t.CostKg < settledShare*t.CostKg || slices.EqualFunc(before.Holds, t.Holds, profile.Hold.IsLike)
		// One that is far behind after a whole round stays so.
		if settled || len(known) > 0 && gapS(t, slices.MinFunc(known, byCost)) > findings.RivalSlackS+2*tuningS {
			break
		}
	}
	return t, true
}

// cheaper returns the trip along another route if that costs less, and else the trip itself.
func (s *search) cheaper(t profile.Trip, route []r3.Vector, g grain) profile.Trip {
	const sameLevelsKm = 10 // a route that moves no farther keeps its levels, if they can still be flown
	track := s.track(route, g)
	other, err := s.flight.Fly(track, t.Plan)
	if err != nil || apartKm(t.Track.Points, route) > sameLevelsKm {
		other, err = s.flight.Near(track, t.Plan)
	}
	if err == nil && other.CostKg < t.CostKg {
		return other
	}
	return t
}

// narrow goes on down a valley with kinks, by a lattice whose lanes are a share of the wide one's apart. It is laid
// again while that gains.
func (s *search) narrow(t profile.Trip, g grain, laneShare float64) profile.Trip {
	wide := s.wideGrain(t)
	grain := lattice.Grain{LegM: wide.LegM * 2 / 3, LaneM: wide.LaneM * laneShare, Lanes: 8, Swerve: 3, Holds: wide.Holds}
	for range mostRounds / 2 {
		route := lattice.New(s.flight, s.flight.Trace(t), s.closed, grain).Best()
		if route == nil {
			break
		}
		before := t
		t = s.cheaper(t, route, g)
		if before.CostKg-t.CostKg < 10*settledShare*t.CostKg {
			break
		}
	}
	return t
}

func apartKm(a, b []r3.Vector) float64 {
	km, _ := forks.Separation(a, b)
	return km
}

// follows reports whether a route keeps within a distance of a known trip's.
func follows(route []r3.Vector, known []profile.Trip, km float64) bool {
	return slices.ContainsFunc(known, func(k profile.Trip) bool { return apartKm(k.Track.Points, route) < km })
}

// isAlsoRan reports whether a route is a mere variant of a trip that is too far behind for one to tie.
func isAlsoRan(route []r3.Vector, found []profile.Trip) bool {
	best := slices.MinFunc(found, byCost)
	return apartKm(best.Track.Points, route) > findings.ForkKm && slices.ContainsFunc(found, func(t profile.Trip) bool {
		return gapS(t, best) > 2*tuningS && apartKm(t.Track.Points, route) < sameRivalKm
	})
}

func byCost(a, b profile.Trip) int { return cmp.Compare(a.CostKg, b.CostKg) }

// gapS returns how much dearer a trip is than the best, in seconds at the best's mean rate.
func gapS(t, best profile.Trip) float64 {
	return max(0, t.CostKg-best.CostKg) * best.TimeS / best.CostKg
}
