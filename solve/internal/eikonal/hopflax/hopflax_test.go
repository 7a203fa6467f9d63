package hopflax

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/mesh"
)

var (
	westEdge = r3.Vector{Y: 0.5}
	pole     = r3.Vector{Z: 1}
)

type windFunc func(x r3.Vector) r3.Vector

func calm(r3.Vector) r3.Vector { return r3.Vector{} }

// eddies has many vortices, with winds up to peak, on either surface.
func eddies(surface medium.Surface, peak float64) windFunc {
	return func(x r3.Vector) r3.Vector {
		sinX, cosX := math.Sincos(9 * x.X)
		sinY, cosY := math.Sincos(7*x.Y + 3*x.Z)
		return r3.Vector{X: cosX * sinY, Y: sinX * cosY}.Cross(surface.Normal(x)).Mul(peak)
	}
}

// problem flies at airspeed 1, from the nodes within radius of the origin, at their exact times.
func problem(m *mesh.Mesh, wind windFunc, origin r3.Vector, radius float64, exact func(r3.Vector) float64) Problem {
	p := Problem{Mesh: m, Air: func(x r3.Vector, _ float64) (medium.Air, bool) {
		return medium.Air{Wind: wind(x), Airspeed: 1}, true
	}}
	for i, x := range m.Points {
		if x.Distance(origin) <= radius {
			p.Seeds = append(p.Seeds, Seed{int32(i), exact(x)})
		}
	}
	return p
}

func fromPoint(m *mesh.Mesh, wind windFunc, origin r3.Vector) Problem {
	return problem(m, wind, origin, 1e-9, origin.Distance)
}

func march(t testing.TB, p Problem) *Solution {
	t.Helper()
	s, err := March(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func fromPole(x r3.Vector) float64 { return pole.Angle(x).Radians() }

func TestKnownAnswersConvergeAtFirstOrder(t *testing.T) {
	steady := r3.Vector{X: 0.2, Y: -0.45}
	inSteadyWind := func(x r3.Vector) float64 {
		d, slack := x.Sub(westEdge), 1-steady.Norm2()
		return (math.Sqrt(slack*d.Norm2()+math.Pow(steady.Dot(d), 2)) - steady.Dot(d)) / slack
	}
	// The air turns about the x axis, so the flight is a great circle in a turning frame.
	const spin = 0.3
	inSolidRotation := func(x r3.Vector) (time float64) {
		for range 30 {
			time = r3.Vector{Y: -math.Sin(spin * time), Z: math.Cos(spin * time)}.Angle(x).Radians()
		}
		return time
	}
	square := func(fineness int) *mesh.Mesh { return mesh.Grid(50*fineness + 1) }
	sphere := func(fineness int) *mesh.Mesh { return mesh.Rings(0.06/float64(fineness), math.Pi) }
	for _, c := range []struct {
		name          string
		mesh          func(int) *mesh.Mesh
		wind          windFunc
		origin        r3.Vector
		radius, limit float64
		exact         func(r3.Vector) float64
	}{
		{"constant wind", square, func(r3.Vector) r3.Vector { return steady }, westEdge, 0.1, 5e-3, inSteadyWind},
		{"calm sphere", sphere, calm, pole, 0.8, 1e-2, fromPole},
		{"solid rotation", sphere, r3.Vector{X: spin}.Cross, pole, 0.8, 2e-2, inSolidRotation},
	} {
		worst := func(fineness int) (worst float64) {
			m := c.mesh(fineness)
			for i, time := range march(t, problem(m, c.wind, c.origin, c.radius, c.exact)).Times {
				// Every route focuses at time π on the sphere. The theorem leaves out the nearly
				// conjugate points before that, where the error is h·log h.
				if exact := c.exact(m.Points[i]); m.Surface == medium.Plane || exact < math.Pi-c.radius {
					worst = max(worst, math.Abs(time-exact))
				}
			}
			return worst
		}
		coarse, fine := worst(1), worst(4)
		if order := math.Log2(coarse/fine) / 2; !(order > 0.8 && order < 1.25 && fine < c.limit) {
			t.Errorf("%s: errors %.2g and %.2g, order %.2f", c.name, coarse, fine, order)
		}
	}
}

func TestMarchingReachesJacobisFixedPoint(t *testing.T) {
	for _, peak := range []float64{0, 0.3, 0.5, 0.96, 0.9999, 1.3} {
		for origin, m := range map[r3.Vector]*mesh.Mesh{westEdge: mesh.Grid(61), pole: mesh.Rings(0.06, math.Pi)} {
			p := fromPoint(m, eddies(m.Surface, peak), origin)
			want, err := Jacobi(t.Context(), p, 1e-12)
			if err != nil {
				t.Fatal(err)
			}
			for i, got := range march(t, p).Times {
				if got != want.Times[i] && !(math.Abs(got-want.Times[i]) < 1e-8) {
					t.Fatalf("wind %g, curvature %g: node %d has %.12g, and %.12g by Jacobi", peak, m.Surface, i, got, want.Times[i])
				}
			}
		}
	}
}

func TestClosedFormIsTheLeastOverTheEdge(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	vector := func() r3.Vector { return r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64()} }
	for range 300 {
		var m metric
		m.set(medium.Air{Wind: vector().Normalize().Mul(1.92 * random.Float64()), Airspeed: 2}, pole)
		a, b, timeA, timeB := vector(), vector(), random.Float64(), random.Float64()
		got, _ := m.minimiseOverEdge(a, a.Sub(b), timeA, timeB)
		got = min(got, timeA+m.flight(a), timeB+m.flight(b))
		want := math.Inf(1)
		for k := range 20001 {
			share := float64(k) / 20000
			want = min(want, timeA+share*(timeB-timeA)+m.flight(a.Add(b.Sub(a).Mul(share))))
		}
		if got > want+1e-12 || got < want-1e-5 {
			t.Fatalf("closed form %g, search %g", got, want)
		}
	}
}

func TestAirIsSampledOnceNearTheArrivalTime(t *testing.T) {
	m := mesh.Rings(0.03, 1)
	p := fromPoint(m, calm, pole)
	sampled := map[r3.Vector]int{}
	// An airspeed of 1 + t covers t + t²/2.
	p.Air = func(x r3.Vector, t float64) (medium.Air, bool) {
		sampled[x]++
		return medium.Air{Airspeed: 1 + t}, true
	}
	for i, got := range march(t, p).Times {
		x := m.Points[i]
		if want := math.Sqrt(1+2*fromPole(x)) - 1; math.Abs(got-want) > 0.015 || sampled[x] != 1 {
			t.Fatalf("node %d: time %g, want %g; sampled %d times", i, got, want, sampled[x])
		}
	}
}

func TestRouteGoesRoundAWall(t *testing.T) {
	inWall := func(x r3.Vector) bool { return math.Abs(x.X-0.5) < 0.012 && x.Y < 0.9 }
	p := fromPoint(mesh.Grid(201), calm, westEdge)
	p.Air = func(x r3.Vector, _ float64) (medium.Air, bool) { return medium.Air{Airspeed: 1}, !inWall(x) }
	s, target := march(t, p), r3.Vector{X: 1, Y: 0.5}
	want := 2*math.Hypot(0.488, 0.4) + 0.024
	route, length := s.Backtrack(target), 0.0
	for i, x := range route[1:] {
		length += x.Distance(route[i])
		if inWall(x) {
			t.Errorf("the route passes %v", x)
		}
	}
	if route[0] != westEdge || route[len(route)-1] != target || math.Abs(length-want) > 0.01 || math.Abs(s.At(target)-want) > 0.02 {
		t.Errorf("from %v to %v: length %g and time %g, want %g", route[0], route[len(route)-1], length, s.At(target), want)
	}
	if got := s.At(r3.Vector{X: 0.487, Y: 0.501}); math.Abs(got-0.487) > 0.002 {
		t.Errorf("beside a blocked node the time is %g", got)
	}
	for _, x := range []r3.Vector{{X: 0.5, Y: 0.5}, {X: 1.1}} {
		if !math.IsInf(s.At(x), 1) || s.Backtrack(x) != nil {
			t.Errorf("%v was reached", x)
		}
	}
}

func TestBacktrackAlwaysEndsAtTheSeed(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, peak := range []float64{0.5, 0.96, 1.2} {
		s := march(t, fromPoint(mesh.Rings(0.05, math.Pi), eddies(medium.Sphere, peak), pole))
		for range 500 {
			x := r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}.Normalize()
			if route := s.Backtrack(x); s.At(x) < math.Inf(1) && (route == nil || route[0] != pole || len(route) > 300) {
				t.Fatalf("wind %g: the route to %v has %d points", peak, x, len(route))
			}
		}
	}
}

