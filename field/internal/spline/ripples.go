package spline

import (
	"math"
	"slices"

	"zermelo/projection"
)

const (
	// finestUnsmoothedDeg is the finest grid whose polar ripples the solver can follow.
	finestUnsmoothedDeg = 0.4
	// rippleCells is the smoothing length along a parallel, in cells of the equator.
	rippleCells = 0.3
	// ownVariance, in squared nodes, is the smoothing that a grid's own shortest waves count as. With it
	// nothing changes below about 65°.
	ownVariance = 0.5
	// runUpLengths is how far, in lengths over which its memory fades by e, a filter runs before it
	// reaches the row. Where it began then counts for less than rounding.
	runUpLengths = 20
)

// smoother removes from rows of nodes the waves that are much shorter than a cell at the equator.
//
// Near a pole the nodes crowd to metres apart. No weather model has detail there, but the rounding of
// its values does, and every such ripple would fold the front of routes.
type smoother struct {
	wraps         bool
	blurred, lost []coefficient
	weights       []recurrence
}

// newSmoother returns nil for a grid that needs none.
func (f *Field) newSmoother() *smoother {
	lons := f.grid.X
	if f.grid.Projection != nil && !f.grid.Wraps || (lons[len(lons)-1]-lons[0])/float64(len(lons)-1) >= finestUnsmoothedDeg {
		return nil
	}
	return &smoother{wraps: f.grid.Wraps}
}

func (s *smoother) smooth(row []coefficient, latDeg float64) {
	lengthNodes := rippleCells / math.Cos(latDeg*projection.RadPerDeg)
	variance := lengthNodes*lengthNodes - ownVariance
	if variance <= 0 {
		return
	}
	// Two moving averages each way have this variance when each takes this share of a new value.
	take := (2*math.Sqrt(1+variance) - 2) / variance
	runUp := min(int(runUpLengths/take), 2*len(row))
	s.lost = s.extend(s.lost[:0], row, runUp)
	s.blurred = append(s.blurred[:0], s.lost...)
	// Two averages in one recurrence: y = take²·x + 2·keep·y₋₁ − keep²·y₋₂. Its weights add up to exactly one.
	keep := float32(1 - take)
	twice := recurrence{near: 2 * keep, far: -keep * keep}
	twice.own = float32(1 - float64(twice.near) - float64(twice.far))
	s.weights = slices.Grow(s.weights[:0], len(s.lost))[:len(s.lost)]
	for i := range s.weights {
		s.weights[i] = twice
	}
	// Adding back the blurred loss leaves long waves whole to fourth order.
	s.blur(s.blurred)
	recurRows(s.lost, s.blurred, s.blurred, recurrence{own: 1, near: -1})
	s.blur(s.lost)
	recurRows(row, s.blurred[runUp:], s.lost[runUp:], recurrence{near: 1, far: 1})
}

func (s *smoother) blur(values []coefficient) {
	recur(values, nil, s.weights, 1)
	recur(values, nil, s.weights, -1)
}

// extend appends a row with a margin at each end: round the circle, or else the end's own value.
func (s *smoother) extend(to, row []coefficient, margin int) []coefficient {
	at := func(i int) coefficient {
		if s.wraps {
			return row[(i+2*len(row))%len(row)]
		}
		return row[max(0, min(len(row)-1, i))]
	}
	for i := range margin {
		to = append(to, at(i-margin))
	}
	to = append(to, row...)
	for i := range margin {
		to = append(to, at(len(row)+i))
	}
	return to
}
