package airspace

import (
	"cmp"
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

const (
	// MaxMarginKm keeps each strip of a margin well within a hemisphere.
	MaxMarginKm = 2000
	// MaxVertices may be closed at once. All the countries together have 100,000.
	MaxVertices = 500_000
)

// Closed is the airspace that a route stays out of. A nil Closed is open air. It is safe for concurrent use.
type Closed struct {
	parts   []*Part
	barrier *barrier.Set // all the parts as one, with the gaps between them closed
}

// Part is a closed area, mended and with its margin.
type Part struct {
	Area
	Mends     []Doubt
	outline   []ring
	index     func() overlay.Index
	footprint func() footprint
}

func partOf(a Area, outline []ring) *Part {
	return &Part{
		Area: a, outline: outline,
		index:     sync.OnceValue(func() overlay.Index { return overlay.NewIndex(outline) }),
		footprint: sync.OnceValue(func() footprint { return newFootprint(outline) }),
	}
}

// NewPart mends an area and adds its margin.
func NewPart(a Area) (*Part, error) {
	if !(0 <= a.MarginKm && a.MarginKm <= MaxMarginKm) {
		return nil, fmt.Errorf("a margin of %g km cannot be kept; give one up to %dkm", a.MarginKm, MaxMarginKm)
	}
	outline, flaws, err := mend(a.Shape)
	if err == nil {
		outline, err = grow(outline, a.MarginKm)
	}
	if err == nil {
		outline, err = withSea(outline, a.Sea)
	}
	if err != nil {
		return nil, fmt.Errorf("%s, in %s: %w", a.Name, a.Source, err)
	}
	p := partOf(a, outline)
	slices.Sort(flaws)
	for _, f := range slices.Compact(flaws) {
		p.Mends = append(p.Mends, Doubt{Source: a.Source, Area: a.Name, Kind: string(f), Text: "mended " + string(f)})
	}
	return p, nil
}

// Outline returns the area with its margin as RFC 7946 wants it: valid, and cut at 180°.
func (p *Part) Outline() orb.MultiPolygon { return toGeoJSON(p.outline) }

// Close mends the areas, adds a margin (with nil, each area's own) and joins them. It looks at no floor,
// ceiling or validity. With no areas it returns nil.
func Close(areas []Area, marginKm *float64) (*Closed, error) {
	return Join(areas, func(i int) (*Part, error) {
		a := areas[i]
		a.MarginKm = *cmp.Or(marginKm, &a.MarginKm)
		return NewPart(a)
	})
}

// CheckSize refuses more vertices than may be closed at once.
func CheckSize(vertices int) error {
	if vertices <= MaxVertices {
		return nil
	}
	return fmt.Errorf("the closed areas have %d vertices, and the limit is %d; close fewer, or simplify them with ogr2ogr -simplify 0.002",
		vertices, MaxVertices)
}

// Join is [Close] for a caller that keeps each area's part from one call to the next.
func Join(areas []Area, part func(i int) (*Part, error)) (_ *Closed, err error) {
	if len(areas) == 0 {
		return nil, nil
	}
	c := &Closed{parts: make([]*Part, len(areas))}
	var rings []ring
	for i := range areas {
		if c.parts[i], err = part(i); err != nil {
			return nil, err
		}
		rings = append(rings, c.parts[i].outline...)
	}
	if len(areas) > 1 {
		rings, err = union(rings)
	}
	if err == nil {
		rings, err = closeGaps(rings)
	}
	if err != nil {
		return nil, fmt.Errorf("joining the closed areas: %w", err)
	}
	c.barrier = barrier.New(medium.Sphere, toSphere(rings))
	return c, nil
}

func (c *Closed) all() []*Part {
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
	return c.barrier
}

// Notes says what was mended.
func (c *Closed) Notes() []string {
	var mends []Doubt
	for _, p := range c.all() {
		mends = append(mends, p.Mends...)
	}
	return Notes(nil, mends)
}

// NameAt names the first area that holds a position, or else the nearest. It is empty only for open air.
func (c *Closed) NameAt(p projection.LatLon) (name string) {
	at, nearestKm := toCorner(p), math.Inf(1)
	for _, part := range c.all() {
		if holds(part.index(), at) {
			return part.Name
		}
	}
	for _, part := range c.all() {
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
		strideKm = 2   // within closed airspace, where one area gives way to the next
	)
	for i := 1; i < len(path) && c != nil; i++ {
		from, to := path[i-1].Point(), path[i].Point()
		legKm, ahead := from.Angle(to).Radians()*projection.KmPerRad, from.Cross(to).Cross(from).Normalize()
		for km := 0.0; km <= legKm; {
			at := along(from, ahead, km*projection.RadPerKm)
			_, clearance := c.barrier.Nearest(at)
			clearKm := clearance * projection.KmPerRad
			if clearKm < -grazeKm {
				names = c.appendNames(names, toCorner(projection.Position(at)))
			}
			km += max(grazeKm, clearKm, min(-clearKm, strideKm))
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
