// Package layout relates the order in which a file stores values to a grid with ascending axes,
// and that grid to the Earth.
package layout

import (
	"fmt"
	"math"
	"slices"

	"zermelo/internal/grid"
)

// MaxPoints bounds a grid. A global grid of 0.05° has 26 million points.
const MaxPoints = 30_000_000

// CheckSize refuses a grid that is too large, or too small to interpolate on.
func CheckSize(columns, rows int) error {
	if columns < 2 || rows < 2 {
		return fmt.Errorf("has a grid of %d×%d points, which covers no area. Download a region", columns, rows)
	}
	if columns > MaxPoints/rows || max(columns, rows) > maxAxisLen {
		return fmt.Errorf("has a grid of %d×%d points, past the limit of %d points (%d a side). Cut out a region, or thin it: cdo samplegrid,2 IN OUT",
			columns, rows, MaxPoints, maxAxisLen)
	}
	return nil
}

// Order says how a file runs through a grid.
type Order struct {
	ColumnsFirst bool // neighbours in the file differ in y, not in x
	Alternating  bool // every second line runs backwards
}

// Layout is a grid with the place of each of its nodes among a file's values.
type Layout struct {
	Grid grid.Grid
	Kind string // such as "latitude/longitude"
	// Stored is the number of values that the file holds for a field.
	Stored int

	columns, rows []int // for each node of an axis, its index on the file's axis, or noColumn
	lineLen       int
	order         Order
	reduced       []Row
	mapping       Mapping
}

// Mapping is a map projection that keeps angles.
type Mapping interface {
	grid.Projection
	Name() string
	// Turn returns the sine and cosine of the angle from true north, clockwise, to the grid's y axis.
	Turn(x, y float64) (sin, cos float64)
}

// New lays out a grid from its axes as the file stores them. They are longitudes and latitudes
// in degrees if mapping is nil or a [RotatedPole], and otherwise metres.
func New(mapping Mapping, x, y []float64, order Order) (*Layout, error) {
	if err := CheckSize(len(x), len(y)); err != nil {
		return nil, err
	}
	l := &Layout{Kind: "latitude/longitude", Stored: len(x) * len(y), lineLen: len(x), order: order, mapping: mapping}
	if order.ColumnsFirst {
		l.lineLen = len(y)
	}
	var errX, errY error
	pole, rotated := mapping.(RotatedPole)
	if rotated || mapping == nil {
		l.Grid.X, l.columns, l.Grid.Wraps, errX = sortLongitudes(x)
		l.Grid.Y, l.rows, errY = sortLatitudes(y)
	} else {
		l.Grid.X, l.columns, errX = sortAxis("x coordinates", x)
		l.Grid.Y, l.rows, errY = sortAxis("y coordinates", y)
	}
	if errX != nil {
		return nil, errX
	}
	if errY != nil {
		return nil, errY
	}
	if mapping != nil {
		l.Kind, l.Grid.Projection = mapping.Name(), mapping
	}
	if rotated {
		pole.middleDeg = (l.Grid.X[0] + l.Grid.X[len(l.Grid.X)-1]) / 2
		l.Grid.Projection = pole
	}
	if conic, ok := mapping.(Conic); ok && !conic.covers(l.Grid.X, l.Grid.Y) {
		return nil, badAxis("%s coordinates do not lie on the Earth once", l.Kind)
	}
	return l, nil
}

// Filled returns the longitude of the one column that a global grid lacks, which [Layout.Arrange] fills in.
func (l *Layout) Filled() (lonDeg float64, ok bool) {
	if i := slices.Index(l.columns, noColumn); i >= 0 {
		return l.Grid.X[i], true
	}
	return 0, false
}

// Interpolates says whether [Layout.Arrange] makes values that the file does not hold.
func (l *Layout) Interpolates() bool { return l.reduced != nil || slices.Contains(l.columns, noColumn) }

