package front

import "github.com/golang/geo/r3"

// Focus is a conjugate point at which a fold of the front begins.
type Focus struct {
	Point            r3.Vector
	Time, MaxMeshLag float64
	Speed            float64 // over the ground
}

// findFoci looks in the new level for runs of rays that have all just become conjugate, between two that have not.
func (s *sweep) findFoci() {
	// Where the front is closed, a run goes on past the last ray, which repeats the first.
	count, end := len(s.rays), len(s.rays)
	if s.rays[count-1].launch-s.rays[0].launch == fullTurn {
		count, end = count-1, 2*(count-1)
	}
	for i := 1; i < len(s.rays); i++ {
		if !s.rays[i].has(conjugate) || s.rays[i-1].has(conjugate) || !s.rays[i-1].has(joined) {
			continue
		}
		var first *ray
		longestAgo, seen := -1.0, flags(0)
		for ; i < end && s.rays[i%count].has(conjugate); i++ {
			r := &s.rays[i%count]
			seen |= r.flags
			if ago := max(0, min(s.scale.Step, r.jacobiOffset/r.rate.jacobiOffset)); ago > longestAgo {
				first, longestAgo = r, ago
			}
		}
		if first != nil && !seen.has(wasConjugate|crossedBlocked) && s.rays[(i-1)%count].has(joined) {
			r := *first
			s.fly(&r, s.time, -longestAgo, s.scale.Substeps, &s.derivatives)
			s.Foci = append(s.Foci, Focus{r.x, s.time - longestAgo, float64(r.maxMeshLag), r.rate.x.Norm()})
		}
	}
}
