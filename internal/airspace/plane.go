package airspace

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/paulmach/orb"

	"zermelo/internal/airspace/internal/overlay"
	"zermelo/projection"
)

// Shapes are worked in the plane of longitude and latitude, on the grid that GeoJSON is rounded to
// (about a metre), so that an outline is still valid when it is written.
const (
	stepsPerDeg = 1e5
	seam        = 180 * stepsPerDeg
	fullTurn    = 2 * seam
	pole        = 90 * stepsPerDeg
	kmPerStep   = projection.KmPerDeg / stepsPerDeg
)

type (
	corner = overlay.Point
	ring   = overlay.Ring
)

func toCorner(p projection.LatLon) corner {
	return corner{X: int32(math.Round(math.Remainder(p.LonDeg, 360) * stepsPerDeg)), Y: int32(math.Round(p.LatDeg * stepsPerDeg))}
}

func toLatLon(c corner) projection.LatLon {
	return projection.LatLon{LatDeg: float64(c.Y) / stepsPerDeg, LonDeg: float64(c.X) / stepsPerDeg}
}

func onSeam(c corner) bool { return c.X == seam || c.X == -seam }
func onPole(c corner) bool { return c.Y == pole || c.Y == -pole }

// onFrame reports whether an edge lies along the side of the map, where it need be no border.
func onFrame(e overlay.Edge) bool {
	return onSeam(e.From) && e.From.X == e.To.X || onPole(e.From) && e.From.Y == e.To.Y
}

func union(rings []ring) ([]ring, error) {
	outline, _, err := overlay.Outline(rings, overlay.Positive)
	return outline, err
}

// unroll lets longitudes run on past ±180°, so that each edge takes the short way. A ring that goes
// round the Earth is closed over the nearer pole.
func unroll(r ring) (flat ring, jumped bool) {
	flat = make(ring, 0, len(r)+3)
	var shift int32
	var moment float64 // ∮ latitude d(longitude)
	for i, from := range r {
		flat = append(flat, corner{X: from.X + shift, Y: from.Y})
		to := r[(i+1)%len(r)]
		span := to.X - from.X
		if max(span, -span) > seam && !spansMap(r, i) {
			turn := int32(math.Copysign(fullTurn, float64(span)))
			if next := shift - turn; max(next, -next) <= mostTurns*fullTurn {
				shift, span, jumped = next, span-turn, jumped || !onPole(from) || !onPole(to)
			}
		}
		moment += float64(from.Y+to.Y) * float64(span)
	}
	if shift != 0 {
		top := int32(math.Copysign(pole, moment*float64(shift)))
		if i := slices.IndexFunc(r, onPole); i >= 0 {
			top = r[i].Y
		}
		flat = append(flat, corner{X: r[0].X + shift, Y: r[0].Y}, corner{X: r[0].X + shift, Y: top}, corner{X: r[0].X, Y: top})
	}
	return flat, jumped
}

// mostTurns round the Earth keep a spiral's coordinates within what the overlay can hold.
const mostTurns = 4

// spansMap reports whether edge i is the side of a band or a cap that is drawn from −180° to 180°:
// the ring comes to it along one side of the map, and goes back along the other.
func spansMap(r ring, i int) bool {
	n := len(r)
	before, from, to, after := r[(i+n-1)%n], r[i], r[(i+1)%n], r[(i+2)%n]
	return onSeam(from) && to.X == -from.X && before.X == from.X && after.X == to.X && (before.Y < from.Y) == (after.Y < to.Y)
}

// wrap brings an unrolled ring onto the map. Each copy that is a whole turn away is pressed flat
// against the map's sides, which changes no winding number between them.
func wrap(r ring) []ring {
	west, east := int32(math.MaxInt32), int32(math.MinInt32)
	for _, c := range r {
		west, east = min(west, c.X), max(east, c.X)
	}
	if west >= -seam && east <= seam {
		return []ring{r}
	}
	var copies []ring
	for middle := int32(math.Floor(float64(west+seam)/fullTurn)) * fullTurn; middle-seam < east; middle += fullTurn {
		var pressed ring
		for i, from := range r {
			to := r[(i+1)%len(r)]
			if x := from.X - middle; -seam <= x && x <= seam {
				pressed = append(pressed, corner{X: x, Y: from.Y})
			}
			near := int32(math.Copysign(seam, float64(from.X-to.X)))
			for _, side := range [2]int32{near, -near} {
				if x := middle + side; min(from.X, to.X) < x && x < max(from.X, to.X) {
					share := float64(x-from.X) / float64(to.X-from.X)
					pressed = append(pressed, corner{X: side, Y: overlay.Between(from, to, share).Y})
				}
			}
		}
		copies = append(copies, pressed)
	}
	return copies
}

