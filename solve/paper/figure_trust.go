package paper

import (
	"fmt"
	"image"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"zermelo/solve/paper/chart"
)

// drawTrust is the paper's third figure: the band with the reference's singular triangles, whole and zoomed.
func drawTrust(e *examination, b band, reference [][3]r3.Vector) image.Image {
	zoomed := box(0.32, 0.58, 0.2, 0.2)
	coarseStyle, fineStyle, exactStyle := chart.Style{Colour: blue}, chart.Style{Colour: vermilion}, chart.Style{Colour: chart.Ink, DotPx: 2.5}
	polygons := func(triangles [][3]r3.Vector) (paths [][]r2.Point) {
		for _, t := range triangles {
			paths = append(paths, flat(t[:]...))
		}
		return paths
	}
	coarse, fine := polygons(b.singularTriangles()), polygons(reference)
	common := func(p chart.Plot, arrows int) {
		shade(p, ballStyle, e.inBall)
		shade(p, bandStyle, b.holds)
		drawWind(p, e.world, arrows)
		p.Draw(coarseStyle, coarse...)
		p.Draw(fineStyle, fine...)
		p.Draw(conjugateStyle, flat(e.conjugatePoints...))
	}

	side := int(1/b.mesh.Spacing + 1.5)
	page := chart.NewPage(2220, 1330, fmt.Sprintf("15 vortices: the 2ε trust region of the %d² grid, with ε = %.4f", side, b.epsilon))
	page.Plot(box(90, 110, 1000, 1000), unitSquare, evenAxis("x", unitSquare.X, 5), evenAxis("y", unitSquare.Y, 5), func(p chart.Plot) {
		common(p, 60)
		p.Draw(originStyle, flat(Origin))
		p.Draw(chart.Style{Colour: chart.Ink, WidthPx: 2}, chart.Outline(zoomed))
	})
	page.Plot(box(1190, 110, 1000, 1000), zoomed, evenAxis("x", zoomed.X, 25), evenAxis("y, in the box", zoomed.Y, 25), func(p chart.Plot) {
		common(p, 20)
		p.Draw(exactStyle, flat(e.cutLocus...))
	})
	page.Legend(90, 1210,
		chart.Key{Style: coarseStyle, Text: fmt.Sprintf("singular triangles of the %d² grid", side)},
		chart.Key{Style: bandStyle, Text: "trust region: up to 2ε before them"},
		chart.Key{Style: fineStyle, Text: fmt.Sprintf("singular triangles of the %d² reference", e.reference.Side)})
	page.Legend(690, 1210,
		chart.Key{Style: exactStyle, Text: "cut locus from the extremals (zoom only)"},
		chart.Key{Style: conjugateStyle, Text: "conjugate point"},
		chart.Key{Style: windStyle, Text: "wind"})
	return page.Image()
}
