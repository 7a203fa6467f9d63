package airspace

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/airspace/internal/overlay"
	"zermelo/projection"
)

// strayKm is how far a great circle may stray from the edge that it stands for, or the reverse.
// It costs a route that follows the edge well under a second.
const strayKm = 0.025

// borderEdges returns the edges of an outline that are borders on the Earth: none along a pole, and
// along the seam only the stretches that are closed on one side.
func borderEdges(outline []ring) (edges []overlay.Edge) {
	northward := map[int32]int{} // by Y, the change in the sum of the seam's edges
	for _, r := range outline {
		for i, from := range r {
			if e := (overlay.Edge{From: from, To: r[(i+1)%len(r)]}); !onFrame(e) {
				edges = append(edges, e)
			} else if e.From.X == e.To.X {
				northward[e.From.Y]++
				northward[e.To.Y]--
			}
		}
	}
	ys := make([]int32, 0, len(northward))
	for y := range northward {
		ys = append(ys, y)
	}
	slices.Sort(ys)
	sum := 0
	for i, y := range ys {
		if sum += northward[y]; sum > 0 {
			edges = append(edges, overlay.Edge{From: corner{X: seam, Y: y}, To: corner{X: seam, Y: ys[i+1]}})
		} else if sum < 0 {
			edges = append(edges, overlay.Edge{From: corner{X: seam, Y: ys[i+1]}, To: corner{X: seam, Y: y}})
		}
	}
	return edges
}

// borders returns the rings of an outline as they lie on the Earth, joined across the seam.
func borders(outline []ring) (chains [][]overlay.Edge) {
	place := func(c corner) corner { // one name for each point of the Earth
		if onPole(c) || onSeam(c) {
			c.X = seam
		}
		return c
	}
	edges := borderEdges(outline)
	leaving := make(map[corner][]int, len(edges))
	for i, e := range edges {
		leaving[place(e.From)] = append(leaving[place(e.From)], i)
	}
	for _, first := range edges {
		var chain []overlay.Edge
		for at := place(first.From); len(leaving[at]) > 0; {
			e := edges[leaving[at][0]]
			leaving[at] = leaving[at][1:]
			chain, at = append(chain, e), place(e.To)
		}
		if chain != nil {
			chains = append(chains, chain)
		}
	}
	return chains
}

// toSphere returns an outline as rings of great circles on the conformal sphere.
func toSphere(outline []ring) (rings [][]r3.Vector) {
	pins := pinsOf(outline)
	for _, chain := range borders(outline) {
		var points []r3.Vector
		for i := 0; i < len(chain); i++ {
			e := chain[i]
			for ; i+1 < len(chain) && pins[chain[i]] == nil && pins[chain[i+1]] == nil && straightOn(e, chain[i+1]); i++ {
				e.To = chain[i+1].To
			}
			from, to, start := toLatLon(e.From), toLatLon(e.To), 0.0
			for _, end := range append(pins[e], 1) {
				count := chords(between(from, to, start), between(from, to, end))
				for k := range int(count) {
					points = append(points, between(from, to, start+(end-start)*float64(k)/count).Point())
				}
				start = end
			}
		}
		if len(points) >= 3 {
			rings = append(rings, points)
		}
	}
	return rings
}

func straightOn(e, next overlay.Edge) bool {
	return e.To == next.From && overlay.Cross(e.From, e.To, next.To) == 0
}

// pinsOf returns, in order, the shares of the way along each edge at which a corner comes so close
// that a chord could stray past it. A chord ends there, so that thin spikes are not turned inside out.
func pinsOf(outline []ring) map[overlay.Edge][]float64 {
	pins, index := map[overlay.Edge][]float64{}, overlay.NewIndex(outline)
	for _, from := range index.Edges() {
		newRuler(from.From).near(index, 2*strayKm, func(i int, r ruler) {
			e := index.Edges()[i]
			if foot, share := r.foot(e); foot.Norm() < 2*strayKm && 1e-6 < share && share < 1-1e-6 && e.From.X != e.To.X {
				key := overlay.Edge{From: e.From, To: e.To}
				pins[key] = append(pins[key], share)
			}
		})
	}
	for e, shares := range pins {
		slices.Sort(shares)
		pins[e] = slices.Compact(shares)
	}
	return pins
}

func between(from, to projection.LatLon, share float64) projection.LatLon {
	return projection.LatLon{LatDeg: from.LatDeg + share*(to.LatDeg-from.LatDeg), LonDeg: from.LonDeg + share*(to.LonDeg-from.LonDeg)}
}

// chords returns how many great circles it takes to follow a line that is straight on the map.
//
// With Δλ and Δφ in radians, a line at latitude φ strays from its chord by an eighth of
// |Δλ sin φ| (Δλ² cos² φ + 2 Δφ²) / √(Δλ² cos² φ + Δφ²), and n equal pieces by 1/n² of that.
func chords(from, to projection.LatLon) float64 {
	const longestRad = 0.15 // the barrier's index wants edges under 1,000 km
	lonRad, latRad := (to.LonDeg-from.LonDeg)*projection.RadPerDeg, (to.LatDeg-from.LatDeg)*projection.RadPerDeg
	count := max(1, math.Ceil(math.Abs(lonRad)))
	for _, share := range [...]float64{0, 0.25, 0.5, 0.75, 1} {
		sin, cos := math.Sincos(between(from, to, share).LatDeg * projection.RadPerDeg)
		if length := math.Hypot(lonRad*cos, latRad); length > 0 {
			stray := math.Abs(lonRad*sin) * (length + latRad*latRad/length) / 8
			count = max(count, math.Ceil(math.Sqrt(stray*projection.KmPerRad/strayKm)), math.Ceil(length/longestRad))
		}
	}
	return count
}

// appendStraights appends the starts of lines on the map that follow a great circle. They are the
// same in both directions, so that the side which two rings share cancels.
func appendStraights(r ring, from, to r3.Vector) ring {
	// At a distance ρ from the axis, a line of length L strays by up to 0.14 L² |z| / ρ.
	length, nearest := from.Sub(to).Norm(), math.Sqrt(min(from.X*from.X+from.Y*from.Y, to.X*to.X+to.Y*to.Y))
	const strayRad = strayKm * projection.RadPerKm
	if length > strayRad && (length > nearest || 0.14*length*length*max(math.Abs(from.Z), math.Abs(to.Z)) > strayRad*nearest) {
		middle := from.Add(to).Normalize()
		return appendStraights(appendStraights(r, from, middle), middle, to)
	}
	return append(r, toCorner(projection.Position(from)))
}
