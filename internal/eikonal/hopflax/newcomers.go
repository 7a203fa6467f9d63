package hopflax

import (
	"math/bits"

	"zermelo/internal/bulk"
	"zermelo/internal/eikonal/mesh"
	"zermelo/internal/medium"
)

// newcomers holds the nodes that a batch is the first to meet, and what is found out about them.
type newcomers struct {
	candidates  [batchSize]candidate
	nodes, from [mostNeighbours]int32
	estimates   [mostNeighbours]float64
	air         [mostNeighbours]medium.Air
}

// meetNeighbours marks the batch's untouched neighbours as touched, and returns them.
func (m *marcher) meetNeighbours(batch []int32) []int32 {
	fresh, touched, count := &m.newcomers, m.touched, 0
	_, fans := m.mesh.Fans()
	for k, i := range batch {
		n := &m.nodes[i]
		m.times[i] = n.time
		fan := (*[mesh.LargestFan]int32)(fans[n.fanStart:])
		known := oneIf(touched[fan[0]]) + 2*oneIf(touched[fan[1]]) + 4*oneIf(touched[fan[2]]) +
			8*oneIf(touched[fan[3]]) + 16*oneIf(touched[fan[4]]) + 32*oneIf(touched[fan[5]])
		if n.fanSize > 6 {
			known += 64*oneIf(touched[fan[6]]) + 128*oneIf(touched[fan[7]])
		}
		fresh.candidates[k] = candidate{i, n.fanStart, n.fanMask() &^ uint8(known)}
	}
	// Each round takes one neighbour of every candidate, and drops the candidates that have no more.
	for left := keep(fresh.candidates[:len(batch)]); len(left) > 0; left = keep(left) {
		for k := range left {
			c := &left[k]
			fresh.nodes[count], fresh.from[count] = fans[int(c.fanStart)+bits.TrailingZeros8(c.untouched)], c.node
			c.untouched &= c.untouched - 1
			count++
		}
	}
	distinct := 0
	for k, j := range fresh.nodes[:count] {
		isNew := oneIf(!touched[j])
		fresh.nodes[distinct], fresh.from[distinct], touched[j] = j, fresh.from[k], true
		distinct += isNew
	}
	return fresh.nodes[:distinct]
}

type candidate struct {
	node, fanStart int32
	untouched      uint8
}

func keep(list []candidate) []candidate {
	count := 0
	for _, c := range list {
		list[count] = c
		count += oneIf(c.untouched != 0)
	}
	return list[:count]
}

// sample opens the nodes that meetNeighbours returned, and fetches what passing them will need.
func (m *marcher) sample(met []int32) {
	fresh, nodes, points, air := &m.newcomers, m.nodes, m.mesh.Points, m.problem.Air
	starts, fans := m.mesh.Fans()
	bulk.Prefetch(points, met)
	bulk.Prefetch(nodes, met)
	bulk.Prefetch(starts, met)
	for k, j := range met {
		from := &nodes[fresh.from[k]]
		fresh.estimates[k] = from.time + from.flight(points[j].Sub(from.point))
	}
	bulk.Prefetch(m.times, met)
	for k, j := range met {
		var open bool
		if fresh.air[k], open = air(points[j], fresh.estimates[k]); !open {
			fresh.air[k] = medium.Air{}
		}
	}
	for k, j := range met {
		nodes[j].open(m.mesh, j, &fresh.air[k])
		met[k] = starts[j]
	}
	bulk.Prefetch(fans, met)
	bulk.Prefetch(fans[5:], met) // a fan may run into the next cache line
}
