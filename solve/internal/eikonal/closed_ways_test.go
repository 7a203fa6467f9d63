package eikonal_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
)

// Both ways round each of two boxes squeeze through one gap between them, so the four ways share corners.
func TestWaysThatMergeAreAllRivals(t *testing.T) {
	rings := [][]r3.Vector{box(0.2, 0.44, 0.25, 0.53), box(0.45, 0.6, 0.5, 1.1), box(0.45, -0.1, 0.5, 0.58), box(0.7, 0.45, 0.75, 0.62)}
	from, to := xy(0.05, 0.47), xy(0.95, 0.52)
	length := func(points ...r3.Vector) (sum float64) {
		for i := range points[1:] {
			sum += points[i].Distance(points[i+1])
		}
		return sum
	}
	var lengths []float64
	for _, there := range []float64{length(from, xy(0.2, 0.53), xy(0.45, 0.58)), length(from, xy(0.2, 0.44), xy(0.25, 0.44), xy(0.45, 0.58))} {
		for _, on := range []float64{length(xy(0.45, 0.58), xy(0.7, 0.62), xy(0.75, 0.62), to), length(xy(0.45, 0.58), xy(0.5, 0.58), xy(0.7, 0.45), xy(0.75, 0.45), to)} {
			lengths = append(lengths, there+on)
		}
	}
	slices.Sort(lengths)
	for name, clock := range map[string]struct {
		medium medium.Medium
		timeAt func(length float64) float64
	}{
		"steady":     {steady(r3.Vector{}), func(length float64) float64 { return length }},
		"quickening": {quickening{steady(r3.Vector{})}, func(length float64) float64 { return math.Sqrt(4+4*length) - 2 }},
	} {
		p := problemFor(steady(r3.Vector{}), 0.02, from, to)
		p.Medium, p.Barrier, p.Slack = clock.medium, barrier.New(medium.Plane, rings), 0.1
		a := mustKeepOut(t, mustSolve(t, p), p.Barrier, to)
		if len(a.Routes) != len(lengths) {
			t.Fatalf("%s: %d routes, want %d", name, len(a.Routes), len(lengths))
		}
		for i, want := range lengths {
			near(t, name+": a way's time", a.Routes[i].Time(), clock.timeAt(want), 2e-6)
		}
		near(t, name+": the runner-up's time, as probed", a.Rival.Time, clock.timeAt(lengths[1]), 0.01)
	}
}

// On a smooth shore each way first touches one of many posts that lie nearly in line.
func TestBothWaysRoundAnIsletGoOnRoundADisc(t *testing.T) {
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 11))
		shift := 0.002 * random.Float64()
		rings := [][]r3.Vector{box(0.2, 0.551+shift, 0.21, 0.56+shift), star(random, xy(0.6, 0.5), 0.15, 0.15, 300)}
		from, to := xy(0.05, 0.52), xy(0.9, 0.58)
		a := mustKeepOut(t, solveRound(t, steady(r3.Vector{}), rings, from, to), barrier.New(medium.Plane, rings), to)
		if len(a.Routes) != 2 || !a.Contested() {
			t.Errorf("seed %d: %d routes, %+v", seed, len(a.Routes), a.Probe)
		}
	}
}

// quickening is air in which the airspeed is 1 + t/2.
type quickening struct{ flow }

func (q quickening) At(x r3.Vector, t float64) (medium.Air, bool) {
	return medium.Air{Airspeed: 1 + t/2}, true
}

func (q quickening) Derivatives(_, _ r3.Vector, t float64, out *medium.AirDerivatives) bool {
	*out = medium.AirDerivatives{Air: medium.Air{Airspeed: 1 + t/2}}
	return true
}
