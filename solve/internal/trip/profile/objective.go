package profile

// Objective says what flying costs, in kilograms of fuel. The level search, the polish and the scoring all ask it.
type Objective struct {
	TimeKgPerS float64 // the cost index
}

// CostKg returns the cost of some fuel and time.
func (o Objective) CostKg(fuelKg, seconds float64) float64 { return fuelKg + o.TimeKgPerS*seconds }
