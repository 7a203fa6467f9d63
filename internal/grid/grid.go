// Package grid describes wind on a file's own grid: what ingest hands to the spline.
package grid

import (
	"slices"
	"time"

	"zermelo/projection"
)

// Projection relates a grid's own coordinates to positions. It is smooth on and near the grid.
type Projection interface {
	// Forward returns a position's grid coordinates. Far from the grid they may be NaN.
	Forward(projection.LatLon) (x, y float64)
	Inverse(x, y float64) projection.LatLon
}

// Grid is the product of two strictly ascending axes, each of two or more nodes.
// Node (i, j) has index j*len(X) + i.
type Grid struct {
	// X and Y are longitude and latitude in degrees when Projection is nil. Longitudes may pass
	// 180° or 360°, but span less than a turn. The spacing may be uneven.
	X, Y []float64
	// Projection is nil for a plain longitude/latitude grid.
	Projection Projection
	// Wraps says that X is a longitude in degrees and closes the circle, with no repeated column.
	// Y is then a latitude in degrees, of the rotated sphere if there is a Projection.
	Wraps bool
}

// Len returns the number of nodes.
func (g Grid) Len() int { return len(g.X) * len(g.Y) }

// Position returns where node (i, j) lies.
func (g Grid) Position(i, j int) projection.LatLon {
	if g.Projection == nil {
		return projection.LatLon{LatDeg: g.Y[j], LonDeg: g.X[i]}
	}
	return g.Projection.Inverse(g.X[i], g.Y[j])
}

// Same reports whether two grids have the same nodes.
func (g Grid) Same(other Grid) bool {
	if !slices.Equal(g.X, other.X) || !slices.Equal(g.Y, other.Y) || g.Wraps != other.Wraps {
		return false
	}
	east, north := len(g.X)-1, len(g.Y)-1
	return g.Position(0, 0) == other.Position(0, 0) && g.Position(east, north) == other.Position(east, north)
}

// Wind is one level at one time. A missing value is NaN.
type Wind struct {
	Grid            Grid
	EastMs, NorthMs []float32 // true east and north, whatever the grid
	TemperatureK    []float32 // nil when absent or not asked for
	Steps           []Step    // the one or two that it is made of
}

// Step is a valid time of the wind, with the model run that it was taken from. Either is zero
// where the file names none.
type Step struct{ Valid, Run time.Time }

// Between places a time among ascending ones, for a blend that is linear between them and holds the first and the
// last beyond them. It returns the earlier one, and the next one's share.
func Between(times []float64, t float64) (earlier int, laterShare float64) {
	for earlier+1 < len(times) && times[earlier+1] <= t {
		earlier++
	}
	if earlier+1 == len(times) || !(t > times[earlier]) {
		return earlier, 0
	}
	return earlier, (t - times[earlier]) / (times[earlier+1] - times[earlier])
}
