package eikonal_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal"
)

// twoFaced shows the mesh one wind and the extremals another, as a fault in either would.
type twoFaced struct{ flow, toRays flow }

func (f twoFaced) Surface() medium.Surface                      { return medium.Plane }
func (f twoFaced) At(x r3.Vector, t float64) (medium.Air, bool) { return f.flow.At(x, t) }
func (f twoFaced) Derivatives(x, ahead r3.Vector, t float64, out *medium.AirDerivatives) bool {
	return f.toRays.Derivatives(x, ahead, t, out)
}

var west, east = r3.Vector{X: 0.1, Y: 0.5}, r3.Vector{X: 0.9, Y: 0.5}

func TestAMeshThatIsAheadOfTheExtremalsCastsDoubt(t *testing.T) {
	// The limit is half of the spacing's 1/160. With 0.3 the mesh is so far ahead that no ray is kept.
	for tailwind, want := range map[float64]eikonal.Doubt{0.002: eikonal.NoDoubt, 0.008: eikonal.Disagree, 0.3: eikonal.Disagree} {
		p := problemFor(flow{}, 0.05, west, east)
		p.Medium = twoFaced{steady(r3.Vector{X: tailwind}), steady(r3.Vector{})}
		a := mustAnswer(t, mustSolve(t, p), east)
		if a.Doubt != want {
			t.Errorf("with a tailwind of %g that only the mesh sees, the doubt is %d, want %d", tailwind, a.Doubt, want)
		}
		if want == eikonal.Disagree {
			near(t, "the time of the mesh's route", a.Time, 0.8/(1+tailwind), 0.002)
		}
	}
}

func TestATearCastsDoubtOnWhatItsRoutesCouldReach(t *testing.T) {
	early, aside := r3.Vector{X: 0.3, Y: 0.5}, r3.Vector{X: 0.1, Y: 0.95}
	s := mustSolve(t, problemFor(steady(r3.Vector{}), 0.02, west, east, early, aside))
	s.Tear(r3.Vector{X: 0.5, Y: 0.5}, 0.4)
	for x, want := range map[r3.Vector]eikonal.Doubt{east: eikonal.Disagree, early: eikonal.NoDoubt, aside: eikonal.NoDoubt} {
		if got := mustAnswer(t, s, x).Doubt; got != want {
			t.Errorf("at %v the doubt is %d, want %d", x, got, want)
		}
	}
}

func TestAFasterRouteFromElsewhereIsTakenWithDoubt(t *testing.T) {
	s := mustSolve(t, problemFor(steady(r3.Vector{}), 0.05, west, east))
	for time, taken := range map[float64]bool{0.79: true, 0.79995: false} {
		a := mustAnswer(t, s, east)
		a.Offer(eikonal.Route{{Point: west}, {Time: time, Point: east}})
		if (a.Time == time) != taken || (a.Doubt == eikonal.Disagree) != taken || taken && a.MeshError < 0.01 {
			t.Errorf("a route of %g gives the time %g, doubt %d and ε %g", time, a.Time, a.Doubt, a.MeshError)
		}
	}
}

// Behind the headwind two routes tie on y = ½, and their gap grows with the distance from it.
func TestEachPartOfTheTrustRegionEndsWhereItsFormulaSays(t *testing.T) {
	for _, floor := range []float64{0, 0.02} {
		p := problemFor(headwind, 0.02, r3.Vector{X: 0.05, Y: 0.5})
		p.Range, p.TieFloor, p.Scale.Graze = 0.9, floor, 1e-9
		s := mustSolve(t, p)
		var inBand, onlyTied, clear int
		for offset := 1e-4; offset < 0.1; offset *= 1.3 {
			a := mustAnswer(t, s, r3.Vector{X: 0.9, Y: 0.5 + offset})
			if len(a.Routes) < 2 {
				continue
			}
			best, rival := a.Routes[0][len(a.Routes[0])-1], a.Routes[1][len(a.Routes[1])-1]
			gap := rival.Time - best.Time
			closing := 1 - rival.Heading.Dot(best.Velocity)/rival.Heading.Dot(rival.Velocity)
			near(t, "the margin of a near tie", a.NearTie, gap-max(2*a.MeshError, floor)-p.Tolerance, 1e-6)
			near(t, "the margin of the temporal band", a.Temporal, gap-2*a.MeshError*closing, 1e-6)
			switch tied := gap <= max(2*a.MeshError, floor)+p.Tolerance; {
			case a.Contested() != tied:
				t.Errorf("a gap of %g with ε = %g and the floor %g: contested is %v", gap, a.MeshError, floor, a.Contested())
			case a.Temporal <= 0:
				inBand++
			case tied:
				onlyTied++
			default:
				clear++
			}
		}
		if inBand == 0 || onlyTied == 0 || clear == 0 {
			t.Errorf("%d places in the band, %d only tied and %d clear; want some of each", inBand, onlyTied, clear)
		}
	}
}

func TestAnyOnePartMakesAPlaceContested(t *testing.T) {
	for _, p := range []eikonal.Probe{{Temporal: 1, NearConjugate: 1}, {NearTie: 1, NearConjugate: 1}, {NearTie: 1, Temporal: 1}} {
		if !p.Contested() {
			t.Errorf("%+v is not contested", p)
		}
	}
}

