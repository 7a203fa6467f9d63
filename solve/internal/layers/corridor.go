package layers

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/survey"
)

const (
	// cellsPerCorridor is how many cells span a corridor in calm air. A jet narrows it to a few.
	cellsPerCorridor = 20
	// The finest cell suits a hop of a few km. The coarsest still parts a rival's arm from the main one.
	finestCorridorCellKm, coarsestCorridorCellKm = 0.25, 24
	// A corridor is looked at more closely than a whole drawing.
	corridorCellsPerTolerance = 3 * cellsPerTolerance
	// At a corner of closed air a corridor narrows, to as little as half the way flown in its slack: 7 km
	// for a minute. Cells there are so many times finer.
	pinchRefinement = 4
	// seededEvery so many samples of a route, at most seedsApartKm, find any arm of a corridor that is a cell wide.
	seededEvery, seedsApartKm = 4, 600
)

// Corridors returns the corridor of each slack about a flight's routes, of which the first is the
// fastest. In frozen wind one backward solve serves them all; in changing wind each has its own deadline.
func Corridors(ctx context.Context, solution *eikonal.Solution, routes []eikonal.Route, slacksS []float64, frozen bool) ([]findings.Corridor, error) {
	if len(slacksS) == 0 {
		return nil, nil
	}
	best := routes[0]
	surveyed := solution.Survey()
	closed := closedAir{surveyed.Closed()}
	var corridors []findings.Corridor
	var returning survey.Corridor
	for _, slackS := range slacksS {
		deadlineS := slackS
		if frozen {
			deadlineS = slices.Max(slacksS)
		}
		var err error
		if returning == nil || !frozen {
			if returning, err = surveyed.Corridor(ctx, best[len(best)-1].Point, deadlineS); err != nil {
				return nil, err
			}
			defer returning.Release()
		}
		options := corridorOptions(routes, slackS, closed)
		options.Sight = sightBy(returning.Excess)
		excess := func(place projection.LatLon) float64 {
			x := place.Point()
			excess := returning.Excess(x, r3.Vector{}).At
			if math.IsInf(excess, 1) && closed.Meets(x, marginCells*options.CellDeg*projection.RadPerDeg) {
				return math.NaN()
			}
			return excess
		}
		area, err := contour.New(excess, options).Area(ctx, slackS-deadlineS)
		if err != nil {
			return nil, err
		}
		if len(area) > 0 {
			corridors = append(corridors, findings.Corridor{SlackS: slackS, Area: area})
		}
	}
	return corridors, nil
}

// corridorOptions sizes the lattice, and seeds each route within the slack, since its arm may be too thin to join the rest.
func corridorOptions(routes []eikonal.Route, slackS float64, closed closedAir) contour.Options {
	best := routes[0]
	from, to := best[0].Point, best[len(best)-1].Point
	widthKm := calmWidthKm(from.Angle(to).Radians()*projection.KmPerRad, slackS)
	cellKm := max(finestCorridorCellKm, min(coarsestCorridorCellKm, widthKm/cellsPerCorridor))
	o := contour.Options{
		ToleranceKm: cellKm / corridorCellsPerTolerance, SpeckKm: speckCells * cellKm, HoleCells: searchCells,
		Pins: []projection.LatLon{projection.Position(from), projection.Position(to)},
	}
	var edges []int32
	for _, route := range routes {
		for i := 0; i < len(route) && route.Time() <= best.Time()+slackS; i += seededEvery {
			o.Seeds = append(o.Seeds, projection.Position(route[i].Point))
			edges = closed.Near(route[i].Point, (widthKm+seedsApartKm/2)/projection.KmPerRad, edges)
		}
	}
	if len(edges) > 0 {
		slices.Sort(edges)
		cellKm, o.SpeckKm, o.HoleCells = cellKm/pinchRefinement, o.SpeckKm/pinchRefinement, o.HoleCells*pinchRefinement
		o.Fenced, o.Samples = closed.Crosses, closed.samples(slices.Compact(edges), cellKm)
	}
	o.CellDeg = cellKm / projection.KmPerDeg
	return o
}

// calmWidthKm takes the corridor as the ellipse that it is in calm air, at a jet's speed. With foci a
// distance d apart and a detour e, its width is √((d + e)² − d²).
func calmWidthKm(distanceKm, slackS float64) float64 {
	const kmPerS = 0.24
	detourKm := kmPerS * slackS
	return math.Sqrt(detourKm * (2*distanceKm + detourKm))
}
