// Package spline fits the interpolating quintic spline to a wind on its own grid, and evaluates it
// on the conformal sphere with analytic derivatives.
package spline

import (
	"errors"
	"fmt"
	"math"

	"zermelo/internal/bulk"
	"zermelo/internal/grid"
)

// edgeCells is how far beyond an edge a place still has data. Positions are given to about that.
const edgeCells = 1e-3

// Field is the spline of one level at one time. It is C⁴, and C³ around a pole.
type Field struct {
	grid           grid.Grid
	steps          []grid.Step
	x, y           *axis
	coefficients   []coefficient       // a row for each of y's nodes
	packed         []packedCoefficient // stands in their place, if not nil
	unit           channels            // of whichever there are
	data           struct{ west, east, south, north float64 }
	caps           []polarCap
	gapCells       []bool // laid out like the coefficients; nil when no value is missing
	hasTemperature bool
	even           *evenGrid // nil unless the vector code serves many rays at once
	// baseSquare is a usual value of the last channel. The coefficients leave it out, to keep their digits for what varies.
	baseSquare float64
	// The largest values at any node.
	topWind, topSquare float64
}

// Fit returns the spline through the wind's nodes.
func Fit(w *grid.Wind) (*Field, error) { return fit(w, false, nil) }

// FitForFlight is [Fit], but on a fine grid it first smooths away the ripples of rounding near the poles.
func FitForFlight(w *grid.Wind) (*Field, error) { return fit(w, true, nil) }

// fit overwrites spare with the coefficients, if it has the right length.
func fit(w *grid.Wind, smooth bool, spare []coefficient) (*Field, error) {
	if err := validate(w); err != nil {
		return nil, err
	}
	g := w.Grid
	sides, south, north := edge, edge, edge
	if g.Wraps {
		sides = seam
		south, north = latitudeEnds(g.Y)
	}
	xs, columnGhosts := extend(g.X, sides, sides)
	ys, rowGhosts := extend(g.Y, south, north)
	f := &Field{grid: g, steps: w.Steps, x: newAxis(xs), y: newAxis(ys), hasTemperature: w.TemperatureK != nil}
	f.coefficients, f.unit = spare, channels{1, 1, 1, 1}
	if len(spare) != len(xs)*len(ys) {
		f.coefficients = bulk.Make[coefficient](len(xs) * len(ys))
	}
	f.data.west, f.data.east = f.x.dataRange(sides, sides)
	f.data.south, f.data.north = f.y.dataRange(south, north)

	if err := f.fitRows(w, columnGhosts, smooth); err != nil {
		return nil, err
	}
	turn := f.halfTurn()
	for _, ghost := range rowGhosts {
		if ghost.kind == pole {
			turn(f.row(ghost.at), f.row(ghost.from))
			f.fitAlong(f.row(ghost.at), nil, columnGhosts)
		} else {
			ghost.fillRun(f.coefficients, len(xs))
		}
	}
	f.y.interpolateColumns(f.row)
	f.fitCaps(south, north)
	f.even = f.newEvenGrid()
	return f, nil
}

// fitRows fits each of the grid's own rows along its length.
func (f *Field) fitRows(w *grid.Wind, columnGhosts []ghost, smooth bool) error {
	setter, smoother := f.newNodeSetter(w), f.newSmoother()
	for j := range f.grid.Y {
		setter.setRow(j)
	}
	if len(setter.missing) == f.grid.Len() {
		return errors.New("every wind value at this level is missing; choose another level or time")
	} else if len(setter.missing) > 0 {
		f.bridgeGaps(setter.missing)
	}
	for j, y := range f.grid.Y {
		if nodes := f.row(ghosts + j)[ghosts:][:len(f.grid.X)]; f.grid.Wraps && atPole(y) {
			levelOut(nodes)
		} else if smooth && smoother != nil && !atPole(y) {
			smoother.smooth(nodes, y)
		}
		if j%2 == 1 {
			f.fitAlong(f.row(ghosts+j), f.row(ghosts+j-1), columnGhosts)
		} else if j == len(f.grid.Y)-1 {
			f.fitAlong(f.row(ghosts+j), nil, columnGhosts)
		}
	}
	return nil
}

// fitAlong fits a row along its length, and another too unless that is nil.
func (f *Field) fitAlong(row, other []coefficient, columnGhosts []ghost) {
	fillGhosts := func() {
		for _, ghost := range columnGhosts {
			ghost.fillRun(row, 1)
			if other != nil {
				ghost.fillRun(other, 1)
			}
		}
	}
	fillGhosts()
	f.x.interpolateRows(row, other)
	if f.grid.Wraps {
		fillGhosts() // so that not even rounding shows at the seam
	}
}

func validate(w *grid.Wind) error {
	for _, nodes := range [][]float64{w.Grid.X, w.Grid.Y} {
		if len(nodes) < 2 {
			return fmt.Errorf("the wind's grid has %d×%d points, and needs two or more each way; download a larger area", len(w.Grid.X), len(w.Grid.Y))
		}
		for i := 1; i < len(nodes); i++ {
			if step := nodes[i] - nodes[i-1]; !(step > 0) || math.IsInf(step, 0) {
				return errors.New("the wind's grid coordinates do not ascend")
			}
		}
	}
	if x := w.Grid.X; w.Grid.Wraps && x[len(x)-1]-x[0] >= 360 {
		return errors.New("the wind's longitudes overlap")
	}
	if n := w.Grid.Len(); len(w.EastMs) != n || len(w.NorthMs) != n || w.TemperatureK != nil && len(w.TemperatureK) != n {
		return errors.New("the wind's values do not match its grid")
	}
	return nil
}

func (f *Field) row(j int) []coefficient {
	return f.coefficients[j*len(f.x.nodes):][:len(f.x.nodes)]
}

// dataRange returns the span that has data, with room for a position that was rounded off an edge.
func (a *axis) dataRange(low, high end) (from, to float64) {
	margin := edgeCells / a.cellsPer
	from, to = math.Inf(-1), math.Inf(1)
	if low == edge {
		from = a.nodes[ghosts] - margin
	}
	if high == edge {
		to = a.nodes[len(a.nodes)-1-ghosts] + margin
	}
	return from, to
}

// levelOut gives a pole's row, which is all one point, its mean.
func levelOut(row []coefficient) {
	var mean channels
	for _, c := range row {
		mean = mean.plus(widen(c), 1/float64(len(row)))
	}
	for i := range row {
		row[i] = narrow(mean)
	}
}

// halfTurn returns a function that sets a row's node values to a fitted row's values on the
// opposite meridians. Those need not be nodes.
func (f *Field) halfTurn() func(values, fitted []coefficient) {
	type tap struct {
		cell    int
		weights [6]float64
	}
	taps := make([]tap, len(f.grid.X))
	for i, lon := range f.grid.X {
		cell, offset := f.x.locate(f.nearGrid(lon + 180))
		taps[i] = tap{cell, f.x.basisOf(cell).weights(offset)}
	}
	return func(values, fitted []coefficient) {
		for i := range taps {
			var sum channels
			for k, c := range fitted[taps[i].cell-2:][:6] {
				sum = sum.plus(widen(c), taps[i].weights[k])
			}
			values[ghosts+i] = narrow(sum)
		}
	}
}
