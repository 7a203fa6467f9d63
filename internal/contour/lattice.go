package contour

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const (
	// narrowestCell, in steps, leaves room for a vertex strictly between two nodes.
	narrowestCell = 2
	// widestStrideDeg keeps enough nodes in the rows beside a pole to draw a ring about it.
	widestStrideDeg = 10
)

// node is a column and a row of the lattice. Those just beyond its ends count as outside every shape.
type node struct{ i, j int32 }

func (n node) plus(d node) node { return node{n.i + d.i, n.j + d.j} }

// edge joins a node inside a shape to a neighbour outside.
type edge struct{ inner, outward node }

func (e edge) outer() node { return e.inner.plus(e.outward) }

func (e edge) ahead() node { return node{-e.outward.j, e.outward.i} }

// beyond returns the far corners of the cell that a boundary enters by the edge.
func (e edge) beyond() (left, right node) { return e.inner.plus(e.ahead()), e.outer().plus(e.ahead()) }

// next returns the edge by which it leaves that cell, given which of them are joined to the inner node.
func (e edge) next(leftJoined, rightJoined bool) edge {
	switch left, right := e.beyond(); {
	case rightJoined:
		return edge{right, node{e.outward.j, -e.outward.i}}
	case leftJoined:
		return edge{left, e.outward}
	}
	return edge{e.inner, e.ahead()}
}

// lattice evaluates a function at its nodes on demand.
type lattice struct {
	f          Func
	lons, lats axis
	strides    []int32 // by row, how many columns make up a cell on the ground
	values     map[node]float64
}

func newLattice(f Func, cellDeg float64, pins []orb.Point) lattice {
	var pinLons, pinLats []float64
	for _, p := range pins {
		pinLons, pinLats = append(pinLons, math.Round(p.X())), append(pinLats, math.Round(p.Y()))
	}
	l := lattice{f: f, lons: newAxis(eastEnd, cellDeg, pinLons), lats: newAxis(northEnd, cellDeg, pinLats), values: map[node]float64{}}
	l.strides = make([]int32, len(l.lats))
	for j, lat := range l.lats {
		l.strides[j] = int32(max(1, min(widestStrideDeg/cellDeg, 1/widestParallel(orb.Point{0, lat}.Bound()))))
	}
	for _, lat := range pinLats {
		l.strides[l.lats.nearest(lat)] = 1
	}
	return l
}

func (l *lattice) holds(n node) bool {
	return n.i >= 0 && n.i <= l.lons.last() && n.j >= 0 && n.j <= l.lats.last()
}

func (l *lattice) point(n node) orb.Point { return orb.Point{l.lons[n.i], l.lats[n.j]} }

func (l *lattice) nearest(p orb.Point) node {
	return node{l.lons.nearest(p.X()), l.lats.nearest(p.Y())}
}

func (l *lattice) evaluate(p orb.Point) float64 { return l.f(toPlace(p)) }

// canonical gives one name to a node of the antimeridian or a pole.
func (l *lattice) canonical(n node) node {
	if n.i == l.lons.last() || n.j == 0 || n.j == l.lats.last() {
		n.i = 0
	}
	return n
}

func (l *lattice) value(n node) float64 {
	n = l.canonical(n)
	v, known := l.values[n]
	if !known {
		v = l.evaluate(l.point(n))
		l.values[n] = v
	}
	return v
}

// axis holds the ascending positions of the lattice's columns or rows.
type axis []float64

// newAxis spans ±end evenly, with a further line through each pin.
func newAxis(end, cellDeg float64, pins []float64) axis {
	slices.Sort(pins)
	cells := math.Ceil(2 * end / (cellDeg * stepsPerDeg))
	a := append(make(axis, 0, int(cells)+1+len(pins)), -end)
	add := func(at float64) {
		if at-a[len(a)-1] >= narrowestCell && end-at >= narrowestCell {
			a = append(a, at)
		}
	}
	for k := 1.0; k <= cells; k++ {
		at := math.Round(end * (2*k/cells - 1))
		for ; len(pins) > 0 && pins[0] < at+narrowestCell; pins = pins[1:] {
			add(pins[0])
		}
		add(at)
	}
	return append(a, end)
}

func (a axis) last() int32 { return int32(len(a) - 1) }

func (a axis) nearest(at float64) int32 {
	k, _ := slices.BinarySearch(a, at)
	if k == len(a) || k > 0 && at-a[k-1] < a[k]-at {
		k--
	}
	return int32(k)
}
