package eikonal_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal"
	"zermelo/internal/medium"
)

// counted counts the stages of the rays that fly through it.
type counted struct {
	flow
	stages *int
}

func (c counted) Derivatives(x, ahead r3.Vector, t float64, out *medium.AirDerivatives) bool {
	*c.stages++
	return c.flow.Derivatives(x, ahead, t, out)
}

func TestNarrowingToTheGoalsSavesRaysAndLosesNoRival(t *testing.T) {
	const peak = 0.4
	// The eddies reverse within a flight, so a bound from the wind of any one time would lose routes.
	eddies := flow{surface: medium.Sphere, wind: func(x r3.Vector, t float64) r3.Vector {
		sinX, cosX := math.Sincos(9*x.X + 2*t)
		sinY, cosY := math.Sincos(7*x.Y + 5*x.Z)
		return r3.Vector{X: cosX * sinY, Y: sinX * cosY}.Cross(x).Mul(peak)
	}}
	holed := eddies
	holed.hole = func(x r3.Vector) bool { return x.Distance(r3.Vector{X: 1}) < 0.2 }
	random, rivals := rand.New(rand.NewPCG(8, 8)), 0
	var stages [2]int
	for round := range 4 {
		from, air := r3.Vector{X: 0.6, Y: 0.64, Z: 0.48}, []flow{eddies, holed}[round%2]
		var goals []r3.Vector
		for _, arc := range []float64{2.2, 2, 0.8} {
			way := from.Cross(r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}).Normalize()
			goals = append(goals, from.Mul(math.Cos(arc)).Add(way.Mul(math.Sin(arc))))
		}
		var answers [2][]eikonal.Answer
		for k := range answers {
			p := problemFor(air, 0.07, from, goals...)
			p.Medium, p.GoalsOnly, p.Slack = counted{air, &stages[k]}, k == 1, 0.12
			p.TopSpeed = func(float64) float64 { return 1 + peak }
			s := mustSolve(t, p)
			for _, goal := range goals {
				answers[k] = append(answers[k], mustAnswer(t, s, goal))
			}
		}
		for i, want := range answers[0] {
			got := answers[1][i]
			if len(got.Routes) != len(want.Routes) || got.Contested() != want.Contested() || got.Doubt != want.Doubt {
				t.Fatalf("to %v: %d routes with doubt %d, want %d with doubt %d", goals[i], len(got.Routes), got.Doubt, len(want.Routes), want.Doubt)
			}
			for k, route := range want.Routes {
				near(t, "a route's time", got.Routes[k].Time(), route.Time(), 1e-5)
			}
			rivals += len(want.Routes) - 1
		}
	}
	if rivals < 4 || stages[1] > stages[0]*3/4 {
		t.Errorf("%d rivals were compared, and %d stages flown in place of %d", rivals, stages[1], stages[0])
	}
}
