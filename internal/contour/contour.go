// Package contour turns a function on the Earth into polygons and lines that obey RFC 7946.
//
// It runs marching squares on a longitude/latitude lattice that is never filled. Where a boundary
// bends, the nodes beside it are evaluated. Where it is smooth, it is followed in leaps of many cells,
// and the nodes take their side from the chord. The lattice ends at the antimeridian and the poles, and
// every vertex is a whole number of rounding steps along one of its edges. Rings are therefore cut,
// closed, simple and apart by construction.
package contour

import (
	"context"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/projection"
)

// Func gives a value at each place, the same each time. It may jump or be infinite.
// It is NaN where it has none, and such places are outside every shape.
type Func func(projection.LatLon) float64

// Options say where to look and how finely to draw.
type Options struct {
	// CellDeg is the lattice's spacing. Shapes narrower than it break up or are missed.
	CellDeg float64
	// ToleranceKm is how closely a boundary is located. Corners are cut by up to a cell.
	ToleranceKm float64
	// SpeckKm is the size below which islands and holes are left out.
	SpeckKm float64
	// Seeds are where to look. A shape or a hole is sure to be found if it holds the node nearest to one.
	Seeds []projection.LatLon
	// Samples are seeds whose values are known. One costs nothing where the other rings have it on its side already.
	Samples []Sample
	// Fenced, if set, reports whether a leap from a to b would cross a narrow branch or inlet. A boundary
	// that goes straight on beyond its mouth could otherwise miss it. No leap is over [LongestLeapKm].
	Fenced func(a, b r3.Vector) bool
	// Sight, if set, stands in for several evaluations where a leap lands. outward is a cell long.
	Sight func(x, outward r3.Vector, level float64) Sighting
	// HoleCells, if above zero, has every shape searched for holes at nodes that many cells apart.
	HoleCells int
	// Pins are seeds that end on their true side of every boundary, however small their shape,
	// unless they are within a few metres of it.
	Pins []projection.LatLon
}

// Sighting is what a look at one place tells of the boundary on a line through it.
type Sighting struct {
	Value float64 // the function's
	// Cells is how far outwards the boundary lies, or NaN if the look does not tell.
	Cells float64
	// Clear says that no other shape lies within a cell beyond it.
	Clear bool
}

// Sample is the function's value at a place.
type Sample struct {
	Place projection.LatLon
	Value float64
}

// Map draws the levels of one function, and remembers its values from one level to the next.
// It is not safe for concurrent use.
type Map struct {
	lattice
	toleranceSteps, speckSteps float64
	cellSteps                  float64
	holeCells                  int32
	seeds                      []node
	samples                    []nodeSample
	pins                       []orb.Point
	fenced                     func(a, b r3.Vector) bool
	sight                      func(x, outward r3.Vector, level float64) Sighting
}

// nodeSample is a value from near a node.
type nodeSample struct {
	node
	value float64
}

// New returns the map of f.
func New(f Func, o Options) *Map {
	m := &Map{toleranceSteps: o.ToleranceKm * stepsPerKm, speckSteps: o.SpeckKm * stepsPerKm, holeCells: int32(o.HoleCells)}
	m.cellSteps = o.CellDeg * stepsPerDeg
	m.fenced, m.sight = o.Fenced, o.Sight
	for _, p := range o.Pins {
		m.pins = append(m.pins, toSteps(p))
	}
	m.lattice = newLattice(f, o.CellDeg, m.pins)
	for k, p := range m.pins {
		// A boundary may pass between a pin and its rounded place, so the node takes the pin's own value.
		n := m.nearest(p)
		m.seeds, m.values[m.canonical(n)] = append(m.seeds, n), f(o.Pins[k])
	}
	for _, p := range o.Seeds {
		m.seeds = append(m.seeds, m.nearest(toSteps(p)))
	}
	for _, s := range o.Samples {
		m.samples = append(m.samples, nodeSample{m.nearest(toSteps(s.Place)), s.Value})
	}
	return m
}

// Area returns where the function is at most level. The error is the context's.
func (m *Map) Area(ctx context.Context, level float64) (orb.MultiPolygon, error) {
	t, err := m.trace(ctx, level, false)
	if err != nil {
		return nil, err
	}
	var kept []*ring
	var outlines []orb.LineString
	for _, r := range t.nest() {
		if outline := r.outline(); !m.isSpeck(outline) {
			kept, outlines = append(kept, r), append(outlines, outline)
		}
	}
	var area orb.MultiPolygon
	polygonOf := map[*ring]int{}
	for i, outline := range simplify(outlines, m.pins, simplifiedShare*m.toleranceSteps) {
		if r := kept[i]; r.shell == r {
			polygonOf[r] = len(area)
			area = append(area, nil)
		}
		polygon := &area[polygonOf[kept[i].shell]]
		*polygon = append(*polygon, orb.Ring(toDegrees(outline)))
	}
	return area, nil
}

// Lines returns where the function equals level, with lower values on the left. Lines stop within a
// cell of where it has no value. The error is the context's.
func (m *Map) Lines(ctx context.Context, level float64) (orb.MultiLineString, error) {
	t, err := m.trace(ctx, level, true)
	if err != nil {
		return nil, err
	}
	var lines orb.MultiLineString
	for _, r := range t.rings {
		for _, line := range r.knownRuns() {
			if !m.isSpeck(line) {
				lines = append(lines, line)
			}
		}
	}
	for i, line := range simplify(lines, nil, simplifiedShare*m.toleranceSteps) {
		lines[i] = toDegrees(line)
	}
	return lines, nil
}

// isSpeck holds for all that lies within a speck too, so leaving specks out keeps the nesting sound.
func (m *Map) isSpeck(path orb.LineString) bool {
	box := path.Bound()
	if borderOf(box.Min)|borderOf(box.Max) != 0 {
		return false // it may be the tip of a large shape beyond the antimeridian
	}
	if diagonal(box) >= m.speckSteps {
		return false
	}
	for _, pin := range m.pins {
		if box.Contains(pin) {
			return false
		}
	}
	return true
}
