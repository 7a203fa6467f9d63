// Package field fits a smooth wind to the values on a grid, and samples it anywhere.
package field

import "zermelo/internal/spline"

// The machinery is in internal/spline.
type (
	Field = spline.Field
	Sky   = spline.Sky
	Cover = spline.Cover
)

// The kinds of cover.
const (
	Known   = spline.Known
	Outside = spline.Outside
	Gap     = spline.Gap
)

// The constructors.
var (
	Fit          = spline.Fit
	FitForFlight = spline.FitForFlight
	Frozen       = spline.Frozen
	Changing     = spline.Changing
)
