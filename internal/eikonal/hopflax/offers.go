package hopflax

import (
	"math"

	"zermelo/internal/eikonal/mesh"
)

const (
	// batchSize keeps the records of a batch and its neighbours in the nearest cache. It sizes the
	// frame of offerAVX512.
	batchSize      = 64
	mostNeighbours = batchSize * mesh.LargestFan
)

// offers holds the times that a batch of nodes offers to neighbours.
type offers struct {
	nodes [mostNeighbours]int32
	times [mostNeighbours]float64
}

// collector is collectPortably or, bit for bit the same, vector code.
type collector func(o *offers, m *mesh.Mesh, nodes []node, batch []int32, negligible float64) (count int)

func fastestCollector() collector {
	if usable := vectorCollectors(); len(usable) > 0 {
		return usable[len(usable)-1]
	}
	return (*offers).collectPortably
}

// collectPortably offers each free neighbour of each node the least time by way of that node and the
// two edges of the neighbour's rim that meet there. It keeps the offers that gain more than
// negligible, and returns their number.
func (o *offers) collectPortably(m *mesh.Mesh, nodes []node, batch []int32, negligible float64) (count int) {
	for _, i := range batch {
		from, fan := &nodes[i], m.Fan(i)
		for k, j := range fan {
			n := &nodes[j]
			if n.state != free {
				continue
			}
			d := n.point.Sub(from.point)
			offer := from.time + n.flight(d)
			for _, side := range [2]int{k - 1 + len(fan)*oneIf(k == 0), (k + 1) * oneIf(k+1 < len(fan))} {
				if other := &nodes[fan[side]]; other.time < math.Inf(1) {
					if time, _ := n.minimiseOverEdge(d, other.point.Sub(from.point), from.time, other.time); time < offer {
						offer = time
					}
				}
			}
			o.nodes[count], o.times[count] = j, offer
			count += oneIf(offer < n.best-negligible)
		}
	}
	return count
}
