package charges

import (
	"math"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

// cellsPerSide makes the cells on the faces of a cube 12 to 25 km wide on the Earth.
const cellsPerSide = 512

// cell is a small patch of the sphere, with what is known of its middle.
type cell struct {
	middle r3.Vector
	zone   int
	// clear is a distance within which no border passes the middle.
	clear float64
}

func (c *cell) isClear(x r3.Vector) bool { return x.Sub(c.middle).Norm2() < c.clear*c.clear }

// cellCache holds each cell that has been asked for: 1 + its zone in the upper half, and its clear km in the lower.
type cellCache []atomic.Uint32

func newCellCache() cellCache { return make(cellCache, 6*cellsPerSide*cellsPerSide) }

func (m *Map) cellOf(x r3.Vector) cell {
	index, middle := placeOnCube(x)
	packed := m.cells[index].Load()
	if packed == 0 {
		zone := m.zoneFrom(m.division.Anchor, m.division.AnchorZone, middle)
		packed = uint32(1+zone)<<16 | uint32(m.borders.clearance(middle)*projection.KmPerRad)
		m.cells[index].Store(packed)
	}
	return cell{middle, int(packed>>16) - 1, float64(packed&0xffff) * projection.RadPerKm}
}

// placeOnCube returns the number and the middle of a point's cell.
func placeOnCube(x r3.Vector) (index int, middle r3.Vector) {
	axis, out, u, v := 0, x.X, x.Y, x.Z
	if math.Abs(x.Y) > math.Abs(out) {
		axis, out, u, v = 1, x.Y, x.Z, x.X
	}
	if math.Abs(x.Z) > math.Abs(out) {
		axis, out, u, v = 2, x.Z, x.X, x.Y
	}
	const half = cellsPerSide / 2
	scale := half / math.Abs(out)
	i, j := min(cellsPerSide-1, max(0, int(u*scale+half))), min(cellsPerSide-1, max(0, int(v*scale+half)))
	face := 2 * axis
	if out < 0 {
		face++
	}
	out, u, v = math.Copysign(half, out), float64(i)-half+0.5, float64(j)-half+0.5
	switch axis {
	case 0:
		middle = r3.Vector{X: out, Y: u, Z: v}
	case 1:
		middle = r3.Vector{X: v, Y: out, Z: u}
	default:
		middle = r3.Vector{X: u, Y: v, Z: out}
	}
	return (face*cellsPerSide+j)*cellsPerSide + i, middle.Normalize()
}

func (m *Map) zoneAt(x r3.Vector) int {
	home := m.cellOf(x)
	if home.isClear(x) {
		return home.zone
	}
	return m.zoneFrom(home.middle, home.zone, x)
}

// zoneFrom finds the zone at b from that at a. The steps add up in any order. Where two borders are within
// a metre, their chords may have swapped sides, and the sum between them be no zone.
func (m *Map) zoneFrom(a r3.Vector, zone int, b r3.Vector) int {
	for crossed := range m.borders.crossings(a, b) {
		zone += crossed.to - crossed.from
	}
	if zone < 0 || zone > len(m.zones) {
		return 0
	}
	return zone
}
