package aloft

import (
	"math"
	"sort"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

const (
	// A track's air is read every half of a grid cell, and every 25 km at least, over which the
	// temperature changes too little to matter to the thrust.
	gridCellsPerCell = 0.5
	longestCellRad   = 25 * projection.RadPerKm
	// shortestCellRad bounds the work on a grid of a few kilometres.
	shortestCellRad = 5 * projection.RadPerKm
)

// Track is a route over the ground, cut into cells that each have the air of their middle.
type Track struct {
	*Air
	// Points are joined by great circles of the conformal sphere, and lie PointsM from the start.
	Points  []r3.Vector
	PointsM []float64
	// EndsM is where each cell ends.
	EndsM []float64

	cells   []cell
	samples [][]Local // by sheet, then by cell; zero until read
	calm    bool
}

type cell struct{ middle, ahead r3.Vector }

// Track lays a route through the air. Its legs are at most some 100 km long, and one at least has a length.
func (a *Air) Track(points []r3.Vector) *Track {
	t := &Track{Air: a, Points: points[:1:1], PointsM: []float64{0}, samples: make([][]Local, len(a.sheets))}
	cellRad := max(shortestCellRad, min(longestCellRad, gridCellsPerCell*a.CellRad))
	for _, to := range points[1:] {
		from, startM := t.Points[len(t.Points)-1], t.PointsM[len(t.Points)-1]
		lengthM := LegM(from, to)
		if lengthM < 0.01 {
			continue
		}
		pieces := math.Ceil(from.Distance(to) / cellRad)
		for k := 1.0; k <= pieces; k++ {
			middle, ahead := Along(from, to, (k-0.5)/pieces)
			t.cells, t.EndsM = append(t.cells, cell{middle, ahead}), append(t.EndsM, startM+lengthM*(k/pieces))
		}
		t.Points, t.PointsM = append(t.Points, to), append(t.PointsM, startM+lengthM)
	}
	return t
}

// LegM returns the length on the ellipsoid of a leg of up to some 100 km.
func LegM(from, to r3.Vector) float64 {
	chord2 := from.Sub(to).Norm2()
	return math.Sqrt(chord2) * (1 + chord2/24) / projection.RadPerM(from.Add(to).Normalize())
}

// Along returns the point at a share of a short leg, and the direction there.
func Along(from, to r3.Vector, share float64) (x, ahead r3.Vector) {
	chord := to.Sub(from)
	x = from.Add(chord.Mul(share)).Normalize()
	return x, chord.Sub(x.Mul(chord.Dot(x))).Normalize()
}

// LengthM returns the length of the whole track.
func (t *Track) LengthM() float64 { return t.PointsM[len(t.PointsM)-1] }

// Position returns the point at a distance, and the direction onward.
func (t *Track) Position(distanceM float64) (x, ahead r3.Vector) {
	leg := sort.Search(len(t.Points)-2, func(i int) bool { return t.PointsM[i+1] > distanceM })
	return Along(t.Points[leg], t.Points[leg+1], (distanceM-t.PointsM[leg])/(t.PointsM[leg+1]-t.PointsM[leg]))
}

// CellAt returns the cell that holds a distance, or the nearest.
func (t *Track) CellAt(distanceM float64) int {
	return sort.Search(len(t.EndsM)-1, func(i int) bool { return t.EndsM[i] > distanceM })
}

// In returns the air in a cell.
func (t *Track) In(cell int, layer *Layer, timeS float64) Local {
	air := t.blend(layer, timeS, func(sheet int) Local {
		if t.samples[sheet] == nil {
			t.samples[sheet] = make([]Local, len(t.cells))
		}
		kept := &t.samples[sheet][cell]
		if kept.TemperatureK == 0 {
			*kept = t.sample(sheet, t.cells[cell].middle, t.cells[cell].ahead)
		}
		return *kept
	})
	if t.calm {
		air.TailMs, air.LeftMs = 0, 0
	}
	return air
}

// Over returns the mean air between two distances, in either order.
func (t *Track) Over(fromM, toM float64, layer *Layer, timeS float64) Local {
	if toM < fromM {
		fromM, toM = toM, fromM
	}
	cell := t.CellAt(fromM)
	mean := t.In(cell, layer, timeS)
	for ; cell+1 < len(t.EndsM) && t.EndsM[cell] < toM; cell++ {
		endM := min(toM, t.EndsM[cell+1])
		mean = mean.towards(t.In(cell+1, layer, timeS), (endM-t.EndsM[cell])/(endM-fromM))
	}
	return mean
}

// Becalmed returns the same track with no wind in its cells.
func (t *Track) Becalmed() *Track {
	calm := *t
	calm.calm = true
	return &calm
}
