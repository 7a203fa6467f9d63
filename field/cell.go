package field

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/field/internal/spline"
)

// cell is the four nodes round a place, with their weights in a bilinear blend.
type cell struct {
	nodes   [4]int
	weights [4]float64
}

// cells finds places on a grid.
type cells struct {
	grid Grid
	x, y cellAxis
	// westDeg is where the longitudes start, or NaN if the x axis is none.
	westDeg float64
}

// cellAxis is one direction of a grid.
type cellAxis struct {
	nodes     []float64
	perWidth  []float64 // by cell
	cellsPer  float64   // on average
	low, high float64   // the range that is covered
}

func newCells(g Grid) cells {
	xs := g.X
	if g.Wraps {
		xs = append(slices.Clone(xs), xs[0]+360)
	}
	c := cells{grid: g, x: newCellAxis(xs), y: newCellAxis(g.Y), westDeg: math.NaN()}
	if g.Wraps || g.Projection == nil {
		c.westDeg = c.x.low
	}
	// The last row of a global grid serves up to the pole, if the next one would lie on it or beyond.
	const lastRowReach = 1.01
	last := len(g.Y) - 1
	if g.Wraps && g.Y[0]-lastRowReach*(g.Y[1]-g.Y[0]) <= -90 {
		c.y.low = math.Inf(-1)
	}
	if g.Wraps && g.Y[last]+lastRowReach*(g.Y[last]-g.Y[last-1]) >= 90 {
		c.y.high = math.Inf(1)
	}
	return c
}

func newCellAxis(nodes []float64) cellAxis {
	const roundingCells = 1e-6 // a place on the edge is on the grid
	last := len(nodes) - 1
	a := cellAxis{nodes: nodes, cellsPer: float64(last) / (nodes[last] - nodes[0])}
	a.low, a.high = nodes[0]-roundingCells/a.cellsPer, nodes[last]+roundingCells/a.cellsPer
	for i := range last {
		a.perWidth = append(a.perWidth, 1/(nodes[i+1]-nodes[i]))
	}
	return a
}

// locate returns the cell that holds a covered value, and the share of the way through it.
func (a *cellAxis) locate(v float64) (i int, share float64) {
	last := len(a.perWidth) - 1
	if v <= a.nodes[0] {
		return 0, 0
	}
	if v >= a.nodes[last+1] {
		return last, 1
	}
	i = min(last, int((v-a.nodes[0])*a.cellsPer))
	for a.nodes[i] > v {
		i--
	}
	for a.nodes[i+1] < v {
		i++
	}
	return i, (v - a.nodes[i]) * a.perWidth[i]
}

// locate finds the cell of a point of the conformal sphere, and reports whether the grid has one there.
func (c *cells) locate(point r3.Vector, into *cell) bool {
	place := spline.Position(point)
	x, y := place.LonDeg, place.LatDeg
	if c.grid.Projection != nil {
		x, y = c.grid.Projection.Forward(place)
	}
	if !math.IsNaN(c.westDeg) {
		x -= 360 * math.Floor((x-c.westDeg)*(1.0/360))
	}
	if !(c.x.low <= x && x <= c.x.high && c.y.low <= y && y <= c.y.high) {
		return false
	}
	column, east := c.x.locate(x)
	j, north := c.y.locate(y)
	width := len(c.grid.X)
	row, next := j*width, column+1
	if next == width {
		next = 0
	}
	into.nodes = [4]int{row + column, row + next, row + width + column, row + width + next}
	into.weights = [4]float64{(1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north}
	return true
}
