package front

import (
	"math"

	"zermelo/internal/bulk"
	"zermelo/internal/nearby"
)

// indexOf indexes the cells from firstCell on.
func (f *Front) indexOf(firstCell int) *nearby.Index {
	balls := bulk.Make[nearby.Ball](len(f.cells) - firstCell)[:0]
	for id, c := range f.cells[firstCell:] {
		right, left, nextRight, nextLeft := f.corners(c)
		centre := f.surface.Project(right.x.Add(left.x).Add(nextRight.x).Add(nextLeft.x).Mul(0.25))
		corner2 := max(right.x.Sub(centre).Norm2(), left.x.Sub(centre).Norm2(), nextRight.x.Sub(centre).Norm2(), nextLeft.x.Sub(centre).Norm2())
		// A fold reaches past its corners by less than a sixth of the Jacobi field's width.
		fold := 0.0
		if (nextRight.flags | nextLeft.flags).has(conjugate) {
			fold = max(math.Abs(nextRight.jacobiOffset), math.Abs(nextLeft.jacobiOffset)) * (left.launch - right.launch).Radians() / 4
		}
		radius := 1.15*math.Sqrt(corner2) + fold + f.grazeAt(c.level)
		// Only a ray that ran wild outside the data makes a larger cell.
		if radius < 3*f.scale.Width+2*f.scale.Step*math.Sqrt(min(right.rate.x.Norm2(), left.rate.x.Norm2())) {
			balls = append(balls, nearby.NewBall(centre, radius, int32(firstCell+id)))
		}
	}
	return nearby.New(balls)
}
