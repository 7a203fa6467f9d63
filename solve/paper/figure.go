package paper

import (
	"image/color"
	"math"
	"strconv"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"zermelo/solve/paper/chart"
)

// Okabe and Ito's colours, which colour-blind readers can tell apart.
var (
	blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	paleBlue  = color.RGBA{0xb4, 0xdc, 0xf5, 0xff}
	vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	green     = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	purple    = color.RGBA{0xcc, 0x79, 0xa7, 0xff}

	windStyle      = chart.Style{Colour: color.Gray{0xa8}, WidthPx: 1.2}
	ballStyle      = chart.Style{Colour: color.Gray{0xe4}}
	bandStyle      = chart.Style{Colour: paleBlue}
	originStyle    = chart.Style{Colour: blue, DotPx: 9}
	conjugateStyle = chart.Style{Colour: chart.Ink, DotPx: 4.5}

	unitSquare = r2.Rect{X: r1.Interval{Hi: 1}, Y: r1.Interval{Hi: 1}}
)

func box(left, top, width, height float64) r2.Rect {
	return r2.RectFromPoints(r2.Point{X: left, Y: top}, r2.Point{X: left + width, Y: top + height})
}

func flat(points ...r3.Vector) (path []r2.Point) {
	for _, x := range points {
		path = append(path, r2.Point{X: x.X, Y: x.Y})
	}
	return path
}

func shade(p chart.Plot, style chart.Style, inside func(r3.Vector) bool) {
	p.Shade(style, func(at r2.Point) bool { return inside(r3.Vector{X: at.X, Y: at.Y}) })
}

// evenAxis has a tick at each multiple of 1/perUnit in a range.
func evenAxis(title string, shown r1.Interval, perUnit float64) chart.Axis {
	axis := chart.Axis{Title: title}
	for k := math.Ceil(shown.Lo * perUnit); k <= shown.Hi*perUnit; k++ {
		axis.Ticks = append(axis.Ticks, chart.Tick{At: k / perUnit, Label: strconv.FormatFloat(k/perUnit, 'f', -1, 64)})
	}
	return axis
}

// drawWind adds a square array of arrows. The strongest wind spans the gap between two.
func drawWind(p chart.Plot, w world, perSide int) {
	const faintest = 0.08 // of the strongest
	gap := p.Shown().X.Length() / float64(perSide)
	var arrows [][]r2.Point
	for i := range perSide * perSide {
		at := p.Shown().Lo().Add(r2.Point{X: float64(i%perSide) + 0.5, Y: float64(i/perSide) + 0.5}.Mul(gap))
		air, _ := w.At(r3.Vector{X: at.X, Y: at.Y}, 0)
		if air.Wind.Norm() < faintest*peakWind {
			continue
		}
		half := flat(air.Wind)[0].Mul(gap / peakWind / 2)
		tip, barb := at.Add(half), half.Ortho().Mul(0.3)
		arrows = append(arrows, []r2.Point{at.Sub(half), tip}, []r2.Point{at.Add(half.Mul(0.4)).Add(barb), tip, at.Add(half.Mul(0.4)).Sub(barb)})
	}
	p.Draw(windStyle, arrows...)
}
