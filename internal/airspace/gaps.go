package airspace

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"zermelo/internal/airspace/internal/overlay"
)

const (
	// gapKm is the narrowest passage that stays open. Neighbours that are meant to share a border often miss by less.
	gapKm = 2
	// A wall reaches wallKm to each side and beyond each end: well above the grid's metre, and too little to matter to a route.
	wallKm = 0.01
	// Within polarSteps of a pole, a [ruler] is too bent to measure a gap.
	polarSteps = gapKm / 2 / kmPerStep
)

// closeGaps puts a wall across each passage that is under gapKm at its narrowest, and fills the
// slivers that are then enclosed. Unlike growing and shrinking the outline, this moves no corner.
func closeGaps(outline []ring) (_ []ring, err error) {
	if walls := append(wallsAcrossGaps(outline), capsOverGaps(outline)...); len(walls) > 0 {
		if outline, err = union(append(walls, outline...)); err != nil {
			return nil, err
		}
	}
	count := len(outline)
	if outline = slices.DeleteFunc(outline, isSliver); len(outline) < count {
		return union(outline) // a sliver may have held an island
	}
	return outline, nil
}

// wallsAcrossGaps finds where the distance between two borders is least. One end is then a convex
// corner, and from each end the other lies straight out.
func wallsAcrossGaps(outline []ring) (walls []ring) {
	index := overlay.NewIndex(outline)
	edges := index.Edges()
	before := make([]int, 0, len(edges)) // by edge
	for _, r := range outline {
		first := len(before)
		for i := range r {
			before = append(before, first+(i+len(r)-1)%len(r))
		}
	}
	for i, out := range edges {
		in := edges[before[i]]
		if overlay.Cross(in.From, in.To, out.To) < 0 || pole-math.Abs(float64(out.From.Y)) < polarSteps {
			continue
		}
		at := newRuler(out.From)
		at.near(index, gapKm, func(j int, r ruler) {
			other, sameSide := edges[j], r == at
			gap, share := r.foot(other)
			if share == 1 || gap.Norm() >= gapKm || sameSide && j == i { // an edge's end is the next one's start
				return
			}
			facing := overlay.Cross(other.From, other.To, r.origin) <= 0
			if share == 0 {
				facing = straightOut(r, edges[before[j]], other, gap.Mul(-1))
			}
			if !sameSide && gap.Norm() == 0 && continues(in, out, edges[before[j]], other) {
				return
			}
			if facing && straightOut(at, in, out, gap) {
				walls = append(walls, wall(at, gap)...)
			}
		})
	}
	return walls
}

// straightOut reports whether a direction leads away from both edges of a convex corner.
func straightOut(r ruler, in, out overlay.Edge, direction r2.Point) bool {
	const rounding = 1e-9
	at := r.offset(out.From)
	back, ahead := r.offset(in.From).Sub(at).Normalize(), r.offset(out.To).Sub(at).Normalize()
	if direction.Norm() == 0 {
		return true
	}
	outward := back.Ortho().Sub(ahead.Ortho())
	return direction.Dot(back) <= rounding && direction.Dot(ahead) <= rounding && direction.Dot(outward) > 0
}

// continues reports whether the inside runs on across the seam, from a corner to the edges that face it.
func continues(in, out, otherIn, otherOut overlay.Edge) bool {
	for _, a := range [...]overlay.Edge{in, out} {
		for _, b := range [...]overlay.Edge{otherIn, otherOut} {
			south, north := max(min(a.From.Y, a.To.Y), min(b.From.Y, b.To.Y)), min(max(a.From.Y, a.To.Y), max(b.From.Y, b.To.Y))
			if onFrame(a) && onFrame(b) && south < north {
				return true
			}
		}
	}
	return false
}

// wall returns a thin rectangle from the ruler's origin to an offset.
func wall(r ruler, end r2.Point) []ring {
	along := r2.Point{X: wallKm}
	if end.Norm() > 0 {
		along = end.Normalize().Mul(wallKm)
	}
	start, end, left := along.Mul(-1), end.Add(along), along.Ortho()
	return wrap(ring{r.corner(start.Sub(left)), r.corner(end.Sub(left)), r.corner(end.Add(left)), r.corner(start.Add(left))})
}

// capsOverGaps covers a pole at which two pieces meet, for a route could slip between them there.
func capsOverGaps(outline []ring) (caps []ring) {
	for _, y := range [...]int32{-pole, pole} {
		near := func(c corner) bool { return math.Abs(float64(c.Y-y)) < polarSteps }
		borders := 0
		for _, e := range borderEdges(outline) {
			if near(e.From) != near(e.To) {
				borders++
			}
		}
		if borders > 2 {
			caps = append(caps, polarCap(y, gapKm/2))
		}
	}
	return caps
}

// isSliver reports whether a ring is a hole that is narrower than a gap. Twice the area over the
// perimeter is the radius of a disc, and the width of a strip.
func isSliver(r ring) bool {
	if r.Area() > 0 {
		return false
	}
	at, perimeterKm := newRuler(slices.MinFunc(r, func(a, b corner) int { return int(max(a.Y, -a.Y) - max(b.Y, -b.Y)) })), 0.0
	for i, c := range r {
		perimeterKm += at.offset(c).Sub(at.offset(r[(i+1)%len(r)])).Norm()
	}
	return -2*r.Area()*at.kmPerLon*kmPerStep < perimeterKm*gapKm/2
}
