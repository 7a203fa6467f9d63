package lattice

import (
	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"

	"zermelo/internal/airspace"
	"zermelo/internal/barrier"
	"zermelo/projection"
)

// wall is closed air between two stations.
type wall struct {
	*barrier.Set
	levels []int
	// everywhere says that it is closed at every height and time, so that the trip's own lane keeps out of it.
	everywhere bool
	holdsStart bool // of the legs in hand
}

// wallsBetween leaves a climb or descent among volumes to the level search.
func (p *pricer) wallsBetween(from, to *station) (walls []wall) {
	if p.closed != nil {
		all := wall{Set: p.closed, everywhere: true}
		for k := range p.levels {
			all.levels = append(all.levels, k)
		}
		walls = append(walls, all)
	}
	if !p.isCruising() {
		return walls
	}
	reach := s2.CapFromCenterAngle(s2.Point{Vector: p.row.node(0)}, s1.Angle((p.LegM+float64(p.row.lanes)*p.LaneM)/projection.MeanRadiusM))
	seconds := airspace.Interval{From: p.trip.PointAt(from.distanceM).TimeS, To: p.trip.PointAt(to.distanceM).TimeS}
	for _, v := range p.air.Volumes {
		if !reach.Intersects(v.Bound()) {
			continue
		}
		w := wall{Set: v.Barrier()}
		for k, feet := range p.flight.LevelsFt {
			if v.Meets(airspace.Stretch{Feet: airspace.Interval{From: feet, To: feet}, Seconds: seconds}) {
				w.levels = append(w.levels, k)
			}
		}
		if w.levels != nil {
			walls = append(walls, w)
		}
	}
	return walls
}

// wallsNear returns those that hold a node, or come within reach of it. No way leads to a node within what is
// closed everywhere, so that is not looked for.
func wallsNear(walls []wall, x r3.Vector, reachRad float64) (near []wall) {
	for _, w := range walls {
		w.holdsStart = !w.everywhere && w.Holds(x)
		if w.holdsStart || w.Meets(x, reachRad) {
			near = append(near, w)
		}
	}
	return near
}

// close makes a leg impossible on the wall's levels, if it enters. The trip's own leg stands for its line, corners and all.
func (w wall) close(costs []float32, a, b r3.Vector, isOwn bool) {
	if w.everywhere && isOwn || !w.holdsStart && !w.Crosses(a, b) {
		return
	}
	for _, k := range w.levels {
		costs[k] = never
	}
}
