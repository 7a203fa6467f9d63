package detour

import (
	"cmp"
	"maps"
	"slices"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
)

// mostRounds is several times what a flight among a day's storms takes.
const mostRounds = 24

// A pursuit is the search for one pair's flight among volumes. Each round flies it round some walls, and looks where
// its routes enter a volume. That volume's shadow is a wall in the next round, until no route enters any. A trip is
// also flown with its levels chosen to pass over or under. The best of all that is clear is the answer.
type pursuit struct {
	*Avoider
	index int // among the request's pairs
	walls walls
	first walls
	// marginKm widens a new shadow. It grows with each that proved too small, since a detour moves the clock.
	marginKm  float64
	tightened bool
	settled   bool

	attempts []attempt
	failure  findings.Flight // the last, if any
}

// attempt is a flight with at least one clear route, less the rivals that are not.
type attempt struct {
	findings.Origin              // with that flight alone
	closed                       *airspace.Closed
	bestIsClear, geodesicIsClear bool
}

func (t attempt) flight() *findings.Flight { return &t.Flights[0] }

// record keeps what is clear of a round's flight.
func (p *pursuit) record(origin findings.Origin, f findings.Flight, closed *airspace.Closed) {
	if f.Failed {
		p.failure = f
		return
	}
	enters := func(r findings.Route) bool { return p.entries(r) != nil }
	f.Alternatives = slices.DeleteFunc(slices.Clone(f.Alternatives), enters)
	if f.Unpriced != nil && enters(*f.Unpriced) {
		f.Unpriced = nil
	}
	origin.Flights = []findings.Flight{f}
	t := attempt{origin, closed, !enters(f.Optimal), f.GeodesicBlocked || !enters(f.Geodesic)}
	if t.bestIsClear || len(f.Alternatives) > 0 {
		p.attempts = append(p.attempts, t)
	}
}

// advance sets the walls of the next round, or settles. It reports whether a volume was met for the first time.
func (p *pursuit) advance(f findings.Flight) (isNew bool) {
	p.settled = f.Failed
	if f.Failed {
		return false
	}
	for i, r := range routesOf(f) {
		if entered := p.entries(r); entered != nil {
			return p.wallOff(entered, r)
		}
		if i == 0 && p.tighten(r) {
			return false
		}
	}
	p.settled = true
	return false
}

// routesOf returns the best route, then its rivals, then those that it is compared with.
func routesOf(f findings.Flight) []findings.Route {
	routes := append([]findings.Route{f.Optimal}, f.Alternatives...)
	if !f.GeodesicBlocked {
		routes = append(routes, f.Geodesic)
	}
	if f.Unpriced != nil {
		routes = append(routes, *f.Unpriced)
	}
	return routes
}

// wallOff adds the shadows of the volumes that a route enters. Those that no level passes come first and alone, so
// that a trip can go round them and over the rest.
func (p *pursuit) wallOff(entered []airspace.Volume, r findings.Route) (isNew bool) {
	isPassable := func(v airspace.Volume) bool {
		isInCruise := slices.ContainsFunc(r.Holds, func(h findings.Hold) bool { return v.Holds(h.Level.Feet()) })
		return isInCruise && !(v.Holds(p.cruiseFeet().From) && v.Holds(p.cruiseFeet().To))
	}
	if hard := slices.DeleteFunc(slices.Clone(entered), isPassable); len(hard) > 0 {
		entered = hard
	}
	p.walls = maps.Clone(p.walls)
	for _, v := range entered {
		old, isOld := p.walls[p.numbers[v.Part]]
		if isOld {
			p.marginKm *= 2
		}
		isNew = isNew || !isOld
		p.walls[p.numbers[v.Part]] = slices.Concat(old, p.shadowOf(v, r, p.marginKm))
	}
	return isNew
}

// tighten takes the shadows afresh from the first clear route, since those of the routes before it may be too large. It
// reports whether that changes any.
func (p *pursuit) tighten(best findings.Route) bool {
	if p.tightened {
		return false
	}
	tight := maps.Clone(p.walls)
	for _, v := range p.volumes {
		if i := p.numbers[v.Part]; p.walls[i] != nil && p.first[i] == nil {
			// With no shadow at all, the route would only go back in.
			if s := p.shadowOf(v, best, firstMarginKm); s != nil {
				tight[i] = s
			}
		}
	}
	if tight.key() == p.walls.key() {
		return false
	}
	p.walls, p.tightened, p.marginKm = tight, true, firstMarginKm
	return true
}

const firstMarginKm = 0.5

// answer returns the attempt with the best clear route, with the other attempts' different routes among its rivals.
func (p *pursuit) answer(pair config.Pair) attempt {
	// A later round has cleared more rivals, so it stands unless an earlier one is really better.
	const slightS = 0.5
	if len(p.attempts) == 0 {
		if !p.failure.Failed {
			p.failure.Pair = pair
			p.failure.Fail(findings.Failf(findings.ClosedAirspace, "no way was found among the closed areas; close fewer, or depart at another time"))
		}
		return attempt{Origin: findings.Origin{Flights: []findings.Flight{p.failure}}}
	}
	var routes []findings.Route
	best := p.attempts[0]
	for _, t := range p.attempts {
		if t.bestIsClear {
			routes = append(routes, t.flight().Optimal)
			if !best.bestIsClear || best.flight().BehindS(t.flight().Optimal) < slightS {
				best = t
			}
		}
		routes = append(routes, t.flight().Alternatives...)
	}
	if len(p.attempts) > 1 || !best.bestIsClear || !p.settled {
		p.merge(best, routes)
	}
	return best
}

// merge gives an attempt's flight the clear routes of all, the shortest clear geodesic, and the cheapest unpriced trip.
func (p *pursuit) merge(best attempt, routes []findings.Route) {
	const toleranceS = 2
	f := best.flight()
	slices.SortStableFunc(routes, func(a, b findings.Route) int { return cmp.Compare(f.BehindS(a), f.BehindS(b)) })
	if !best.bestIsClear || f.BehindS(routes[0]) < -toleranceS {
		f.Optimal = routes[0]
		f.Alternatives, p.settled = nil, false
	}
	if !p.settled {
		f.Doubt(findings.Disagree, "the search among areas with heights and times did not settle, so a better route may exist")
	}
	forks.AddRivals(f, routes)
	shortest := *f
	isKnown := best.geodesicIsClear && !f.GeodesicBlocked
	for _, t := range p.attempts {
		if other := t.flight(); t.geodesicIsClear && !other.GeodesicBlocked && (!isKnown || other.Geodesic.DistanceKm < shortest.Geodesic.DistanceKm) {
			shortest, isKnown = *other, true
		}
	}
	for _, t := range p.attempts {
		if other := t.flight().Unpriced; other != nil && (f.Unpriced == nil || other.Bill.Untolled() < f.Unpriced.Bill.Untolled()) {
			f.Unpriced = other
		}
	}
	f.Geodesic, f.StillAirTimeS, f.GeodesicBlocked = shortest.Geodesic, shortest.StillAirTimeS, !isKnown
	f.Judge()
}