func TestEarlyStopSmallerReachAndReuseKeepTheTimes(t *testing.T) {
	wind := eddies(medium.Sphere, 0.4)
	whole := march(t, fromPoint(mesh.Rings(0.02, math.Pi), wind, pole))
	want := slices.Clone(whole.Times)
	p := fromPoint(mesh.Rings(0.02, 1.6), wind, pole)
	p.Stop = func(_ *Solution, final float64) bool { return final > 1 }
	part, err := March(t.Context(), p, whole)
	if err != nil {
		t.Fatal(err)
	}
	if !math.IsInf(slices.Max(part.Times), 1) {
		t.Error("the march did not stop")
	}
	for i, got := range part.Times {
		if want[i] <= 1 && got != want[i] {
			t.Fatalf("node %d has %.15g, and %.15g on the whole sphere", i, got, want[i])
		}
	}
}

func TestSamplingSteadyAirAtTheStartKeepsTheTimes(t *testing.T) {
	p := fromPoint(mesh.Grid(61), eddies(medium.Plane, 1.1), westEdge)
	want := march(t, p).Times
	p.Steady = true
	got, err := March(t.Context(), p, Reserve(p.Mesh))
	if err != nil || !slices.Equal(got.Times, want) {
		t.Errorf("the times differ (%v)", err)
	}
}

func TestCancellationAndBadSeedsAreErrors(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := fromPoint(mesh.Grid(21), calm, westEdge)
	_, marchErr := March(ctx, p, nil)
	_, jacobiErr := Jacobi(ctx, p, 1e-10)
	if !errors.Is(marchErr, context.Canceled) || !errors.Is(jacobiErr, context.Canceled) {
		t.Errorf("got %v and %v", marchErr, jacobiErr)
	}
	for _, p.Seeds = range [][]Seed{nil, {{Node: 441}}, {{Time: math.NaN()}}} {
		if _, err := March(t.Context(), p, nil); err == nil {
			t.Errorf("seeds %v were accepted", p.Seeds)
		}
	}
}
