package barrier

import "github.com/golang/geo/r3"

// Parts reports whether closed air lies across every way between two places in open air, which must
// not be opposite. It returns a point of a ring that runs between them.
func (s *Set) Parts(a, b r3.Vector) (ring r3.Vector, parted bool) {
	if s == nil || coincide(a, b) {
		return ring, false
	}
	// A ring parts two places if the leg between them crosses it an odd number of times.
	a, b = s.OffEdge(a), s.OffEdge(b)
	line, odd := LineThrough(s.surface, a, b), map[int32]bool{}
	var crossed []*Corner
	for _, edge := range s.Along(a, b, Touch, nil) {
		c := &s.corners[edge]
		startsLeft, endsLeft := line.Side(c.Point) > 0, line.Side(s.corners[c.Next].Point) > 0
		if startsLeft != endsLeft && (c.Edge.Side(b) > 0) == startsLeft && (c.Edge.Side(a) > 0) == endsLeft {
			odd[c.Ring], crossed = !odd[c.Ring], append(crossed, c)
		}
	}
	for _, c := range crossed {
		if odd[c.Ring] {
			return c.Point, true
		}
	}
	return ring, false
}
