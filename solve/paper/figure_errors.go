package paper

import (
	"fmt"
	"image"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// drawErrors is the paper's second figure: errors and bounds against h, on logarithmic axes.
func drawErrors(s *Study) image.Image {
	p, legend := plot.New(), plot.NewLegend()
	p.Title.Text = fmt.Sprintf("The greatest error against the %d² reference, and its a-priori bound", s.ReferenceSide)
	p.X.Label.Text = "h, the longest edge"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.LogTicks{Prec: -1}, plot.LogTicks{Prec: -1}
	colours := []color.Color{green, blue, vermilion, purple}
	for i, f := range s.Cases {
		var bounds, errors plotter.XYs
		for _, l := range f.Grids {
			bounds = append(bounds, plotter.XY{X: l.Diameter, Y: l.Bound})
			errors = append(errors, plotter.XY{X: l.Diameter, Y: l.Error})
		}
		bound, curve, marks := line(colours[i], bounds, 3), line(colours[i], errors), dots(colours[i], 2, errors)
		p.Add(bound, curve, marks)
		legend.Add(f.Case+": bound", bound)
		legend.Add(fmt.Sprintf("%s: error, order %.2f (%s)", f.Case, f.Order, f.Title), curve, marks)
	}
	below := p.Y.Min / 2
	slope := line(grey, plotter.XYs{{X: p.X.Min, Y: below}, {X: p.X.Max, Y: below * p.X.Max / p.X.Min}})
	p.Add(slope)
	legend.Add("slope of order 1", slope)
	p.X.Max = max(p.X.Max, 0.1) // for a second labelled tick
	return drawPanels(legend, p)
}
