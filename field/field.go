// Package field fits a smooth wind to the values on a grid, and samples it anywhere.
//
// The fit is the interpolating quintic spline of the wind's three Earth-fixed components, so it is as
// smooth across the antimeridian and the poles as elsewhere. It is held in single precision.
package field

import (
	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/internal/spline"
	"zermelo/projection"
)

type (
	// Wind is one level at one time, as package ingest reads it: a Grid, and EastMs and NorthMs at each of
	// its nodes, row after row. A missing value is NaN.
	Wind = grid.Wind
	// Grid is the product of the ascending axes X and Y. They are longitude and latitude in degrees, unless
	// it has a Projection. Wraps says that the longitudes close the circle, with no repeated column.
	Grid = grid.Grid
	// Projection relates a grid's own coordinates to positions.
	Projection = grid.Projection
	// Medium is what package solve flies through.
	Medium = medium.Medium
)

// Cover says whether there are data at a place.
type Cover int

const (
	// Known says that the place is on the grid and clear of missing values.
	Known = Cover(spline.Known)
	// Outside says that it is beyond the grid's edge.
	Outside = Cover(spline.Outside)
	// Gap says that a value is missing among the 6×6 nodes about it.
	Gap = Cover(spline.Gap)
)

// Field is a fitted wind. It is safe for concurrent use.
type Field struct{ spline *spline.Field }

// Fit returns the spline through the wind's nodes. It takes no notice of a temperature, and keeps none of the values.
func Fit(w *Wind) (*Field, error) {
	fitted, err := spline.Fit(&Wind{Grid: w.Grid, EastMs: w.EastMs, NorthMs: w.NorthMs})
	if err != nil {
		return nil, err
	}
	return &Field{fitted}, nil
}

// WindAt returns the true east and north wind. At a node that has a value it is that value, even
// in a Gap; elsewhere it means something only where Known.
func (f *Field) WindAt(p projection.LatLon) (eastMs, northMs float64, cover Cover) {
	eastMs, northMs, c := f.spline.WindAt(p)
	return eastMs, northMs, Cover(c)
}

// CellRad returns the size of a cell of the grid, as an angle on the conformal sphere. The wind has no finer detail.
func (f *Field) CellRad() float64 { return f.spline.CellRad() }

// Frozen returns a wind with a true airspeed as a medium on the conformal sphere. Its points are those
// of [projection.LatLon.Point], its lengths are radians and its times seconds.
func Frozen(f *Field, airspeedMs float64) Medium { return spline.Frozen(f.spline, airspeedMs) }
