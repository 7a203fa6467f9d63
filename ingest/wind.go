package ingest

import (
	"zermelo/internal/grid"
	"zermelo/internal/units"
)

// Wind is one level at one time: a Grid, and at each of its nodes the true east and north wind
// (EastMs, NorthMs) and, if asked for, the temperature (TemperatureK). A missing value is NaN.
type Wind = grid.Wind

// Grid is the product of two ascending axes, X and Y, which are longitude and latitude unless it
// has a Projection. Node (i, j) has the index j*len(X) + i, and lies at Position(i, j).
type Grid = grid.Grid

// Step is a valid time of the wind (Valid) with the model run that it was taken from (Run). Either
// is zero where the file names none.
type Step = grid.Step

// Level is a pressure level (HPa), with the name that the user knows it by (Name).
type Level = units.Level

// FlightLevel returns the level at an altitude of the standard atmosphere, such as 340 for FL340.
func FlightLevel(hundredsOfFeet float64) Level { return units.FlightLevel(hundredsOfFeet) }

// Pressure returns the level at a pressure.
func Pressure(hPa float64) Level { return units.Pressure(hPa) }

// Scalar names a field of the weather that is no wind.
type Scalar = grid.Scalar

const (
	// Temperature is in kelvin. [Source.Load] can give it beside the wind, as its TemperatureK.
	Temperature = grid.Temperature
	// Humidity is relative to saturation over ice, where it is 1.
	Humidity = grid.Humidity
	// ContrailForcing is the effective energy forcing of a metre of flight, in joules.
	ContrailForcing = grid.ContrailForcing
)

// Layers are scalar fields on a Grid, at their own Levels and Times. Load reads those of one level and time.
type Layers = grid.Layers
