package eikonal_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal"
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

// mustNarrowAlike solves a problem whole and for its goals only, and adds to the stages of each. It returns the number of rivals.
func mustNarrowAlike(t *testing.T, p eikonal.Problem, air flow, stages *[2]int) (rivals int) {
	t.Helper()
	var solutions [2]*eikonal.Solution
	for k := range solutions {
		p.Medium, p.GoalsOnly = counted{air, &stages[k]}, k == 1
		solutions[k] = mustSolve(t, p)
	}
	for _, goal := range p.Goals {
		want, got := mustAnswer(t, solutions[0], goal.Point), mustAnswer(t, solutions[1], goal.Point)
		if len(got.Routes) != len(want.Routes) || got.Contested() != want.Contested() || got.Doubt != want.Doubt {
			t.Fatalf("to %v: %d routes with doubt %d, want %d with doubt %d", goal.Point, len(got.Routes), got.Doubt, len(want.Routes), want.Doubt)
		}
		for k, route := range want.Routes {
			near(t, "a route's time", got.Routes[k].Time(), route.Time(), 1e-5)
		}
		rivals += len(want.Routes) - 1
	}
	return rivals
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
		p := problemFor(air, 0.07, from, goals...)
		p.Slack, p.TopSpeed = 0.12, func(float64) float64 { return 1 + peak }
		rivals += mustNarrowAlike(t, p, air, &stages)
	}
	if rivals < 4 || stages[1] > stages[0]*3/4 {
		t.Errorf("%d rivals were compared, and %d stages flown in place of %d", rivals, stages[1], stages[0])
	}
}

func TestNarrowingAmongIslandsSavesRaysAndLosesNoRival(t *testing.T) {
	var stages [2]int
	rivals := 0
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 10))
		closed, air := barrier.New(medium.Plane, islands(random)), eddies(random)
		places := openPlaces(random, closed, 4)
		p := problemFor(air, 0.02, places[0], places[1:]...)
		p.Barrier, p.TopSpeed = closed, func(float64) float64 { return 1.5 }
		rivals += mustNarrowAlike(t, p, air, &stages)
	}
	if rivals < seeds || stages[1] > stages[0]*3/4 {
		t.Errorf("%d rivals were compared, and %d stages flown in place of %d", rivals, stages[1], stages[0])
	}
}

// No node of the mesh lies in the passage, so only its posts show that there is a way.
func TestNarrowingKeepsAPassageFarNarrowerThanTheMesh(t *testing.T) {
	air := steady(xy(0.1, 0.2))
	p := problemFor(air, 0.02, xy(0.1, 0.2), xy(0.9, 0.6))
	p.Barrier = barrier.New(medium.Plane, [][]r3.Vector{box(0.3, -0.1, 0.7, 0.503), box(0.3, 0.5032, 0.7, 1.1)})
	p.TopSpeed = func(float64) float64 { return 1.3 }
	var stages [2]int
	if mustNarrowAlike(t, p, air, &stages); stages[1] >= stages[0] {
		t.Errorf("%d stages flown in place of %d", stages[1], stages[0])
	}
}
