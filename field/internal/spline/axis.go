package spline

import "math"

const (
	// ghosts is how many nodes continue an axis at each end. A node's pull on a quintic spline
	// fades by 0.43 a node, so what happens beyond them changes the fit by a part in 10⁹.
	ghosts = 26
	// overshoot is how many cells beyond its ends an axis is still evaluated smoothly.
	overshoot = 3
	// evenWithin is the share of a cell by which nodes may stray and still count as evenly spaced.
	evenWithin = 1e-7
)

// basis holds the six quintic B-splines that are not zero on one cell: basis[p][k] multiplies
// offsetᵖ in the weight of node cell−2+k. Rows are padded to two vector registers.
type basis [6][8]float64

// weights returns the B-splines' values at an offset into the cell.
func (b *basis) weights(offset float64) (w [6]float64) {
	for k := range w {
		w[k] = b[0][k] + offset*(b[1][k]+offset*(b[2][k]+offset*(b[3][k]+offset*(b[4][k]+offset*b[5][k]))))
	}
	return w
}

// axis is one direction of the spline, with ghost nodes at both ends. Indices count from the first ghost.
type axis struct {
	nodes     []float64
	bases     []basis // one a cell, or a single one when the nodes are evenly spaced
	cellsPer  float64 // cells a unit, on average
	low, high float64 // the range that is evaluated
	// The LU factors of the interpolation matrix, as the sweeps that solve with them.
	forward, backward []recurrence
}

// bandRow is a row of the LU factors of the five-band interpolation matrix.
type bandRow struct{ lower2, lower1, inverseDiagonal, upper1, upper2 float64 }

func newAxis(nodes []float64) *axis {
	last := len(nodes) - 1
	a := &axis{
		nodes:    nodes,
		cellsPer: float64(last) / (nodes[last] - nodes[0]),
		low:      nodes[ghosts-overshoot],
		high:     nodes[last-ghosts+overshoot],
	}
	even := true
	for i, node := range nodes {
		even = even && math.Abs((node-nodes[0])*a.cellsPer-float64(i)) < evenWithin
	}
	if even {
		a.bases = []basis{newBasis(nodes, ghosts)}
	} else {
		a.bases = make([]basis, last+1)
		for cell := range a.bases {
			a.bases[cell] = newBasis(nodes, max(4, min(cell, last-5)))
		}
	}
	a.factor()
	return a
}

// newBasis runs the Cox–de Boor recursion on polynomials in the offset into the cell.
func newBasis(nodes []float64, cell int) (b basis) {
	b[0][0] = 1
	for degree := 1; degree <= 5; degree++ {
		var next basis
		for k := range degree {
			left, right := nodes[cell+k+1-degree]-nodes[cell], nodes[cell+k+1]-nodes[cell]
			for p := range degree {
				share := b[p][k] / (right - left)
				next[p][k] += share * right
				next[p+1][k] -= share
				next[p][k+1] -= share * left
				next[p+1][k+1] += share
			}
		}
		b = next
	}
	return b
}

func (a *axis) basisOf(cell int) *basis {
	if len(a.bases) == 1 {
		return &a.bases[0]
	}
	return &a.bases[cell]
}

// locate returns the cell that holds v, and the offset into it. Far outside, and for NaN, it
// stays at the end of the evaluated range.
func (a *axis) locate(v float64) (cell int, offset float64) {
	if !(v > a.low) {
		v = a.low
	} else if v > a.high {
		v = a.high
	}
	cell = int((v - a.nodes[0]) * a.cellsPer)
	if len(a.bases) > 1 {
		for a.nodes[cell] > v {
			cell--
		}
		for a.nodes[cell+1] < v {
			cell++
		}
	}
	return cell, v - a.nodes[cell]
}

// factor needs no pivoting, because B-spline collocation matrices are totally positive. The two
// nodes at each end keep their values.
func (a *axis) factor() {
	lu := make([]bandRow, len(a.nodes))
	a.forward, a.backward = make([]recurrence, len(lu)), make([]recurrence, len(lu))
	for i := range lu {
		r := &lu[i]
		r.inverseDiagonal = 1
		if i >= 2 && i < len(lu)-2 {
			w, up2, up1 := a.basisOf(i)[0], lu[i-2], lu[i-1]
			lower2 := w[0] * up2.inverseDiagonal
			lower1 := (w[1] - lower2*up2.upper1) * up1.inverseDiagonal
			*r = bandRow{lower2, lower1, 1 / (w[2] - lower2*up2.upper2 - lower1*up1.upper1), w[3] - lower1*up1.upper2, w[4]}
		}
		a.forward[i] = recurrence{1, float32(-r.lower1), float32(-r.lower2)}
		a.backward[i] = recurrence{float32(r.inverseDiagonal), float32(-r.upper1 * r.inverseDiagonal), float32(-r.upper2 * r.inverseDiagonal)}
	}
}

// interpolateRows turns values along the axis into spline coefficients, in place. The others may be nil.
func (a *axis) interpolateRows(values, others []coefficient) {
	recur(values, others, a.forward, 1)
	recur(values, others, a.backward, -1)
}

// interpolateColumns does the same for each column of the rows that lie along the axis.
func (a *axis) interpolateColumns(row func(int) []coefficient) {
	for j := 2; j < len(a.nodes)-2; j++ {
		recurRows(row(j), row(j-1), row(j-2), a.forward[j])
	}
	for j := len(a.nodes) - 3; j >= 2; j-- {
		recurRows(row(j), row(j+1), row(j+2), a.backward[j])
	}
}
