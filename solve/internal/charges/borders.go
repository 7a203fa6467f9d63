package charges

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/airspace"
)

// nudge moves every border by a fraction of a millimetre, so that no route between round positions runs
// exactly along one or ends on a corner, where rounding would decide its side.
var nudge = r3.Vector{X: 3.1e-11, Y: 5.3e-11, Z: 7.9e-11}

type border struct {
	from, to    r3.Vector
	normal      r3.Vector // to its left
	left, right int
}

// ball holds the borders from first up to end. The balls within it follow it, up to next.
type ball struct {
	middle           r3.Vector
	radius           float64
	next, first, end int32
}

// borderTree finds the borders near a leg.
type borderTree struct {
	borders []border
	balls   []ball
}

func newBorderTree(borders []airspace.Border) borderTree {
	var t borderTree
	for _, b := range borders {
		from, to := b.From.Add(nudge), b.To.Add(nudge)
		t.borders = append(t.borders, border{from, to, from.Cross(to.Sub(from)), b.Left, b.Right})
	}
	if len(borders) > 0 {
		t.grow(0, len(borders))
	}
	return t
}

// grow adds the ball of some borders, and those of their two halves along the widest direction.
func (t *borderTree) grow(first, end int) {
	const mostInLeaf = 4
	own := t.borders[first:end]
	low, high := own[0].from, own[0].from
	for _, b := range own {
		low = r3.Vector{X: min(low.X, b.from.X, b.to.X), Y: min(low.Y, b.from.Y, b.to.Y), Z: min(low.Z, b.from.Z, b.to.Z)}
		high = r3.Vector{X: max(high.X, b.from.X, b.to.X), Y: max(high.Y, b.from.Y, b.to.Y), Z: max(high.Z, b.from.Z, b.to.Z)}
	}
	around := ball{middle: low.Add(high).Mul(0.5), first: int32(first), end: int32(end)}
	for _, b := range own {
		bulge := b.to.Sub(b.from).Norm2()/4 + 1e-9 // more than an arc stands off its chord
		around.radius = max(around.radius, bulge+math.Sqrt(max(b.from.Sub(around.middle).Norm2(), b.to.Sub(around.middle).Norm2())))
	}
	at := len(t.balls)
	t.balls = append(t.balls, around)
	if len(own) > mostInLeaf {
		widest := [...]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}[high.Sub(low).LargestComponent()]
		slices.SortFunc(own, func(a, b border) int { return cmp.Compare(a.from.Add(a.to).Dot(widest), b.from.Add(b.to).Dot(widest)) })
		t.grow(first, (first+end)/2)
		t.grow((first+end)/2, end)
	}
	t.balls[at].next = int32(len(t.balls))
}

// crossing is where a leg passes from one zone to another.
type crossing struct {
	from, to int
	// chordShare is how far along the straight line between the leg's ends it lies.
	chordShare float64
}

func (c crossing) point(a, b r3.Vector) r3.Vector {
	return a.Add(b.Sub(a).Mul(c.chordShare)).Normalize()
}

// share is how far along the arc θ it lies. For the chord's share s, that is
//
//	½ + atan(k T) / (2 atan T)  ≈  ½ + k (1 + T² (1 − k²) / 3) / 2,   k = 2s − 1,   T = tan(θ/2)
func (c crossing) share(a, b r3.Vector) float64 {
	const shortSquare = 1e-3 // a leg of 400 km, where the series errs by a centimetre
	k, square := 2*c.chordShare-1, b.Sub(a).Norm2()/b.Add(a).Norm2()
	if square < shortSquare {
		return 0.5 + k*(1+square*(1-k*k)/3)/2
	}
	return 0.5 + math.Atan(k*math.Sqrt(square))/(2*math.Atan(math.Sqrt(square)))
}

// crossings yields those of the great circle from a to b, in no order. A corner lies on one side of the leg
// for all its borders, and a point on one side of a border for all legs, so none is missed or met twice.
func (t *borderTree) crossings(a, b r3.Vector) iter.Seq[crossing] {
	return func(yield func(crossing) bool) {
		normal, middle := a.Cross(b.Sub(a)), a.Add(b).Mul(0.5)
		width, reach := normal.Norm(), b.Sub(a).Norm()/2
		for i := 0; i < len(t.balls); {
			ball := &t.balls[i]
			within := reach + ball.radius
			if ball.middle.Sub(middle).Norm2() > within*within || math.Abs(normal.Dot(ball.middle)) > width*ball.radius {
				i = int(ball.next)
				continue
			}
			if i++; i < int(ball.next) {
				continue
			}
			for k := ball.first; k < ball.end; k++ {
				e := &t.borders[k]
				startsLeft := normal.Dot(e.from) > 0
				if startsLeft == (normal.Dot(e.to) > 0) {
					continue
				}
				// A border that comes from the leg's left has the leg's start on its right, unless they cross at the antipode.
				sideA, sideB := e.normal.Dot(a), e.normal.Dot(b)
				if (sideA > 0) == startsLeft || (sideB > 0) != startsLeft {
					continue
				}
				found := crossing{e.left, e.right, sideA / (sideA - sideB)}
				if startsLeft {
					found.from, found.to = e.right, e.left
				}
				if !yield(found) {
					return
				}
			}
		}
	}
}

// clearance returns a straight distance within which no border passes a point.
func (t *borderTree) clearance(x r3.Vector) float64 {
	clear := 0.2 // more than any leg needs
	for i := 0; i < len(t.balls); {
		ball := &t.balls[i]
		apart := ball.middle.Sub(x).Norm() - ball.radius
		if apart >= clear {
			i = int(ball.next)
			continue
		}
		if i++; i == int(ball.next) {
			clear = max(0, apart)
		}
	}
	return clear
}
