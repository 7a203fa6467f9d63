package hopflax

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// Track returns the unit direction in which the mesh's route arrives at a node: the paper's
// predecessor direction, reversed. ok is false at a seed and where the node was not reached.
func (s *Solution) Track(node int32) (direction r3.Vector, ok bool) {
	if s.nodes[node].state != free || math.IsInf(s.times[node], 1) {
		return r3.Vector{}, false
	}
	x := s.mesh.Points[node]
	_, from, _ := s.update(node, x)
	return x.Sub(from).Normalize(), true
}

// Backtrack returns the mesh's own route from a seed to x, or nil if x was not reached. Its points
// are about one spacing apart, on edges between open nodes.
func (s *Solution) Backtrack(x r3.Vector) []r3.Vector {
	route, time := []r3.Vector{x}, s.At(x)
	for range 2 * len(s.Times) { // the time falls at each step; this bound is only a safeguard
		nearest, earliest, ok := s.reachedCorners(x)
		if s.shore != nil && (!ok || s.shore.near[nearest]) {
			from, ok := s.shore.best(x, time)
			if !ok {
				return nil
			}
			route, x, time = append(route, from.point), from.point, from.time
			if from.seeded {
				slices.Reverse(route)
				return route
			}
			continue
		}
		if !ok {
			return nil
		}
		if s.nodes[nearest].state == seeded {
			if seed := s.mesh.Points[nearest]; seed != x {
				route = append(route, seed)
			}
			slices.Reverse(route)
			return route
		}
		_, from, fromTime := s.update(nearest, x)
		if !(fromTime < time) {
			// On a ridge, a patch may offer a point no way down. It always offers its own node one.
			from, fromTime = s.mesh.Points[earliest], s.times[earliest]
		}
		x, time = s.mesh.Surface.Project(from), fromTime
		route = append(route, x)
	}
	return nil
}

// reachedCorners returns the nearest and the earliest of the reached corners of x's triangle.
func (s *Solution) reachedCorners(x r3.Vector) (nearest, earliest int32, ok bool) {
	corners, weights, inside := s.mesh.Locate(x)
	if !inside {
		return 0, 0, false
	}
	most, least := math.Inf(-1), math.Inf(1)
	for k, i := range corners {
		if s.times[i] < least {
			earliest, least = i, s.times[i]
		}
		if s.times[i] < math.Inf(1) && weights[k] > most {
			nearest, most = i, weights[k]
		}
	}
	return nearest, earliest, least < math.Inf(1)
}
