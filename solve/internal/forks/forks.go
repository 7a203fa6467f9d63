// Package forks tells a really different route from a variant of the best one.
package forks

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
	"zermelo/solve/findings"
)

// SameRivalKm is how near a listed rival another may be, and still be left to it.
const SameRivalKm = 150

// Separation returns the farthest that a rival gets from the best route, and the compass point to
// which it lies there. Both are points of the conformal sphere, joined by arcs.
func Separation(best, rival []r3.Vector) (km float64, side string) {
	// A foot that is sought from the one before may be farther than the nearest, but is never nearer. So
	// the whole line need only be searched for the points that still seem the farthest.
	feet, apart2, searched := make([]r3.Vector, len(rival)), make([]float64, len(rival)), make([]bool, len(rival))
	for i, at := 0, 0; i < len(rival); i++ {
		for at+1 < len(best) && best[at+1].Dot(rival[i]) >= best[at].Dot(rival[i]) {
			at++
		}
		feet[i] = footBeside(best, at, rival[i])
		apart2[i] = rival[i].Sub(feet[i]).Norm2()
	}
	var farthest, foot r3.Vector
	for {
		i := max(0, slices.Index(apart2, slices.Max(apart2)))
		farthest, foot = rival[i], feet[i]
		if searched[i] {
			break
		}
		feet[i], searched[i] = footBeside(best, nearest(best, farthest), farthest), true
		apart2[i] = farthest.Sub(feet[i]).Norm2()
	}
	frame := projection.Position(farthest.Add(foot).Normalize()).Frame()
	quarter := int(math.Round(frame.BearingDeg(farthest.Sub(foot))/90)) % 4
	return farthest.Angle(foot).Radians() / frame.RadPerM / 1000, [...]string{"north", "east", "south", "west"}[quarter]
}

func nearest(line []r3.Vector, x r3.Vector) (at int) {
	most := math.Inf(-1)
	for i, p := range line {
		if cos := p.Dot(x); cos > most {
			at, most = i, cos
		}
	}
	return at
}

// footBeside looks on the two arcs at one of a line's points. At the nearest point, that will do for a line
// that bends little between its points.
func footBeside(line []r3.Vector, at int, x r3.Vector) r3.Vector {
	on := line[at]
	for i := max(0, at-1); i <= at && i+1 < len(line); i++ {
		// x's shadow on the arc's plane is a·line[i] + b·line[i+1], and lies between them if both are positive.
		chord, offset := line[i+1].Sub(line[i]), x.Sub(line[i])
		tangent := chord.Sub(line[i].Mul(chord.Dot(line[i])))
		b := offset.Dot(tangent) / tangent.Norm2()
		a := x.Dot(line[i]) - b*line[i+1].Dot(line[i])
		if !(a > 0 && b > 0) {
			continue
		}
		if p := line[i].Mul(a).Add(line[i+1].Mul(b)).Normalize(); p.Sub(x).Norm2() < on.Sub(x).Norm2() {
			on = p
		}
	}
	return on
}

// Points returns a route's points on the conformal sphere.
func Points(r findings.Route) []r3.Vector { return projection.Points(r.Path()) }

// AddRivals lists those of some routes, which come best first, that are within the slack and near none that the flight has.
func AddRivals(f *findings.Flight, routes []findings.Route) {
	best := Points(f.Optimal)
	for _, r := range routes {
		points := Points(r)
		isNear := func(listed findings.Route) bool {
			km, _ := Separation(Points(listed), points)
			return km < SameRivalKm
		}
		r.GapS = max(0, f.BehindS(r))
		if r.GapS <= findings.RivalSlackS && !isNear(f.Optimal) && !slices.ContainsFunc(f.Alternatives, isNear) {
			r.SeparationKm, r.Side = Separation(best, points)
			f.Alternatives = append(f.Alternatives, r)
		}
	}
	slices.SortStableFunc(f.Alternatives, func(a, b findings.Route) int { return cmp.Compare(a.GapS, b.GapS) })
}
