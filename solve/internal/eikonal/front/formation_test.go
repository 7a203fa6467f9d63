package front

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
)

// gustySky is white noise on a 2° grid north of 20°S, which changes within an hour.
func gustySky(t testing.TB, gustMs float64) *field.Sky {
	random := rand.New(rand.NewPCG(1, 2))
	fit := func(int) (*field.Field, error) {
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
		return field.NewForecast(field.Steady(w)).At(t.Context(), field.Level{}, time.Time{}, field.Temperature)
	}
	first, err := fit(0)
	if err != nil {
		t.Fatal(err)
	}
	return field.Changing(first, []float64{0, 3600}, fit, 16)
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
				math.Abs(g.jacobiOffset-w.jacobiOffset) > 100*limit || math.Abs(g.jacobiAngle-w.jacobiAngle) > 1e4*limit {
				t.Fatalf("gusts of %g m/s, ray %d:\n%+v, twin\n%+v", gustMs, i, g, w)
			}
		}
		if abreast < len(got)/10 || !seen.has(conjugate) || !seen.has(blocked) {
			t.Errorf("gusts of %g m/s: %d rays flew abreast, and the flags seen are %b", gustMs, abreast, seen)
		}
	}
}

// Neither single precision nor nudging may add much to the method's own error, at the planner's 0.6 cells a step.
func TestFormationIsAsExactAsItsTwin(t *testing.T) {
	for _, gustMs := range []float64{0.5, 3} {
		f := integrator{medium: gustySky(t, gustMs), surface: medium.Sphere}
		start := slices.DeleteFunc(scatteredRays(f, 1500), func(r ray) bool { return r.x.Z < 0 || r.x.Z > 0.7 })
		got, twin, want := slices.Clone(start), slices.Clone(start), slices.Clone(start)
		f.flyAll(got, 0, 3300, 6, new(medium.AirDerivatives))
		f.flyPortably(twin, 0, 550, 6, new(medium.AirDerivatives))
		f.flyPortably(want, 0, 55, 60, new(medium.AirDerivatives))
		misses := func(rays []ray) (sums [4]float64) {
			for i, r := range rays {
				w := &want[i]
				sums[0] += math.Abs(r.x.Sub(w.x).Dot(w.heading))
				sums[1] += r.heading.Distance(w.heading)
				sums[2] += math.Abs(r.jacobiOffset - w.jacobiOffset)
				sums[3] += math.Abs(r.jacobiAngle - w.jacobiAngle)
			}
			return sums
		}
		// The Jacobi field feels a nudge most, since third derivatives are not known.
		limits := [4]float64{1.02, 1.02, 1.2, 1.2}
		for part, twinMiss := range misses(twin) {
			if ratio := misses(got)[part] / twinMiss; !(ratio < limits[part]) {
				t.Errorf("gusts of %g m/s: part %d is %.2f times as far off as the twin's", gustMs, part, ratio)
			}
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
