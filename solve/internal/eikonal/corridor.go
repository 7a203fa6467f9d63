package eikonal

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/survey"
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
	best := s.probeRivals(goal, s.passagesOf(s.front, p.Origin, goal, nil))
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
		Prune: func(x r3.Vector, t, _, _ float64) (float64, bool) { return 0, s.mesh.at(x)+t <= latest },
	})
	return c, err
}

// Excess is u(x) + v(x) − deadline, where u is the time from the origin and v the time on to the goal.
func (c *corridor) Excess(x, offset r3.Vector) survey.Transect {
	if c.back == nil {
		return withoutRoutes(math.Inf(1))
	}
	var buffer [8]front.Arrival
	s := c.solution
	v := firstOf(s.passagesOf(c.back, c.goal, x, buffer[:0]), offset)
	if math.IsInf(v.At, 1) {
		return v
	}
	u := firstOf(s.passagesOf(s.front, s.problem.Origin, x, buffer[:0]), offset)
	return survey.Transect{Before: u.Before + v.Before - c.deadline, At: u.At + v.At - c.deadline, After: u.After + v.After - c.deadline}
}

func (c *corridor) Release() {
	if c.back != nil {
		c.back.Release()
	}
}
