package findings

// Technique is how a trip is flown, so that a given route can be flown alike.
type Technique struct {
	Mach               float64
	ClimbMs, DescentMs float64 // calibrated
	ClimbThrust        float64 // over the thrust of best efficiency
	Holds              []Hold
}

// Hold is a cruise level, with the distance at which the climb or descent to it begins.
type Hold struct{ Ft, FromM float64 }
