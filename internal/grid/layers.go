package grid

import (
	"context"
	"time"

	"zermelo/internal/units"
)

// Scalar names a field of the weather that is no wind.
type Scalar string

const (
	// Temperature is that of the air, in kelvin.
	Temperature Scalar = "temperature"
	// Humidity is the vapour's pressure over that of saturation over ice.
	Humidity Scalar = "humidity"
	// ContrailForcing is the effective energy forcing of a metre of flight, in joules.
	ContrailForcing Scalar = "contrail forcing"
)

// ClearHPa is the level at and below which no contrail is counted.
const ClearHPa = 500

// Scalars are fields at the nodes of one grid. A missing value is NaN.
type Scalars map[Scalar][]float32

// Layers are scalar fields on their own grid, levels and times, which need not be the wind's.
type Layers struct {
	Name   string // of their files, as the subject of a sentence
	Grid   Grid
	Levels []units.Level // from the highest down
	Times  []time.Time   // ascending; a single zero if the files name none
	// LongestGap, unless zero, is the most that two times may lie apart for what is between them to be known.
	LongestGap time.Duration
	// Load reads the fields of one of the levels and times, which are then the caller's. It is safe for concurrent use.
	Load func(ctx context.Context, level units.Level, t time.Time) (Scalars, error)
}
