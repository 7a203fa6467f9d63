package paper

import (
	"context"
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/eikonal/hopflax"
	"zermelo/solve/internal/eikonal/mesh"
)

// onRim is how far outside a closed region rounding may put a point of its rim.
const onRim = 1e-12

// world is a steady wind with an origin and a region of interest: a case, or a forecast.
type world struct {
	medium.Medium
	origin   r3.Vector
	airspeed float64 // a typical one
	detail   float64 // the length within which the wind changes little
	radius   float64 // of the ball K
	// raySpacing is the most by which neighbouring extremals part.
	raySpacing float64
	// clamp returns the point of the region that is nearest to x.
	clamp func(x r3.Vector) r3.Vector
}

func (c *Case) world() world {
	clamp := func(x r3.Vector) r3.Vector { return r3.Vector{X: max(0, min(1, x.X)), Y: max(0, min(1, x.Y))} }
	return world{
		Medium: caseAir{c}, origin: Origin, airspeed: airspeed, detail: c.detail(), radius: OracleRadius,
		raySpacing: min(c.detail()/4, 0.005), clamp: clamp,
	}
}

func (w world) holds(x r3.Vector) bool { return w.clamp(x).Distance(x) <= onRim }

func (w world) inBall(x r3.Vector) bool { return w.Surface().Distance(w.origin, x) <= w.radius+onRim }

// seeds solves the optimal-control problem from the origin to each node of the ball, by
// Pontryagin's principle: of all the extremals that pass the node, it takes the earliest.
func (w world) seeds(ctx context.Context, m *mesh.Mesh) ([]hopflax.Seed, error) {
	// That is time enough in any wind up to 0.6 of the airspeed.
	horizon := 2.5 * w.radius / w.airspeed
	truth, err := w.sweep(ctx, horizon, nil)
	if err != nil {
		return nil, err
	}
	var seeds []hopflax.Seed
	for i, x := range m.Points {
		if !w.inBall(x) {
			continue
		}
		time := truth.timeAt(x)
		if math.IsInf(time, 1) {
			return nil, fmt.Errorf("no extremal reaches %.4f, %.4f in the ball about the origin", x.X, x.Y)
		}
		seeds = append(seeds, hopflax.Seed{Node: int32(i), Time: time})
	}
	return seeds, nil
}

// trace follows the extremals over the whole region. It drops those that are more than slack behind
// the guide, which must exceed the guide's error.
func (w world) trace(ctx context.Context, guide elements, slack float64) (*extremals, error) {
	truth, err := w.sweep(ctx, math.Inf(1), func(x r3.Vector, t, _, _ float64) (float64, bool) {
		inside := w.clamp(x)
		return 0, inside.Distance(x) < 2*w.detail && t < guide.At(inside)+slack+2*inside.Distance(x)/w.airspeed
	})
	if err != nil {
		return nil, err
	}
	if len(truth.front.Tears) > 0 {
		return nil, fmt.Errorf("the front of extremals tore at time %g", truth.front.Tears[0].Time)
	}
	for _, focus := range truth.front.Foci {
		if w.holds(focus.Point) && truth.lag(focus.Point, focus.Time) <= focusLag {
			truth.conjugatePoints = append(truth.conjugatePoints, focus.Point)
		}
	}
	return truth, nil
}

func (w world) sweep(ctx context.Context, horizon float64, prune front.Pruner) (*extremals, error) {
	scale := front.ScaleFor(w.raySpacing, w.airspeed)
	swept, err := front.Advance(ctx, front.Problem{Medium: w.Medium, Origin: w.origin, Scale: scale, Horizon: horizon, Prune: prune})
	return &extremals{world: w, front: swept}, err
}
