package paper

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
)

func examined(t *testing.T, name string) *examination {
	t.Helper()
	e, err := examine(t.Context(), caseNamed(t, name), 101, 0.02, func() {})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.8g, want %.8g within %g", what, got, want, tolerance)
	}
}

func TestConstantWindHasNoSingularitiesAndAKnownHessian(t *testing.T) {
	e := examined(t, "a")
	if singular := e.predecessors(e.reference.elements).singularTriangles(); len(e.cutLocus)+len(e.conjugatePoints)+len(singular) > 0 {
		t.Errorf("cut locus %v, conjugate points %v, singular triangles %v", e.cutLocus, e.conjugatePoints, singular)
	}
	// u is √(dᵀMd) less a linear term, and M has eigenvalues 1/L and 1/L² for L = 0.75. On a circle of
	// radius r, the Hessian is largest across the wind: det M/(r·(1/L)^1.5).
	want := math.Pow(0.75, -1.5) / OracleRadius
	near(t, "H*", e.constants(nil).Hessian, want, 0.002*want)
}

func TestVortex(t *testing.T) {
	e := examined(t, "b")
	t.Run("constants", func(t *testing.T) {
		k, steepest := e.constants(e.cutLocus), 0.5*3*math.Sqrt(2*math.E)*3
		near(t, "c0", k.Wind, 0.5, 1e-6)
		near(t, "c1", k.WindGradient, steepest, 1e-6)
		near(t, "L", k.Lipschitz, steepest*math.Sqrt(32), 1e-3)
		// At the centre the air is calm, so the slowness changes as fast as the wind.
		if k.SlownessGradient < steepest || k.SlownessGradient > k.Lipschitz {
			t.Errorf("the slowness's gradient is %g, outside %g to %g", k.SlownessGradient, steepest, k.Lipschitz)
		}
	})
	t.Run("Hessian matches differences of the gradient", func(t *testing.T) {
		const step = 1e-3
		for _, x := range []r3.Vector{{X: 0.42, Y: 0.53}, {X: 0.55, Y: 0.58}, {X: 0.45, Y: 0.38}, {X: 0.9, Y: 0.7}} {
			gradient := func(x r3.Vector) r3.Vector {
				at := e.front.Land(e.routes(x)[0], x)
				return at.Heading.Mul(1 / at.Velocity.Dot(at.Heading))
			}
			byX, byY := e.hessian(e.front.Extremal(e.routes(x)[0]))
			for d, got := range map[r3.Vector]r3.Vector{{X: step}: byX, {Y: step}: byY} {
				near(t, "the miss", got.Distance(gradient(x.Add(d)).Sub(gradient(x.Sub(d))).Mul(0.5/step)), 0, 0.01*operatorNorm(byX, byY))
			}
		}
	})
	t.Run("routes end on the cut locus, and Γ_τ holds only its start", func(t *testing.T) {
		counts := map[bool]int{}
		for _, x := range e.cutLocus {
			route := e.front.Extremal(e.routes(x)[0])
			route.Fly(-Tau / 2)
			if !e.nearConjugatePoint(x, 3*Tau) && x.Y < 0.5 {
				end, _ := e.exit(route, Tau)
				near(t, "the distance to the route's end", end.Point.Distance(x), 0, 1e-3)
			}
			if want := e.nearConjugatePoint(x, 0.7*Tau); x.Y < 0.5 && want == e.nearConjugatePoint(x, 1.3*Tau) {
				if counts[want]++; e.nearlyConjugate(route.Sample().Point, Tau) != want {
					t.Errorf("the route to %v: nearly conjugate is not %t", x, want)
				}
			}
		}
		if counts[true] == 0 || counts[false] < 50 {
			t.Errorf("routes tried: %v", counts)
		}
	})
}

func TestBoundIsTheTheorems(t *testing.T) {
	k := Constants{Wind: 0.5, Hessian: 10, Lipschitz: 3 * math.Sqrt(32)}
	want := 0.01*2*(10+2*3*1.5*1.5/math.Pow(0.5, 4.5))*1.5*1.25 + 7*0.01/0.5
	near(t, "the bound", k.bound(0.01, 2, 1.25), want, 1e-12)
}
