package contour

import (
	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/nearby"
	"zermelo/projection"
)

// spines are the pieces of line that no leap may cross.
type spines struct {
	pieces [][2]r3.Vector
	index  *nearby.Index
}

func newSpines(lines [][]r3.Vector, longestLeap float64) (s spines) {
	var balls []nearby.Ball
	halfLeapRad := longestLeap / stepsPerDeg * projection.RadPerDeg / 2
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			balls = append(balls, nearby.NewBall(a.Add(b).Mul(0.5), a.Distance(b)/2+halfLeapRad, int32(len(s.pieces))))
			s.pieces = append(s.pieces, [2]r3.Vector{a, b})
		}
	}
	s.index = nearby.New(balls)
	return s
}

// cross reports whether a leap meets a spine: each has its ends on both sides of the other's great circle.
func (s *spines) cross(from, to orb.Point) bool {
	if len(s.pieces) == 0 {
		return false
	}
	a, b := toPlace(from).Point(), toPlace(to).Point()
	pole := a.Cross(b)
	var ids [64]int32
	for _, id := range s.index.Holding(a.Add(b).Mul(0.5), ids[:0]) {
		if c, d := s.pieces[id][0], s.pieces[id][1]; pole.Dot(c)*pole.Dot(d) <= 0 {
			if other := c.Cross(d); other.Dot(a)*other.Dot(b) <= 0 {
				return true
			}
		}
	}
	return false
}
