package aloft

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/solve/internal/costs"
)

// SetObjective holds for later tracks. It has the tolls read at the cruise levels, and every few thousand feet below them.
func (a *Air) SetObjective(objective *costs.Objective, levelsFt []float64) {
	const apartFt = 2500
	a.Objective, a.tollsFt = objective, nil
	for feet := 0.0; len(levelsFt) > 0 && feet < levelsFt[0]-apartFt/2; feet += apartFt {
		a.tollsFt = append(a.tollsFt, feet)
	}
	a.tollsFt = append(a.tollsFt, levelsFt...)
	a.tolls = a.Objective.TollsAt(a.tollsFt)
}

// HasTolls reports whether a metre aloft costs anything beside fuel and time.
func (a *Air) HasTolls() bool { return a.tolls != nil }

// Column is the tolls over one place, in kg a metre.
type Column []float64

// Column returns the mean tolls along a short leg, from some points on it. It uses the memory of an old column.
func (a *Air) Column(from, to r3.Vector, points int, timeS float64, old Column) Column {
	count := len(a.tollsFt)
	both := slices.Grow(old[:0], 2*count)[:2*count]
	mean, one := both[:count], both[count:]
	clear(mean)
	for k := range points {
		a.tolls(from.Add(to.Sub(from).Mul((float64(k)+0.5)/float64(points))).Normalize(), timeS, one)
		for i, kgPerM := range one {
			mean[i] += kgPerM / float64(points)
		}
	}
	return mean
}

// Height is a place among the heights of a column.
type Height struct {
	below      int
	aboveShare float64
}

// TollHeight places a height.
func (a *Air) TollHeight(feet float64) Height {
	below, aboveShare := grid.Between(a.tollsFt, feet)
	return Height{below, aboveShare}
}

// At returns the toll at a height, which is linear between those read.
func (c Column) At(h Height) float64 {
	if h.aboveShare == 0 {
		return c[h.below]
	}
	return c[h.below] + h.aboveShare*(c[h.below+1]-c[h.below])
}

// TollKg returns the tolls of flying at a height between two distances, in either order.
func (t *Track) TollKg(fromM, toM, feet float64) (kg float64) {
	if t.columns == nil {
		return 0
	}
	fromM, toM = min(fromM, toM), max(fromM, toM)
	height := t.TollHeight(feet)
	for cell := t.CellAt(fromM); cell < len(t.EndsM) && fromM < toM; cell++ {
		endM := min(toM, t.EndsM[cell])
		kg += (endM - fromM) * t.columns[cell].At(height)
		fromM = endM
	}
	return kg
}

// readTolls gives each cell its column.
func (t *Track) readTolls() {
	// A forecast's cells are no smaller, and a kink between two points matters little.
	const apartM = 30_000
	startM := 0.0
	from, _ := t.Position(0)
	for _, endM := range t.EndsM {
		to, _ := t.Position(endM)
		timeS := t.Clock((startM + endM) / 2 / t.LengthM())
		t.columns = append(t.columns, t.Column(from, to, int(math.Ceil((endM-startM)/apartM)), timeS, nil))
		from, startM = to, endM
	}
}
