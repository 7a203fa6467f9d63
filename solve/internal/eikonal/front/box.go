package front

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	// A box is wider than its cell by a share of its size, for the terms that the patch leaves out, and
	// by a share of the front's width, for single precision.
	boxSlack      = 0.02
	boxSlackWidth = 1e-4
	// evenShare of a cell's width must lie between each two control points for it to be free of folds.
	evenShare = 0.05
)

// box bounds a cell by two slabs: one that runs along its rays, and one along its front.
type box struct {
	across, along slab
	graze         float32 // zero if the cell has no fold
	// These find its rays without a wait for memory.
	cell    cell
	nextRay int32
}

// slab is the points p with |p·normal − middle| ≤ halfWidth.
type slab struct {
	normal            vector32
	middle, halfWidth float32
}

type vector32 struct{ x, y, z float32 }

func single(v r3.Vector) vector32 { return vector32{float32(v.X), float32(v.Y), float32(v.Z)} }

func (v vector32) distance(w vector32) float32 {
	x, y, z := v.x-w.x, v.y-w.y, v.z-w.z
	return float32(math.Sqrt(float64(x*x + y*y + z*z)))
}

func (s *slab) holds(p vector32, margin float32) bool {
	off, most := p.x*s.normal.x+p.y*s.normal.y+p.z*s.normal.z-s.middle, s.halfWidth+margin
	return off*off <= most*most
}

// boxOf returns a cell's box, in offsets from a centre.
func (f *Front) boxOf(c cell, centre r3.Vector) (b box) {
	right, left, nextRight, nextLeft := f.corners(c)
	up := f.surface.Normal(right.x.Add(left.x).Add(nextRight.x).Add(nextLeft.x).Mul(0.25))
	early, late := right.heading.Add(left.heading), nextRight.heading.Add(nextLeft.heading)
	track := nextRight.x.Add(nextLeft.x).Sub(right.x).Sub(left.x)
	b.cell, b.nextRay = c, right.next
	var even bool
	b.across, even = f.slabOf(c, centre, up, up.Cross(track).Normalize())
	if !even {
		b.graze = float32(f.grazeAt(c.level))
	}
	if (right.flags | left.flags).has(rim) {
		b.across.halfWidth += float32(f.fringe)
	}
	b.along, _ = f.slabOf(c, centre, up, early.Add(late).Normalize())
	// A place grazes at right angles to the heading, which turns within the cell.
	b.along.halfWidth += boxSlack*b.across.halfWidth + b.graze*float32(early.Distance(late)/2)
	return b
}

// slabOf bounds a cell in one direction. The cell is a bicubic patch, so it lies within the hull of its
// Bézier points, which at a corner x are
//
//	x + ẋ·τ  and  x + ẋ·τ ± (J + J̇·τ)·Δθ/3,
//
// with J the Jacobi field, Δθ the angle between the launches, and τ zero or a third of the step inwards.
// The patch is even, and has no fold, if each row of points rises from right to left.
func (f *Front) slabOf(c cell, centre, up, normal r3.Vector) (s slab, even bool) {
	right, left, nextRight, nextLeft := f.corners(c)
	third, facing := (left.launch-right.launch).Radians()/3, normal.Cross(up)
	outwards, inwards := overlap*f.scale.Step/2, f.durationOf(c)/3
	// points gives a ray's two Bézier points at each of two times.
	points := func(r *ray, tau0, tau1, toLeft float64) (on0, beside0, on1, beside1 float64) {
		x, speed := r.x.Sub(centre).Dot(normal), r.rate.x.Dot(normal)
		cos := r.heading.Dot(facing)
		jacobi, jacobiRate := toLeft*r.jacobiOffset*cos, toLeft*(r.rate.jacobiOffset*cos+r.jacobiOffset*r.rate.heading.Dot(facing))
		on0, on1 = x+speed*tau0, x+speed*tau1
		return on0, on0 + jacobi + jacobiRate*tau0, on1, on1 + jacobi + jacobiRate*tau1
	}
	var rows [4][4]float64
	rows[0][0], rows[0][1], rows[1][0], rows[1][1] = points(right, -outwards, inwards, third)
	rows[0][3], rows[0][2], rows[1][3], rows[1][2] = points(left, -outwards, inwards, -third)
	rows[3][0], rows[3][1], rows[2][0], rows[2][1] = points(nextRight, outwards, -inwards, third)
	rows[3][3], rows[3][2], rows[2][3], rows[2][2] = points(nextLeft, outwards, -inwards, -third)
	low, high, even := math.Inf(1), math.Inf(-1), true
	for i := range rows {
		row := &rows[i]
		for _, p := range row {
			if p < low {
				low = p
			}
			if p > high {
				high = p
			}
		}
		least := evenShare * math.Abs(row[3]-row[0])
		even = even && row[1]-row[0] > least && row[2]-row[1] > least && row[3]-row[2] > least
	}
	return slab{single(normal), float32((low + high) / 2), float32((1+boxSlack)*(high-low)/2 + boxSlackWidth*f.scale.Width)}, even
}
