package airspace

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

// grow returns all within a distance of an outline, and about 50 m more for each stage.
//
// The strips along a ragged border cross each other ever more as they widen. So a margin of many edges'
// lengths is added in stages, each to what the last has smoothed.
func grow(outline []ring, marginKm float64) (_ []ring, err error) {
	if marginKm == 0 {
		return outline, nil
	}
	const firstStageEdges, leastStageKm, stageRatio = 6, 0.25, 8
	for stageKm := max(leastStageKm, firstStageEdges*medianEdgeKm(outline)); marginKm > 0 && err == nil; stageKm *= stageRatio {
		widthKm := marginKm
		if marginKm > 2*stageKm {
			widthKm = stageKm
		}
		outline = divide(outline, func(from, to corner) float64 { return chords(toLatLon(from), toLatLon(to)) })
		outline, err = union(append(fringe(outline, widthKm), outline...))
		marginKm -= widthKm
	}
	return outline, err
}

func medianEdgeKm(outline []ring) float64 {
	lengths := []float64{0}
	for _, r := range outline {
		for i, from := range r {
			lengths = append(lengths, newRuler(from).offset(r[(i+1)%len(r)]).Norm())
		}
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// fringe returns a strip outside each edge, and a fan at each convex corner. The edges must be as good as great circles.
func fringe(outline []ring, widthKm float64) (pieces []ring) {
	// Chords cut into an arc, and lines on the map into a chord, so they start that much further out.
	widthM := (widthKm + 2*strayKm) * 1000
	fanStepRad := min(math.Pi/4, math.Sqrt(8*strayKm*1000/widthM))
	for _, chain := range borders(outline) {
		last, at := toLatLon(chain[len(chain)-1].From).Point(), toLatLon(chain[0].From).Point()
		in := at.Cross(last).Normalize() // to the right of the edge
		for _, e := range chain {
			next := toLatLon(e.To).Point()
			out := next.Cross(at).Normalize()
			if turn := math.Atan2(in.Cross(out).Dot(at), in.Dot(out)); turn > 0 || turn < -foldedRad {
				fan, turn := []r3.Vector{at, step(at, in, widthM)}, math.Abs(turn)
				for k, steps := 1.0, math.Ceil(turn/fanStepRad); k < steps; k++ {
					fan = append(fan, step(at, along(in, at.Cross(in), turn*k/steps), widthM))
				}
				pieces = append(pieces, flatten(nil, append(fan, step(at, out, widthM), at))...)
			}
			strip := []r3.Vector{at, step(at, out, widthM)}
			// The far side is a small circle, which bends by tan(width) for each radian along it.
			for k, steps := 1.0, math.Ceil(at.Sub(next).Norm()*math.Sqrt(widthKm/strayKm)); k < steps; k++ {
				strip = append(strip, step(at.Mul(steps-k).Add(next.Mul(k)).Normalize(), out, widthM))
			}
			pieces = append(pieces, flatten(ring{e.To, e.From}, append(strip, step(next, out, widthM), next))...)
			if onPole(e.From) { // longitude means nothing there, so the pieces need not meet
				pieces = append(pieces, polarCap(e.From.Y, widthKm))
			}
			at, in = next, out
		}
	}
	return pieces
}

// Beyond foldedRad, a turn to the right may be the tip of a thin spike whose chords have swapped sides.
const foldedRad = math.Pi - 0.1

// flatten continues a small ring on the map along great circles through some points, up to the last.
func flatten(r ring, points []r3.Vector) []ring {
	for i := range len(points) - 1 {
		r = appendStraights(r, points[i], points[i+1])
	}
	r, _ = unroll(slices.Compact(r))
	return wrap(r)
}

// step goes a true distance from a point of the conformal sphere, in a direction tangent to it.
func step(from, direction r3.Vector, distanceM float64) r3.Vector {
	halfway := along(from, direction, distanceM/2*projection.RadPerM(from))
	return along(from, direction, distanceM*projection.RadPerM(halfway))
}
