package airspace

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"

	"zermelo/internal/airspace/internal/overlay"
	"zermelo/projection"
)

// Disc is all within less than a quarter turn of a point of the conformal sphere, or else all beyond that.
type Disc struct {
	Centre r3.Vector
	Radius s1.Angle
	Beyond bool
}

// Clip returns what lies of the part in any of some regions. A region is what all of its discs hold.
func (p *Part) Clip(regions [][]Disc) (*Part, error) {
	var pieces []ring
	for _, discs := range regions {
		rings, needed := slices.Clone(p.outline), 1
		for _, d := range discs {
			rim, err := d.rim()
			if err != nil {
				return nil, err
			}
			rings = append(rings, rim...)
			if !d.Beyond {
				needed++
			}
		}
		piece, _, err := overlay.Outline(rings, func(winding int) bool { return winding >= needed })
		if err != nil {
			return nil, err
		}
		pieces = append(pieces, piece...)
	}
	outline, err := union(pieces)
	return partOf(p.Area, outline), err
}

// rim winds once round the disc, and backwards if what lies beyond is wanted.
func (d Disc) rim() ([]ring, error) {
	// The chords cut this far into the circle.
	const sagRad = 0.1 * projection.RadPerKm
	sides := max(8, int(math.Pi*math.Sqrt(d.Radius.Radians()/(2*sagRad))))
	first := d.Centre.Ortho()
	points := make([]r3.Vector, sides+1)
	for i := range points {
		points[i] = along(d.Centre, along(first, d.Centre.Cross(first), 2*math.Pi*float64(i%sides)/float64(sides)), d.Radius.Radians())
	}
	rim, _, err := overlay.Outline(flatten(nil, points), overlay.NonZero)
	if d.Beyond {
		for _, r := range rim {
			slices.Reverse(r)
		}
	}
	return rim, err
}
