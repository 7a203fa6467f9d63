package eikonal_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/eikonal"
	"zermelo/internal/eikonal/front"
	"zermelo/internal/medium"
)

// seeds is the number of random layouts in each property test.
const seeds = 10

// spacing is that of the mesh, which loses up to about so much at each corner.
const spacing = 1.0 / 160

func xy(x, y float64) r3.Vector { return r3.Vector{X: x, Y: y} }

func box(left, bottom, right, top float64) []r3.Vector {
	return []r3.Vector{xy(left, bottom), xy(right, bottom), xy(right, top), xy(left, top)}
}

// star returns a ring whose corners lie between two radii.
func star(random *rand.Rand, centre r3.Vector, inner, outer float64, corners int) (ring []r3.Vector) {
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + 0.45*random.Float64()) / float64(corners))
		ring = append(ring, centre.Add(xy(cos, sin).Mul(inner+(outer-inner)*random.Float64())))
	}
	return ring
}

// islands returns ragged rings in some of nine plots in the middle of the unit square.
func islands(random *rand.Rand) (rings [][]r3.Vector) {
	for _, plot := range random.Perm(9)[:2+random.IntN(7)] {
		outer := 0.1 * math.Sqrt(random.Float64())
		rings = append(rings, star(random, xy(0.3+0.2*float64(plot%3), 0.3+0.2*float64(plot/3)), outer*random.Float64(), outer, 3+random.IntN(30)))
	}
	return rings
}

func openPlaces(random *rand.Rand, closed *barrier.Set, count int) (places []r3.Vector) {
	for len(places) < count {
		if x := xy(0.1+0.8*random.Float64(), 0.1+0.8*random.Float64()); !closed.Holds(x) {
			places = append(places, x)
		}
	}
	return places
}

func solveRound(t *testing.T, f flow, rings [][]r3.Vector, from r3.Vector, to ...r3.Vector) *eikonal.Solution {
	t.Helper()
	p := problemFor(f, 0.02, from, to...)
	p.Barrier = barrier.New(f.surface, rings)
	return mustSolve(t, p)
}

// mustKeepOut answers for x, and checks that there is no doubt and that no route enters closed air.
func mustKeepOut(t *testing.T, s *eikonal.Solution, closed *barrier.Set, x r3.Vector) eikonal.Answer {
	t.Helper()
	a := mustAnswer(t, s, x)
	if a.Doubt != eikonal.NoDoubt {
		t.Errorf("doubt %d about %v: the time is %g, and the mesh's %g", a.Doubt, x, a.Time, a.MeshTime)
	}
	for _, route := range a.Routes {
		for i := range route[1:] {
			if closed.Crosses(route[i].Point, route[i+1].Point) {
				t.Fatalf("a route to %v enters closed air after %v", x, route[i].Point)
			}
		}
	}
	return a
}

func TestCalmAirRoundABox(t *testing.T) {
	rings, from := [][]r3.Vector{box(0.4, 0.4, 0.6, 0.6)}, xy(0.1, 0.5)
	tied, aside, seen, inLine, onEdge := xy(0.9, 0.5), xy(0.9, 0.52), xy(0.9, 0.9), xy(0.9, 0.6), xy(0.6, 0.58)
	s, closed := solveRound(t, steady(r3.Vector{}), rings, from, tied, aside, seen, inLine, onEdge), barrier.New(medium.Plane, rings)
	toBack := math.Hypot(0.3, 0.1) + 0.2
	for _, c := range []struct {
		to        r3.Vector
		times     []float64
		contested bool
	}{
		{tied, []float64{toBack + math.Hypot(0.3, 0.1), toBack + math.Hypot(0.3, 0.1)}, true},
		{aside, []float64{toBack + math.Hypot(0.3, 0.08), toBack + math.Hypot(0.3, 0.12)}, false},
		{seen, []float64{math.Hypot(0.8, 0.4)}, false},
		{inLine, []float64{toBack + 0.3}, false},
		{onEdge, []float64{toBack + 0.02}, false},
	} {
		a := mustKeepOut(t, s, closed, c.to)
		if len(a.Routes) != len(c.times) || a.Contested() != c.contested {
			t.Fatalf("to %v: %d routes, %+v", c.to, len(a.Routes), a.Probe)
		}
		for i, want := range c.times {
			near(t, "the time", a.Routes[i].Time(), want, 1e-6)
		}
		near(t, "the mesh's time", a.MeshTime, a.Time, spacing)
	}
	if route := mustAnswer(t, s, aside).Routes[0]; !slices.ContainsFunc(route, func(s front.Sample) bool { return s.Point == xy(0.6, 0.6) }) {
		t.Error("the route misses the corner")
	}
	if inside := xy(0.41, 0.5); s.Probe(inside).Reached || !math.IsInf(s.Survey().Earliest(inside, r3.Vector{}).At, 1) {
		t.Error("a place inside the box is reached")
	}
}

