package findings

// Given is a filed or flown route, flown in the same wind as the best.
type Given struct {
	Route
	// Enters names the closed areas that it passes through.
	Enters []string
}

// Plan is the best route as the text of a flight plan, and what that rounding costs.
type Plan struct {
	Text  string
	LossS float64
}

// Ensemble is a flight in all the members of a forecast.
type Ensemble struct {
	// Robust is the one route with the least mean time, and its TimeS that mean. In a trip's ensemble it is a cruise.
	Robust     Route
	P10S, P90S float64
	RegretS    float64 // its mean loss against each member's own best
	Agreement  float64 // the share of members whose own best stays within [ForkKm] of it
	Members    []Member
	// ForkWins is the share of members in which the flight's fork beats its optimal route; NaN with no fork.
	ForkWins float64
	// FuelP10Kg and FuelP90Kg are for the control's trip, flown in each member; zero for a cruise.
	FuelP10Kg, FuelP90Kg float64
	// ContrailP10Kg and ContrailP90Kg are the CO₂ equivalent along the control's route, where contrails are counted.
	ContrailP10Kg, ContrailP90Kg float64
}

// Member is one member's part in an [Ensemble].
type Member struct {
	Number  int
	Best    Route   // its points have positions alone
	RobustS float64 // the robust route's time in this member
}

// Section is the wind along a trip's route, at each level that it could have flown.
type Section struct {
	DistancesKm, AltitudesFt []float64
	TailwindMs               [][]float32 // by altitude, then by distance
}
