package spline

import "unsafe"

// stencil is one evaluation of the spline. The assembly reads its fields by name.
type stencil struct {
	first            *coefficient // the first of the 6×6 coefficients
	index, stride    int          // first's place among the coefficients, and their row length
	basisX, basisY   *basis
	offsetX, offsetY float64
	weight           float64
	// Derivatives of the grid's coordinates: ahead, to the left, and twice to the left.
	aheadX, aheadY, leftX, leftY, bendX, bendY float64
}

// jet is the channels with their derivatives, as in medium.AirDerivatives.
type jet struct{ value, ahead, left, leftLeft channels }

func (j *jet) add(other *jet, weight float64) {
	j.value = j.value.plus(other.value, weight)
	j.ahead = j.ahead.plus(other.ahead, weight)
	j.left = j.left.plus(other.left, weight)
	j.leftLeft = j.leftLeft.plus(other.leftLeft, weight)
}

func (s *stencil) coefficients() []coefficient { return unsafe.Slice(s.first, 5*s.stride+6) }

// addValueGo adds the weighted spline to out. It is the portable twin of the vector code.
func addValueGo(s *stencil, out *channels) {
	alongX, alongY := s.basisX.weights(s.offsetX), s.basisY.weights(s.offsetY)
	coefficients := s.coefficients()
	for j, weightY := range alongY {
		var row channels
		for i, c := range coefficients[j*s.stride:][:6] {
			row = row.plus(widen(c), alongX[i])
		}
		*out = out.plus(row, weightY*s.weight)
	}
}

// addJetGo adds the weighted spline and its derivatives to out. It is the portable twin of the vector code.
func addJetGo(s *stencil, out *jet) {
	wx, slopeX, bendX := s.basisX.derivatives(s.offsetX)
	wy, slopeY, bendY := s.basisY.derivatives(s.offsetY)
	coefficients := s.coefficients()
	var value, x, y, xx, xy, yy channels
	for j := range wy {
		var row, rowX, rowXX channels
		for i, c := range coefficients[j*s.stride:][:6] {
			c := widen(c)
			row, rowX, rowXX = row.plus(c, wx[i]), rowX.plus(c, slopeX[i]), rowXX.plus(c, bendX[i])
		}
		value, x, xx = value.plus(row, wy[j]), x.plus(rowX, wy[j]), xx.plus(rowXX, wy[j])
		y, xy, yy = y.plus(row, slopeY[j]), xy.plus(rowX, slopeY[j]), yy.plus(row, bendY[j])
	}
	out.add(&jet{
		value: value,
		ahead: x.times(s.aheadX).plus(y, s.aheadY),
		left:  x.times(s.leftX).plus(y, s.leftY),
		leftLeft: x.times(s.bendX).plus(y, s.bendY).
			plus(xx, s.leftX*s.leftX).plus(xy, 2*s.leftX*s.leftY).plus(yy, s.leftY*s.leftY),
	}, s.weight)
}

// derivatives returns the B-splines with their first and second derivatives at an offset into the cell.
func (b *basis) derivatives(offset float64) (value, slope, bend [6]float64) {
	for k := range value {
		v, s, halfBend := b[5][k], 0.0, 0.0
		for p := 4; p >= 0; p-- {
			v, s, halfBend = v*offset+b[p][k], s*offset+v, halfBend*offset+s
		}
		value[k], slope[k], bend[k] = v, s, 2*halfBend
	}
	return value, slope, bend
}