func TestCalmAirRoundADisc(t *testing.T) {
	const radius, corners = 0.15, 1500
	centre, from := xy(0.5, 0.5), xy(0.1, 0.5)
	random := rand.New(rand.NewPCG(5, 6))
	rings := [][]r3.Vector{star(random, centre, radius, radius, corners)}
	closed := barrier.New(medium.Plane, rings)
	p := problemFor(steady(r3.Vector{}), 0.02, from)
	p.Barrier, p.Range = closed, 0.9
	s := mustSolve(t, p)
	// A tangent, an arc and a tangent.
	round := func(x r3.Vector, angle float64) float64 {
		a, b := from.Distance(centre), x.Distance(centre)
		if arc := angle - math.Acos(radius/a) - math.Acos(radius/b); arc > 0 {
			return math.Sqrt(a*a-radius*radius) + radius*arc + math.Sqrt(b*b-radius*radius)
		}
		return from.Distance(x)
	}
	for _, x := range openPlaces(random, closed, 300) {
		angle := from.Sub(centre).Angle(x.Sub(centre)).Radians()
		a, want := mustKeepOut(t, s, closed, x), round(x, angle)
		near(t, "the time", a.Time, want, 2e-6)
		gap := round(x, 2*math.Pi-angle) - want
		if rivals := len(a.Routes) - 1; rivals != 0 && gap > 1.01*p.Slack || rivals != 1 && gap < 0.99*p.Slack {
			t.Errorf("%d rivals to %v, where the other way is %g behind", rivals, x, gap)
		}
	}
	ties := 0
	for x := range s.Ties() {
		ties++
		if math.Abs(x.Y-0.5) > 0.001 || x.X < 0.5+radius {
			t.Fatalf("a tie at %v is not behind the disc", x)
		}
	}
	if ties < 10 {
		t.Errorf("only %d ties behind the disc", ties)
	}
}

// bySightLines is the exact time in a constant wind: Dijkstra's search over the straight legs between corners.
func bySightLines(closed *barrier.Set, wind, from r3.Vector) func(to r3.Vector) float64 {
	points, times := []r3.Vector{from}, []float64{0}
	for _, c := range closed.Corners() {
		points, times = append(points, c.Point), append(times, math.Inf(1))
	}
	byWayOf := func(i int, to r3.Vector, best float64) float64 {
		if time := times[i] + straightTime(to.Sub(points[i]), wind); time < best && !closed.Crosses(points[i], to) {
			return time
		}
		return best
	}
	for done := range points {
		first := done + slices.Index(times[done:], slices.Min(times[done:]))
		points[done], points[first], times[done], times[first] = points[first], points[done], times[first], times[done]
		for j := done + 1; j < len(points); j++ {
			times[j] = byWayOf(done, points[j], times[j])
		}
	}
	return func(to r3.Vector) float64 {
		best := math.Inf(1)
		for i := range points {
			best = byWayOf(i, to, best)
		}
		return best
	}
}

func TestConstantWindAmongIslands(t *testing.T) {
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 7))
		rings, wind := islands(random), xy(random.Float64()-0.5, random.Float64()-0.5)
		closed := barrier.New(medium.Plane, rings)
		places := openPlaces(random, closed, 100)
		for _, c := range closed.Corners()[:3] {
			places = append(places, c.Point, c.Point.Add(closed.Corners()[c.Next].Point).Mul(0.5))
		}
		from := places[len(places)-1-int(seed%10)] // sometimes on an edge or a corner
		s, exact := solveRound(t, steady(wind), rings, from, places...), bySightLines(closed, wind, from)
		for _, x := range places {
			a := mustKeepOut(t, s, closed, x)
			near(t, "the time", a.Time, exact(x), 3e-6)
			near(t, "the mesh's time", a.MeshTime, a.Time, 4*spacing)
		}
		if t.Failed() {
			t.Fatalf("seed %d, from %v", seed, from)
		}
	}
}

func TestAPassageFarNarrowerThanTheMesh(t *testing.T) {
	const gap = 2e-4 // a thirtieth of the spacing
	rings := [][]r3.Vector{box(0.3, -0.1, 0.7, 0.503), box(0.3, 0.503+gap, 0.7, 1.1), box(0.8, 0.2, 0.8+gap, 0.7)}
	from, to := xy(0.1, 0.2), xy(0.9, 0.6)
	closed := barrier.New(medium.Plane, rings)
	a := mustKeepOut(t, solveRound(t, steady(r3.Vector{}), rings, from, to), closed, to)
	near(t, "the time", a.Time, bySightLines(closed, r3.Vector{}, from)(to), 1e-6)
	near(t, "the mesh's time", a.MeshTime, a.Time, 2*spacing)
}

