package eikonal

// Horizon returns the latest time whose air bears on the solution.
func (s *Solution) Horizon() float64 { return s.covered.horizon }
