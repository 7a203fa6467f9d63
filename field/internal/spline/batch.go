package spline

import (
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/projection"
)

// The vector code answers for eight rays at a time, on an [evenGrid] and away from its gaps.
// [Sky.Derivatives] is its portable twin, and answers for all the rest.

type lanes = medium.Lanes

// wideGrid is an [evenGrid] in every lane.
type wideGrid struct {
	middleTurns, middleX, equatorY lanes
	perTurnX, perTurnY             lanes
	perRadX, perRadY               lanes
	west, east, south, north       lanes
	stride, corner                 [medium.Abreast]int32
}

func (g *evenGrid) widen() *wideGrid {
	all := medium.Everywhere
	wide := &wideGrid{
		middleTurns: all(g.middleTurns[0]), middleX: all(g.middle[0]), equatorY: all(g.middle[1]),
		perTurnX: all(g.perTurn[0]), perTurnY: all(g.perTurn[1]),
		perRadX: all(g.perTurn[0] / (2 * math.Pi)), perRadY: all(g.perTurn[1] / (2 * math.Pi)),
		west: all(g.low[0]), east: all(g.high[0]), south: all(g.low[1]), north: all(g.high[1]),
	}
	for lane := range wide.stride {
		wide.stride[lane], wide.corner[lane] = int32(g.stride), int32(2*g.stride+2)
	}
	return wide
}

// wideStencil is a group's [stencil], and the sums over it. A register's halves are rays 0–3 and 4–7
// unless it says otherwise.
//
//lint:ignore U1000 The assembly reads it.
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
// The fields' units are part of ratio and share.
type wideMix struct {
	major, minor               unsafe.Pointer // their first coefficients; minor may be nil
	coefficientBytes, rowBytes int
	ratio                      quad[float32]
	// windShare has the wind's sign, and share is for the last channel.
	windShare, share, baseSquare, speedFactor float32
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
		perRad: all(1 / (2 * math.Pi)), tiny: all(offAxis), p0: all(projection.Shift0), p1: all(projection.Shift1), p2: all(projection.Shift2),
	}
	// arctan t = t·Σ aₖt²ᵏ on [0, 1], to 2·10⁻⁸: Abramowitz and Stegun, 4.4.49.
	for k, a := range []float64{1, -0.3333314528, 0.1999355085, -0.1420889944, 0.1065626393, -0.0752896400, 0.0429096138, -0.0161657367, 0.0028662257} {
		n.arctan[k] = all(a / (2 * math.Pi))
	}
	b := unitBasis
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
		major: major.start(), coefficientBytes: major.coefficientBytes(), rowBytes: len(major.x.nodes) * major.coefficientBytes(),
		windShare: windSign * float32(share*major.unit.x), share: float32(share * major.unit.square),
		baseSquare: float32(m.baseSquare()), speedFactor: float32(s.speedFactor),
	}
	if minor != nil {
		wind, square := minor.unit.x/major.unit.x, minor.unit.square/major.unit.square
		wide.minor, wide.ratio = minor.start(), narrow(channels{wind, wind, wind, square}.times((1-share)/share))
	}
	spare := spareStencils.Get().(*[medium.MostGroups]wideStencil)
	stencils := spare[:len(groups)]
	deriveAbreast(groups, stencils, major.even.wide, &wide)
	major.markGaps(groups, stencils)
	minor.markGaps(groups, stencils)
	spareStencils.Put(spare)
}

var spareGroups = sync.Pool{New: func() any { return new([medium.MostGroups]medium.Group) }}

// IsSteady implements [medium.Steady].
func (s *Sky) IsSteady() bool { return len(s.timesS) == 1 && s.CanBatch() }

// AtAll implements [medium.Steady]. The derivatives come along, and cost less than a second kernel would.
func (s *Sky) AtAll(points []r3.Vector, airs []medium.Air, known []bool) {
	groups := spareGroups.Get().(*[medium.MostGroups]medium.Group)
	for some := range slices.Chunk(points, medium.MostGroups*medium.Abreast) {
		used := groups[:(len(some)+medium.Abreast-1)/medium.Abreast]
		for i := range uint(len(used) * medium.Abreast) {
			g, lane := &used[i/medium.Abreast], int(i%medium.Abreast)
			g.Point.Set(lane, some[min(int(i), len(some)-1)])
			g.Irregular[lane] = 0
		}
		s.DerivativesAbreast(used, 0, 1)
		for i := range uint(len(some)) {
			if g, lane := &used[i/medium.Abreast], int(i%medium.Abreast); g.Irregular[lane] == 0 {
				airs[i].Wind, airs[i].Airspeed, known[i] = g.Air.Wind.Get(lane), float64(g.Air.Airspeed[lane]), true
			} else {
				airs[i], known[i] = s.At(some[i], 0)
			}
		}
		airs, known = airs[len(some):], known[len(some):]
	}
	spareGroups.Put(groups)
}

// markGaps marks the rays in cells with missing values. f may be nil.
func (f *Field) markGaps(groups []medium.Group, stencils []wideStencil) {
	if f == nil || f.gapCells == nil {
		return
	}
	for k := range groups {
		for lane, index := range &stencils[k].index {
			if f.inGap(int(index)) {
				groups[k].Irregular[lane] = 1
			}
		}
	}
}
