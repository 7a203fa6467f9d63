package paper

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"zermelo/solve/paper/chart"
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
	fastest, slower := chart.Style{Colour: chart.Ink, WidthPx: 2.5}, chart.Style{Colour: chart.Ink, WidthPx: 2.5, Dashed: true}
	cutStyle, nearStyle, goalStyle := chart.Style{Colour: vermilion, DotPx: 3}, chart.Style{Colour: purple}, chart.Style{Colour: green, DotPx: 9}
	keys := []chart.Key{{Style: originStyle, Text: "origin"}, {Style: ballStyle, Text: "ball K, with exact data"}, {Style: goalStyle, Text: "destination"}}

	page := chart.NewPage(1640, 1180, "One vortex: globally and locally optimal routes")
	page.Plot(box(90, 110, 980, 980), unitSquare, evenAxis("x", unitSquare.X, 5), evenAxis("y", unitSquare.Y, 5), func(p chart.Plot) {
		shade(p, ballStyle, e.inBall)
		shade(p, bandStyle, band{b.predecessors, bandScale * b.epsilon}.holds)
		shade(p, nearStyle, func(x r3.Vector) bool { return e.nearlyConjugate(x, Tau) })
		drawWind(p, e.world, 36)
		p.Draw(cutStyle, flat(e.cutLocus...))
		for i, name := range []string{"A", "B", "C", "D"} {
			goal, route, style, verdict := tie, tied[i/2], fastest, "globally"
			if i%2 == 1 {
				goal, route = beside, unequal[1-i/2]
			}
			if name == "B" {
				style, verdict = slower, "only locally"
			}
			samples := e.front.Route(route, goal)
			var path []r2.Point
			for _, sample := range samples {
				path = append(path, flat(sample.Point)...)
			}
			p.Draw(style, path)
			k := len(path) * (12 + 3*(i/2)) / 20 // clear of the band and of the crossings
			toLeft := 0.018
			if name == "A" {
				toLeft = -toLeft // B runs close on its left
			}
			p.Label(name, path[k].Add(path[k+1].Sub(path[k]).Ortho().Normalize().Mul(toLeft)))
			keys = append(keys, chart.Key{Style: style, Text: fmt.Sprintf("%s, %s optimal: %.4f", name, verdict, samples[len(samples)-1].Time)})
		}
		p.Draw(conjugateStyle, flat(e.conjugatePoints...))
		p.Draw(originStyle, flat(Origin))
		p.Draw(goalStyle, flat(tie, beside))
	})
	page.Legend(1100, 130, append(keys,
		chart.Key{Style: cutStyle, Text: "cut locus Σ, from the extremals"},
		chart.Key{Style: bandStyle, Text: fmt.Sprintf("2ε trust region, ε scaled by %d", bandScale)},
		chart.Key{Style: conjugateStyle, Text: "conjugate point"},
		chart.Key{Style: nearStyle, Text: fmt.Sprintf("nearly conjugate, τ = %g", Tau)},
		chart.Key{Style: windStyle, Text: "wind, up to half the airspeed"},
	)...)
	return page.Image(), nil
}
