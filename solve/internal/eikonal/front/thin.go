package front

import (
	"math"
	"slices"
)

// In air that is rough at the scale of its grid, the front folds into ever more sheets that lie seconds
// apart, too close for pruning by the mesh to tell. A ray that is not first can never be fastest again,
// so a crowded front keeps only the leading sheets of each family.
const (
	// thinEvery so many levels, since thinning one costs as much as flying several.
	thinEvery = 6
	// isletsEvery is that for the sheets behind a ragged coast, which multiply slowly.
	isletsEvery = 12
	// leadingSheets are kept at each place, and one fewer in a level twice as crowded.
	leadingSheets = 3
	// sameFamilyRad is the most by which headings differ in a family. It widens past twice the crowd.
	sameFamilyRad = 0.05
	// isletFamilyRad is that for the sheets behind a ragged coast, whose every islet adds two. They are
	// thinned once there are crowdedFans, however few the rays.
	isletFamilyRad = 0.15
	// leadTolerances is the least lead that counts, since a cell's times are only interpolated.
	leadTolerances = 25
	// mostLoosening bounds how far the tolerance gives way to crowding.
	mostLoosening = 8
)

// thin relieves the newest level if it is crowded. Its step's cells begin at firstCell.
func (s *sweep) thin(firstCell int) {
	rays := s.levels[len(s.levels)-1]
	s.tolerance = s.scale.Tolerance
	if s.scale.Crowd == 0 {
		return
	}
	crowding, every := float64(len(rays))/float64(s.scale.Crowd), thinEvery
	if crowding >= 1 {
		s.tolerance *= min(mostLoosening, crowding*crowding)
	} else if rays, every = rays[ownRays(rays):], isletsEvery; len(s.fans) <= crowdedFans {
		return
	}
	if len(s.levels)%every != 0 || len(rays) == 0 {
		return
	}
	r := race{sweep: s, index: s.indexOf(firstCell), sheets: leadingSheets, sameFamilyRad: sameFamilyRad}
	if crowding < 1 {
		r.sameFamilyRad = isletFamilyRad
	} else if crowding > 2 {
		r.sheets, r.sameFamilyRad = leadingSheets-1, sameFamilyRad*crowding*crowding/4
	}
	rightWidth := 0.0
	for i := range rays {
		ray, leftWidth := &rays[i], 0.0
		if ray.has(joined) {
			leftWidth = ray.x.Distance(rays[i+1].x)
		}
		if width := max(rightWidth, leftWidth); width > 0 && !ray.has(unwanted) && r.trails(ray, width) {
			ray.flags |= unwanted
		}
		if i > 0 && (ray.flags & rays[i-1].flags).has(unwanted) {
			rays[i-1].flags &^= joined
		}
		rightWidth = leftWidth
	}
}

// race sets the newest level's rays against the sheets that passed during its step.
type race struct {
	*sweep
	index         *index
	sheets        int
	sameFamilyRad float64
	ids           []int32
	arrivals      []Arrival
}

// trails reports whether enough sheets of a ray's family are ahead of it, over a width of the front.
func (r *race) trails(ray *ray, width float64) bool {
	gradient, ahead := ray.heading.Mul(1/ray.rate.x.Dot(ray.heading)), 0
	counted := math.Inf(1)
	r.ids = slices.DeleteFunc(r.index.Holding(ray.x, r.ids[:0]), func(id int32) bool {
		first, _, right, left := r.corners(r.cells[id])
		return right == ray || left == ray || first.has(walled) || (right.flags | left.flags).has(crossedBlocked) ||
			right.heading.Dot(ray.heading) < 1-2*r.sameFamilyRad*r.sameFamilyRad
	})
	if len(r.ids) < r.sheets {
		return false
	}
	for _, id := range r.ids {
		r.arrivals = r.appendArrivals(r.arrivals[:0], r.cells[id], ray.x)
		for i := range r.arrivals {
			a := &r.arrivals[i]
			apart := a.Gradient.Distance(gradient)
			if !a.Grazes && apart < r.sameFamilyRad*gradient.Norm() && r.time-a.Time > leadTolerances*r.scale.Tolerance+apart*width/2 {
				// Where two fans overlap, one sheet is found twice.
				if r.posts == nil || math.Abs(a.Time-counted) > twinTolerances*r.scale.Tolerance {
					ahead, counted = ahead+1, a.Time
				}
			}
		}
		if ahead >= r.sheets {
			return true
		}
	}
	return false
}
