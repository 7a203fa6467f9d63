package eikonal

import (
	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
)

// Tear records a tear, which a real front takes half a day of rough wind to bring about.
func (s *Solution) Tear(x r3.Vector, t float64) {
	s.front.Tears = append(s.front.Tears, front.Sample{Time: t, Point: x})
}
