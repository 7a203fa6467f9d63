package polish

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// probeShare of a leg is the step of the finite differences. Their error is then a part in 10⁵, from
// rounding as from the cost's higher terms.
const probeShare = 0.002

// quadratic is the cost to second order in each point's move to the left. A leg couples only its two
// ends, so the Hessian is tridiagonal.
type quadratic struct {
	points, lefts   []r3.Vector
	probes          []float64
	held, touching  []bool
	brinks          []float64 // above zero if there is no flying just to the left, and below for the right
	slope, diagonal []float64
	// By leg:
	costs, shares, coupling []float64
	total                   float64
}

func (q *quadratic) shifted(i int, leftRad float64) r3.Vector {
	if leftRad == 0 {
		return q.points[i]
	}
	return q.points[i].Add(q.lefts[i].Mul(leftRad)).Normalize()
}

// left returns the way that a point moves. It is square to a long chord, so that the points on the inside
// of a kink do not run into each other; but no chord reaches round a corner of closed air.
func (q *quadratic) left(i int) r3.Vector {
	const reach = 12 // points each way
	behind, ahead := i-1, i+1
	for i-behind < reach && behind > 0 && !q.touching[behind] {
		behind--
	}
	for ahead-i < reach && ahead < len(q.points)-1 && !q.touching[ahead] {
		ahead++
	}
	x := q.points[i]
	return x.Cross(x.Sub(q.points[behind]).Normalize().Add(q.points[ahead].Sub(x).Normalize())).Normalize()
}

// alongBorder turns the way that a point moves along a border that crosses the route there, if one does. Two short
// legs to either side cross it at shares that their mean rates give.
func (p Problem) alongBorder(x, left r3.Vector) r3.Vector {
	const halfRad, asideRad = 6e-4, 1e-4 // about 4 km and 600 m
	if p.Rate == nil {
		return left
	}
	ahead := left.Cross(x)
	rate := func(from, to, aside float64) float64 {
		middle := x.Add(left.Mul(aside))
		return p.Rate(middle.Add(ahead.Mul(from)).Normalize(), middle.Add(ahead.Mul(to)).Normalize())
	}
	jump := rate(halfRad, 1.1*halfRad, 0) - rate(-1.1*halfRad, -halfRad, 0)
	if math.Abs(jump) <= 1e-6*math.Abs(rate(-halfRad, halfRad, 0)) {
		return left
	}
	slant := (rate(-halfRad, halfRad, -asideRad) - rate(-halfRad, halfRad, asideRad)) / jump * halfRad / asideRad
	const steepest = 3 // a border nearly along the route is no place to bend
	if math.Abs(slant) > steepest {
		return left
	}
	return left.Add(ahead.Mul(slant)).Normalize()
}

func (p Problem) expand(route []r3.Vector) *quadratic {
	n := len(route)
	floats := func(count int) []float64 { return make([]float64, count) }
	q := &quadratic{
		points: route, lefts: make([]r3.Vector, n), probes: floats(n), brinks: floats(n), held: make([]bool, n), touching: make([]bool, n), slope: floats(n), diagonal: floats(n),
		costs: floats(n - 1), shares: floats(n - 1), coupling: floats(n - 1),
	}
	q.held[0], q.held[n-1] = true, true
	for i, x := range route {
		q.touching[i] = p.touches(x)
	}
	length := 0.0
	for i := 1; i < n; i++ {
		in := route[i].Sub(route[i-1])
		q.shares[i-1], length = length+in.Norm()/2, length+in.Norm()
		if i < n-1 {
			out := route[i+1].Sub(route[i])
			q.lefts[i] = p.alongBorder(route[i], q.left(i))
			q.probes[i] = cmp.Or(p.ProbeShare, probeShare) * min(in.Norm(), out.Norm())
		}
	}
	for leg := range n - 1 {
		q.shares[leg] /= length
		p.addLeg(q, leg)
	}
	return q
}

