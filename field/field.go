// Package field fits a smooth wind to the values on a grid, and samples it anywhere. A [Forecast] does that for
// each level and time that flights reach.
//
// The fit is the interpolating quintic spline of the wind's three Earth-fixed components, so it is as
// smooth across the antimeridian and the poles as elsewhere. It is held in single precision.
package field

import (
	"zermelo/field/internal/spline"
	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/internal/units"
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
	// Level is a pressure level, and Step a valid time with its model run.
	Level = units.Level
	Step  = grid.Step
	// Scalar names a field of the weather that is no wind.
	Scalar = grid.Scalar
	// Field is a fitted wind, which its method WindAt samples. It is safe for concurrent use.
	Field = spline.Field
	// Cover says whether there are data at a place.
	Cover = spline.Cover
	// Medium is what package solve flies through, and Sky the medium that fields make.
	Medium = medium.Medium
	Sky    = spline.Sky
	// A medium's methods fill in these.
	Air            = medium.Air
	AirDerivatives = medium.AirDerivatives
	Group          = medium.Group
)

// Temperature is that of the air.
const Temperature = grid.Temperature

const (
	// Known says that the place is on the grid and clear of missing values.
	Known = spline.Known
	// Outside says that it is beyond the grid's edge.
	Outside = spline.Outside
	// Gap says that a value is missing among the 6×6 nodes about it.
	Gap = spline.Gap
)

// Fit returns the spline through the wind's nodes. It takes no notice of a temperature, and keeps none of the values.
func Fit(w *Wind) (*Field, error) {
	return spline.Fit(&Wind{Grid: w.Grid, EastMs: w.EastMs, NorthMs: w.NorthMs})
}

// Frozen returns a wind with a true airspeed as a medium on the conformal sphere. Its points are those
// of [projection.LatLon.Point], its lengths are radians and its times seconds.
func Frozen(f *Field, airspeedMs float64) Medium { return spline.Frozen(f, airspeedMs) }

// Changing is [Frozen] for steps that lie at the ascending timesS. It calls load once for each step after the first,
// when a flight first needs it. If the fields hold a temperature, airspeedMs is the true airspeed at 1 K.
func Changing(first *Field, timesS []float64, load func(step int) (*Field, error), airspeedMs float64) *Sky {
	return spline.Changing(first, timesS, load, airspeedMs)
}
