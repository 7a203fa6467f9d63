package barrier

import (
	"slices"

	"github.com/golang/geo/r3"
)

// Span is a stretch of a line. Each end is a leg's number plus a share of that leg.
type Span struct{ From, To float64 }

// Inside returns the stretches of a line that lie in closed air. One that only grazes it, by less than twice the
// given depth, is left out.
func (s *Set) Inside(points []r3.Vector, graze float64) (spans []Span) {
	var edges []int32
	inside, settled := false, false
	for i := 1; i < len(points) && s != nil; i++ {
		a, b := points[i-1], points[i]
		edges = s.Along(a, b, graze, edges[:0])
		// Far from any edge, a leg is on the side of the one before.
		isSame := settled && len(edges) == 0
		settled = len(edges) == 0
		cuts := s.cuts(a, b, edges)
		for k := 1; k < len(cuts); k++ {
			if !isSame {
				_, clearance := s.Nearest(s.surface.Project(a.Add(b.Sub(a).Mul((cuts[k-1] + cuts[k]) / 2))))
				inside = clearance < -graze
			}
			span, last := Span{float64(i-1) + cuts[k-1], float64(i-1) + cuts[k]}, len(spans)-1
			switch {
			case !inside:
			case last >= 0 && spans[last].To == span.From:
				spans[last].To = span.To
			default:
				spans = append(spans, span)
			}
		}
	}
	return spans
}

// cuts returns 0, the shares of a leg at which it meets the lines of some edges, and 1.
func (s *Set) cuts(a, b r3.Vector, edges []int32) []float64 {
	cuts := []float64{0, 1}
	for _, edge := range edges {
		line := &s.corners[edge].Edge
		if before, after := line.Side(a), line.Side(b); before*after < 0 {
			cuts = append(cuts, before/(before-after))
		}
	}
	slices.Sort(cuts)
	return cuts
}