// Arrange returns a field's stored values in the grid's order. It may overwrite them.
func (l *Layout) Arrange(stored []float32) []float32 {
	if l.reduced != nil {
		return l.expand(stored)
	}
	if l.arrangeInPlace(stored) {
		return stored
	}
	arranged := make([]float32, 0, l.Grid.Len())
	for _, row := range l.rows {
		for _, column := range l.columns {
			line, along := row, max(column, 0)
			if l.order.ColumnsFirst {
				line, along = along, row
			}
			if l.order.Alternating && line%2 == 1 {
				along = l.lineLen - 1 - along
			}
			arranged = append(arranged, stored[line*l.lineLen+along])
		}
	}
	if i := slices.Index(l.columns, noColumn); i >= 0 {
		for row := range slices.Chunk(arranged, len(l.columns)) {
			fillFromNeighbours(row, i)
		}
	}
	return arranged
}

// arrangeInPlace serves the usual files, whose rows run eastward from any longitude, and come from
// the north or from the south. It says whether this is one.
func (l *Layout) arrangeInPlace(values []float32) bool {
	width, last, shift := len(l.columns), len(l.rows)-1, l.columns[0]
	if l.order != (Order{}) || width != l.lineLen {
		return false
	}
	for i, column := range l.columns {
		if column != (shift+i)%width {
			return false
		}
	}
	for j, row := range l.rows {
		if row != j && row != last-j || l.rows[row] != j {
			return false
		}
	}
	turn := func(to, from []float32) { copy(to[copy(to, from[shift:]):], from[:shift]) }
	spare := make([]float32, width)
	for j, row := range l.rows {
		if row > j || row == j && shift > 0 {
			here, there := values[j*width:][:width], values[row*width:][:width]
			copy(spare, here)
			if row != j {
				turn(here, there)
			}
			turn(there, spare)
		}
	}
	return true
}

// fillFromNeighbours sets one of the values round a parallel by the quintic through the three on each side.
func fillFromNeighbours(circle []float32, i int) {
	pair := func(away int) float32 {
		return circle[(i+away)%len(circle)] + circle[(i-away+3*len(circle))%len(circle)]
	}
	circle[i] = (15*pair(1) - 6*pair(2) + pair(3)) / 20
}

// TurnTrue turns arranged wind from the grid's axes to true east and north, in place.
func (l *Layout) TurnTrue(u, v []float32) {
	if l.mapping == nil {
		return
	}
	for j, y := range l.Grid.Y {
		for i, x := range l.Grid.X {
			sin, cos := l.mapping.Turn(x, y)
			k := j*len(l.Grid.X) + i
			alongX, alongY := float64(u[k]), float64(v[k])
			u[k], v[k] = float32(cos*alongX+sin*alongY), float32(cos*alongY-sin*alongX)
		}
	}
}

// SameGrid says whether two layouts have the same nodes, to the precision that files give them.
func (l *Layout) SameGrid(other *Layout) bool {
	if l == other {
		return true
	}
	same := func(a, b []float64) bool {
		tolerance := (a[1] - a[0]) / 50
		return slices.EqualFunc(a, b, func(p, q float64) bool { return math.Abs(p-q) <= tolerance })
	}
	return l.mapping == other.mapping && same(l.Grid.X, other.Grid.X) && same(l.Grid.Y, other.Grid.Y)
}

// String describes the grid, such as "latitude/longitude, 360×181, 1°".
func (l *Layout) String() string {
	mean := func(axis []float64) float64 { return (axis[len(axis)-1] - axis[0]) / float64(len(axis)-1) }
	scale, unit := 1.0, "°"
	if _, inMetres := l.mapping.(Conic); inMetres {
		scale, unit = 1e-3, " km"
	}
	dx, dy := fmt.Sprintf("%.4g", mean(l.Grid.X)*scale), fmt.Sprintf("%.4g", mean(l.Grid.Y)*scale)
	if dx != dy {
		dx += "×" + dy
	}
	return fmt.Sprintf("%s, %d×%d points, %s%s apart", l.Kind, len(l.Grid.X), len(l.Grid.Y), dx, unit)
}
