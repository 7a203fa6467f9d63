package front

import (
	"slices"

	"github.com/golang/geo/r3"
)

// Sketch returns the points of an arrival's route at the origin, at its corners, at every so many
// levels and at x. It is [Front.Route] for where only the shape counts.
func (f *Front) Sketch(a Arrival, x r3.Vector, every int32) []r3.Vector {
	points := append(make([]r3.Vector, 0, a.cell.level/every+3), x)
	for c, launch := a.cell, a.launch; ; {
		right := &f.levels[c.level][c.ray]
		if !right.has(apex) {
			if c.level%every == 0 {
				points = append(points, f.between(right, &f.levels[c.level][c.ray+1], launch).x)
			}
			c = f.parentOf(c)
			continue
		}
		fan := &f.fans[right.fan()]
		points = append(points, right.x)
		if fan.post == noPost {
			slices.Reverse(points)
			return points
		}
		c, launch = fan.from.cell, fan.from.launch
	}
}
