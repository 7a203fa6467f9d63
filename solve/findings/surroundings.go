package findings

import (
	"github.com/paulmach/orb"

	"zermelo/field"
)

// Surroundings give what a run's flights were flown among, if a file or a picture asks. Each is nil where the run has none.
type Surroundings struct {
	Contrails func() (*field.Contrails, error)
	Zones     func() []ChargingZone
	// ClosedAlong gives the areas that a trip passes over or under, in the order flown.
	ClosedAlong func(Flight) ([]ClosedStretch, error)
}

// ChargingZone is a zone as it is charged. Its geometry is ready for GeoJSON.
type ChargingZone struct {
	Code     string
	UnitRate float64
	Outline  orb.MultiPolygon
}

// ClosedStretch is a part of a route above or below which an area is closed, while the flight is there.
type ClosedStretch struct {
	Name               string
	FromKm, ToKm       float64
	FloorFt, CeilingFt float64 // −Inf and +Inf where there is none
}
