package spline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
)

// warmSky blends two winds of different strength, so that their packed units differ.
func warmSky(t *testing.T, g grid.Grid, packed bool) *Sky {
	var steps []*Field
	for step := range 2 {
		wind := sampled(g, noise(uint64(step)))
		for i, east := range wind.EastMs {
			wind.TemperatureK[i] = 220 + east*float32(2-step)/8
			wind.EastMs[i] *= float32(1 + 2*step)
		}
		steps = append(steps, mustFit(t, wind))
		if packed {
			steps[step].pack()
		}
	}
	return Changing(steps[0], []float64{0, 100}, func(int) (*Field, error) { return steps[1], nil }, 16)
}

func TestPackingOnlyRounds(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for name, g := range testGrids() {
		plain, packed := warmSky(t, g, false), warmSky(t, g, true)
		// A value is a mean of coefficients, each within half a unit.
		within := 2 * packed.field(1).unit.x
		if within*projection.MeanRadiusM > 0.2 {
			t.Fatalf("%s: the unit is %g m/s", name, within*projection.MeanRadiusM/2)
		}
		for range 2000 {
			x, ahead := randomFrame(r)
			at := 140*r.Float64() - 20
			want, known := plain.At(x, at)
			if !known {
				continue
			}
			value, _ := packed.At(x, at)
			var jet medium.AirDerivatives
			packed.Derivatives(x, ahead, at, &jet)
			airs := []medium.Air{value, jet.Air}
			if groups := make([]medium.Group, 1); packed.CanBatch() {
				groups[0].Point.Set(0, x)
				packed.DerivativesAbreast(groups, at, 1)
				if groups[0].Irregular[0] == 0 {
					airs = append(airs, medium.Air{Wind: groups[0].Air.Wind.Get(0), Airspeed: float64(groups[0].Air.Airspeed[0])})
				}
			}
			for way, got := range airs {
				if !(got.Wind.Distance(want.Wind) < within && math.Abs(got.Airspeed-want.Airspeed) < within) {
					t.Fatalf("%s, way %d: %v, want %v", name, way, got, want)
				}
			}
		}
	}
}

func TestPackMatchesItsTwin(t *testing.T) {
	values := mustFit(t, sampled(testGrids()["projected"], noise(5))).coefficients
	top := largestGo(values)
	if got := largest(values); got != top {
		t.Errorf("the largest are %v, want %v", got, top)
	}
	perUnit := coefficient{3e4 / top.x, 3e4 / top.y, 3e4 / top.z, 3e4 / top.square}
	got, want := make([]packedCoefficient, len(values)), make([]packedCoefficient, len(values))
	pack(got, values, &perUnit)
	packGo(want, values, &perUnit)
	if !slices.Equal(got, want) {
		t.Error("the counts differ")
	}
}

func TestUsedMemoryLeavesNoTrace(t *testing.T) {
	nan := float32(math.NaN())
	for name, g := range testGrids() {
		wind := sampled(g, noise(6))
		wind.EastMs[0], wind.EastMs[g.Len()/2] = nan, nan
		want := mustFit(t, wind).coefficients
		got, err := fit(wind, false, slices.Repeat([]coefficient{{nan, nan, nan, nan}}, len(want)))
		if err != nil || !slices.Equal(got.coefficients, want) {
			t.Errorf("%s: the coefficients differ (%v)", name, err)
		}
	}
}
