package eikonal_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal"
)

// straightTime solves |d − w·t| = t.
func straightTime(d, wind r3.Vector) float64 {
	drift, spare := wind.Dot(d), 1-wind.Norm2()
	return (math.Sqrt(drift*drift+spare*d.Norm2()) - drift) / spare
}

func TestConstantWindGivesStraightRoutes(t *testing.T) {
	random, from := rand.New(rand.NewPCG(1, 2)), r3.Vector{X: 0.31, Y: 0.52}
	for _, wind := range []r3.Vector{{}, {X: 0.3, Y: -0.4}, {X: -0.9}} {
		places := []r3.Vector{from, from.Add(r3.Vector{X: 1e-6})}
		for range 200 {
			places = append(places, r3.Vector{X: random.Float64(), Y: random.Float64()})
		}
		s := mustSolve(t, problemFor(steady(wind), 0.05, from, places...))
		for _, x := range places {
			a, want := mustAnswer(t, s, x), straightTime(x.Sub(from), wind)
			near(t, "the time", a.Time, want, 1e-6)
			near(t, "the mesh's time", a.MeshTime, want, spacing/(1-wind.Norm()))
			if len(a.Routes) != 1 || a.Contested() || a.Doubt != eikonal.NoDoubt {
				t.Fatalf("in wind %v, %v is not plainly unique: %d routes, %+v, doubt %d", wind, x, len(a.Routes), a.Probe, a.Doubt)
			}
		}
	}
}

// In air that turns as a solid, the fastest route is a great circle of that air.
func TestSolidRotationOnTheSphere(t *testing.T) {
	const spin = 0.35
	turning := flow{surface: medium.Sphere, wind: func(x r3.Vector, _ float64) r3.Vector { return r3.Vector{Z: spin}.Cross(x) }}
	random, from := rand.New(rand.NewPCG(3, 4)), r3.Vector{X: 0.8, Z: 0.6}
	var places []r3.Vector
	var times []float64
	for range 200 {
		heading := from.Cross(r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}).Normalize()
		time := 2.8 * random.Float64()
		x := from.Mul(math.Cos(time)).Add(heading.Mul(math.Sin(time)))
		sin, cos := math.Sincos(spin * time)
		places, times = append(places, r3.Vector{X: x.X*cos - x.Y*sin, Y: x.X*sin + x.Y*cos, Z: x.Z}), append(times, time)
	}
	s := mustSolve(t, problemFor(turning, 0.04, from, places...))
	for i, x := range places {
		a := mustAnswer(t, s, x)
		near(t, "the time", a.Time, times[i], 1e-6)
		near(t, "the mesh's time", a.MeshTime, times[i], 0.5*0.02/(1-spin))
	}
}

func TestFerrarosVortices(t *testing.T) {
	w := window{-1, 8}
	vortices, from, to := w.flow(ferraro), w.point(0, 0), w.point(6, 2)
	p := problemFor(vortices, 0.02, from, to)
	p.Slack = 0.5
	there := mustAnswer(t, mustSolve(t, p), to)
	near(t, "the time", w.size*there.Time, 8.95, 0.005)
	if len(there.Routes) < 2 || there.Doubt != eikonal.NoDoubt {
		t.Errorf("found %d routes with doubt %d, want several with none", len(there.Routes), there.Doubt)
	}

	p = problemFor(vortices.reversed(), 0.02, to, from)
	p.Slack = 0.5
	back := mustAnswer(t, mustSolve(t, p), from)
	if len(back.Routes) != len(there.Routes) {
		t.Fatalf("%d routes there but %d back in the reversed wind", len(there.Routes), len(back.Routes))
	}
	for i, route := range there.Routes {
		near(t, "the time back in the reversed wind", back.Routes[i].Time(), route.Time(), 2e-6)
		var track []eikonal.Knot
		for _, sample := range route {
			track = append(track, eikonal.Knot{Point: sample.Point, Direction: sample.Velocity.Normalize()})
		}
		flown, _ := eikonal.Follow(vortices, track, 0.002)
		near(t, "the time of flying the route's track", flown.Time(), route.Time(), 1e-5)
	}
}

func TestTechysChangingFlow(t *testing.T) {
	w := window{-1.5, 3}
	changing := w.flow(func(x, y, t float64) (u, v float64) { return -0.3*x - (t-0.5)*y, (t-0.5)*x - 0.3*y })
	to := w.point(0, 1)
	a := mustAnswer(t, mustSolve(t, problemFor(changing, 0.02, w.point(math.Sqrt(3)/2, 0.5), to)), to)
	near(t, "the time", w.size*a.Time, 1.0300835, 1e-6)
	near(t, "the mesh's time", a.MeshTime, a.Time, 0.01)
}

// headwind blows against a flight along y = ½, most strongly at the centre. By symmetry the cut locus lies on that line.
var headwind = flow{wind: func(x r3.Vector, _ float64) r3.Vector {
	return r3.Vector{X: -0.5 * math.Exp(-x.Sub(r3.Vector{X: 0.4, Y: 0.5}).Norm2()/0.01)}
}}

