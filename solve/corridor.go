package solve

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
	"zermelo/internal/medium"
	"zermelo/internal/survey"
)

const (
	// corridorLoosening is how much less exact than a route's time a corridor's edge need be.
	corridorLoosening = 10
	// A thin corridor can pass between two rays that are both outside it, each by half the front's width.
	// rayGapShare of that width allows for a ground speed below the airspeed too.
	rayGapShare = 0.6
	// latestMesh, in spacing times, caps the allowance for a late mesh, as it does the forward front's overrun.
	latestMesh = 2
)

type corridor struct {
	solution *Solution
	goal     r3.Vector
	deadline float64
	back     *front.Front // nil if no extremal reaches the goal
}

// Corridor runs a second front back in time from the latest allowed arrival, so it holds in changing wind.
func (s surveyor) Corridor(ctx context.Context, goal r3.Vector, slack float64) (survey.Corridor, error) {
	p := s.problem
	best, _ := s.probeRoutes(goal, nil)
	c := &corridor{solution: s.Solution, goal: goal, deadline: best.Time + slack}
	if math.IsInf(best.Time, 1) {
		return c, nil
	}
	// Rays are pruned by the mesh's times, which may be late by its error, here or half a spacing away.
	latest := c.deadline + min(best.MeshError, latestMesh*s.spacingTime) + s.spacingTime/2 + rayGapShare*p.Scale.Width/s.airspeed
	p.Scale.Tolerance *= corridorLoosening
	var err error
	c.back, err = front.Advance(ctx, front.Problem{
		Medium: medium.Rewound(p.Medium, c.deadline), Origin: goal, Barrier: p.Barrier, FirstOnly: true, Scale: p.Scale, Horizon: latest,
		Prune: func(x r3.Vector, t, _ float64) (float64, bool) { return 0, s.mesh.at(x)+t <= latest },
	})
	return c, err
}

// Excess is u(x) + v(x) − deadline, where u is the time from the origin and v the time on to the goal.
func (c *corridor) Excess(x r3.Vector) float64 {
	if c.back == nil {
		return math.Inf(1)
	}
	s := c.solution
	first := func(f *front.Front, origin r3.Vector) float64 {
		var buffer [8]front.Arrival
		if arrivals := s.passagesOf(f, origin, x, buffer[:0]); reaches(arrivals) {
			return arrivals[0].Time
		}
		return math.Inf(1)
	}
	onward := first(c.back, c.goal)
	if math.IsInf(onward, 1) {
		return onward
	}
	return first(s.front, s.problem.Origin) + onward - c.deadline
}

func (c *corridor) Release() {
	if c.back != nil {
		c.back.Release()
	}
}