// polarCap returns all within a distance of the pole at the given Y.
func polarCap(y int32, radiusKm float64) ring {
	south, north := pole-int32(radiusKm/kmPerStep), int32(pole)
	if y < 0 {
		south, north = -north, -south
	}
	return ring{{X: -seam, Y: south}, {X: seam, Y: south}, {X: seam, Y: north}, {X: -seam, Y: north}}
}

// A ruler measures kilometres east and north of a corner, close to it.
type ruler struct {
	origin   corner
	kmPerLon float64 // for one step
}

func newRuler(origin corner) ruler {
	return ruler{origin, kmPerStep * max(1e-6, math.Cos(float64(origin.Y)/stepsPerDeg*projection.RadPerDeg))}
}

func (r ruler) offset(c corner) r2.Point {
	return r2.Point{X: float64(c.X-r.origin.X) * r.kmPerLon, Y: float64(c.Y-r.origin.Y) * kmPerStep}
}

func (r ruler) corner(offset r2.Point) corner {
	x := max(-fullTurn, min(fullTurn, math.Round(offset.X/r.kmPerLon)))
	y := max(-pole, min(pole, float64(r.origin.Y)+math.Round(offset.Y/kmPerStep)))
	return corner{X: r.origin.X + int32(x), Y: int32(y)}
}

// foot returns the point of an edge that is nearest to the origin, and its share of the way along.
func (r ruler) foot(e overlay.Edge) (offset r2.Point, share float64) {
	from := r.offset(e.From)
	along := r.offset(e.To).Sub(from)
	share = max(0, min(1, -from.Dot(along)/along.Dot(along)))
	return from.Add(along.Mul(share)), share
}

// near visits the edges that may be within a distance of the origin, with a ruler for their side of the seam.
func (r ruler) near(index overlay.Index, km float64, visit func(i int, r ruler)) {
	for _, shift := range [...]int32{0, -fullTurn, fullTurn} {
		shifted := ruler{corner{X: r.origin.X + shift, Y: r.origin.Y}, r.kmPerLon}
		box := overlay.Box{Min: shifted.corner(r2.Point{X: -km, Y: -km}), Max: shifted.corner(r2.Point{X: km, Y: km})}
		index.Search(box, func(i int) { visit(i, shifted) })
	}
}

// clearanceKm returns the distance to the nearest edge, or mostKm if that is less.
func clearanceKm(index overlay.Index, c corner, mostKm float64) float64 {
	newRuler(c).near(index, mostKm, func(i int, r ruler) {
		foot, _ := r.foot(index.Edges()[i])
		mostKm = min(mostKm, foot.Norm())
	})
	return mostKm
}

// divide parts each edge into equal pieces. Rounding the new corners may tangle edges.
func divide(outline []ring, pieces func(from, to corner) float64) []ring {
	divided := make([]ring, len(outline))
	for k, r := range outline {
		for i, from := range r {
			to := r[(i+1)%len(r)]
			count := pieces(from, to)
			for piece := range int(count) {
				divided[k] = append(divided[k], overlay.Between(from, to, float64(piece)/count))
			}
		}
		divided[k] = slices.Compact(divided[k])
	}
	return divided
}

// toGeoJSON returns valid polygons, whose edges of at most 1° bend with any projection.
func toGeoJSON(outline []ring) orb.MultiPolygon {
	dense := divide(outline, func(from, to corner) float64 {
		return math.Ceil(math.Hypot(float64(to.X-from.X), float64(to.Y-from.Y)) / stepsPerDeg)
	})
	if untangled, err := union(dense); err == nil {
		outline = untangled
	}
	var shape orb.MultiPolygon
	for _, rings := range overlay.Polygons(outline) {
		polygon := make(orb.Polygon, len(rings))
		for k, r := range rings {
			for _, c := range append(r, r[0]) {
				polygon[k] = append(polygon[k], orb.Point{float64(c.X) / stepsPerDeg, float64(c.Y) / stepsPerDeg})
			}
		}
		shape = append(shape, polygon)
	}
	return shape
}
