package hopflax

import (
	"context"
	"math"
)

const (
	// negligibleGain is the share of a spacing's flight time below which a gain reopens no node. A
	// route loses at most that for each node on it, so this also bounds the times' relative error.
	negligibleGain = 1e-9
	// finalSpacings is how far behind the front times count as final. Reopenings do not reach that far
	// back in wind below half the airspeed, and fade geometrically in any wind.
	finalSpacings = 4
)

// March finds the fixed point in about one pass, by passing times on in order of arrival. In wind
// a node can depend on a later one, so a node whose time improves is reopened. reuse, if not nil,
// gives up its buffers to the result.
func March(ctx context.Context, p Problem, reuse *Solution) (*Solution, error) {
	s, seeds, err := start(p, reuse)
	if err != nil || len(seeds) == 0 {
		return s, err
	}
	first := seeds[0]
	for _, seed := range seeds {
		if seed.Time < first.Time {
			first = seed
		}
	}
	spacingTime := p.Mesh.Spacing / s.nodes[first.Node].airspeed()
	q := &s.queue
	q.reset(first.Time, spacingTime/bucketsPerSpacing)
	for _, seed := range seeds {
		q.file(seed.Node, &s.nodes[seed.Node])
	}
	m := marcher{Solution: s, problem: p, negligible: negligibleGain * spacingTime}
	for ; q.entries > 0; q.current++ {
		m.emptyBucket()
		if q.current%bucketsPerSpacing != 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if p.Stop != nil && p.Stop(s, q.timeOf(q.current)-finalSpacings*spacingTime) {
			break
		}
	}
	s.Passes = float64(m.passes) / float64(len(s.Times))
	return s, nil
}

type marcher struct {
	*Solution
	problem    Problem
	negligible float64
	passes     int
}

func (m *marcher) emptyBucket() {
	q := &m.queue
	list, end := &q.buckets[q.current&(bucketCount-1)], q.timeOf(q.current+2)
	for k := 0; k < len(*list); k++ { // the list may grow meanwhile
		i := (*list)[k]
		n := &m.nodes[i]
		if n.bucket != q.current {
			continue
		}
		n.bucket = notQueued
		if n.best > end {
			q.file(i, n)
			continue
		}
		m.pass(i)
	}
	q.entries -= len(*list)
	*list = (*list)[:0]
}

// pass publishes a node's time, and offers each neighbour the parts of its rim that the node is on.
func (m *marcher) pass(i int32) {
	m.passes++
	points, times, nodes := m.mesh.Points, m.times, m.nodes
	x, time := points[i], nodes[i].best
	times[i] = time
	fan := m.mesh.Fan(i)
	before, j := fan[len(fan)-2], fan[len(fan)-1]
	for _, after := range fan {
		n := &nodes[j]
		if n.state == untouched {
			m.touch(m.problem, j, time+nodes[i].time(points[j].Sub(x)))
		}
		if n.state == free {
			y := points[j]
			d := y.Sub(x)
			offer := time + n.time(d)
			for _, k := range [2]int32{before, after} {
				if times[k] < math.Inf(1) {
					if t, _ := n.across(d, y.Sub(points[k]), time, times[k]); t < offer {
						offer = t
					}
				}
			}
			if offer < n.best-m.negligible {
				n.best = offer
				m.queue.file(j, n)
			}
		}
		before, j = j, after
	}
}
