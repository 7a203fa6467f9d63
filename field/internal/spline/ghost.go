package spline

// end is how an axis continues past its last node.
type end int

const (
	// edge turns the data about the last node, which carries on its value and slope.
	edge end = iota
	// seam joins the longitudes into a circle.
	seam
	// pole comes back down the opposite meridian.
	pole
)

// ghost says how one ghost node gets its value from nodes that already have theirs.
type ghost struct {
	at, from int
	pivot    int // for an edge
	kind     end
}

// extend returns the nodes with ghosts at both ends, and the order in which to fill those.
func extend(nodes []float64, low, high end) ([]float64, []ghost) {
	all := make([]float64, len(nodes)+2*ghosts)
	copy(all[ghosts:], nodes)
	first, last := ghosts, ghosts+len(nodes)-1
	fill := make([]ghost, 0, 2*ghosts)
	for k := 1; k <= ghosts; k++ {
		for _, side := range []struct {
			kind       end
			node, sign int
		}{{low, first, -1}, {high, last, 1}} {
			g := ghost{at: side.node + side.sign*k, from: side.node - side.sign*k, pivot: side.node, kind: side.kind}
			sign := float64(side.sign)
			switch side.kind {
			case edge:
				all[g.at] = 2*all[g.pivot] - all[g.from]
			case seam:
				g.from = g.at - side.sign*len(nodes)
				all[g.at] = all[g.from] + 360*sign
			case pole:
				if !atPole(all[side.node]) {
					g.from += side.sign
				}
				all[g.at] = 180*sign - all[g.from]
			}
			fill = append(fill, g)
		}
	}
	return all, fill
}

// poleDeg is the latitude from which a node is on a pole. It allows for storage in single precision.
const poleDeg = 90 - 1e-4

func atPole(latDeg float64) bool { return latDeg > poleDeg || latDeg < -poleDeg }

// latitudeEnds says which ends of a wrapping grid come within a cell of their pole.
func latitudeEnds(latsDeg []float64) (south, north end) {
	const cells = 1.01 // one, and room for rounding
	last := len(latsDeg) - 1
	if latsDeg[0]+90 <= cells*(latsDeg[1]-latsDeg[0]) {
		south = pole
	}
	if 90-latsDeg[last] <= cells*(latsDeg[last]-latsDeg[last-1]) {
		north = pole
	}
	return south, north
}

// fillRun gives a seam's or an edge's ghost its run of values.
func (g ghost) fillRun(values []coefficient, width int) {
	run := values[g.at*width:][:width]
	copy(run, values[g.from*width:])
	if g.kind == edge {
		for i := range run {
			run[i] = values[g.pivot*width+i].times(2).plus(run[i], -1)
		}
	}
}
