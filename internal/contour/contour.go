// Package contour turns a function on the Earth into polygons and lines that obey RFC 7946.
//
// It runs marching squares on a longitude/latitude lattice that is never filled: only the nodes
// beside a boundary are evaluated, so the cost follows the boundary's length. The lattice ends at
// the antimeridian and the poles, and every vertex is a whole number of rounding steps along one of
// its edges. Rings are therefore cut, closed, simple and apart by construction.
package contour

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zermelo/projection"
)

// Func gives a value at each place, the same each time. It may jump or be infinite. NaN counts as +Inf.
type Func func(projection.LatLon) float64

// Options say where to look and how finely to draw.
type Options struct {
	// CellDeg is the lattice's spacing. Shapes narrower than it break up or are missed.
	CellDeg float64
	// ToleranceKm is how closely a boundary is located, and how far simplifying may move it. Corners
	// are cut by up to a cell.
	ToleranceKm float64
	// SpeckKm is the size below which islands and holes are left out.
	SpeckKm float64
	// Seeds are where to look. A shape or a hole is sure to be found if it holds the node nearest to one.
	Seeds []projection.LatLon
	// HoleCells, if above zero, has every shape searched for holes at nodes that many cells apart.
	HoleCells int
	// Pins are seeds that end on their true side of every boundary, however small their shape,
	// unless they are within a few metres of it.
	Pins []projection.LatLon
}

// Map draws the levels of one function, and remembers its values from one level to the next.
// It is not safe for concurrent use.
type Map struct {
	lattice
	toleranceSteps, speckSteps float64
	cellSteps                  float64
	holeCells                  int32
	seeds                      []node
	pins                       []orb.Point
}

// New returns the map of f.
func New(f Func, o Options) *Map {
	m := &Map{toleranceSteps: o.ToleranceKm * stepsPerKm, speckSteps: o.SpeckKm * stepsPerKm, holeCells: int32(o.HoleCells)}
	m.cellSteps = o.CellDeg * stepsPerDeg
	for _, p := range o.Pins {
		m.pins = append(m.pins, toSteps(p))
	}
	m.lattice = newLattice(f, o.CellDeg, m.pins)
	for k, p := range m.pins {
		// A boundary may pass between a pin and its rounded place, so the node takes the pin's own value.
		n := m.nearest(p)
		m.seeds, m.values[m.canonical(n)] = append(m.seeds, n), m.valueAt(o.Pins[k])
	}
	for _, p := range o.Seeds {
		m.seeds = append(m.seeds, m.nearest(toSteps(p)))
	}
	return m
}

// Area returns where the function is at most level. The error is the context's.
func (m *Map) Area(ctx context.Context, level float64) (orb.MultiPolygon, error) {
	t, err := m.trace(ctx, level)
	if err != nil {
		return nil, err
	}
	var kept []*ring
	var outlines []orb.LineString
	for _, r := range t.nest() {
		if outline := m.outline(r, level); !m.isSpeck(outline) {
			kept, outlines = append(kept, r), append(outlines, outline)
		}
	}
	var area orb.MultiPolygon
	polygonOf := map[*ring]int{}
	for i, outline := range simplify(outlines, m.pins, m.toleranceSteps) {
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
// cell of where it is infinite. The error is the context's.
func (m *Map) Lines(ctx context.Context, level float64) (orb.MultiLineString, error) {
	t, err := m.trace(ctx, level)
	if err != nil {
		return nil, err
	}
	var lines orb.MultiLineString
	for _, r := range t.rings {
		for _, line := range m.finiteRuns(r, level) {
			if !m.isSpeck(line) {
				lines = append(lines, line)
			}
		}
	}
	for i, line := range simplify(lines, nil, m.toleranceSteps) {
		lines[i] = toDegrees(line)
	}
	return lines, nil
}

// outline returns a ring's vertices, closed.
func (m *Map) outline(r *ring, level float64) orb.LineString {
	// A vertex repeats at a corner of the world.
	return slices.Compact(m.vertices(append(slices.Clip(r.edges), r.edges[0]), level))
}

// finiteRuns returns the parts of a ring that run between finite values.
func (m *Map) finiteRuns(r *ring, level float64) (runs []orb.LineString) {
	isOpen := func(e edge) bool { return math.IsInf(m.value(e.outer()), 1) }
	first := 0
	for first < len(r.edges) && !isOpen(r.edges[first]) {
		first++
	}
	if first == len(r.edges) {
		return []orb.LineString{m.outline(r, level)}
	}
	var run []edge
	for k := range r.edges {
		if e := r.edges[(first+1+k)%len(r.edges)]; !isOpen(e) {
			run = append(run, e)
			continue
		}
		if len(run) > 1 {
			runs = append(runs, m.vertices(run, level))
		}
		run = nil
	}
	return runs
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