func TestTrustRegionBehindAHeadwind(t *testing.T) {
	p := problemFor(headwind, 0.02, r3.Vector{X: 0.05, Y: 0.5})
	p.Range = 0.9
	s := mustSolve(t, p)

	tied := mustAnswer(t, s, r3.Vector{X: 0.9, Y: 0.5})
	if len(tied.Routes) != 2 || tied.NearTie > 0 || tied.Temporal > 0 {
		t.Fatalf("on the line of symmetry: %d routes, %+v", len(tied.Routes), tied.Probe)
	}
	near(t, "the rival's time", tied.Routes[1].Time(), tied.Time, 1e-6)
	for _, x := range []r3.Vector{{X: 0.8, Y: 0.8}, {X: 0.15, Y: 0.5}} {
		if probe := s.Probe(x); !probe.Reached || probe.Contested() {
			t.Errorf("%v is not unique: %+v", x, probe)
		}
	}

	foci := s.ConjugatePoints()
	if len(foci) != 1 {
		t.Fatalf("%d conjugate points, want 1", len(foci))
	}
	near(t, "the conjugate point's y", foci[0].Point.Y, 0.5, 0.002)
	if before := s.Probe(foci[0].Point.Sub(r3.Vector{X: 0.001})); before.NearConjugate > 0 {
		t.Errorf("just before the conjugate point: %+v", before)
	}
	ties := 0
	for x := range s.Ties() {
		ties++
		if near(t, "a tie's y", x.Y, 0.5, 0.001); x.X < foci[0].Point.X-0.01 {
			t.Errorf("the tie at %v lies before the conjugate point", x)
		}
	}
	if ties < 20 {
		t.Errorf("%d ties, want one for each width of the front along the cut locus", ties)
	}
}

func TestCorridorInConstantWind(t *testing.T) {
	const slack = 0.02
	wind, from, to := r3.Vector{X: 0.2, Y: 0.3}, r3.Vector{X: 0.1, Y: 0.4}, r3.Vector{X: 0.9, Y: 0.6}
	corridor, err := mustSolve(t, problemFor(steady(wind), 0.05, from, to)).Survey().Corridor(t.Context(), to, slack)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		x := r3.Vector{X: random.Float64(), Y: random.Float64()}
		want := straightTime(x.Sub(from), wind) + straightTime(to.Sub(x), wind) - straightTime(to.Sub(from), wind) - slack
		if got := corridor.Excess(x, r3.Vector{}).At; want < 0.005 || got < math.Inf(1) {
			near(t, "the excess", got, want, 1e-5)
		}
	}
}

func TestAHoleInTheDataMattersOnlyNearTheRoute(t *testing.T) {
	from, behind, aside := r3.Vector{X: 0.1, Y: 0.2}, r3.Vector{X: 0.9, Y: 0.2}, r3.Vector{X: 0.2, Y: 0.9}
	for _, radius := range []float64{0.1, 0.008} {
		holed, centre := steady(r3.Vector{}), r3.Vector{X: 0.5, Y: 0.2}
		holed.hole = func(x r3.Vector) bool { return x.Distance(centre) < radius }
		p := problemFor(holed, 0.01, from, behind, aside)
		p.TopSpeed = func(float64) float64 { return 1.3 }
		s := mustSolve(t, p)
		if a := mustAnswer(t, s, aside); a.Doubt != eikonal.NoDoubt {
			t.Errorf("a far hole of radius %g casts doubt %d", radius, a.Doubt)
		}
		a := mustAnswer(t, s, behind)
		if a.Doubt != eikonal.Hidden || a.Obstacle.Point.Distance(centre) > radius {
			t.Errorf("behind a hole of radius %g the doubt is %d, at %v", radius, a.Doubt, a.Obstacle.Point)
		}
		roundTheRim := 2*math.Sqrt(0.16-radius*radius) + 2*radius*math.Asin(radius/0.4)
		near(t, "the time round the hole", a.Time, roundTheRim, 0.01)
	}
}

func TestAWallCutsPlacesOff(t *testing.T) {
	walled, beyond := steady(r3.Vector{}), r3.Vector{X: 0.9, Y: 0.5}
	walled.hole = func(x r3.Vector) bool { return math.Abs(x.X-0.5) < 0.1 }
	a, err := mustSolve(t, problemFor(walled, 0.05, r3.Vector{X: 0.1, Y: 0.5}, beyond)).Answer(t.Context(), beyond)
	if err != nil || len(a.Routes) != 0 {
		t.Errorf("%d routes cross the wall, with error %v", len(a.Routes), err)
	}
	if _, err := eikonal.Solve(t.Context(), problemFor(walled, 0.05, r3.Vector{X: 0.5, Y: 0.5}, beyond)); !errors.Is(err, eikonal.ErrOriginBlocked) {
		t.Errorf("starting in the wall gives %v", err)
	}
}

func TestSolveCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := eikonal.Solve(ctx, problemFor(headwind, 0.05, r3.Vector{X: 0.1}, r3.Vector{X: 0.9})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
