package layers

import (
	"iter"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/contour"
	"zermelo/projection"
)

// closedAir is closed airspace, or none.
type closedAir struct{ *barrier.Set }

func (c closedAir) allEdges() []int32 {
	edges := make([]int32, len(c.Corners()))
	for i := range edges {
		edges[i] = int32(i)
	}
	return edges
}

// beside lists points about a spacing apart along some edges, which are in order. They lie at a depth
// into the closed air, or out of it if that is negative. Both lengths are in radians.
func (c closedAir) beside(edges []int32, spacing, depth float64) iter.Seq[r3.Vector] {
	return func(yield func(r3.Vector) bool) {
		var last r3.Vector
		for _, edge := range edges {
			corner := &c.Corners()[edge]
			along, pieces := c.Corners()[corner.Next].Point.Sub(corner.Point), math.Ceil(corner.Length/spacing)
			for piece := 0.5; piece < pieces; piece++ {
				on := corner.Point.Add(along.Mul(piece / pieces)).Normalize()
				if on.Distance(last) < spacing/2 {
					continue
				}
				last = on
				if !yield(on.Add(corner.Edge.Left.Mul(depth)).Normalize()) {
					return
				}
			}
		}
	}
}

// samples lie just inside the edges, so that even a small closed area makes a hole in a shape.
func (c closedAir) samples(edges []int32, cellKm float64) (samples []contour.Sample) {
	cell := cellKm / projection.KmPerRad
	for x := range c.beside(edges, searchCells*cell, cell) {
		samples = append(samples, contour.Sample{Place: projection.Position(x), Value: math.NaN()})
	}
	return samples
}
