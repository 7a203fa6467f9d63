package paper

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"pgregory.net/rapid"

	"zermelo/internal/medium"
	"zermelo/internal/seeded"
)

func caseNamed(t testing.TB, name string) *Case {
	t.Helper()
	c, err := ParseCase(name)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func nearSquare(t *rapid.T) r3.Vector {
	return r3.Vector{X: rapid.Float64Range(-0.2, 1.2).Draw(t, "x"), Y: rapid.Float64Range(-0.2, 1.2).Draw(t, "y")}
}

// summedVortices is the paper's formula, vortex by vortex.
func summedVortices(x r3.Vector, columns, rows int, radius float64) (wind r3.Vector) {
	for i := range columns {
		for j := range rows {
			d := x.Sub(r3.Vector{X: (float64(i) + 0.5) / float64(columns), Y: 0.5 + (float64(j)-float64(rows-1)/2)/float64(columns)})
			r, spin := 3*d.Norm()/radius, float64((i+j)%2*2-1)
			sin, cos := math.Sincos(math.Atan2(d.Y, d.X))
			wind = wind.Add(r3.Vector{X: -sin, Y: cos}.Mul(spin * 0.5 * math.Sqrt(2*math.E) * r * math.Exp(-r*r)))
		}
	}
	return wind
}

func TestWindsAreSumsOfThePapersVortices(t *testing.T) {
	cases := Cases()
	seeded.Check(t, func(t *rapid.T) {
		x := nearSquare(t)
		for i, want := range []r3.Vector{
			r3.Vector{X: 1, Y: -2}.Mul(0.5 / math.Sqrt(5)),
			summedVortices(x, 1, 1, 1.0/3), summedVortices(x, 5, 3, 0.1), summedVortices(x, 10, 7, 0.05),
		} {
			if air, _ := cases[i].At(x, 0); air.Wind.Distance(want) > 1e-13 {
				t.Fatalf("case %s: wind %v, want %v", cases[i].Name, air.Wind, want)
			}
		}
	})
}

func TestJetsMatchDifferences(t *testing.T) {
	const step = 1e-5
	c := caseNamed(t, "c")
	seeded.Check(t, func(t *rapid.T) {
		x := nearSquare(t)
		sin, cos := math.Sincos(rapid.Float64Range(0, 2*math.Pi).Draw(t, "heading"))
		ahead, left := r3.Vector{X: cos, Y: sin}, r3.Vector{X: -sin, Y: cos}
		wind := func(direction r3.Vector, steps float64) r3.Vector {
			air, _ := c.At(x.Add(direction.Mul(steps*step)), 0)
			return air.Wind
		}
		var jet medium.AirDerivatives
		caseAir{c}.Derivatives(x, ahead, 0, &jet)
		for i, miss := range []float64{
			jet.Ahead.Wind.Distance(wind(ahead, 1).Sub(wind(ahead, -1)).Mul(0.5 / step)),
			jet.Left.Wind.Distance(wind(left, 1).Sub(wind(left, -1)).Mul(0.5 / step)),
			jet.LeftLeft.Wind.Distance(wind(left, 1).Add(wind(left, -1)).Sub(jet.Air.Wind.Mul(2)).Mul(1 / (step * step))),
		} {
			if miss > 1e-3 {
				t.Fatalf("derivative %d is off by %g", i, miss)
			}
		}
	})
}

func TestGridSamplingIsTheWindItself(t *testing.T) {
	c := caseNamed(t, "d")
	a := solve(t, c, 38, March)
	sample := c.onGrid(a.Side)
	for _, x := range a.elements.mesh.Points {
		got, _ := sample(x, 0)
		if want, _ := c.At(x, 0); got != want {
			t.Fatalf("at %v: %v, want %v", x, got, want)
		}
	}
}
