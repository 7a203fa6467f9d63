package front

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// rippled is calm air whose airspeed is 1 plus some plane waves.
type rippled []struct {
	number r3.Vector
	phase  float64
}

func (rippled) Surface() medium.Surface { return medium.Plane }

func (waves rippled) At(x r3.Vector, t float64) (medium.Air, bool) {
	var derivatives medium.AirDerivatives
	waves.Derivatives(x, r3.Vector{X: 1}, t, &derivatives)
	return derivatives.Air, true
}

func (waves rippled) Derivatives(x, ahead r3.Vector, _ float64, out *medium.AirDerivatives) bool {
	const height = 0.0008
	*out = medium.AirDerivatives{Air: medium.Air{Airspeed: 1}}
	for _, wave := range waves {
		sin, cos := math.Sincos(wave.number.Dot(x) + wave.phase)
		across := wave.number.Dot(r3.Vector{Z: 1}.Cross(ahead))
		out.Air.Airspeed += height * sin
		out.Ahead.Airspeed += height * cos * wave.number.Dot(ahead)
		out.Left.Airspeed += height * cos * across
		out.LeftLeft.Airspeed -= height * sin * across * across
	}
	return true
}

func TestThinningKeepsTheFirstArrivals(t *testing.T) {
	random, waves := rand.New(rand.NewPCG(1, 2)), make(rippled, 12)
	for i := range waves {
		waves[i].number, waves[i].phase = r3.Vector{X: 70 * random.NormFloat64(), Y: 70 * random.NormFloat64()}, 7*random.Float64()
	}
	var fronts [2]*Front
	for i, crowd := range []int{0, 500} {
		p := Problem{Medium: waves, Scale: ScaleFor(0.02, 1), Horizon: 3}
		p.Crowd, p.Tolerance = crowd, 2e-6
		var err error
		if fronts[i], err = Advance(t.Context(), p); err != nil {
			t.Fatal(err)
		}
	}
	whole, thinned := fronts[0], fronts[1]
	last := len(whole.levels) - 1
	if left, all := len(thinned.levels[last]), len(whole.levels[last]); 4*left > 3*all {
		t.Errorf("thinning left %d of the last level's %d rays", left, all)
	}
	for range 2000 {
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		x := r3.Vector{X: cos, Y: sin}.Mul(2.9 * math.Sqrt(random.Float64()))
		want, got := whole.Arrivals(x, nil), thinned.Arrivals(x, nil)
		if len(want) == 0 || len(got) == 0 || math.Abs(got[0].Time-want[0].Time) > 1e-4 {
			t.Fatalf("at %v the thinned front has %v, and the whole one %v", x, got, want)
		}
	}
}
