package solve_test

import (
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"zermelo/solve"
)

func constant(wind r2.Point, height float64) solve.Problem {
	return solve.Problem{
		Wind: func(r2.Point, float64) r2.Point { return wind }, Strongest: wind.Norm(), Detail: 100, Airspeed: 50,
		From: r2.Point{X: 1000, Y: -20}, Bounds: r2.RectFromCenterSize(r2.Point{X: 1300, Y: -20}, r2.Point{X: 1000, Y: height}),
	}
}

// Across a wind of 30, an airspeed of 50 makes 40 good.
func TestAnyUnitsWillDo(t *testing.T) {
	goal := r2.Point{X: 1400, Y: -20}
	for height, want := range map[float64]solve.Verdict{1000: solve.Unique, 100: solve.Unverified} {
		answers, err := solve.Fastest(t.Context(), constant(r2.Point{Y: 30}, height), goal)
		if err != nil {
			t.Fatal(err)
		}
		best := answers[0].Routes[0]
		if math.Abs(best.Time-10) > 1e-5 || answers[0].Verdict != want || best.Points[len(best.Points)-1].Sub(goal).Norm() > 1e-9 {
			t.Errorf("in bounds %g high the time is %v and the verdict %s", height, best.Time, answers[0].Verdict)
		}
	}
}

func TestTechysChangingFlow(t *testing.T) {
	answers, err := solve.Fastest(t.Context(), solve.Problem{
		Wind: func(p r2.Point, t float64) r2.Point {
			t = min(t, 2) // long after arrival
			return r2.Point{X: -0.3*p.X - (t-0.5)*p.Y, Y: (t-0.5)*p.X - 0.3*p.Y}
		},
		Strongest: 4, Detail: 0.1, Airspeed: 1, From: r2.Point{X: math.Sqrt(3) / 2, Y: 0.5}, Bounds: r2.RectFromCenterSize(r2.Point{}, r2.Point{X: 3, Y: 3}),
	}, r2.Point{Y: 1})
	if err != nil || math.Abs(answers[0].Routes[0].Time-1.0300835) > 1e-6 {
		t.Errorf("got %+v, %v", answers, err)
	}
}

func TestBadProblemsNameTheirCause(t *testing.T) {
	for cause, spoil := range map[string]func(*solve.Problem){
		"needs a Wind":        func(p *solve.Problem) { p.Wind = nil },
		"above zero":          func(p *solve.Problem) { p.Detail = 0 },
		"outside the problem": func(p *solve.Problem) { p.From.X = 0 },
		"the wind reaches 30": func(p *solve.Problem) { p.Strongest = 20 },
		"no flying":           func(p *solve.Problem) { p.Airspeed = 25 },
	} {
		p := constant(r2.Point{Y: 30}, 1000)
		spoil(&p)
		if _, err := solve.Fastest(t.Context(), p, r2.Point{X: 1400}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error with %q", err, cause)
		}
	}
}
