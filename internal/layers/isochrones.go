package layers

import (
	"context"

	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/internal/findings"
	"zermelo/projection"
)

const (
	// fewestIsochrones show a shape.
	fewestIsochrones = 4
	// Isochrones are smooth but for their corners, so they can do with wider cells.
	isochroneCells = 2
)

// isochroneIntervalS returns an hour, or a round part of one on a sheet that is soon crossed.
func isochroneIntervalS(latestS float64) float64 {
	for _, minutes := range [...]float64{60, 30, 15, 10, 5, 2} {
		if latestS >= fewestIsochrones*minutes*60 {
			return minutes * 60
		}
	}
	return 60
}

func (s *sheet) isochrones(ctx context.Context) (isochrones []findings.Isochrone, err error) {
	timeAt := func(place projection.LatLon) float64 { return s.earliest(place.Point(), r3.Vector{}).At }
	times := contour.New(timeAt, contour.Options{
		CellDeg: isochroneCells * s.cellKm / projection.KmPerDeg, ToleranceKm: s.cellKm / cellsPerTolerance,
		HoleCells: searchCells, Fenced: s.closed.Crosses, Pins: []projection.LatLon{s.From}, Sight: sightBy(s.earliest),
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
