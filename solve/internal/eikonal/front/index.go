package front

import (
	"math"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"zermelo/internal/bulk"
	"zermelo/solve/internal/nearby"
)

const (
	// stripCells is the most cells that share a ball. Where the front folds, hundreds overlap.
	stripCells = 16
	// stripSpread is how far apart their centres may be, in radii of the first.
	stripSpread = 1.0
	// cellBulge is how far a cell's curved sides may reach beyond the ball of its corners.
	cellBulge = 1.15
)

// index finds the cells that may pass a place. Neighbouring cells form a strip, which is filed by its
// ball. Each cell's own tight box is made when a place first falls in that ball.
type index struct {
	front  *Front
	strips []strip
	balls  *nearby.Index
}

type strip struct {
	centre       r3.Vector
	radius       float32
	first, count int32 // in the front's cells
	fine         atomic.Pointer[bounds]
}

// bounds are the boxes of a strip's cells, and one slab along the front that holds them all.
type bounds struct {
	along slab
	boxes []box
}

// usualStripCells sizes an index ahead, to save growing it.
const usualStripCells = 2

// indexOf indexes the cells from firstCell on.
func (f *Front) indexOf(firstCell int) *index {
	expected := (len(f.cells) - firstCell) / usualStripCells
	strips, balls := make([]strip, 0, expected), make([]nearby.Ball, 0, expected)
	for first := firstCell; first < len(f.cells); {
		centre, radius, count := f.stripFrom(first)
		if count > 0 {
			balls = append(balls, nearby.NewBall(centre, radius, int32(len(strips))))
			strips = append(strips, strip{centre: centre, radius: float32(radius), first: int32(first), count: int32(count)})
		}
		first += max(1, count)
	}
	return &index{f, strips, nearby.New(balls)}
}

// stripFrom returns the ball of the strip that begins with a cell. It is empty if that cell ran wild.
func (f *Front) stripFrom(first int) (centre r3.Vector, radius float64, count int) {
	var centres [stripCells]r3.Vector
	var radii [stripCells]float64
	for ; count < stripCells && first+count < len(f.cells); count++ {
		var tame bool
		centres[count], radii[count], tame = f.ballOf(f.cells[first+count])
		if spread := stripSpread * radii[0]; !tame || centres[count].Sub(centres[0]).Norm2() > spread*spread {
			break
		}
	}
	if count == 0 {
		return centre, 0, 0
	}
	centre = centres[0].Add(centres[count-1]).Mul(0.5)
	for i := range count {
		radius = max(radius, centres[i].Distance(centre)+radii[i])
	}
	return centre, radius, count
}

// ballOf returns a ball about a cell and all that its folds graze. It is not tame if a ray ran wild outside the data.
func (f *Front) ballOf(c cell) (centre r3.Vector, radius float64, tame bool) {
	right, left, nextRight, nextLeft := f.corners(c)
	centre = right.x.Add(left.x).Add(nextRight.x).Add(nextLeft.x).Mul(0.25)
	corner2 := max(right.x.Sub(centre).Norm2(), left.x.Sub(centre).Norm2(), nextRight.x.Sub(centre).Norm2(), nextLeft.x.Sub(centre).Norm2())
	radius = cellBulge*math.Sqrt(corner2) + f.grazeAt(c.level)
	// A fold reaches past its corners by less than a quarter of the Jacobi field's width.
	if (nextRight.flags | nextLeft.flags).has(conjugate) {
		radius += max(math.Abs(nextRight.jacobiOffset), math.Abs(nextLeft.jacobiOffset)) * (left.launch - right.launch).Radians() / 4
	}
	widest := 3 * f.scale.Width
	return centre, radius, radius < widest || radius < widest+2*f.scale.Step*math.Sqrt(min(right.rate.x.Norm2(), left.rate.x.Norm2()))
}

// Passages is [Front.Arrivals] without those that graze, which take most of its time where the front folds.
func (f *Front) Passages(x r3.Vector, buffer []Arrival) []Arrival {
	var ids [128]int32
	found := f.arrivalsIn(f.index.holding(x, 0, ids[:0]), x, buffer)
	for len(found) > 0 && found[len(found)-1].Grazes {
		found = found[:len(found)-1]
	}
	return found
}

// Holding appends to ids the cells that may pass or graze x.
func (in *index) Holding(x r3.Vector, ids []int32) []int32 { return in.holding(x, 1, ids) }

// holding takes in that share of each fold's grazing distance.
func (in *index) holding(x r3.Vector, grazing float32, ids []int32) []int32 {
	var found [128]int32
	strips := in.balls.Holding(x, found[:0])
	bulk.Prefetch(in.strips, strips)
	for _, id := range strips {
		s := &in.strips[id]
		offset, fine := single(x.Sub(s.centre)), in.boundsOf(s)
		if !fine.along.holds(offset, 0) {
			continue
		}
		for i := range fine.boxes {
			if b := &fine.boxes[i]; b.across.holds(offset, grazing*b.graze) && b.along.holds(offset, 0) {
				ids = append(ids, s.first+int32(i))
				in.front.prefetch(b.cell)
				in.front.prefetch(cell{b.cell.level + 1, b.nextRay})
			}
		}
	}
	return ids
}

// boundsOf may make a strip's bounds twice at once, with the same result.
func (in *index) boundsOf(s *strip) *bounds {
	if fine := s.fine.Load(); fine != nil {
		return fine
	}
	fine := &bounds{boxes: make([]box, s.count)}
	for i := range fine.boxes {
		fine.boxes[i] = in.front.boxOf(in.front.cells[s.first+int32(i)], s.centre)
	}
	// Within the ball's radius r, a point's offsets along two normals n and m differ by at most r·|n − m|.
	normal := fine.boxes[s.count/2].along.normal
	low, high := float32(math.Inf(1)), float32(math.Inf(-1))
	for _, b := range fine.boxes {
		reach := b.along.halfWidth + s.radius*normal.distance(b.along.normal)
		low, high = min(low, b.along.middle-reach), max(high, b.along.middle+reach)
	}
	fine.along = slab{normal, (low + high) / 2, (high - low) / 2}
	s.fine.Store(fine)
	return fine
}
