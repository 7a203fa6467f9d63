package spline

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/projection"
)

// Cover says whether there are data at a place.
type Cover int

// A cell is a Gap when a missing node is among the 6×6 that its spline uses.
const (
	Known Cover = iota
	Outside
	Gap
)

// WindAt returns the true east and north wind. At a node that has a value it is that value, even
// in a Gap; elsewhere it means something only where Known.
func (f *Field) WindAt(p projection.LatLon) (eastMs, northMs float64, cover Cover) {
	frame := p.Frame()
	value, cover := mix{earlier: f}.value(frame.Point)
	wind := frame.Local(value.wind())
	return wind.X / frame.RadPerM, wind.Y / frame.RadPerM, cover
}

// Grid returns the wind's.
func (f *Field) Grid() grid.Grid { return f.grid }

// Steps returns the one or two that the wind is made of.
func (f *Field) Steps() []grid.Step { return f.steps }

// HasTemperature reports whether a temperature was fitted too.
func (f *Field) HasTemperature() bool { return f.hasTemperature }

// CellRad returns the size of a grid cell in the middle of the grid. For plain longitudes it is
// their size at the equator, since the weather gains no detail where the meridians crowd.
func (f *Field) CellRad() float64 {
	xs, ys := f.grid.X, f.grid.Y
	i, j := (len(xs)-1)/2, (len(ys)-1)/2
	if f.grid.Projection == nil {
		return min(xs[i+1]-xs[i], ys[j+1]-ys[j]) * projection.RadPerDeg
	}
	corner := f.pointAt(xs[i], ys[j])
	return min(corner.Distance(f.pointAt(xs[i+1], ys[j])), corner.Distance(f.pointAt(xs[i], ys[j+1])))
}

// mix is a blend of two fields on one grid.
type mix struct {
	earlier, later *Field // later may be nil
	laterShare     float64
}

func (m mix) baseSquare() float64 {
	if m.later == nil {
		return m.earlier.baseSquare
	}
	return m.earlier.baseSquare + m.laterShare*(m.later.baseSquare-m.earlier.baseSquare)
}

func (m mix) inGap(index int) bool {
	return m.earlier.inGap(index) || m.later != nil && m.later.inGap(index)
}

func (m mix) cover(s *stencil, onGrid bool) Cover {
	switch {
	case !onGrid:
		return Outside
	case m.inGap(s.index):
		return Gap
	}
	return Known
}

func (m mix) value(x r3.Vector) (value channels, cover Cover) {
	if m.earlier.capAt(x) != nil {
		var j jet
		cover = m.jet(x, x.Ortho(), &j)
		return j.value, cover
	}
	var s stencil
	onGrid := m.earlier.locate(&s, x)
	value.square = m.baseSquare()
	m.earlier.sumValue(&s, 1-m.laterShare, &value)
	if m.later != nil {
		m.later.sumValue(&s, m.laterShare, &value)
	}
	return value, m.cover(&s, onGrid)
}

// jet adds the jet at x to out.
func (m mix) jet(x, ahead r3.Vector, out *jet) Cover {
	var s stencil
	onGrid := m.earlier.locateJet(&s, x, ahead)
	out.value.square += m.baseSquare()
	m.earlier.addJet(&s, x, ahead, 1-m.laterShare, out)
	if m.later != nil {
		m.later.addJet(&s, x, ahead, m.laterShare, out)
	}
	return m.cover(&s, onGrid)
}

func (f *Field) addJet(s *stencil, x, ahead r3.Vector, weight float64, out *jet) {
	polar := f.capAt(x)
	if polar == nil {
		f.sumJet(s, weight, out)
		return
	}
	var blended jet
	f.sumJet(s, 1, &blended)
	polar.blend(x, ahead, &blended)
	out.add(&blended, weight)
}
