package grib

import (
	"fmt"

	"zermelo/internal/grid/layout"
	"zermelo/projection"
)

// GRIB 1's kinds of grid.
const (
	latLon1, mercator1, lambert1, gaussian1, polar1 = 0, 1, 3, 4, 5
	rotatedLatLon1, rotatedGaussian1, spectral1     = 10, 14, 50
)

func grid1(gds octets) (g gridSection, err error) {
	if len(gds) == 0 {
		return g, unreadableGrid("a numbered grid that the file does not describe")
	}
	if len(gds) < 28 {
		return g, contradictory("description is incomplete")
	}
	const stepsGiven, oblate = 0x80, 0x40
	degrees := func(first int) float64 { return float64(gds.signed(first, first+2)) / 1000 }
	position := func(first int) projection.LatLon {
		return projection.LatLon{LatDeg: degrees(first), LonDeg: degrees(first + 3)}
	}
	metres := func(first int) float64 { return float64(max(gds.signed(first, first+2), -gds.signed(first, first+2))) }
	flags, kind := gds.at(17), gds.at(6)
	g = gridSection{
		columns: gds.unsigned(7, 8), rows: gds.unsigned(9, 10), first: position(11), unitDeg: 1e-3,
		scanning: gds.at(28) & (westward | northward | columnsFirst), gridRelative: flags&windAlongGrid != 0,
	}
	earth := layout.Earth{RadiusM: 6367470}
	if flags&oblate != 0 {
		earth = layout.Ellipsoid(6378160, 6356775)
	}

	switch kind {
	case latLon1, gaussian1, rotatedLatLon1, rotatedGaussian1:
		g.last = position(18)
		step := func(first int) float64 {
			if flags&stepsGiven == 0 || gds.missing(first, first+1) {
				return 0
			}
			return float64(gds.unsigned(first, first+1)) / 1000
		}
		if g.dx, g.dy = step(24), step(26); kind == gaussian1 || kind == rotatedGaussian1 {
			g.gaussianN = gds.unsigned(26, 27)
		}
		if kind == rotatedLatLon1 || kind == rotatedGaussian1 {
			err = g.rotate(position(33), gds.unsigned(40, 42) != 0)
		}
		if err == nil && gds.missing(7, 8) {
			err = g.readRowLengths(gds, gds.at(5)+4*gds.at(4), 2) // after the vertical coordinates
		}
	case mercator1:
		g.dx, g.dy = metres(29), metres(32)
		g.mercator(earth, degrees(24))
	case lambert1:
		g.dx, g.dy = metres(21), metres(24)
		g.lambert(earth, degrees(18), degrees(29), degrees(32))
	case polar1:
		trueLatDeg := 60.0
		if gds.at(27)&southPole != 0 {
			trueLatDeg = -60
		}
		g.dx, g.dy = metres(21), metres(24)
		g.mapping = layout.NewPolarStereographic(earth, degrees(18), trueLatDeg)
	case spectral1:
		err = spectral()
	default:
		err = unreadableGrid(fmt.Sprintf("a grid of GRIB 1's type %d", kind))
	}
	return g, err
}
