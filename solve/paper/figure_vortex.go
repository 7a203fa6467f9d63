package paper

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

const (
	// slowerRouteSlack is enough for the front to hold route B.
	slowerRouteSlack = 0.15
	// bandScale widens the band until it can be seen, as the paper's figure does.
	bandScale = 10
)

// drawVortex is the paper's first figure. Routes A and C tie on the cut locus; beside it, D beats B.
func drawVortex(e *examination, b band) (image.Image, error) {
	const tieX = 0.9
	if len(e.cutLocus) == 0 {
		return nil, errors.New("the vortex has no cut locus")
	}
	tie := slices.MinFunc(e.cutLocus, func(p, q r3.Vector) int { return cmp.Compare(math.Abs(p.X-tieX), math.Abs(q.X-tieX)) })
	beside := tie.Add(r3.Vector{Y: 0.12})
	tied, unequal := e.routes(tie), e.routes(beside)
	if min(len(tied), len(unequal)) < 2 {
		return nil, errors.New("the front lacks a route round one side of the vortex")
	}
	// A is the tied route that passes south of the vortex, and so arrives heading further north.
	if tied[0].Gradient.Y < tied[1].Gradient.Y {
		tied[0], tied[1] = tied[1], tied[0]
	}
	ball := shade(paleGrey, unitSquare, e.inBall)
	region := shade(paleBlue, unitSquare, band{b.predecessors, bandScale * b.epsilon}.holds)
	near := shade(purple, unitSquare, func(x r3.Vector) bool { return e.nearlyConjugate(x, Tau) })
	cutLocus, conjugate := dots(vermilion, 1.2, flat(e.cutLocus...)), dots(color.Black, 2, flat(e.conjugatePoints...))
	origin, goals := dots(blue, 3.5, flat(Origin)), dots(green, 3.5, flat(tie, beside))
	layers, legend := []plot.Plotter{ball, region, near, windArrows(e.world, unitSquare, 36), cutLocus}, plot.NewLegend()
	legend.Add("origin", origin)
	legend.Add("ball K, with exact data", fill(paleGrey))
	legend.Add("destination", goals)
	for i, name := range []string{"A", "B", "C", "D"} {
		goal, route := tie, tied[i/2]
		if i%2 == 1 {
			goal, route = beside, unequal[1-i/2]
		}
		samples, drawn, verdict := e.front.Route(route, goal), line(color.Black, nil), "globally"
		if name == "B" {
			drawn, verdict = line(color.Black, nil, 3), "only locally"
		}
		for _, sample := range samples {
			drawn.XYs = append(drawn.XYs, flat(sample.Point)...)
		}
		at := samples[len(samples)*(12+3*(i/2))/20].Point // clear of the band and of the crossings
		if name == "A" {
			at.Y -= 0.05 // B runs close above it
		}
		label, err := plotter.NewLabels(plotter.XYLabels{XYs: flat(at.Add(r3.Vector{Y: 0.01})), Labels: []string{name}})
		if err != nil {
			return nil, err
		}
		layers = append(layers, drawn, label)
		legend.Add(fmt.Sprintf("%s, %s optimal: %.4f", name, verdict, samples[len(samples)-1].Time), drawn)
	}
	legend.Add("cut locus Σ, from the extremals", cutLocus)
	legend.Add(fmt.Sprintf("2ε trust region, ε scaled by %d", bandScale), fill(paleBlue))
	legend.Add("conjugate point", conjugate)
	legend.Add(fmt.Sprintf("nearly conjugate, τ = %g", Tau), fill(purple))
	legend.Add("wind, up to half the airspeed", line(grey, nil))
	layers = append(layers, conjugate, origin, goals)
	return drawPanels(legend, newMap("One vortex: globally and locally optimal routes", unitSquare, layers...)), nil
}
