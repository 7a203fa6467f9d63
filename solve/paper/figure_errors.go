package paper

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"

	"github.com/golang/geo/r2"

	"zermelo/solve/paper/chart"
)

// drawErrors is the paper's second figure: errors and bounds against h, on logarithmic axes.
func drawErrors(s *Study) image.Image {
	colours := []color.Color{green, blue, vermilion, purple}
	type curve struct {
		chart.Key
		points []r2.Point
	}
	var curves []curve
	shown, xAxis := r2.EmptyRect(), chart.Axis{Title: "h, the longest edge"}
	add := func(f Finding, style chart.Style, text string, value func(Level) float64) {
		c := curve{Key: chart.Key{Style: style, Text: text}}
		for _, l := range f.Grids {
			c.points = append(c.points, r2.Point{X: math.Log10(l.Diameter), Y: math.Log10(value(l))})
		}
		curves, shown = append(curves, c), shown.AddRect(r2.RectFromPoints(c.points...))
	}
	for i, f := range s.Cases {
		add(f, chart.Style{Colour: colours[i], WidthPx: 2.5, Dashed: true}, f.Case+": bound", func(l Level) float64 { return l.Bound })
	}
	for i, f := range s.Cases {
		add(f, chart.Style{Colour: colours[i], WidthPx: 2.5, DotPx: 5}, fmt.Sprintf("%s: error, order %.2f (%s)", f.Case, f.Order, f.Title),
			func(l Level) float64 { return l.Error })
	}
	slope := []r2.Point{{X: shown.X.Lo, Y: shown.Y.Lo - 0.3}, {X: shown.X.Hi, Y: shown.Y.Lo - 0.3 + shown.X.Length()}}
	curves = append(curves, curve{chart.Key{Style: windStyle, Text: "slope of order 1"}, slope})
	shown = shown.Expanded(r2.Point{X: 0.1, Y: 0.5})

	for _, h := range []float64{0.002, 0.005, 0.01, 0.02, 0.05, 0.1} {
		if shown.X.Contains(math.Log10(h)) {
			xAxis.Ticks = append(xAxis.Ticks, chart.Tick{At: math.Log10(h), Label: strconv.FormatFloat(h, 'f', -1, 64)})
		}
	}
	yAxis := evenAxis(fmt.Sprintf("greatest error against the %d² reference", s.ReferenceSide), shown.Y, 1)
	for i, tick := range yAxis.Ticks {
		yAxis.Ticks[i].Label = strconv.FormatFloat(math.Pow10(int(tick.At)), 'f', -1, 64)
	}

	page := chart.NewPage(1560, 1080, "Discretisation error and its a-priori bound")
	var keys []chart.Key
	page.Plot(box(120, 120, 900, 870), shown, xAxis, yAxis, func(p chart.Plot) {
		for _, c := range curves {
			p.Draw(c.Style, c.points)
			keys = append(keys, c.Key)
		}
	})
	page.Legend(1050, 140, keys...)
	return page.Image()
}
