package layers

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/projection"
	"zermelo/solve/internal/nearby"
)

// fenceOf returns a test of whether a contour's leap meets a cut locus, whose band may be a narrow branch.
// Two short arcs meet if each has its ends on both sides of the other's great circle.
func fenceOf(loci []locus) func(a, b r3.Vector) bool {
	var pieces [][2]r3.Vector
	var balls []nearby.Ball
	for _, l := range loci {
		for i := 1; i < len(l); i++ {
			c, d := l[i-1].x, l[i].x
			balls = append(balls, nearby.NewBall(c.Add(d).Mul(0.5), (c.Distance(d)+contour.LongestLeapKm/projection.KmPerRad)/2, int32(len(pieces))))
			pieces = append(pieces, [2]r3.Vector{c, d})
		}
	}
	index := nearby.New(balls)
	return func(a, b r3.Vector) bool {
		pole := a.Cross(b)
		var ids [128]int32
		for _, id := range index.Holding(a.Add(b).Mul(0.5), ids[:0]) {
			if c, d := pieces[id][0], pieces[id][1]; pole.Dot(c)*pole.Dot(d) <= 0 {
				if other := c.Cross(d); other.Dot(a)*other.Dot(b) <= 0 {
					return true
				}
			}
		}
		return false
	}
}
