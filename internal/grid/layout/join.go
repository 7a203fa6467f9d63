package layout

import (
	"math"
	"slices"
)

// Mosaic is one grid that is made of tiles.
type Mosaic struct {
	*Layout
	// columns and rows give, for each tile, the place of its axes' nodes on the stored axes.
	columns, rows [][]int
}

// Join returns the grid of which some grids are the tiles. They must share a projection and their
// nodes' spacing, and leave no strip between them. They may overlap, and may leave corners open.
func Join(tiles ...*Layout) (*Mosaic, bool) {
	first := tiles[0]
	_, onMap := first.mapping.(Conic)
	var xs, ys [][]float64
	for _, tile := range tiles {
		if tile.mapping != first.mapping {
			return nil, false
		}
		xs, ys = append(xs, tile.Grid.X), append(ys, tile.Grid.Y)
	}
	x, columns, fitsX := unite(xs, !onMap)
	y, rows, fitsY := unite(ys, false)
	if !fitsX || !fitsY {
		return nil, false
	}
	whole, err := New(first.mapping, x, y, Order{})
	if err != nil {
		return nil, false
	}
	whole.Kind = first.Kind
	return &Mosaic{whole, columns, rows}, true
}

// unite returns the nodes of all the axes in order, and the places of each axis among them, if they
// are stretches of one axis.
func unite(axes [][]float64, circular bool) (all []float64, places [][]int, ok bool) {
	const (
		sameNode    = 0.05 // in steps; GRIB 1 places a 3 km grid to a thirtieth of one
		sameSpacing = 0.05 // Gaussian latitudes differ by less
	)
	spacing := func(axis []float64) float64 { return (axis[len(axis)-1] - axis[0]) / float64(len(axis)-1) }
	step := spacing(axes[0])
	near := sameNode * step
	reduce := func(value float64) float64 {
		if circular {
			return value - 360*math.Floor((value+near)/360)
		}
		return value
	}
	for _, axis := range axes {
		if math.Abs(spacing(axis)-step) > sameSpacing*step {
			return nil, nil, false
		}
		for _, value := range axis {
			all = append(all, reduce(value))
		}
	}
	slices.Sort(all)
	all = slices.CompactFunc(all, func(a, b float64) bool { return math.Abs(a-b) < near })
	for i := 1; i < len(all); i++ {
		if all[i]-all[i-1] < 0.75*step { // the tiles are staggered
			return nil, nil, false
		}
	}
	for _, axis := range axes {
		at := make([]int, len(axis))
		for i, value := range axis {
			at[i], _ = slices.BinarySearch(all, reduce(value)-2*near)
		}
		places = append(places, at)
	}
	return all, places, true
}

// Blank returns the stored values of a field that no tile has been pasted into.
func (m *Mosaic) Blank() []float32 { return slices.Repeat([]float32{float32(math.NaN())}, m.Stored) }

// Paste puts one tile's arranged values among the stored ones, where those are still missing. It
// returns the most that the two differ by where both have a value.
func (m *Mosaic) Paste(stored []float32, tile int, values []float32) (difference float64) {
	for j, row := range m.rows[tile] {
		// At a pole, tiles may give one wind by different meridians.
		atPole := m.mapping == nil && math.Abs(m.Grid.Y[row]) == 90
		for i, column := range m.columns[tile] {
			held, value := &stored[row*m.lineLen+column], values[j*len(m.columns[tile])+i]
			if math.IsNaN(float64(*held)) {
				*held = value
			} else if apart := math.Abs(float64(*held - value)); apart > difference && !atPole {
				difference = apart
			}
		}
	}
	return difference
}

// Whole says whether the tiles cover every node.
func (m *Mosaic) Whole() bool {
	covered := make([]bool, m.Stored)
	for tile, rows := range m.rows {
		for _, row := range rows {
			for _, column := range m.columns[tile] {
				covered[row*m.lineLen+column] = true
			}
		}
	}
	return !slices.Contains(covered, false)
}