// addLeg adds a leg's derivatives, by central differences. At the brink of air that cannot be flown it takes
// them a little to the other side. It holds the ends of a leg that has none.
func (p Problem) addLeg(q *quadratic, a int) {
	q.costs[a] = p.Cost(q.points[a], q.points[a+1], q.shares[a])
	for _, aside := range []float64{0, 2, -2} {
		if finite(q.costs[a]) && p.differentiate(q, a, aside) {
			q.total += q.costs[a]
			if aside != 0 {
				q.brinks[a], q.brinks[a+1] = -aside, -aside
			}
			return
		}
	}
	q.held[a], q.held[a+1] = true, true
}

// differentiate reports whether the leg can be flown all round a place so many probes to its left.
func (p Problem) differentiate(q *quadratic, a int, aside float64) bool {
	b := a + 1
	da, db := q.probes[a], q.probes[b]
	cost := func(i, j float64) float64 {
		return p.Cost(q.shifted(a, (aside+i)*da), q.shifted(b, (aside+j)*db), q.shares[a])
	}
	middle := q.costs[a]
	if aside != 0 {
		middle = cost(0, 0)
	}
	leftA, rightA, leftB, rightB, both := cost(1, 0), cost(-1, 0), cost(0, 1), cost(0, -1), cost(1, 1)+cost(-1, -1)
	if !finite(middle + leftA + rightA + leftB + rightB + both) {
		return false
	}
	bendA, bendB := leftA+rightA-2*middle, leftB+rightB-2*middle
	if da > 0 {
		q.slope[a] += (leftA - rightA) / (2 * da)
		q.diagonal[a] += bendA / (da * da)
	}
	if db > 0 {
		q.slope[b] += (leftB - rightB) / (2 * db)
		q.diagonal[b] += bendB / (db * db)
	}
	if da > 0 && db > 0 {
		q.coupling[a] = (both - 2*middle - bendA - bendB) / (2 * da * db)
	}
	return true
}

// newtonMoves returns Newton's step, with the points held that press against closed air.
func (p Problem) newtonMoves(q *quadratic) []float64 {
	var touching []int
	for i := range q.points {
		if !q.held[i] && (q.brinks[i] != 0 || q.touching[i]) {
			touching = append(touching, i)
			q.held[i] = p.presses(q, i, -q.slope[i])
		}
	}
	for {
		moves, settled := q.minimum(), true
		for _, i := range touching {
			if !q.held[i] && p.presses(q, i, moves[i]) {
				q.held[i], settled = true, false
			}
		}
		if settled {
			return moves
		}
	}
}

// minimum solves (H + μ·I)·moves = −slope, with μ raised from zero until the matrix is positive definite.
// It is not where the route has passed a focus of its neighbours.
func (q *quadratic) minimum() []float64 {
	moves, pivots := make([]float64, len(q.points)), make([]float64, len(q.points))
	// The gentlest bend of a route is some 10/total stiff, for each of its points.
	for damping := 0.0; finite(damping); damping = max(4*damping, q.total/float64(len(q.points)), 1e-300) {
		if q.eliminate(damping, moves, pivots) {
			for i := len(moves) - 2; i > 0; i-- {
				if !q.held[i] {
					moves[i] = (moves[i] - q.coupling[i]*moves[i+1]) / pivots[i]
				}
			}
			return moves
		}
	}
	return slices.Repeat([]float64{0}, len(moves))
}

// eliminate is the forward half of Thomas's algorithm. It reports whether all pivots are positive.
func (q *quadratic) eliminate(damping float64, right, pivots []float64) bool {
	for i := range q.points {
		if q.held[i] {
			continue
		}
		pivots[i], right[i] = q.diagonal[i]+damping, -q.slope[i]
		if !q.held[i-1] {
			factor := q.coupling[i-1] / pivots[i-1]
			pivots[i] -= factor * q.coupling[i-1]
			right[i] -= factor * right[i-1]
		}
		if !(pivots[i] > 0) {
			return false
		}
	}
	return true
}
