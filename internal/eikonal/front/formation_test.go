package front

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/internal/spline"
	"zermelo/projection"
)

// gustySky is white noise on a 2° grid north of 20°S, which changes within an hour.
func gustySky(t testing.TB, gustMs float64) *spline.Sky {
	random := rand.New(rand.NewPCG(1, 2))
	fit := func(int) (*spline.Field, error) {
		w := &grid.Wind{Grid: grid.Grid{Wraps: true}}
		for lon := 0.0; lon < 360; lon += 2 {
			w.Grid.X = append(w.Grid.X, lon)
		}
		for lat := -20.0; lat <= 90; lat += 2 {
			w.Grid.Y = append(w.Grid.Y, lat)
			for range w.Grid.X {
				gust := func() float32 { return float32(gustMs * math.Cos(lat*projection.RadPerDeg) * random.NormFloat64()) }
				w.EastMs, w.NorthMs, w.TemperatureK = append(w.EastMs, gust()), append(w.NorthMs, gust()), append(w.TemperatureK, 220+gust()/10)
			}
		}
		return spline.Fit(w)
	}
	first, err := fit(0)
	if err != nil {
		t.Fatal(err)
	}
	return spline.Changing(first, []float64{0, 3600}, fit, 16)
}

func scatteredRays(f integrator, count int) []ray {
	random := rand.New(rand.NewPCG(3, 4))
	vector := func() r3.Vector {
		return r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}
	}
	rays := make([]ray, count)
	for i := range rays {
		x := vector().Add(r3.Vector{Z: 1}).Normalize()
		rays[i].state = state{x, tangent(vector(), x), 0.05 * random.Float64(), random.NormFloat64()}
		f.start(&rays[i], 0, new(medium.AirDerivatives))
	}
	return rays
}

func TestFormationMatchesItsTwin(t *testing.T) {
	// The stronger gusts halve steps and reach the airspeed.
	for _, gustMs := range []float64{5, 80} {
		f := integrator{medium: gustySky(t, gustMs), surface: medium.Sphere}
		if f.batch() == nil {
			t.Skip("no vector code")
		}
		got := scatteredRays(f, 3001)
		want := slices.Clone(got)
		f.flyAll(got, 0, 900, 3, new(medium.AirDerivatives))
		f.flyPortably(want, 0, 300, 3, new(medium.AirDerivatives))
		abreast, seen := 0, flags(0)
		for i, w := range want {
			g := got[i]
			if seen |= w.flags; g.state != w.state {
				abreast++
			}
			// Rounding places a ray 2 m off. In sharp turns the twins also differ by rounding off the heading at other moments.
			limit := 4e-8 * gustMs * max(1, gustMs/20)
			if g.flags != w.flags || g.x.Distance(w.x) > limit/10 || g.heading.Distance(w.heading) > 10*limit ||
				g.rate.x.Distance(w.rate.x) > 20*limit*w.rate.x.Norm() ||
				math.Abs(g.jacobiOffset-w.jacobiOffset) > 10*limit || math.Abs(g.jacobiAngle-w.jacobiAngle) > 1000*limit {
				t.Fatalf("gusts of %g m/s, ray %d:\n%+v, twin\n%+v", gustMs, i, g, w)
			}
		}
		if abreast < len(got)/10 || !seen.has(conjugate) || !seen.has(blocked) {
			t.Errorf("gusts of %g m/s: %d rays flew abreast, and the flags seen are %b", gustMs, abreast, seen)
		}
	}
}

func BenchmarkFlyAll(b *testing.B) {
	f := integrator{medium: gustySky(b, 5), surface: medium.Sphere}
	start := slices.Repeat(slices.DeleteFunc(scatteredRays(f, 64), func(r ray) bool { return r.x.Z < 0 }), 16)
	rays := slices.Clone(start)
	const steps = 6
	for b.Loop() {
		copy(rays, start)
		f.flyAll(rays, 0, 400, steps, new(medium.AirDerivatives))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(rays)*steps*4), "ns/stage")
}
