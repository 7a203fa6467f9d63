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
	own := ownRays(s.rays)
	s.findFociAmong(s.rays[:own], own > 0 && s.rays[own-1].launch-s.rays[0].launch == fullTurn)
	s.findFociAmong(s.rays[own:], false)
}

// findFociAmong also takes a run that ends where closed air has cut the front. The fan that goes on
// from there is younger, and has yet to fold.
func (s *sweep) findFociAmong(rays []ray, closed bool) {
	// Where the front is closed, a run goes on past the last ray, which repeats the first.
	count, end := len(rays), len(rays)
	if closed {
		count, end = count-1, 2*(count-1)
	}
	for i := 0; i < len(rays); i++ {
		if !rays[i].has(conjugate) {
			continue
		}
		if inside := i > 0 && rays[i-1].has(joined); inside && rays[i-1].has(conjugate) || !inside && !(rays[i].has(rim) && rays[i].has(joined)) {
			continue
		}
		var first, last *ray
		longestAgo, seen := -1.0, flags(0)
		for ; i < end && rays[i%count].has(conjugate) && (last == nil || !last.has(rim) || last.has(joined)); i++ {
			last = &rays[i%count]
			seen |= last.flags
			if ago := max(0, min(s.scale.Step, last.jacobiOffset/last.rate.jacobiOffset)); ago > longestAgo {
				first, longestAgo = last, ago
			}
		}
		if first != nil && !seen.has(wasConjugate|crossedBlocked) && last.has(joined|rim) {
			r := *first
			s.fly(&r, s.time, -longestAgo, s.scale.Substeps, &s.derivatives)
			s.Foci = append(s.Foci, Focus{r.x, s.time - longestAgo, float64(r.maxMeshLag), r.rate.x.Norm()})
		}
	}
}
