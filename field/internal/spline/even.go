package spline

import (
	"math"

	"zermelo/projection"

	"github.com/golang/geo/r3"
)

// clearanceCells keeps the vector code off an edge or a polar cap, by far more than it may misplace a ray.
const clearanceCells = 0.01

// pair is a number for the longitude and one for the latitude.
type pair [2]float64

// evenGrid is an even grid of longitude and latitude, as most forecasts have. Away from its edges and
// poles, vector code finds a place on it by itself: middle + perTurn·(turns − middleTurns), in cells
// from the first ghost.
type evenGrid struct {
	middleTurns, middle, perTurn pair
	low, high                    pair // of the part that the vector code serves
	stride                       int
	wide                         *wideGrid
}

// unitBasis is the basis of nodes one apart.
var unitBasis = newBasis([]float64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 4)

// pairNumbers are the constants of valueAVX2.
type pairNumbers struct {
	sign, one, pieces, perPiece, quarterTurn, halfTurn, perRad pair
	shift                                                      [4]float64
}

//lint:ignore U1000 The assembly reads it.
var valueNumbers = pairNumbers{
	sign: both(math.Copysign(0, -1)), one: both(1), pieces: both(atanPieces), perPiece: both(1.0 / atanPieces),
	quarterTurn: both(math.Pi / 2), halfTurn: both(math.Pi), perRad: both(1 / (2 * math.Pi)),
	shift: [4]float64{projection.Shift0, projection.Shift1, projection.Shift2, projection.Shift3},
}

func both(v float64) pair { return pair{v, v} }

// newEvenGrid returns nil if the vector code cannot serve the field.
func (f *Field) newEvenGrid() *evenGrid {
	x, y := f.x, f.y
	if !hasAVX2 || f.grid.Projection != nil || len(x.bases) > 1 || len(y.bases) > 1 {
		return nil
	}
	south, north := max(y.low, f.data.south), min(y.high, f.data.north)
	for _, c := range f.caps {
		if c.rimDeg < 0 {
			south = c.rimDeg
		} else {
			north = c.rimDeg
		}
	}
	middle := (x.low + x.high) / 2
	g := &evenGrid{
		middleTurns: pair{math.Remainder(middle, 360) / 360, 0},
		middle:      pair{x.inCells(middle), y.inCells(0)},
		perTurn:     pair{360 * x.cellsPer, 360 * y.cellsPer},
		low:         pair{x.inCells(max(x.low, f.data.west)) + clearanceCells, y.inCells(south) + clearanceCells},
		high:        pair{x.inCells(min(x.high, f.data.east)) - clearanceCells, y.inCells(north) - clearanceCells},
		stride:      len(x.nodes),
	}
	g.wide = g.widen()
	return g
}

func (a *axis) inCells(v float64) float64 { return (v - a.nodes[0]) * a.cellsPer }

// quickValue is [mix.value] in one piece of vector code. It reports false where that does not serve.
func (m mix) quickValue(x r3.Vector, value *channels) (known bool) {
	g := m.earlier.even
	if g == nil {
		return false
	}
	index := valueAVX2(g, x.X, x.Y, x.Z, m.earlier, m.later, m.laterShare, value)
	value.square += m.baseSquare()
	return index >= 0 && !m.inGap(index)
}
