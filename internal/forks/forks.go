// Package forks tells a really different route from a variant of the best one.
package forks

import (
	"math"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"

	"zermelo/internal/findings"
	"zermelo/projection"
)

// Separation returns the farthest that a rival gets from the best route, and the compass point to
// which it lies there. Both are points of the conformal sphere, joined by arcs.
func Separation(best, rival []r3.Vector) (km float64, side string) {
	var farthest, foot r3.Vector
	most := -1.0
	for _, x := range rival {
		if on := nearestOn(best, x); x.Sub(on).Norm2() > most {
			most, farthest, foot = x.Sub(on).Norm2(), x, on
		}
	}
	frame := projection.Position(farthest.Add(foot).Normalize()).Frame()
	quarter := int(math.Round(frame.BearingDeg(farthest.Sub(foot))/90)) % 4
	return farthest.Angle(foot).Radians() / frame.RadPerM / 1000, [...]string{"north", "east", "south", "west"}[quarter]
}

// nearestOn looks on the two arcs at the nearest point, which will do for a line that bends little between its points.
func nearestOn(line []r3.Vector, x r3.Vector) r3.Vector {
	at, nearest := 0, math.Inf(-1)
	for i, p := range line {
		if cos := p.Dot(x); cos > nearest {
			at, nearest = i, cos
		}
	}
	on := line[at]
	for i := max(0, at-1); i <= at && i+1 < len(line); i++ {
		if line[i] == line[i+1] {
			continue
		}
		if p := s2.Project(s2.Point{Vector: x}, s2.Point{Vector: line[i]}, s2.Point{Vector: line[i+1]}).Vector; p.Sub(x).Norm2() < on.Sub(x).Norm2() {
			on = p
		}
	}
	return on
}

// Points returns a route's points on the conformal sphere.
func Points(r findings.Route) []r3.Vector {
	points := make([]r3.Vector, len(r.Points))
	for i, p := range r.Points {
		points[i] = p.Point()
	}
	return points
}

// Reason says why a flight is contested, given its rivals' gaps and separations and its tie window.
func Reason(f findings.Flight) findings.Reason {
	reason := findings.Focus
	for _, rival := range f.Alternatives {
		switch {
		case rival.GapS > f.TieWindowS:
		case rival.SeparationKm > findings.ForkKm:
			return findings.Fork
		default:
			reason = findings.Variant
		}
	}
	return reason
}