func TestJustShortOfAFocusIsContestedWithNoRival(t *testing.T) {
	p := problemFor(headwind, 0.02, r3.Vector{X: 0.05, Y: 0.5})
	p.Range, p.TieFloor = 0.9, 0.02
	s := mustSolve(t, p)
	focus := s.ConjugatePoints()[0]
	for share, want := range map[float64]bool{0.8: true, 1.2: false} {
		a := mustAnswer(t, s, focus.Point.Sub(r3.Vector{X: share * p.TieFloor * focus.Speed}))
		if len(a.Routes) != 1 || a.Contested() != want {
			t.Errorf("%g τ before the focus there are %d routes, and contested is %v", share, len(a.Routes), a.Contested())
		}
	}
}

func TestMeshErrorCoversTheWholeRoute(t *testing.T) {
	p := problemFor(headwind, 0.02, r3.Vector{X: 0.05, Y: 0.5})
	p.Range = 0.9
	s := mustSolve(t, p)
	for _, x := range []r3.Vector{{X: 0.9, Y: 0.52}, {X: 0.8, Y: 0.8}, {X: 0.7, Y: 0.3}, {X: 0.9, Y: 0.6}} {
		a, worst := mustAnswer(t, s, x), 0.0
		for _, sample := range a.Routes[0] {
			worst = max(worst, s.Probe(sample.Point).MeshTime-sample.Time)
		}
		near(t, "ε", a.MeshError, 1.1*worst+p.Tolerance, 0.03*worst)
	}
}

func TestMeshErrorHoldsALagThatIsMadeUpBeforeTheEnd(t *testing.T) {
	p := problemFor(flow{}, 0.02, west, east)
	// A headwind from x = 0.3 costs the mesh 0.2·0.01/0.99, which a tailwind then gives back.
	p.Medium = twoFaced{flow{wind: func(x r3.Vector, _ float64) r3.Vector {
		if math.Abs(x.X-0.5) > 0.2 {
			return r3.Vector{}
		}
		return r3.Vector{X: math.Copysign(0.01, x.X-0.5)}
	}}, steady(r3.Vector{})}
	near(t, "ε", mustAnswer(t, mustSolve(t, p), east).MeshError, 1.1*0.00202+p.Tolerance, 2e-4)
}

func TestAFoldThatNearlyReachesAPlaceIsARivalAndTheBandIsNeverTooThin(t *testing.T) {
	p := problemFor(headwind, 0.02, r3.Vector{X: 0.05, Y: 0.5})
	p.Range, p.TieFloor, p.Scale.Graze = 0.9, 0.04, 0.004
	s := mustSolve(t, p)
	focus, grazed := s.ConjugatePoints()[0].Point, 0
	for offset := 0.0; offset < 0.1; offset += 0.001 {
		if probe := s.Probe(focus.Add(r3.Vector{X: 0.02, Y: offset})); probe.HasRival && probe.Rival.Grazes {
			grazed++
			near(t, "the margin beside a fold", probe.NearTie, probe.Rival.Time-probe.Time-p.TieFloor-p.Tolerance, 1e-9)
		}
	}
	if grazed == 0 {
		t.Error("no place is grazed")
	}
	for offset, want := range map[float64]bool{2 * p.Scale.Graze: true, 3 * p.Scale.Graze: false} {
		if probe := s.Probe(r3.Vector{X: 0.9, Y: 0.5 + offset}); (probe.Temporal <= 0) != want {
			t.Errorf("%g from the cut locus the band's margin is %g", offset, probe.Temporal)
		}
	}
}

func TestAGapBetweenTheMeshsNodesStillHidesARoute(t *testing.T) {
	slit := steady(r3.Vector{})
	slit.hole = func(x r3.Vector) bool { return x.X > 0.5001 && x.X < 0.5061 && math.Abs(x.Y-0.5) < 0.1 }
	a, err := mustSolve(t, problemFor(slit, 0.01, west, east)).Answer(t.Context(), east)
	if err != nil || a.Doubt != eikonal.Hidden {
		t.Errorf("the doubt is %d, %v", a.Doubt, err)
	}
}

// Beyond an edge at y = 0.5 + d the supposed speed is V = 1 + ⅔·(1.6 − 1). A route that runs along the
// edge gains on a straight one of length L if 2d·√(1 − 1/V²) < L·(1 − 1/V), which is for d < 0.163.
func TestAnEdgeHidesARouteOnlyIfTheSupposedTailwindWouldPay(t *testing.T) {
	for d, want := range map[float64]eikonal.Doubt{0.15: eikonal.Hidden, 0.18: eikonal.NoDoubt} {
		edged := steady(r3.Vector{})
		edged.hole = func(x r3.Vector) bool { return x.Y > 0.5+d }
		p := problemFor(edged, 0.02, west, east)
		p.TopSpeed = func(float64) float64 { return 1.6 }
		a := mustAnswer(t, mustSolve(t, p), east)
		if a.Doubt != want || math.Abs(a.Time-0.8) > 1e-6 {
			t.Errorf("with the edge %g away, the time is %g and the doubt %d, want %d", d, a.Time, a.Doubt, want)
		}
	}
}
