package hopflax

import (
	"math"

	"zermelo/internal/bulk"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// batchSize keeps the records of a batch and its neighbours in the nearest cache.
	batchSize      = 64
	mostNeighbours = batchSize * mesh.LargestFan
	// fansAtOnce likewise keeps the vector code's lanes to 10 kB.
	fansAtOnce = 16
	ringBytes  = 8 * (mesh.LargestFan + 2)
)

// offers holds the times that a batch of nodes offers to neighbours.
type offers struct {
	lanes [fansAtOnce]fanLanes
	nodes [mostNeighbours]int32
	times [mostNeighbours]float64
}

// fanLanes is the vector code's view of one node's neighbours.
//
//lint:ignore U1000 The assembly reads it.
type fanLanes struct {
	// rings holds their x, y, z and time, less the node's own. Each begins with the fan's last entry, and
	// has its first again after the last.
	rings       [4][ringBytes / 8]float64
	drift       [3][mesh.LargestFan]float32
	stretch     [mesh.LargestFan]float32
	best, offer [mesh.LargestFan]float64
	nodes       [mesh.LargestFan]int32
	time        float64
	size        int
	_           [16]byte // to a whole number of registers
}

// collectPortably offers each free neighbour of each node the least time by way of that node and the
// two edges of the neighbour's rim that meet there. It keeps the offers that gain, and returns their number.
//
// This is the Hopf–Lax minimum as a march runs it. With τ the flight time in the air of neighbour x, a
// the node and b either end of those edges, the offer is
//
//	min over s in [0, 1) of  (1 − s)·u(a) + s·u(b) + τ(x − (1 − s)·a − s·b).
//
// Each edge of x's rim is so offered when the later of its ends is passed, and together they make [Solution.update].
func (o *offers) collectPortably(m *mesh.Mesh, nodes []node, batch []int32) (count int) {
	for _, i := range batch {
		from, fan := &nodes[i], m.Fan(i)
		for k, j := range fan {
			n := &nodes[j]
			if n.state != free {
				continue
			}
			d := n.point.Sub(from.point)
			offer := from.time + n.flight(d)
			for _, side := range [2]int{k - 1 + len(fan)*bulk.OneIf(k == 0), (k + 1) * bulk.OneIf(k+1 < len(fan))} {
				if other := &nodes[fan[side]]; other.time < math.Inf(1) {
					if time, _ := n.minimiseOverEdge(d, other.point.Sub(from.point), from.time, other.time); time < offer {
						offer = time
					}
				}
			}
			o.nodes[count], o.times[count] = j, offer
			count += bulk.OneIf(offer < n.best)
		}
	}
	return count
}
