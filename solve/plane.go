package solve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/golang/geo/r2"

	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// nodesPerDetail resolves a vortex of the wind's finest size; the mesh's error falls in proportion.
	nodesPerDetail = 4
	// A side of the mesh has this many nodes. The most hold it to about 500 MB.
	fewestNodes, mostNodes = 161, 2001
	// rim is the share of the mesh, on each side, that lies beyond the bounds and shows what they could hide.
	rim = 0.03
	// Rivals are sought within a share of the time that crossing the bounds takes in calm air, as 900 s
	// is of a long flight. Times that differ by toleranceShare are the same.
	slackShare, toleranceShare = 0.05, 1e-5
	// exactSpacings is the radius within which the mesh takes its times from the extremals.
	exactSpacings = 4
)

// Problem is a wind and a start. Later releases may add fields, so name those that you set.
type Problem struct {
	// Wind must be smooth, and safe for concurrent use. It is also asked a little beyond the bounds.
	Wind func(at r2.Point, t float64) r2.Point
	// Strongest bounds the wind's speed, and Detail is a length within which the wind changes little.
	Strongest, Detail float64
	Airspeed          float64
	From              r2.Point // left at time zero
	Bounds            r2.Rect  // where routes may go

	_ struct{}
}

// Answer is all that is known of the routes to one goal.
type Answer struct {
	// Routes are the locally fastest ones that come close, the best first. There are none if the goal is cut off.
	Routes  []Route
	Verdict Verdict
}

// Route is a flight on the plane, from the start to a goal.
type Route struct {
	Time   float64
	Points []r2.Point
}

// Fastest finds the fastest routes to each goal through a wind of your own on the plane, with one solve. Any
// consistent units will do.
func Fastest(ctx context.Context, p Problem, goals ...r2.Point) ([]Answer, error) {
	if err := p.check(goals); err != nil {
		return nil, err
	}
	square := newUnitSquare(p)
	grid := mesh.Grid(int(max(fewestNodes, min(mostNodes, nodesPerDetail*square.side/p.Detail))))
	problem := eikonal.Problem{
		Medium: square, Origin: square.place(p.From), Mesh: grid, Scale: front.ScaleFor(min(p.Detail/square.side/2, rim), 1),
		ExactWithin: exactSpacings * grid.Spacing, Slack: slackShare, Tolerance: toleranceShare,
		TopSpeed: func(float64) float64 { return 1 + p.Strongest/p.Airspeed },
	}
	for _, goal := range goals {
		problem.Goals = append(problem.Goals, eikonal.Goal{Point: square.place(goal), Latest: math.Inf(1)})
	}
	solution, err := eikonal.Solve(ctx, problem)
	if err != nil {
		return nil, err
	}
	defer solution.Release()
	answers := make([]Answer, len(goals))
	for i, goal := range problem.Goals {
		found, err := solution.Answer(ctx, goal.Point)
		if err != nil {
			return nil, err
		}
		answers[i] = square.answer(found)
	}
	if met := square.tooStrong.Load(); met != nil {
		return nil, fmt.Errorf("the wind reaches %g, and Problem.Strongest is %g; raise it", *met, p.Strongest)
	}
	return answers, nil
}

func (p Problem) check(goals []r2.Point) error {
	positive := func(x float64) bool { return x > 0 && !math.IsInf(x, 1) }
	switch size := p.Bounds.Size(); {
	case p.Wind == nil || len(goals) == 0:
		return errors.New("a problem needs a Wind, and at least one goal")
	case !positive(p.Airspeed) || !positive(p.Detail) || !positive(size.X) || !positive(size.Y) || p.Strongest != 0 && !positive(p.Strongest):
		return errors.New("a problem's Airspeed, Detail and the size of its Bounds must be finite and above zero, and Strongest not negative")
	}
	for _, point := range append([]r2.Point{p.From}, goals...) {
		if !p.Bounds.ContainsPoint(point) {
			return fmt.Errorf("%g, %g is outside the problem's Bounds; widen them", point.X, point.Y)
		}
	}
	return nil
}
