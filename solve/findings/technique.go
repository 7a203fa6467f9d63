package findings

// Technique is the speeds of a trip, so that a given route can be flown alike.
type Technique struct {
	Mach               float64
	ClimbMs, DescentMs float64 // calibrated
	// ClimbThrust is the most that the first climb uses, over the thrust of best efficiency.
	ClimbThrust float64
}
