package layers

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/survey"
)

const (
	// sightDoubtCells is the most by which the slopes on the two sides of a place may disagree about an
	// edge. It is half a corridor's tolerance.
	sightDoubtCells = 0.5 / corridorCellsPerTolerance
	// sightCells is about as far from the trust region's edge as a leap's first look can be.
	sightCells = 0.3
	// smoothMarginS is near enough to the end of a rival's tie window for that to be the edge.
	smoothMarginS = 5
)

// sight is a [contour.Options.Sight]. The routes' gradients at one place tell where an edge is, which
// would otherwise take three looks or more.
type sight = func(x, outward r3.Vector, level float64) contour.Sighting

// sightBy finds the edges of a time that is the least of several smooth ones, by Newton's method. It
// does not tell beside a corner, where another of them is least within a cell.
func sightBy(transect func(x, offset r3.Vector) survey.Transect) sight {
	return func(x, outward r3.Vector, level float64) contour.Sighting {
		t := transect(x, outward)
		byBefore, byAfter := (level-t.At)/(t.At-t.Before), (level-t.At)/(t.After-t.At)
		if t.Before <= level && level < t.After && math.Abs(byBefore-byAfter) < sightDoubtCells {
			return contour.Sighting{Value: t.At, Cells: (byBefore + byAfter) / 2, Clear: true}
		}
		return contour.Sighting{Value: t.At, Cells: math.NaN()}
	}
}

// sightTemporal finds where the band ends, or the last rival's gap outgrows the temporal band.
func (s *drawing) sightTemporal(b *band) sight {
	var buffer []front.Arrival
	return func(x, outward r3.Vector, _ float64) contour.Sighting {
		beside := b.at(x)
		margin, cells := beside.marginKm, beside.cellsToEdge(outward)
		if s.isPlain(x, &beside) {
			return sighting(margin, cells, sightCells)
		}
		look := s.look(x, &buffer)
		if !look.Reached() {
			return sighting(math.NaN(), math.NaN(), 0)
		}
		for i := 1; i < len(look.Arrivals); i++ {
			best, rival := &look.Arrivals[0], &look.Arrivals[i]
			if own, rise := s.survey.Temporal(best, rival, look.MeshError), rival.Gradient.Sub(best.Gradient).Dot(outward); rise > 0 {
				cells = max(cells, -own/rise)
			} else if own <= 0 {
				cells = math.NaN()
			}
		}
		return sighting(min(margin, look.Temporal), cells, sightCells)
	}
}

// sightNearTies finds where the band ends, or the last fold ceases to graze. The margin jumps there, so
// the edge can only be seen from inside. It does not tell where a gap outgrows the window, whose slope is unknown.
func (s *drawing) sightNearTies(b *band) sight {
	var buffer []front.Arrival
	from := func(x, outward r3.Vector) (seen contour.Sighting, nearTie float64) {
		beside, look := b.at(x), s.lookWithFolds(x, &buffer)
		if !look.Reached() {
			return sighting(math.NaN(), math.NaN(), 0), math.NaN()
		}
		cells := math.Inf(-1)
		if beside.marginKm <= 0 {
			cells = beside.cellsToEdge(outward)
		}
		for i := 1; i < len(look.Arrivals); i++ {
			if a := &look.Arrivals[i]; a.Time-look.Arrivals[0].Time <= look.TieWindow {
				// A fold runs along its rays' velocity, and GrazeEnd is measured across their heading.
				end := a.GrazeEnd * a.Velocity.Dot(a.Gradient.Normalize()) / x.Cross(a.Velocity).Dot(outward)
				cells = max(cells, end)
				if !(end > 0) {
					cells = math.NaN()
				}
			}
		}
		return sighting(min(beside.marginKm, look.NearTie), cells, 2*sightCells), look.NearTie
	}
	return func(x, outward r3.Vector, _ float64) contour.Sighting {
		seen, nearTie := from(x, outward)
		if seen.Value > 0 && nearTie > smoothMarginS {
			if inner, _ := from(x.Sub(outward.Mul(sightCells)).Normalize(), outward); inner.Cells <= sightCells {
				seen.Cells = inner.Cells - sightCells
			}
		}
		return seen
	}
}

// sighting does not tell of an edge that is too many cells off.
func sighting(value, cells, mostCells float64) contour.Sighting {
	if !(math.Abs(cells) < mostCells) {
		cells = math.NaN()
	}
	return contour.Sighting{Value: value, Cells: cells}
}
