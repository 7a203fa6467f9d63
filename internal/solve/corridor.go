package solve

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/solve/front"
	"zermelo/internal/solve/medium"
)

// Corridor tells where a flight to a goal can pass and still arrive within slack of the best time.
// There excess is at most zero; elsewhere it is how much too late the flight is, or +Inf when far.
// The slack must not exceed the problem's Slack and Leeway together.
//
// A second front runs back in time from the latest allowed arrival, so this holds in changing wind.
func (s *Solution) Corridor(ctx context.Context, goal r3.Vector, slack float64) (excess func(r3.Vector) float64, err error) {
	p := s.problem
	best := s.probe(goal, s.arrivalsOf(s.front, p.Origin, goal, nil))
	if math.IsInf(best.Time, 1) {
		return func(r3.Vector) float64 { return math.Inf(1) }, nil
	}
	deadline := best.Time + slack
	// A thin corridor can pass between two rays that are both outside it.
	margin := min(best.MeshError, 2*s.spacingTime) + s.spacingTime/2 + 0.6*p.Scale.Width/s.airspeed
	back, err := front.Advance(ctx, front.Problem{
		Medium: rewound{p.Medium, deadline}, Origin: goal, Scale: p.Scale, Horizon: deadline + margin,
		Review: func(x r3.Vector, t, _ float64) (float64, bool) { return 0, s.mesh.at(x)+t <= deadline+margin },
	})
	if err != nil {
		return nil, err
	}
	return func(x r3.Vector) float64 {
		var buffer [8]front.Arrival
		total := -deadline
		for _, half := range [2]struct {
			front  *front.Front
			origin r3.Vector
		}{{back, goal}, {s.front, p.Origin}} {
			arrivals := s.arrivalsOf(half.front, half.origin, x, buffer[:0])
			if !reaches(arrivals) {
				return math.Inf(1)
			}
			total += arrivals[0].Time
		}
		return total
	}, nil
}

// rewound is a medium with time running backwards from a moment.
type rewound struct {
	medium.Medium
	from float64
}

func (r rewound) At(x r3.Vector, t float64) (air medium.Air, known bool) {
	air, known = r.Medium.At(x, r.from-t)
	air.Wind = air.Wind.Mul(-1)
	return air, known
}

func (r rewound) Jet(x, ahead r3.Vector, t float64, out *medium.Jet) (known bool) {
	known = r.Medium.Jet(x, ahead, r.from-t, out)
	for _, air := range [4]*medium.Air{&out.Air, &out.Ahead, &out.Left, &out.LeftLeft} {
		air.Wind = air.Wind.Mul(-1)
	}
	return known
}
