package solve

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
	"zermelo/internal/medium"
)

// corridorLoosening is how much less exact than a route's time a corridor's edge need be.
const corridorLoosening = 10

// Corridor tells where a flight to a goal can pass and still arrive within a slack of the best time.
type Corridor struct {
	solution *Solution
	goal     r3.Vector
	deadline float64
	back     *front.Front // nil if no extremal reaches the goal
}

// Corridor runs a second front back in time from the latest allowed arrival, so it holds in changing
// wind. The slack must not exceed the problem's Slack and Leeway together.
func (s *Solution) Corridor(ctx context.Context, goal r3.Vector, slack float64) (*Corridor, error) {
	p := s.problem
	best := s.probe(goal, s.arrivalsOf(s.front, p.Origin, goal, nil))
	c := &Corridor{solution: s, goal: goal, deadline: best.Time + slack}
	if math.IsInf(best.Time, 1) {
		return c, nil
	}
	// A thin corridor can pass between two rays that are both outside it.
	latest := c.deadline + min(best.MeshError, 2*s.spacingTime) + s.spacingTime/2 + 0.6*p.Scale.Width/s.airspeed
	p.Scale.Tolerance *= corridorLoosening
	var err error
	c.back, err = front.Advance(ctx, front.Problem{
		Medium: medium.Rewound(p.Medium, c.deadline), Origin: goal, Barrier: p.Barrier, FirstOnly: true, Scale: p.Scale, Horizon: latest,
		Prune: func(x r3.Vector, t, _ float64) (float64, bool) { return 0, s.mesh.at(x)+t <= latest },
	})
	return c, err
}

// Excess is at most zero in the corridor. Elsewhere it is how much too late a flight through x is, or +Inf when far.
func (c *Corridor) Excess(x r3.Vector) float64 {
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

// Release lends the corridor's memory to a later solve. The corridor must not be used after it.
func (c *Corridor) Release() {
	if c.back != nil {
		c.back.Release()
	}
}
