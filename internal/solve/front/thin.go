package front

import "math"

// In air that is rough at the scale of its grid, the front folds into ever more sheets that lie seconds
// apart, too close for a review by the mesh to tell. A ray that is not first can never be fastest again,
// so a crowded front keeps only its leading sheets.
const (
	// crowdedRays is the size of a level from which it is thinned.
	crowdedRays = 16_000
	// leadingSheets are kept at each place, and one fewer at twice that size.
	leadingSheets = 3
	// leadTolerances is the least lead that counts, since a cell's times are only interpolated.
	leadTolerances = 25
	// mostLoosening bounds how far the tolerance gives way to crowding.
	mostLoosening = 8
)

// loosen sets the tolerance for the level that follows one of this size.
func (s *sweep) loosen(rays int) {
	crowding := float64(rays) / crowdedRays
	s.tolerance = s.scale.Tolerance * max(1, min(mostLoosening, crowding*crowding))
}

// thin drops the parts of the newest level that several sheets passed during its cells' step.
func (s *sweep) thin(firstCell int) {
	rays, sheets := s.levels[len(s.levels)-1], leadingSheets
	if len(rays) < crowdedRays {
		return
	}
	if len(rays) > 2*crowdedRays {
		sheets--
	}
	index := s.indexOf(firstCell)
	var ids []int32
	var arrivals []Arrival
	trails := func(r *ray, width float64) bool {
		gradient, ahead := r.heading.Mul(1/r.rate.x.Dot(r.heading)), 0
		ids = index.Holding(r.x, ids[:0])
		for _, id := range ids {
			if _, _, right, left := s.corners(s.cells[id]); (right.flags | left.flags).has(tainted) {
				continue
			}
			arrivals = s.appendArrivals(arrivals[:0], s.cells[id], r.x)
			for i := range arrivals {
				// The lead must hold as far as the middle of the spans on both sides.
				a := &arrivals[i]
				if !a.Grazes && s.time-a.Time > leadTolerances*s.scale.Tolerance+a.Gradient.Distance(gradient)*width/2 {
					ahead++
				}
			}
			if ahead >= sheets {
				return true
			}
		}
		return false
	}
	rightWidth := 0.0
	for i := range rays {
		r, leftWidth := &rays[i], 0.0
		if r.has(joined) {
			leftWidth = r.x.Distance(rays[i+1].x)
		}
		if width := math.Max(rightWidth, leftWidth); width > 0 && !r.has(unwanted) && trails(r, width) {
			r.flags |= unwanted
		}
		if i > 0 && (r.flags & rays[i-1].flags).has(unwanted) {
			rays[i-1].flags &^= joined
		}
		rightWidth = leftWidth
	}
}
