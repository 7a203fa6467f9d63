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
	nearAt      r3.Vector // where the search for such a ball last failed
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
	s.edges = b.edges(s.edges[:0])
	if len(s.edges) == 0 {
		s.join(left, mostSplits)
		return
	}
	b.right.flags |= walled
	b.aim()
	s.walls, s.stopped = b.walls(s.edges, s.walls), s.stopped[:0]
	for i := range s.walls {
		w := &s.walls[i]
		if i > 0 && s.posts.Corners()[w.edge].Previous == s.walls[i-1].edge {
			w.from.roots, w.from.rootCount = s.walls[i-1].to.roots, s.walls[i-1].to.rootCount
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
	if middle.Sub(s.nearAt).Norm2() < size*size {
		return false
	}
	if s.posts.Meets(middle, clearSizes*size) {
		s.nearAt = middle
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
		r.flags |= rim | right.flags&left.flags&unwanted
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
	owned := b.owns(w.edge)
	if w.from.rootCount+w.to.rootCount == 0 && (w.from.side.c0 < 0) == (w.to.side.c0 < 0) && !owned {
		return stopped
	}
	since, fromHits, toHits := b.start-hindsightSteps*b.scale.Step, w.from.hits(), w.to.hits()
	// The rays that hit either post part the beam into pieces, each of which fares alike.
	for next := -1.0; next < 1; {
		low := next
		switch next = 1; {
		case len(fromHits) > 0 && (len(toHits) == 0 || fromHits[0] <= toHits[0]):
			next, fromHits = fromHits[0], fromHits[1:]
		case len(toHits) > 0:
			next, toHits = toHits[0], toHits[1:]
		}
		high, middle := next, (low+next)/2
		if last := len(stopped) - 1; last >= 0 && stopped[last].low <= low && high <= stopped[last].high {
			continue
		}
		if !owned && (w.from.side.at(middle) < 0) == (w.to.side.at(middle) < 0) || !b.stops(w.edge, w.from.at(middle), w.to.at(middle)) {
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
		// The walls of one ring mostly stop neighbouring rays.
		if last := len(stopped) - 1; last >= 0 && stopped[last].low <= high && low <= stopped[last].high {
			low, high, stopped = min(low, stopped[last].low), max(high, stopped[last].high), stopped[:last]
		}
		stopped = append(stopped, interval{low, high})
	}
	return stopped
}
