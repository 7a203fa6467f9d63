package layers

import (
	"context"
	"math"
	"slices"

	"zermelo/internal/contour"
	"zermelo/internal/findings"
	"zermelo/projection"
	"zermelo/solve"
)

const (
	// cellsPerCorridor is how many cells span a corridor in calm air. A jet narrows it to a few.
	cellsPerCorridor = 20
	// The finest cell suits a hop of a few km. The coarsest still parts a rival's arm from the main one.
	finestCorridorCellKm, coarsestCorridorCellKm = 0.25, 24
	// A corridor is looked at more closely than a whole sheet.
	corridorCellsPerTolerance = 3 * cellsPerTolerance
	// seededEvery so many samples of a route, about 400 km, find any arm of a corridor that is a cell wide.
	seededEvery = 4
)

// Corridors returns the corridor of each slack about a flight's routes, of which the first is the
// fastest. In frozen wind one backward solve serves them all; in changing wind each has its own deadline.
func Corridors(ctx context.Context, solution *solve.Solution, routes []solve.Route, slacksS []float64, frozen bool) ([]findings.Corridor, error) {
	if len(slacksS) == 0 {
		return nil, nil
	}
	best := routes[0]
	from, to := best[0].Point, best[len(best)-1].Point
	var corridors []findings.Corridor
	var returning *solve.Corridor
	for _, slackS := range slacksS {
		deadlineS := slackS
		if frozen {
			deadlineS = slices.Max(slacksS)
		}
		var err error
		if returning == nil || !frozen {
			if returning, err = solution.Corridor(ctx, to, deadlineS); err != nil {
				return nil, err
			}
			defer returning.Release()
		}
		cellKm := corridorCellKm(from.Angle(to).Radians()*projection.KmPerRad, slackS)
		area, err := contour.New(func(place projection.LatLon) float64 { return returning.Excess(place.Point()) }, contour.Options{
			CellDeg: cellKm / projection.KmPerDeg, ToleranceKm: cellKm / corridorCellsPerTolerance, SpeckKm: speckCells * cellKm, HoleCells: searchCells,
			Seeds: seedsOn(routes, slackS), Pins: []projection.LatLon{projection.Position(from), projection.Position(to)},
		}).Area(ctx, slackS-deadlineS)
		if err != nil {
			return nil, err
		}
		if len(area) > 0 {
			corridors = append(corridors, findings.Corridor{SlackS: slackS, Area: area})
		}
	}
	return corridors, nil
}

// seedsOn returns places of the routes that are within a slack, since an arm may be too thin to join the rest.
func seedsOn(routes []solve.Route, slackS float64) (seeds []projection.LatLon) {
	for _, route := range routes {
		for i := 0; i < len(route) && route.Time() <= routes[0].Time()+slackS; i += seededEvery {
			seeds = append(seeds, projection.Position(route[i].Point))
		}
	}
	return seeds
}

// corridorCellKm takes the corridor as the ellipse that it is in calm air, at a jet's speed. With foci a
// distance d apart and a detour e, its width is √((d + e)² − d²).
func corridorCellKm(distanceKm, slackS float64) float64 {
	const kmPerS = 0.24
	detourKm := kmPerS * slackS
	widthKm := math.Sqrt(detourKm * (2*distanceKm + detourKm))
	return max(finestCorridorCellKm, min(coarsestCorridorCellKm, widthKm/cellsPerCorridor))
}
