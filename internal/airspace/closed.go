package airspace

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/airspace/internal/overlay"
	"zermelo/internal/barrier"
	"zermelo/internal/medium"
	"zermelo/projection"
)

// MaxMarginKm keeps each strip of a margin well within a hemisphere.
const MaxMarginKm = 2000

// Closed is the airspace that a route stays out of. A nil Closed is open air. It is safe for concurrent use.
type Closed struct {
	parts  []*Part
	joined func() joined
}

// joined is all the parts as one, with the gaps between them closed.
type joined struct {
	index   overlay.Index
	barrier *barrier.Set
}

// Part is a closed area, mended and with its margin. Its MarginKm is the one that applies.
type Part struct {
	Area
	flaws   []flaw
	outline []ring
	index   func() overlay.Index
}

// Outline returns the area with its margin as RFC 7946 wants it: valid, and cut at 180°.
func (p *Part) Outline() orb.MultiPolygon { return toGeoJSON(p.outline) }

// Close mends the areas and adds a margin, or with nil each area's own. It looks at no floor, ceiling
// or validity. With no areas it returns nil.
func Close(areas []Area, marginKm *float64) (*Closed, error) {
	parts := make([]*Part, len(areas))
	for i, a := range areas {
		if marginKm != nil {
			a.MarginKm = *marginKm
		}
		if !(0 <= a.MarginKm && a.MarginKm <= MaxMarginKm) {
			return nil, fmt.Errorf("a margin of %g km is outside 0 to %d km", a.MarginKm, MaxMarginKm)
		}
		outline, flaws, err := mend(a.Shape)
		if err != nil {
			return nil, fmt.Errorf("%s, %s: %w", a.Source, a.Name, err)
		}
		outline = grow(outline, a.MarginKm)
		parts[i] = &Part{a, flaws, outline, sync.OnceValue(func() overlay.Index { return overlay.NewIndex(outline) })}
	}
	return join(parts), nil
}

func join(parts []*Part) *Closed {
	if len(parts) == 0 {
		return nil
	}
	return &Closed{parts, sync.OnceValue(func() joined {
		var rings []ring
		for _, p := range parts {
			rings = append(rings, p.outline...)
		}
		if len(parts) > 1 {
			rings = union(rings)
		}
		rings = closeGaps(rings)
		return joined{overlay.NewIndex(rings), barrier.New(medium.Sphere, toSphere(rings))}
	})}
}

// Only returns the airspace that some of the areas close, which are not mended again.
func (c *Closed) Only(keep func(Area) bool) *Closed {
	parts := slices.DeleteFunc(slices.Clone(c.Parts()), func(p *Part) bool { return !keep(p.Area) })
	if len(parts) == len(c.Parts()) {
		return c
	}
	return join(parts)
}

// Parts returns the areas in their order. The caller must not change them.
func (c *Closed) Parts() []*Part {
	if c == nil {
		return nil
	}
	return c.parts
}

// Barrier returns the closed airspace for a solver, on the conformal sphere.
func (c *Closed) Barrier() *barrier.Set {
	if c == nil {
		return nil
	}
	return c.joined().barrier
}

// Notes says what was mended.
func (c *Closed) Notes() (notes []string) {
	const mostNamed = 4
	for _, f := range allFlaws {
		var names []string
		for _, p := range c.Parts() {
			if slices.Contains(p.flaws, f) {
				names = append(names, p.Name)
			}
		}
		if names != nil {
			notes = append(notes, fmt.Sprintf("mended %s: %s", List(slices.Compact(names), mostNamed), f))
		}
	}
	return notes
}

// NameAt names the first area that holds a position, or else the nearest. It is empty only for open air.
func (c *Closed) NameAt(p projection.LatLon) (name string) {
	at, nearestKm := toCorner(p), math.Inf(1)
	for _, part := range c.Parts() {
		if holds(part.index(), at) {
			return part.Name
		}
	}
	for _, part := range c.Parts() {
		if km := clearanceKm(part.index(), at, min(nearestKm, 360*projection.KmPerDeg)); km < nearestKm {
			name, nearestKm = part.Name, km
		}
	}
	return name
}

// holds looks just inside the map's frame, where a closed seam or pole is no border.
func holds(index overlay.Index, c corner) bool {
	return index.Holds(corner{X: min(c.X, seam-1), Y: min(c.Y, pole-1)})
}

// Entered names the areas that a path of great circles enters, in that order. To touch an edge is not to enter.
func (c *Closed) Entered(path []projection.LatLon) (names []string) {
	const (
		grazeKm  = 0.1 // more than a route along an edge strays from it
		strideKm = 20  // so far, a [ruler] is true within a few per cent outside the polar caps
	)
	if c == nil {
		return nil
	}
	index := c.joined().index
	for i := 1; i < len(path); i++ {
		from, to := path[i-1].Point(), path[i].Point()
		legKm, ahead := from.Angle(to).Radians()*projection.KmPerRad, from.Cross(to).Cross(from).Normalize()
		for km := 0.0; km <= legKm; {
			at := toCorner(projection.Position(along(from, ahead, km*projection.RadPerKm)))
			clearKm := clearanceKm(index, at, strideKm)
			if clearKm > grazeKm && holds(index, at) {
				names = c.appendNames(names, at)
			}
			km += max(grazeKm/2, clearKm/2)
		}
	}
	return names
}

// appendNames adds the areas that hold a closed point, or for a closed gap the nearest, unless they are there.
func (c *Closed) appendNames(names []string, at corner) []string {
	var here []string
	for _, part := range c.parts {
		if holds(part.index(), at) {
			here = append(here, part.Name)
		}
	}
	if here == nil {
		here = []string{c.NameAt(toLatLon(at))}
	}
	for _, name := range here {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// along goes an angle from a point of the sphere, in a direction tangent to it.
func along(from, direction r3.Vector, rad float64) r3.Vector {
	sin, cos := math.Sincos(rad)
	return from.Mul(cos).Add(direction.Mul(sin))
}
