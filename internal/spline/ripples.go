package spline

import (
	"math"

	"zermelo/projection"
)

const (
	// finestUnsmoothedDeg is the finest grid whose polar ripples the solver can follow.
	finestUnsmoothedDeg = 0.4
	// rippleCells is the smoothing length along a parallel, in cells of the equator.
	rippleCells = 0.3
)

// smoothRipples removes from a row of nodes the waves that are much shorter than a cell at the equator.
//
// Near a pole the nodes crowd to metres apart. No weather model has detail there, but the rounding of
// its values does, and every such ripple would fold the front of routes.
func (f *Field) smoothRipples(row []channels, latDeg float64) {
	lons := f.grid.X
	if f.grid.Projection != nil && !f.grid.Wraps || (lons[len(lons)-1]-lons[0])/float64(len(lons)-1) >= finestUnsmoothedDeg {
		return
	}
	lengthNodes := rippleCells / math.Cos(latDeg*projection.RadPerDeg)
	// A grid's own shortest waves count as smoothing, so nothing changes below about 65°.
	variance := lengthNodes*lengthNodes - 0.5
	if variance <= 0 {
		return
	}
	// Two passes each way have this variance when each keeps this share of its last value.
	keep := 1 + (2-2*math.Sqrt(1+variance))/variance
	blur := func(values []channels) {
		for range 2 {
			trail(values, keep, 1, f.grid.Wraps)
			trail(values, keep, -1, f.grid.Wraps)
		}
	}
	// Adding back the blurred loss leaves long waves whole to fourth order.
	lost := append([]channels(nil), row...)
	blur(row)
	for i := range lost {
		lost[i] = lost[i].plus(row[i], -1)
	}
	blur(lost)
	for i := range row {
		row[i] = row[i].plus(lost[i], 1)
	}
}

// trail replaces values by their exponential moving average in a direction, 1 or −1.
func trail(values []channels, keep float64, direction int, wraps bool) {
	first := 0
	if direction < 0 {
		first = len(values) - 1
	}
	mean := values[first]
	for k := 0; wraps && k < len(values); k++ {
		mean = mean.times(keep).plus(values[first+direction*k], 1-keep)
	}
	for k := range values {
		mean = mean.times(keep).plus(values[first+direction*k], 1-keep)
		values[first+direction*k] = mean
	}
}
