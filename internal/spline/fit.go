// Package spline fits the interpolating quintic spline to a wind on its own grid, and evaluates it
// on the conformal sphere with analytic derivatives.
package spline

import (
	"errors"
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/bulk"
	"zermelo/internal/grid"
	"zermelo/projection"
)

// channels are the four splined values, which fill one vector register: the wind's Cartesian
// components on the conformal sphere in rad/s, and the squared map scale times the temperature.
// The last is proportional to the squared airspeed in rad/s.
type channels struct{ x, y, z, square float64 }

func (c channels) plus(d channels, weight float64) channels {
	return channels{c.x + d.x*weight, c.y + d.y*weight, c.z + d.z*weight, c.square + d.square*weight}
}

func (c channels) times(k float64) channels { return channels{c.x * k, c.y * k, c.z * k, c.square * k} }

func (c channels) wind() r3.Vector { return r3.Vector{X: c.x, Y: c.y, Z: c.z} }

// Field is the spline of one level at one time. It is C⁴, and C³ around a pole.
type Field struct {
	grid           grid.Grid
	x, y           *axis
	coefficients   []channels // a row for each of y's nodes
	data           struct{ west, east, south, north float64 }
	caps           []polarCap
	gapCells       []bool // laid out like the coefficients; nil when no value is missing
	hasTemperature bool
	// The largest values at any node.
	topWind, topSquare float64
}

// Fit returns the spline through the wind's nodes.
func Fit(w *grid.Wind) (*Field, error) { return fit(w, false) }

// FitForFlight is [Fit], but on a fine grid it first smooths away the ripples of rounding near the poles.
func FitForFlight(w *grid.Wind) (*Field, error) { return fit(w, true) }

func fit(w *grid.Wind, smooth bool) (*Field, error) {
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
	f := &Field{grid: g, x: newAxis(xs), y: newAxis(ys), hasTemperature: w.TemperatureK != nil}
	f.coefficients = bulk.Make[channels](len(xs) * len(ys))
	f.data.west, f.data.east = f.x.dataRange(sides, sides)
	f.data.south, f.data.north = f.y.dataRange(south, north)

	if missing := f.setNodes(w); len(missing) == g.Len() {
		return nil, errors.New("every wind value at this level is missing; choose another level or time")
	} else if len(missing) > 0 {
		f.bridgeGaps(missing)
	}
	fitRow := func(j int) {
		row := f.row(j)
		for _, ghost := range columnGhosts {
			ghost.fillRun(row, 1)
		}
		f.x.interpolate(row, 1)
	}
	for j, y := range g.Y {
		if nodes := f.row(ghosts + j)[ghosts:][:len(g.X)]; g.Wraps && atPole(y) {
			levelOut(nodes)
		} else if smooth && !atPole(y) {
			f.smoothRipples(nodes, y)
		}
		fitRow(ghosts + j)
	}
	turn := f.halfTurn()
	for _, ghost := range rowGhosts {
		if ghost.kind == pole {
			turn(f.row(ghost.at), f.row(ghost.from))
			fitRow(ghost.at)
		} else {
			ghost.fillRun(f.coefficients, len(xs))
		}
	}
	f.y.interpolate(f.coefficients, len(xs))
	f.fitCaps(south, north)
	return f, nil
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

func (f *Field) row(j int) []channels {
	return f.coefficients[j*len(f.x.nodes):][:len(f.x.nodes)]
}

// dataRange returns the span that has data, with room for a position that was rounded off an edge.
func (a *axis) dataRange(low, high end) (from, to float64) {
	margin := 1e-3 / a.cellsPer
	from, to = math.Inf(-1), math.Inf(1)
	if low == edge {
		from = a.nodes[ghosts] - margin
	}
	if high == edge {
		to = a.nodes[len(a.nodes)-1-ghosts] + margin
	}
	return from, to
}

// setNodes stores the nodes' values and returns the grid indices of the missing ones.
func (f *Field) setNodes(w *grid.Wind) (missing []int) {
	g := w.Grid
	meridians := make([]projection.Frame, len(g.X))
	if g.Projection == nil {
		for i, lon := range g.X {
			meridians[i] = projection.LatLon{LonDeg: lon}.Frame()
		}
	}
	topWind2 := 0.0
	for j := range g.Y {
		row, frame := f.row(ghosts + j)[ghosts:], g.Position(0, j).Frame()
		sinLat, cosLat := frame.Point.Z, frame.North.Z
		for i := range g.X {
			node := j*len(g.X) + i
			east, north, temperature := float64(w.EastMs[node]), float64(w.NorthMs[node]), 1.0
			if f.hasTemperature {
				temperature = float64(w.TemperatureK[node])
			}
			if !(math.Abs(east)+math.Abs(north)+temperature < math.MaxFloat32 && temperature > 0) {
				missing = append(missing, node)
				continue
			}
			if g.Projection == nil {
				frame.East = meridians[i].East
				frame.North = r3.Vector{X: -sinLat * frame.East.Y, Y: sinLat * frame.East.X, Z: cosLat}
			} else {
				frame = g.Position(i, j).Frame()
			}
			wind := frame.East.Mul(east * frame.RadPerM).Add(frame.North.Mul(north * frame.RadPerM))
			square := frame.RadPerM * frame.RadPerM * temperature
			row[i] = channels{wind.X, wind.Y, wind.Z, square}
			if wind2 := wind.Norm2(); wind2 > topWind2 {
				topWind2 = wind2
			}
			if square > f.topSquare {
				f.topSquare = square
			}
		}
	}
	f.topWind = math.Sqrt(topWind2)
	return missing
}

// levelOut gives a pole's row, which is all one point, its mean.
func levelOut(row []channels) {
	var mean channels
	for _, c := range row {
		mean = mean.plus(c, 1/float64(len(row)))
	}
	for i := range row {
		row[i] = mean
	}
}

// halfTurn returns a function that sets a row's node values to a fitted row's values on the
// opposite meridians. Those need not be nodes.
func (f *Field) halfTurn() func(values, fitted []channels) {
	type tap struct {
		cell    int
		weights [6]float64
	}
	taps := make([]tap, len(f.grid.X))
	for i, lon := range f.grid.X {
		cell, offset := f.x.locate(f.nearGrid(lon + 180))
		taps[i] = tap{cell, f.x.basisOf(cell).weights(offset)}
	}
	return func(values, fitted []channels) {
		for i := range taps {
			var sum channels
			for k, c := range fitted[taps[i].cell-2:][:6] {
				sum = sum.plus(c, taps[i].weights[k])
			}
			values[ghosts+i] = sum
		}
	}
}
