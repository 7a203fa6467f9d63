package eikonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// mostBoundingGoals bounds the cost of asking a zone, which is done for every node and ray.
	mostBoundingGoals = 24
	// firstAllowance is the share of the horizon by which goals may first be delayed, so that fewer stand for all.
	// It widens a long flight's zone by little, and six doublings take it to the whole horizon.
	firstAllowance = 1.0 / 64
)

// zone is the places and times from which some goal can still be reached soon enough, at top speed.
type zone struct {
	surface       medium.Surface
	topSpeed      float64
	horizon       float64
	boundingGoals []Goal    // a few goals, with times late enough to stand for all; latest first
	toGo          *timeToGo // if set, it bounds the zone instead
}

// zoneOf returns the zone of flights that reach a goal, or any place in range, within overrun of its time.
func (s *Solution) zoneOf(goals []Goal, rangeTime, overrun float64) zone {
	z := zone{surface: s.surface, horizon: rangeTime}
	for _, goal := range goals {
		z.horizon = max(z.horizon, goal.Latest)
	}
	z.horizon += overrun
	if math.IsInf(z.horizon, 1) {
		return z
	}
	z.topSpeed = s.problem.TopSpeed(z.horizon)
	goals = slices.Clone(goals)
	if s.problem.Range > 0 {
		goals = append(goals, Goal{s.problem.Origin, rangeTime + s.rangeWithRim()/z.topSpeed})
	}
	slices.SortStableFunc(goals, func(a, b Goal) int { return cmp.Compare(b.Latest, a.Latest) })
	for allowance := 0.0; !z.gather(goals, allowance); {
		allowance = max(2*allowance, z.horizon*firstAllowance)
	}
	for i := range z.boundingGoals {
		z.boundingGoals[i].Latest += overrun
	}
	slices.SortStableFunc(z.boundingGoals, func(a, b Goal) int { return cmp.Compare(b.Latest, a.Latest) })
	return z
}

// gather chooses boundingGoals, each of which stands for the goals that delay it by no more than the
// allowance. It reports false if that takes too many.
func (z *zone) gather(goals []Goal, allowance float64) bool {
	z.boundingGoals = z.boundingGoals[:0]
	var needed [mostBoundingGoals]float64
	for _, goal := range goals {
		i := slices.IndexFunc(z.boundingGoals, func(b Goal) bool {
			return z.surface.Within(goal.Point, b.Point, (b.Latest+allowance-goal.Latest)*z.topSpeed)
		})
		switch {
		case i >= 0:
			needed[i] = max(needed[i], goal.Latest+z.surface.Distance(goal.Point, z.boundingGoals[i].Point)/z.topSpeed)
		case len(z.boundingGoals) == mostBoundingGoals:
			return false
		default:
			needed[len(z.boundingGoals)] = goal.Latest
			z.boundingGoals = append(z.boundingGoals, goal)
		}
	}
	for i := range z.boundingGoals {
		z.boundingGoals[i].Latest = needed[i]
	}
	return true
}

// holds reports whether the zone comes within margin of x at time t.
func (z *zone) holds(x r3.Vector, t, margin float64) bool {
	if t > z.horizon {
		return false
	}
	if z.toGo != nil {
		var place mesh.Place
		z.toGo.back.mesh.Move(&place, z.toGo.back.toMesh(x))
		return z.toGo.allows(&place, t, margin)
	}
	first := 0
	return z.atTopSpeed(x, t, margin, &first)
}

// atTopSpeed is holds without the time to go. It tries the goals from the first on, and leaves first at the one
// that serves, which will mostly serve a place close by.
func (z *zone) atTopSpeed(x r3.Vector, t, margin float64, first *int) bool {
	for k, i := 0, *first; k < len(z.boundingGoals); k++ {
		if b := &z.boundingGoals[i]; z.surface.Within(x, b.Point, (b.Latest-t)*z.topSpeed+margin) {
			*first = i
			return true
		}
		i++
		if i == len(z.boundingGoals) {
			i = 0
		}
	}
	return math.IsInf(z.horizon, 1)
}
