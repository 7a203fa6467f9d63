package spline

import (
	"math"
	"sync"

	"zermelo/internal/conformal"
	"zermelo/internal/medium"
	"zermelo/projection"
)

// The vector code answers for eight rays at a time, on an even grid of longitude and latitude and
// away from its edges, gaps and poles. [Sky.Derivatives] is its portable twin, and answers for all the rest.

// clearanceCells keeps the vector code off an edge or a polar cap, by far more than it may misplace a ray.
const clearanceCells = 0.01

type lanes = medium.Lanes

// evenGrid turns a longitude and a latitude, in turns, into a place on the grid, in cells from the first ghost.
type evenGrid struct {
	middleTurns, middleX, equatorY lanes
	perTurnX, perTurnY             lanes
	perRadX, perRadY               lanes
	west, east, south, north       lanes // of the part that the vector code serves
	stride, corner                 [medium.Abreast]int32
}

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
	all, middle := medium.Everywhere, (x.low+x.high)/2
	g := &evenGrid{
		middleTurns: all(math.Remainder(middle, 360) / 360), middleX: all(x.inCells(middle)), equatorY: all(y.inCells(0)),
		perTurnX: all(360 * x.cellsPer), perTurnY: all(360 * y.cellsPer),
		perRadX: all(x.cellsPer / projection.RadPerDeg), perRadY: all(y.cellsPer / projection.RadPerDeg),
		west: all(x.inCells(max(x.low, f.data.west)) + clearanceCells), east: all(x.inCells(min(x.high, f.data.east)) - clearanceCells),
		south: all(y.inCells(south) + clearanceCells), north: all(y.inCells(north) - clearanceCells),
	}
	for lane := range g.stride {
		g.stride[lane], g.corner[lane] = int32(len(x.nodes)), int32(2*len(x.nodes)+2)
	}
	return g
}

func (a *axis) inCells(v float64) float64 { return (v - a.nodes[0]) * a.cellsPer }

// wideStencil is a group's [stencil], and the sums over it. A register's halves are rays 0–3 and 4–7
// unless it says otherwise.
type wideStencil struct {
	index                                      [medium.Abreast]int32
	offsetX, offsetY                           lanes
	aheadX, aheadY, leftX, leftY, bendX, bendY lanes
	// The mixed second derivatives of the grid's coordinates, ahead and to the left.
	twistX, twistY lanes
	// weights is by half of the group, axis, pair of nodes and derivative. Each has the four rays'
	// weights of one node of the pair, then those of the other.
	weights [2][2][3][3]lanes
	// sums is the value, ∂x, ∂y, ∂xx, ∂xy and ∂yy: first with the channels of rays r and r + 4 in
	// register r, and then with a register for each channel.
	sums [6][4]lanes
}

var spareStencils = sync.Pool{New: func() any { return new([medium.MostGroups]wideStencil) }}

// wideMix is a [mix]. Its spline is share·(major + ratio·minor), which saves a product for each coefficient.
type wideMix struct {
	major, minor *coefficient // minor may be nil
	rowBytes     int
	ratio, share float32
	// windShare is share with the wind's sign.
	windShare, baseSquare, speedFactor float32
}

// numbers are the constants of the vector code.
type numbers struct {
	sign, quarter, half, one, two, three, perRad, tiny lanes
	arctan                                             [9]lanes
	p0, p1, p2                                         lanes
	// basis is by pair of nodes, derivative and power of the offset, with one node in each half.
	basis [3][3][6]lanes
}

var wideNumbers = func() *numbers {
	all := medium.Everywhere
	n := &numbers{
		sign: all(math.Copysign(0, -1)), quarter: all(0.25), half: all(0.5), one: all(1), two: all(2), three: all(3),
		perRad: all(1 / (2 * math.Pi)), tiny: all(1e-30), p0: all(conformal.P0), p1: all(conformal.P1), p2: all(conformal.P2),
	}
	// arctan t = t·Σ aₖt²ᵏ on [0, 1], to 2·10⁻⁸: Abramowitz and Stegun, 4.4.49.
	for k, a := range []float64{1, -0.3333314528, 0.1999355085, -0.1420889944, 0.1065626393, -0.0752896400, 0.0429096138, -0.0161657367, 0.0028662257} {
		n.arctan[k] = all(a / (2 * math.Pi))
	}
	b := newBasis([]float64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 4)
	for derivative := range 3 {
		for power := range b {
			for k := range 3 * medium.Abreast {
				n.basis[k/medium.Abreast][derivative][power][k%medium.Abreast] = float32(b[power][k/4])
			}
		}
		b = b.differentiated()
	}
	return n
}()

func (b *basis) differentiated() (d basis) {
	for power := 1; power < len(b); power++ {
		for k, c := range b[power] {
			d[power-1][k] = float64(power) * c
		}
	}
	return d
}

// CanBatch implements [medium.Batch].
func (s *Sky) CanBatch() bool { return s.fields[0].Load().even != nil }

// DerivativesAbreast implements [medium.Batch].
func (s *Sky) DerivativesAbreast(groups []medium.Group, t float64, windSign float32) {
	m := s.mixAt(t)
	major, minor, share := m.earlier, m.later, 1-m.laterShare
	if share < 0.5 {
		major, minor, share = minor, major, m.laterShare
	}
	wide := wideMix{
		major: &major.coefficients[0], rowBytes: len(major.x.nodes) * coefficientBytes, ratio: float32((1 - share) / share),
		share: float32(share), windShare: windSign * float32(share), baseSquare: float32(m.baseSquare()), speedFactor: float32(s.speedFactor),
	}
	if minor != nil {
		wide.minor = &minor.coefficients[0]
	}
	spare := spareStencils.Get().(*[medium.MostGroups]wideStencil)
	stencils := spare[:len(groups)]
	deriveAbreast(groups, stencils, major.even, &wide)
	major.markGaps(groups, stencils)
	minor.markGaps(groups, stencils)
	spareStencils.Put(spare)
}

// markGaps marks the rays in cells with missing values. f may be nil.
func (f *Field) markGaps(groups []medium.Group, stencils []wideStencil) {
	if f == nil || f.gapCells == nil {
		return
	}
	for k := range groups {
		for lane, index := range &stencils[k].index {
			if f.gapCells[index+f.even.corner[lane]] {
				groups[k].Irregular[lane] = 1
			}
		}
	}
}
