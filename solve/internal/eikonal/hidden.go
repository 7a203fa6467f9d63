package eikonal

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/nearby"
)

const (
	// sustainedTailwind is the share of the strongest wind anywhere that is supposed to blow, from behind,
	// all through blocked air. With a half, real winds cut to random boxes began to hide faster routes unseen.
	sustainedTailwind = 2.0 / 3
	// holdsANode, in spacings, is about the farthest that a place lies from the nearest node: 1/√2 in a square grid.
	holdsANode = 0.7
)

// hiddenRoute reports whether x would be reached sooner if all blocked air could be crossed with a
// strong tailwind, and where that route meets such air.
func (s *Solution) hiddenRoute(ctx context.Context, x r3.Vector, meshTime float64) (obstacle front.Sample, hidden bool, err error) {
	if !s.mesh.metBlocked && len(s.front.Blocked) == 0 {
		return obstacle, false, nil
	}
	bound, err := s.marchLowerBound(ctx)
	if err != nil || !(bound.at(x) < meshTime-s.problem.Tolerance) {
		return obstacle, false, err
	}
	route := bound.routeTo(s.problem.Origin, x)
	for _, knot := range route {
		t := bound.at(knot.Point)
		if _, open := s.openAir(knot.Point, t); !open {
			return front.Sample{Time: t, Point: knot.Point}, true, nil
		}
	}
	// The route only brushes the blocked air, so name the nearest that a ray met.
	obstacle.Point = x
	least := math.Inf(1)
	for _, blocked := range s.front.Blocked {
		for _, knot := range route {
			if distance2 := knot.Point.Sub(blocked.Point).Norm2(); distance2 < least {
				obstacle, least = blocked, distance2
			}
		}
	}
	return obstacle, true, nil
}

func (s *Solution) marchLowerBound(ctx context.Context) (*meshTimes, error) {
	s.bounding.Lock()
	defer s.bounding.Unlock()
	if s.lowerBound != nil {
		return s.lowerBound, nil
	}
	unseen, top := s.blockedBetweenNodes(), s.covered.topSpeed
	sustained := s.airspeed + sustainedTailwind*(top-s.airspeed)
	var ids []int32
	m, err := s.march(ctx, s.mesh.seeds, func(x r3.Vector, t float64) (medium.Air, bool) {
		ids = unseen.Holding(x, ids[:0])
		air, open := s.openAir(x, t)
		if open && len(ids) == 0 {
			return air, true
		}
		// The medium continues its data, so a jet that runs into blocked air goes on there.
		if speed := air.Airspeed + air.Wind.Norm(); speed > sustained {
			return medium.Air{Airspeed: min(speed, top)}, true
		}
		return medium.Air{Airspeed: sustained}, true
	})
	if err == nil {
		s.lowerBound = m
	}
	return m, err
}

// blockedBetweenNodes finds the blocked air that rays met and the mesh stepped over, and widens it to hold a node.
func (s *Solution) blockedBetweenNodes() *nearby.Index {
	var balls []nearby.Ball
	for _, blocked := range s.front.Blocked {
		corners, _, inside := s.problem.Mesh.Locate(s.mesh.toMesh(blocked.Point))
		if inside && !slices.ContainsFunc(corners[:], func(node int32) bool { return math.IsInf(s.mesh.solution.Times[node], 1) }) {
			balls = append(balls, nearby.NewBall(blocked.Point, holdsANode*s.problem.Mesh.Spacing, 0))
		}
	}
	return nearby.New(balls)
}
