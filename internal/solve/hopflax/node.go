package hopflax

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/solve/medium"
)

// node is a solver's record of a mesh node. It fills one cache line, which is one vector register:
// offers_amd64.s depends on the layout.
type node struct {
	point r3.Vector
	time  float64 // what a march has made known to the neighbours
	best  float64 // the least time that a march has found
	metric
	state state
}

type state uint64

const (
	blocked state = iota
	free
	seeded
)

// open readies a node whose point is set. Air that cannot be flown in blocks it.
func (n *node) open(air medium.Air, surface medium.Surface) {
	n.state, n.time, n.best = blocked, math.Inf(1), math.Inf(1)
	if n.set(air, surface.Normal(n.point)) {
		n.state = free
	}
}
