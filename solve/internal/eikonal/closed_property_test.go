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
)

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

// The ray to a post passes it on one side or the other by rounding alone. In these layouts that matters.
func TestEveryPostCanBeADestination(t *testing.T) {
	for _, seed := range []uint64{11, 21, 65} {
		random := rand.New(rand.NewPCG(seed, 9))
		rings, wind, from := islands(random), xy(random.Float64()-0.5, random.Float64()-0.5), xy(0.1, 0.1)
		p := problemFor(steady(wind), 0.02, from)
		p.Barrier, p.Range = barrier.New(medium.Plane, rings), 1.2
		s, exact := mustSolve(t, p), bySightLines(p.Barrier, wind, from)
		for _, post := range p.Barrier.Divided(p.Scale.Post).Corners() {
			near(t, "the time", mustKeepOut(t, s, p.Barrier, post.Point).Time, exact(post.Point), 3e-6)
		}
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
