package cruise

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
)

const (
	toleranceS = 1
	// exactSpacings is the radius within which the mesh takes its times from the extremals.
	exactSpacings = 4
	// rangeStretch covers the difference between the ellipsoid's distances and the sphere's.
	rangeStretch = 1.005
)

// solveFrom solves for the goals and for all within a range, which may be zero.
func (p *Flyer) solveFrom(ctx context.Context, from places.Place, goals []eikonal.Goal, rangeKm float64, layers findings.Layers) (*eikonal.Solution, error) {
	problem := eikonal.Problem{
		Medium: p.sky, Origin: from.Point(), Barrier: p.barrierFor(from, goals), Scale: p.frontScale(),
		ExactWithin: exactSpacings * p.spacingRad(), TopSpeed: p.topSpeed,
		Slack: findings.RivalSlackS, TieFloor: findings.TieFloorS, Tolerance: toleranceS,
		Goals: goals, Range: rangeStretch * rangeKm * projection.RadPerKm,
	}
	problem.Scale.Post, problem.Scale.MostRays = p.postRad(), p.mostRays
	problem.GoalsOnly = !(layers.Isochrones || layers.CutLoci || layers.ConjugatePoints || layers.TrustArea)
	if slacks := p.settings.CorridorSlacksS; layers.Corridors && len(slacks) > 0 {
		problem.Leeway = max(0, slices.Max(slacks)-findings.RivalSlackS)
	}
	if p.outlasts(math.Inf(1)) {
		problem.Until = max(toleranceS, p.forecastEndS())
	}
	var err error
	if problem.Mesh, err = p.shared.meshes.covering(p.spacingRad(), p.meshReach(problem)); err != nil {
		return nil, err
	}
	solution, err := eikonal.Solve(ctx, problem)
	if errors.Is(err, front.ErrTooIntricate) {
		err = fmt.Errorf("from %s, %w in this wind; fly faster, or ask for nearer places", from.Name, err)
	}
	return solution, err
}

func (p *Flyer) spacingRad() float64 { return p.settings.SpacingKm * projection.RadPerKm }

// postRad returns how far apart a route may leave an edge of closed airspace. Between two such posts a
// ray must be known to a few metres, so they are closer in a finer wind.
func (p *Flyer) postRad() float64 {
	const closestKm, farthestKm = frontStepKm / 8.0, frontStepKm / 4.0
	return min(p.spacingRad(), max(closestKm*projection.RadPerKm, min(farthestKm*projection.RadPerKm, p.cellRad/2)))
}

// meshReach returns how far from the origin a route that matters can stray, in radians.
func (p *Flyer) meshReach(problem eikonal.Problem) float64 {
	const spareSpacings = 8 // a solve takes its mesh six spacings past the slack, and two more keep it off the rim
	latest, farthest := 0.0, 0.0
	for _, goal := range problem.Goals {
		latest, farthest = max(latest, goal.Latest), max(farthest, goal.Point.Angle(problem.Origin).Radians())
	}
	if math.IsInf(latest, 1) {
		return math.Pi
	}
	latest += problem.Slack + problem.Leeway + spareSpacings*p.spacingRad()/p.airspeedRadPerS
	// The way out and the way back to the goal are together no longer than top speed allows.
	return (p.topSpeed(latest)*latest+farthest)/2 + 2*problem.Range
}
