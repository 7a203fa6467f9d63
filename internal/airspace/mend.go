package airspace

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zermelo/internal/airspace/internal/overlay"
)

// A flaw is something wrong with a shape, and what is done about it.
type flaw string

const (
	openRing     flaw = "an open ring, by closing it"
	tangledRing  flaw = "a ring that crosses itself, by closing all that it goes round"
	strayHole    flaw = "a hole that reaches outside its polygon or into another hole, by closing that part"
	uncutRing    flaw = "a ring that jumps by over 180° of longitude, by taking the short way round"
	ringWithNone flaw = "a ring that encloses nothing, by closing it as a thin line"
)

// mend returns the outline of a shape. Where the shape can be read in several ways, it holds all of them.
func mend(shape orb.MultiPolygon) (outline []ring, flaws []flaw, err error) {
	for _, polygon := range shape {
		var rings []ring
		for i, positions := range polygon {
			inside, found, err := mendRing(positions, i > 0)
			if err != nil {
				return nil, nil, err
			}
			rings, flaws = append(rings, inside...), append(flaws, found...)
		}
		if len(polygon) > 1 {
			drawn := area(rings)
			if rings, _, err = overlay.Outline(rings, overlay.NonZero); err != nil {
				return nil, nil, err
			}
			if area(rings) > drawn*(1+strayShare) {
				flaws = append(flaws, strayHole)
			}
		}
		outline = append(outline, rings...)
	}
	if len(shape) > 1 {
		outline, err = union(outline)
	}
	return outline, flaws, err
}

// mendRing returns the outline of all that a ring goes round, reversed for a hole.
func mendRing(positions orb.Ring, isHole bool) (outline []ring, flaws []flaw, err error) {
	corners, err := toRing(positions)
	if len(corners) == 0 {
		return nil, nil, err
	}
	flat, jumped := unroll(corners)
	outline, crossed, err := overlay.Outline(wrap(flat), overlay.NonZero)
	if err != nil {
		return nil, nil, err
	}
	if positions[0] != positions[len(positions)-1] {
		flaws = append(flaws, openRing)
	}
	if jumped {
		flaws = append(flaws, uncutRing)
	}
	if crossed {
		flaws = append(flaws, tangledRing)
	}
	if isHole {
		for _, r := range outline {
			slices.Reverse(r)
		}
	} else if len(outline) == 0 {
		outline, err = union(thicken(flat))
		flaws = append(flaws, ringWithNone)
	}
	return outline, flaws, err
}

// strayShare of a polygon's area is more than rounding adds.
const strayShare = 1e-4

func area(rings []ring) (sum float64) {
	for _, r := range rings {
		sum += r.Area()
	}
	return sum
}

// OnEarth reports whether a position can be a longitude and a latitude. Longitudes may run on to ±360°.
func OnEarth(p orb.Point) bool {
	const roundingDeg = 1e-5
	return math.Abs(p.Lon()) <= 360+roundingDeg && math.Abs(p.Lat()) <= 90+roundingDeg
}

func toRing(positions orb.Ring) (ring, error) {
	r := make(ring, len(positions))
	for i, p := range positions {
		if !OnEarth(p) {
			return nil, fmt.Errorf("%g, %g is no longitude and latitude", p.Lon(), p.Lat())
		}
		r[i] = corner{X: int32(math.Round(p.Lon() * stepsPerDeg)), Y: int32(math.Round(max(-90, min(90, p.Lat())) * stepsPerDeg))}
	}
	if r = slices.Compact(r); len(r) > 1 && r[0] == r[len(r)-1] {
		r = r[:len(r)-1]
	}
	return r, nil
}

// thicken returns a wall along each edge.
func thicken(r ring) (walls []ring) {
	for i, from := range r {
		at := newRuler(from)
		walls = append(walls, wall(at, at.offset(r[(i+1)%len(r)]))...)
	}
	return walls
}
