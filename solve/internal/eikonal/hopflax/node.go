package hopflax

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/mesh"
)

// node is a solver's record of a mesh node. It fills one cache line, which is one vector register:
// the assembly depends on the layout.
type node struct {
	point r3.Vector
	time  float64 // what a march has made known to the neighbours
	best  float64 // the least time that a march has found
	metric
	state state
	// The node's fan is in the record so that finding it costs no cache miss.
	fanSize  uint16
	fanStart int32
}

type state uint16

const (
	blocked state = iota
	free          // the only state with its lowest bit set
	seeded
)

// open readies the record of node i. Air that cannot be flown in blocks it.
func (n *node) open(m *mesh.Mesh, i int32, air *medium.Air) {
	starts, _ := m.Fans()
	n.point, n.fanStart, n.fanSize = m.Points[i], starts[i], uint16(starts[i+1]-starts[i])
	n.state, n.time, n.best = blocked, math.Inf(1), math.Inf(1)
	if n.set(*air, m.Surface.Normal(n.point)) {
		n.state = free
	}
}