// Two areas that were joined leave edges in line, on either side of the wall that joins them.
func TestNoRouteSlipsUnderAWallAlongAnEdge(t *testing.T) {
	for _, thickness := range []float64{1e-5, 1e-4, 2e-3} {
		for _, rise := range []float64{0, 0.13, 0.4} {
			on := func(x, above float64) r3.Vector { return xy(x, 0.3+rise*x+above) }
			rings := [][]r3.Vector{{
				on(0.3, 0), on(0.3, -0.05), on(0.7, -0.05), on(0.7, -0.01), on(0.5+thickness, 0),
				on(0.5+thickness, 0.1), on(0.5, 0.1), on(0.5, 1e-7), on(0.5-1e-7, 0),
			}}
			from, to, closed := on(0.1, -0.01), on(0.9, -0.005), barrier.New(medium.Plane, rings)
			a := mustKeepOut(t, solveRound(t, steady(r3.Vector{}), rings, from, to), closed, to)
			near(t, "the time", a.Time, bySightLines(closed, r3.Vector{}, from)(to), 1e-6)
		}
	}
}

// The tailwind grows towards a wall, so the fastest route joins the wall on a tangent, and leaves it on one.
func TestAnEdgeIsFollowedAndLeftOnATangent(t *testing.T) {
	const shear, wall, depth = 1.5, 0.5, 0.04
	sheared := flow{wind: func(x r3.Vector, _ float64) r3.Vector { return r3.Vector{X: shear * max(-0.6, min(0.6, x.Y-wall))} }}
	rings, from, to := [][]r3.Vector{box(-0.1, wall, 1.1, 1.1)}, xy(0.05, wall-depth), xy(0.95, wall-depth)
	a := mustKeepOut(t, solveRound(t, sheared, rings, from, to), barrier.New(medium.Plane, rings), to)
	// Zermelo's own problem: tan θ falls at the rate of the shear, and sec θ = 1 + shear·depth.
	sec := 1 + shear*depth
	tan := math.Sqrt(sec*sec - 1)
	joinTime := tan / shear
	joinLength := (math.Asinh(tan)/2 + tan - tan*sec/2) / shear
	near(t, "the time", a.Time, 2*joinTime+0.9-2*joinLength, 2e-6)
	if len(a.Routes) != 1 || a.Contested() {
		t.Errorf("%d routes, %+v", len(a.Routes), a.Probe)
	}
}

// eddies is a wind of up to half the airspeed that turns about within a third of the square.
func eddies(random *rand.Rand) flow {
	a, b := 2*math.Pi*random.Float64(), 2*math.Pi*random.Float64()
	return flow{wind: func(x r3.Vector, _ float64) r3.Vector {
		return xy(0.35*math.Sin(9*x.Y+4*x.X+a), 0.35*math.Sin(8*x.X-5*x.Y+b))
	}}
}

func TestPropertiesAmongIslandsInEddies(t *testing.T) {
	for seed := range uint64(seeds / 2) {
		random := rand.New(rand.NewPCG(seed, 8))
		rings, wind := islands(random), eddies(random)
		closed := barrier.New(medium.Plane, rings)
		places := openPlaces(random, closed, 40)
		from, places := places[0], places[1:]
		all, fewer := solveRound(t, wind, rings, from, places...), solveRound(t, wind, rings[1:], from, places...)
		for _, x := range places {
			a := mustKeepOut(t, all, closed, x)
			if open := mustAnswer(t, fewer, x); a.Time < open.Time-2e-6 {
				t.Errorf("closing an area speeds the flight to %v from %.7f to %.7f", x, open.Time, a.Time)
			}
			var track []eikonal.Knot
			for _, sample := range a.Routes[0] {
				track = append(track, eikonal.Knot{Point: sample.Point})
			}
			flown, _ := eikonal.Follow(wind, track, 0.005)
			near(t, "the time of flying the route's legs", flown.Time(), a.Time, 2e-4)
		}
		back := mustAnswer(t, solveRound(t, wind.reversed(), rings, places[0], from), from)
		near(t, "the time back in the reversed wind", back.Time, mustAnswer(t, all, places[0]).Time, 1e-5)
		if t.Failed() {
			t.Fatalf("seed %d, from %v", seed, from)
		}
	}
}

func TestAFarAreaChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	wind, from, to := eddies(random), xy(0.1, 0.2), xy(0.9, 0.25)
	open := mustAnswer(t, solveRound(t, wind, nil, from, to), to)
	closed := mustAnswer(t, solveRound(t, wind, [][]r3.Vector{star(random, xy(0.5, 0.8), 0.05, 0.15, 40)}, from, to), to)
	if !slices.EqualFunc(open.Routes, closed.Routes, slices.Equal) || open.MeshError != closed.MeshError || open.Contested() != closed.Contested() {
		t.Errorf("open: %+v\nclosed: %+v", open.Probe, closed.Probe)
	}
}

// A slit in the data, between two rows of nodes, is the only thing that stops the flight.
func TestTheMeshOffersNoRouteThroughAirWithNoFlying(t *testing.T) {
	f := steady(r3.Vector{})
	f.hole = func(x r3.Vector) bool { return x.X > 0.5005 && x.X < 0.5057 }
	to := xy(0.9, 0.5)
	a, err := mustSolve(t, problemFor(f, 0.005, xy(0.1, 0.5), to)).Answer(t.Context(), to)
	if err != nil || len(a.Routes) > 0 || math.IsInf(a.MeshTime, 1) {
		t.Errorf("%d routes, the mesh's time %g, error %v; want the mesh to step over, and no route", len(a.Routes), a.MeshTime, err)
	}
}

// Both ways round each of two boxes squeeze through one gap between them, so the four ways share corners.
func TestWaysThatMergeAreAllRivals(t *testing.T) {
	rings := [][]r3.Vector{box(0.2, 0.44, 0.25, 0.53), box(0.45, 0.6, 0.5, 1.1), box(0.45, -0.1, 0.5, 0.58), box(0.7, 0.45, 0.75, 0.62)}
	from, to := xy(0.05, 0.47), xy(0.95, 0.52)
	length := func(points ...r3.Vector) (sum float64) {
		for i := range points[1:] {
			sum += points[i].Distance(points[i+1])
		}
		return sum
	}
	var lengths []float64
	for _, there := range []float64{length(from, xy(0.2, 0.53), xy(0.45, 0.58)), length(from, xy(0.2, 0.44), xy(0.25, 0.44), xy(0.45, 0.58))} {
		for _, on := range []float64{length(xy(0.45, 0.58), xy(0.7, 0.62), xy(0.75, 0.62), to), length(xy(0.45, 0.58), xy(0.5, 0.58), xy(0.7, 0.45), xy(0.75, 0.45), to)} {
			lengths = append(lengths, there+on)
		}
	}
	slices.Sort(lengths)
	for name, clock := range map[string]struct {
		medium medium.Medium
		timeAt func(length float64) float64
	}{
		"steady":     {steady(r3.Vector{}), func(length float64) float64 { return length }},
		"quickening": {quickening{steady(r3.Vector{})}, func(length float64) float64 { return math.Sqrt(4+4*length) - 2 }},
	} {
		p := problemFor(steady(r3.Vector{}), 0.02, from, to)
		p.Medium, p.Barrier, p.Slack = clock.medium, barrier.New(medium.Plane, rings), 0.1
		a := mustKeepOut(t, mustSolve(t, p), p.Barrier, to)
		if len(a.Routes) != len(lengths) {
			t.Fatalf("%s: %d routes, want %d", name, len(a.Routes), len(lengths))
		}
		for i, want := range lengths {
			near(t, name+": a way's time", a.Routes[i].Time(), clock.timeAt(want), 2e-6)
		}
		near(t, name+": the runner-up's time, as probed", a.Rival.Time, clock.timeAt(lengths[1]), 0.01)
	}
}

// On a smooth shore each way first touches one of many posts that lie nearly in line.
func TestBothWaysRoundAnIsletGoOnRoundADisc(t *testing.T) {
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 11))
		shift := 0.002 * random.Float64()
		rings := [][]r3.Vector{box(0.2, 0.551+shift, 0.21, 0.56+shift), star(random, xy(0.6, 0.5), 0.15, 0.15, 300)}
		from, to := xy(0.05, 0.52), xy(0.9, 0.58)
		a := mustKeepOut(t, solveRound(t, steady(r3.Vector{}), rings, from, to), barrier.New(medium.Plane, rings), to)
		if len(a.Routes) != 2 || !a.Contested() {
			t.Errorf("seed %d: %d routes, %+v", seed, len(a.Routes), a.Probe)
		}
	}
}

// quickening is air in which the airspeed is 1 + t/2.
type quickening struct{ flow }

func (q quickening) At(x r3.Vector, t float64) (medium.Air, bool) {
	return medium.Air{Airspeed: 1 + t/2}, true
}

func (q quickening) Derivatives(_, _ r3.Vector, t float64, out *medium.AirDerivatives) bool {
	*out = medium.AirDerivatives{Air: medium.Air{Airspeed: 1 + t/2}}
	return true
}
