package front

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

const (
	// thinnestPiece, in widths of the front, is too thin to tell from rounding. Fringes cover its place.
	thinnestPiece = 1e-5
	// clipHalvings find where the front meets a wall to a 65,000th of a cell, well within the fringe.
	clipHalvings = 16
	// clearSizes is the radius, in cells, of a ball that is searched for walls on behalf of several.
	clearSizes = 3
)

// interval is some of a beam's rays, within −1 on the right and 1 on the left.
type interval struct{ low, high float64 }

// cutter is scratch space for cutting beams.
type cutter struct {
	edges   []int32
	walls   []wall
	stopped []interval
	// No wall is in this ball.
	clearAt     r3.Vector
	clearRadius float64
}

// pass appends a cell's left ray to the level. Of the front between it and the last, it keeps what no wall stops.
func (s *sweep) pass(c cell, left *ray) {
	s.cells = append(s.cells, c)
	if s.posts == nil || s.isClear(&s.levels[c.level][c.ray], left) {
		s.join(left, mostSplits)
		return
	}
	before, right := s.levels[c.level], s.rays[len(s.rays)-1]
	b := s.beamOf(c, &before[c.ray], &before[c.ray+1], &right, left)
	if s.edges = b.edges(s.edges[:0]); len(s.edges) == 0 {
		s.join(left, mostSplits)
		return
	}
	b.right.flags |= walled
	b.aim()
	s.walls, s.stopped = b.walls(s.edges, s.walls[:0]), s.stopped[:0]
	for i := range s.walls {
		w := &s.walls[i]
		if i > 0 && s.posts.Corners()[w.edge].Previous == s.walls[i-1].edge {
			w.from = s.walls[i-1].to
		} else {
			w.from.findHits()
		}
		w.to.findHits()
		s.findVisits(&b, i)
		s.stopped = b.appendStopped(s.stopped, w)
	}
	if len(s.stopped) == 0 {
		s.join(left, mostSplits)
		return
	}
	s.cut(&b)
}

// isClear is a quick test that the cell with these opposite corners is far from all walls.
func (s *sweep) isClear(right, nextLeft *ray) bool {
	// No part of the cell is further from the middle of that diagonal than its length and a width.
	middle, size := right.x.Add(nextLeft.x).Mul(0.5), right.x.Distance(nextLeft.x)+s.scale.Width
	if spare := s.clearRadius - size; spare > 0 && middle.Sub(s.clearAt).Norm2() < spare*spare {
		return true
	}
	if s.posts.Meets(middle, clearSizes*size) {
		return false
	}
	s.clearAt, s.clearRadius = middle, clearSizes*size
	return true
}

// cut appends the pieces of a beam's end that lie between its stopped rays, and then its left ray.
func (s *sweep) cut(b *beam) {
	slices.SortFunc(s.stopped, func(a, b interval) int { return cmp.Compare(a.low, b.low) })
	right, left := b.nextRight, b.nextLeft
	// The mesh's time beyond a wall says nothing about this side.
	if s.stopped[0].low == -1 {
		right.flags, right.maxMeshLag = right.flags|rim, b.right.maxMeshLag
		s.rays[len(s.rays)-1] = *right
	}
	if slices.ContainsFunc(s.stopped, func(i interval) bool { return i.high == 1 }) {
		left.flags, left.maxMeshLag = left.flags|rim, b.left.maxMeshLag
	}
	var p span
	p.set(s.surface, right, left)
	width := left.launch - right.launch
	rimAt := func(at float64) ray {
		r := s.insert(&p, right, left, right.launch+max(1, min(width-1, Launch((at+1)/2*float64(width)))), at)
		r.flags |= rim
		return r
	}
	if !s.sound(&p, right, left) || width < fewestLaunches {
		s.tear(right, left)
		s.rays = append(s.rays, *left)
		return
	}
	low := -1.0
	for _, stopped := range append(s.stopped, interval{1, 1}) {
		high, middle := stopped.low, (low+stopped.low)/2
		if (high-low)*math.Abs(p.side.slope(middle)) > thinnestPiece*s.scale.Width && (high-low)*float64(width) > 2*fewestLaunches {
			if low > -1 {
				s.rays = append(s.rays, rimAt(low))
			}
			if high == 1 {
				s.join(left, mostSplits)
				return
			}
			end := rimAt(high)
			s.join(&end, mostSplits)
		}
		low = max(low, stopped.high)
	}
	s.rays = append(s.rays, *left)
}

// appendStopped appends the rays that a wall stops within the beam's step.
func (b *beam) appendStopped(stopped []interval, w *wall) []interval {
	if w.from.rootCount+w.to.rootCount == 0 && (w.from.side.c0 < 0) == (w.to.side.c0 < 0) && !b.owns(w.edge) {
		return stopped
	}
	var buffer [8]float64
	bounds := append(append(append(append(buffer[:0], -1), w.from.hits()...), w.to.hits()...), 1)
	slices.Sort(bounds)
	since := b.start - hindsightSteps*b.scale.Step
	for i, high := range bounds[1:] {
		low := bounds[i]
		if middle := (low + high) / 2; !b.stops(w.edge, w.from.at(middle), w.to.at(middle)) {
			continue
		}
		lowTime, highTime := b.stopTime(w, low), b.stopTime(w, high)
		if min(lowTime, highTime) > b.end || max(lowTime, highTime) < since {
			continue
		}
		if max(lowTime, highTime) > b.end {
			early, late := &low, &high
			if lowTime > highTime {
				early, late = late, early
			}
			sure := *early
			for range clipHalvings {
				if middle := (sure + *late) / 2; b.stopTime(w, middle) > b.end {
					*late = middle
				} else {
					sure = middle
				}
			}
			*late = sure
		}
		stopped = append(stopped, interval{low, high})
	}
	return stopped
}
