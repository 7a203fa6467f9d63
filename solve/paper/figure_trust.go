package paper

import (
	"fmt"
	"image"
	"image/color"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// drawTrust is the paper's third figure: the band with the reference's singular triangles, whole and zoomed.
func drawTrust(e *examination, b band, reference [][3]r3.Vector) image.Image {
	zoomed := r2.RectFromPoints(r2.Point{X: 0.32, Y: 0.58}, r2.Point{X: 0.52, Y: 0.78})
	coarse, fine := fill(blue, b.singularTriangles()...), fill(vermilion, reference...)
	conjugate, exact := dots(color.Black, 2, flat(e.conjugatePoints...)), dots(color.Black, 1, flat(e.cutLocus...))
	panel := func(title string, shown r2.Rect, arrows int, top plot.Plotter) *plot.Plot {
		ball, region := shade(paleGrey, shown, e.inBall), shade(paleBlue, shown, b.holds)
		return newMap(title, shown, ball, region, windArrows(e.world, shown, arrows), coarse, fine, conjugate, top)
	}
	var box plotter.XYs
	for i := range 5 {
		box = append(box, plotter.XY(zoomed.Vertices()[i%4]))
	}

	side, legend := int(1/b.mesh.Spacing+1.5), plot.NewLegend()
	legend.Add(fmt.Sprintf("singular triangles of the %d² grid", side), coarse)
	legend.Add("trust region: up to 2ε before them", fill(paleBlue))
	legend.Add(fmt.Sprintf("singular triangles of the %d² reference", e.reference.Side), fine)
	legend.Add("cut locus from the extremals (zoom only)", exact)
	legend.Add("conjugate point", conjugate)
	legend.Add("wind", line(grey, nil))
	title := fmt.Sprintf("15 vortices: the 2ε trust region of the %d² grid, with ε = %.4f", side, b.epsilon)
	return drawPanels(legend, panel(title, unitSquare, 60, line(color.Black, box)), panel("In the box", zoomed, 20, exact))
}
