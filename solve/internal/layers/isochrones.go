package layers

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/projection"
	"zermelo/solve/findings"
)

const (
	// fewestIsochrones show a shape.
	fewestIsochrones = 4
	// Isochrones are smooth but for their corners, so they can do with wider cells.
	isochroneCells = 2
)

// isochroneIntervalS returns an hour, or a round part of one on a drawing that is soon crossed.
func isochroneIntervalS(latestS float64) float64 {
	for _, minutes := range [...]float64{60, 30, 15, 10, 5, 2} {
		if latestS >= fewestIsochrones*minutes*60 {
			return minutes * 60
		}
	}
	return 60
}

// ridges lists the places that are reached no sooner than those to each side, by the mesh. An isochrone
// that closes round a part still to be reached has some of them inside.
func (s *drawing) ridges() []projection.LatLon {
	places := []projection.LatLon{projection.Position(s.origin.Point.Mul(-1))}
	var times []float64
	for points := range s.scan(isochroneCells * s.cellKm) {
		times = times[:0]
		for _, x := range points {
			times = append(times, math.Inf(1))
			if s.inRange(x) {
				times[len(times)-1] = s.survey.MeshTime(x)
			}
		}
		for i, t := range times {
			if t >= max(times[(i+1)%len(times)], times[(i+len(times)-1)%len(times)]) {
				places = append(places, projection.Position(points[i]))
			}
		}
	}
	return places
}

func (s *drawing) isochrones(ctx context.Context) (isochrones []findings.Isochrone, err error) {
	timeAt := func(place projection.LatLon) float64 { return s.earliest(place.Point(), r3.Vector{}).At }
	times := contour.New(timeAt, contour.Options{
		CellDeg: isochroneCells * s.cellKm / projection.KmPerDeg, ToleranceKm: s.cellKm / cellsPerTolerance,
		Seeds: s.ridges(), Fenced: s.closed.Crosses, Pins: []projection.LatLon{s.From}, Sight: sightBy(s.earliest),
	})
	intervalS := isochroneIntervalS(s.latestS)
	for elapsedS := intervalS; ; elapsedS += intervalS {
		lines, err := times.Lines(ctx, elapsedS)
		if err != nil {
			return nil, err
		}
		if len(lines) > 0 {
			isochrones = append(isochrones, findings.Isochrone{ElapsedS: elapsedS, Lines: lines})
		} else if elapsedS > s.latestS {
			return isochrones, nil
		}
	}
}
