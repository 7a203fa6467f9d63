package grib

import (
	"errors"
	"fmt"
	"math"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
	"zermelo/projection"
)

// GRIB 2's grid templates.
const (
	latLon2, rotatedLatLon2, mercator2, polar2, lambert2 = 0, 1, 10, 20, 30
	gaussian2, rotatedGaussian2, spectral2, triangles2   = 40, 41, 50, 101
)

func grid2(gds octets) (g gridSection, err error) {
	template := gds.unsigned(13, 14)
	length, known := map[int]int{latLon2: 72, rotatedLatLon2: 84, mercator2: 72, polar2: 65, lambert2: 73, gaussian2: 72, rotatedGaussian2: 84}[template]
	switch {
	case template == spectral2:
		return g, spectral()
	case template == triangles2:
		return g, errors.New("has wind " + catalog.OnTriangles)
	case !known:
		return g, unreadableGrid(fmt.Sprintf("a grid of GRIB template 3.%d", template))
	case len(gds) < length:
		return g, contradictory("description is incomplete")
	}
	g = gridSection{points: gds.unsigned(7, 10), columns: gds.unsigned(31, 34), rows: gds.unsigned(35, 38), unitDeg: 1e-6}
	if template == mercator2 || template == polar2 || template == lambert2 {
		return g, g.readMap2(gds, template)
	}

	if basic := gds.unsigned(39, 42); basic != 0 && !gds.missing(39, 42) && gds.unsigned(43, 46) != 0 && !gds.missing(43, 46) {
		g.unitDeg = float64(basic) / float64(gds.unsigned(43, 46))
	}
	flags := gds.at(55)
	step := func(first, given int) float64 {
		if flags&given == 0 || gds.missing(first, first+3) {
			return 0
		}
		return math.Abs(g.degrees2(gds, first))
	}
	g.first, g.last, g.dx, g.dy = g.position2(gds, 47), g.position2(gds, 56), step(64, 0x20), step(68, 0x10)
	g.scanning, g.gridRelative = gds.at(72), flags&windAlongGrid != 0
	if template == gaussian2 || template == rotatedGaussian2 {
		g.gaussianN = gds.unsigned(68, 71)
	}
	if template == rotatedLatLon2 || template == rotatedGaussian2 {
		err = g.rotate(g.position2(gds, 73), gds.signed(81, 84) != 0 && !gds.missing(81, 84))
	}
	if err == nil && gds.missing(31, 34) {
		err = g.readRowLengths(gds, length+1, gds.at(11))
	}
	// Grids converted from GRIB 1 keep its coarser rounding.
	g.unitDeg = max(g.unitDeg, 1e-3)
	return g, err
}

func (g *gridSection) degrees2(gds octets, first int) float64 {
	return float64(gds.signed(first, first+3)) / (1 / g.unitDeg) // division keeps round numbers round
}

func (g *gridSection) position2(gds octets, first int) projection.LatLon {
	return projection.LatLon{LatDeg: g.degrees2(gds, first), LonDeg: g.degrees2(gds, first+4)}
}

func (g *gridSection) readMap2(gds octets, template int) error {
	earth, err := earth2(gds)
	if err != nil {
		return err
	}
	metres := func(first int) float64 { return math.Abs(float64(gds.signed(first, first+3))) / 1000 }
	g.first, g.gridRelative = g.position2(gds, 39), gds.at(47)&windAlongGrid != 0
	trueLatDeg := g.degrees2(gds, 48)
	if template == mercator2 {
		if gds.unsigned(61, 64) != 0 && !gds.missing(61, 64) {
			return unreadableGrid("a slanted Mercator grid")
		}
		g.scanning, g.dx, g.dy = gds.at(60), metres(65), metres(69)
		g.mercator(earth, trueLatDeg)
		return nil
	}
	g.scanning, g.dx, g.dy = gds.at(65), metres(56), metres(60)
	if template == lambert2 {
		g.lambert(earth, g.degrees2(gds, 52), g.degrees2(gds, 66), g.degrees2(gds, 70))
		return nil
	}
	if gds.at(64)&southPole != 0 {
		trueLatDeg = -math.Abs(trueLatDeg)
	}
	g.mapping = layout.NewPolarStereographic(earth, g.degrees2(gds, 52), trueLatDeg)
	return nil
}

// earth2 returns the figure of code table 3.2.
func earth2(gds octets) (earth layout.Earth, err error) {
	// Producers mix up metres and kilometres here, and the size tells which is meant.
	metres := func(first int) float64 {
		if length := gds.scaled(first); length > 1e4 {
			return length
		}
		return 1000 * gds.scaled(first)
	}
	switch gds.at(15) {
	case 0:
		earth.RadiusM = 6367470
	case 1:
		earth.RadiusM = metres(16)
	case 2:
		earth = layout.Ellipsoid(6378160, 6356775)
	case 3, 7:
		earth = layout.Ellipsoid(metres(21), metres(26))
	case 4, 5, 10:
		earth = layout.Ellipsoid(6378137, 6356752.314)
	case 6:
		earth.RadiusM = 6371229
	case 8:
		earth.RadiusM = 6371200
	case 9:
		earth = layout.Ellipsoid(6377563.396, 6356256.909)
	}
	if !earth.Plausible() {
		return earth, contradictory("figure of the Earth is unknown")
	}
	return earth, nil
}
