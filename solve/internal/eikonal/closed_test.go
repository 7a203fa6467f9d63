package eikonal_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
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

// Behind a wall the two ways meet head on, and the mesh's triangles cut deep under that ridge of the time.
func TestATieBehindAWallIsContestedAndNotInDoubt(t *testing.T) {
	rings, from := [][]r3.Vector{box(0.4, 0.4+spacing/2, 0.45, 0.6+spacing/2)}, xy(0.3, 0.5+spacing/2)
	closed, to := barrier.New(medium.Plane, rings), xy(0.47, from.Y)
	a := mustKeepOut(t, solveRound(t, steady(xy(0.8, 0)), rings, from, to), closed, to)
	near(t, "the time", a.Time, bySightLines(closed, xy(0.8, 0), from)(to), 1e-6)
	if len(a.Routes) != 2 || !a.Contested() || a.MeshTime > a.Time-spacing/2 {
		t.Errorf("%d routes, %+v", len(a.Routes), a.Probe)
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
	for _, thickness := range []float64{2e-6, 1e-4, 2e-3} {
		for _, rise := range []float64{0, 0.13, 0.4} {
			on := func(x, above float64) r3.Vector { return xy(x, 0.3+rise*x+above) }
			rings := [][]r3.Vector{{
				on(0.3, 0), on(0.3, -0.05), on(0.7, -0.05), on(0.7, -0.01), on(0.5+thickness+2e-5, 0), on(0.5+thickness, 4e-8),
				on(0.5+thickness, 0.1), on(0.5, 0.1), on(0.5, 0), on(0.499, 0),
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
