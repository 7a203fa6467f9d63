package hopflax

import (
	"context"
	"slices"

	"zermelo/internal/bulk"
)

const (
	// negligibleGain is the share of a spacing's flight time below which a gain reopens no node. A
	// route loses at most that for each node on it.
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
		q.file(seed.Node, seed.Time)
	}
	m := marcher{Solution: s, problem: p, negligible: negligibleGain * spacingTime, offers: new(offers)}
	s.shore = newShore(&m)
	for ; q.entries > 0; q.current++ {
		for due := q.take(); len(due) > 0; due = q.take() {
			published := m.publish(s.shore.holdPosts(due))
			m.pass(published)
			s.shore.pass(published)
		}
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

// marcher works on a bucket's nodes together, one short loop after another. The loops count with
// bulk.OneIf where they might branch: the processor cannot predict those branches, and without them it
// overlaps the work, and the cache misses, of many nodes.
type marcher struct {
	*Solution
	problem    Problem
	negligible float64
	passes     int

	published []int32
	newcomers newcomers
	offers    *offers
}

// publish makes the best times of the due nodes known, and returns the nodes for which that is news.
func (m *marcher) publish(due []int32) []int32 {
	m.published = slices.Grow(m.published[:0], len(due))
	nodes, published, count := m.nodes, m.published[:len(due)], 0
	bulk.Prefetch(nodes, due)
	end := m.queue.timeOf(m.queue.current + 2)
	for _, i := range due {
		n := &nodes[i]
		if n.best > end {
			m.queue.file(i, n.best)
			continue
		}
		published[count] = i
		count += bulk.OneIf(n.best < n.time)
		n.time = n.best
	}
	m.passes += count
	return published[:count]
}

// pass offers the nodes' times to their neighbours, and queues those that gain.
func (m *marcher) pass(published []int32) {
	nodes := m.nodes
	for batch := range slices.Chunk(published, batchSize) {
		m.sample(m.meetNeighbours(batch))
		for _, i := range batch {
			m.times[i] = nodes[i].time
		}
		count := m.offers.collect(m.mesh, nodes, batch)
		for k, i := range m.offers.nodes[:count] {
			if n, time := &nodes[i], m.offers.times[k]; time < n.best-m.negligible && n.state == free {
				n.best = time
				m.queue.file(i, time)
			}
		}
	}
}
