package hopflax

import (
	"zermelo/internal/bulk"
	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/mesh"
)

// newcomers holds the nodes that a batch is the first to meet, and what is found out about them.
type newcomers struct {
	fanStarts   [batchSize]int32
	nodes, from [mostNeighbours + 1]int32
	estimates   [mostNeighbours]float64
	air         [mostNeighbours]medium.Air
}

// meetNeighbours marks the batch's untouched neighbours as touched, and returns them.
func (m *marcher) meetNeighbours(batch []int32) []int32 {
	fresh := &m.newcomers
	_, fans := m.mesh.Fans()
	starts := fresh.fanStarts[:len(batch)]
	for k, i := range batch {
		starts[k] = m.nodes[i].fanStart
	}
	bulk.Prefetch(fans, starts)
	bulk.Prefetch(fans[mesh.LargestFan-1:], starts) // a fan may run into the next cache line
	bulk.Prefetch(m.times, batch)
	return fresh.nodes[:fresh.meet(m.mesh, m.nodes, m.touched, batch)]
}

// meetPortably lists the untouched neighbours, and returns their number.
func (fresh *newcomers) meetPortably(m *mesh.Mesh, touched []bool, batch []int32) (count int) {
	for _, i := range batch {
		for _, j := range m.Fan(i) {
			isNew := bulk.OneIf(!touched[j])
			fresh.nodes[count], fresh.from[count], touched[j] = j, i, true
			count += isNew
		}
	}
	return count
}

// sample opens the nodes that meetNeighbours returned.
func (m *marcher) sample(met []int32) {
	fresh, nodes, points := &m.newcomers, m.nodes, m.mesh.Points
	from, estimates, airs := fresh.from[:len(met)], fresh.estimates[:len(met)], fresh.air[:len(met)]
	starts, _ := m.mesh.Fans()
	bulk.Prefetch(points, met)
	bulk.Prefetch(starts, met)
	for k, j := range met {
		n := &nodes[from[k]]
		estimates[k] = n.time + n.flight(points[j].Sub(n.point))
	}
	m.problem.airOf(met, estimates, airs)
	for k, j := range met {
		nodes[j].open(m.mesh, j, &airs[k])
	}
}

func (p *Problem) airOf(nodes []int32, times []float64, airs []medium.Air) {
	if p.AirAll != nil {
		p.AirAll(nodes, times, airs)
		return
	}
	for k, j := range nodes {
		var open bool
		airs[k], open = p.Air(p.Mesh.Points[j], times[k])
		if !open {
			airs[k] = medium.Air{}
		}
	}
}
