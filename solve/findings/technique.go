package findings

// Technique is the speeds of a trip, so that a given route can be flown alike.
type Technique struct {
	Mach               float64
	ClimbMs, DescentMs float64 // calibrated
	// ClimbThrust is the most that the first climb uses, over the thrust of best efficiency.
	ClimbThrust float64
	// DescentDiveMs is how much slower the descent is at its top. To gain that speed makes it steeper, through a layer of tolls.
	DescentDiveMs float64
	// A step climbs or descends this much faster than the usual 500 ft/min, to spend less time in a layer of tolls.
	StepUpHasteMs, StepDownHasteMs float64
}
