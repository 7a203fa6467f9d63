package scene

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zermelo/export/internal/land"
	"zermelo/export/wording"
	"zermelo/internal/contour"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// Backdrop is the land and the wind around a view, as RFC 7946 geometry.
type Backdrop struct {
	// RadiusDeg is how far from the view's centre it reaches.
	RadiusDeg float64
	Land      orb.MultiPolygon
	Borders   orb.MultiLineString
	Nearby    []places.Place // airports for bearings, on a small map
	Bands     []WindBand
	// Jets has an area for each of Bands, which holds those of the faster ones.
	Jets   []orb.MultiPolygon
	NoWind orb.MultiPolygon
	Arrows []Arrow
}

// Arrow is a short streamline. It is the longer, the faster the wind at its start.
type Arrow struct {
	SpeedMs float64
	Path    []projection.LatLon
}

const (
	// A backdrop leaves room to pan, but keeps away from the rim, where the map smears it.
	smallestBackdropDeg, roomyBackdropDeg, largestBackdropDeg = 25, 120, 170
)

func newBackdrop(v View, wind findings.WindFunc, u wording.Units) (b Backdrop, err error) {
	b.RadiusDeg = math.Ceil(min(max(smallestBackdropDeg, min(2*v.cornerDeg(), roomyBackdropDeg), v.cornerDeg()), largestBackdropDeg))
	b.Borders = land.Borders(v.Centre, b.RadiusDeg)
	b.Land, err = land.Within(v.Centre, b.RadiusDeg)
	if err != nil || wind == nil {
		return b, err
	}
	b.Arrows, b.Bands = arrows(v, b.RadiusDeg, wind), windBands(v, wind, u)
	return b, b.shadeWind(v, wind)
}

func (b *Backdrop) shadeWind(v View, wind findings.WindFunc) (err error) {
	cellDeg := min(max(v.WidthDeg()/250, 0.1), 0.5)
	options := contour.Options{CellDeg: cellDeg, ToleranceKm: cellDeg * projection.KmPerDeg / 15, SpeckKm: 2 * cellDeg * projection.KmPerDeg}
	rimCos := math.Cos(b.RadiusDeg * projection.RadPerDeg)
	inside := func(p projection.LatLon) bool { return onSphere(Point(p)).Dot(v.up) > rimCos }
	const seedCells = 4
	for lat := -90 + cellDeg; lat < 90; lat += seedCells * cellDeg {
		if math.Abs(lat-v.Centre.Lat()) > b.RadiusDeg {
			continue
		}
		for lon := -180.0; lon < 180; lon += seedCells * cellDeg / math.Cos(lat*projection.RadPerDeg) {
			if p := (projection.LatLon{LatDeg: lat, LonDeg: lon}); inside(p) {
				options.Seeds = append(options.Seeds, p)
			}
		}
	}
	// A contour map gives the places at or below a level, so speeds are negated.
	negatedSpeed := func(p projection.LatLon) float64 {
		if east, north, known := wind(p); known && inside(p) {
			return -math.Hypot(east, north)
		}
		return math.Inf(1)
	}
	speeds := contour.New(negatedSpeed, options)
	b.Jets = make([]orb.MultiPolygon, len(b.Bands))
	for i, band := range b.Bands {
		b.Jets[i], err = speeds.Area(context.Background(), -band.FromMs)
		if err != nil || b.Jets[i] == nil {
			break
		}
	}
	isGap := func(p projection.LatLon) bool { return inside(p) && math.IsInf(negatedSpeed(p), 1) }
	if err != nil || !slices.ContainsFunc(options.Seeds, isGap) {
		return err
	}
	b.NoWind, err = contour.New(func(p projection.LatLon) float64 {
		if isGap(p) {
			return -1
		}
		return math.Inf(1)
	}, options).Area(context.Background(), 0)
	return err
}

// arrows covers the view and its surroundings evenly, except where the wind is light beside the strongest in view.
func arrows(v View, radiusDeg float64, wind findings.WindFunc) []Arrow {
	const across, around, lightShare, longestShare = 30, 10, 0.25, 0.85
	spacing, fastestMs := v.WidthDeg()/across, 0.0
	var all []Arrow
	for row := 0.5 - around; v.Bounds.Bottom()+(row-around)*spacing < v.Bounds.Top(); row++ {
		for column := math.Mod(row+around, 2)/2 - around; column < across+around; column++ {
			at := orb.Point{v.Bounds.Left() + column*spacing, v.Bounds.Bottom() + row*spacing}
			start := latLon(v.Unproject(at))
			if east, north, known := wind(start); known && math.Hypot(at[0], at[1]) < radiusDeg-spacing {
				all = append(all, Arrow{math.Hypot(east, north), []projection.LatLon{start}})
				if v.Bounds.Contains(at) {
					fastestMs = max(fastestMs, math.Hypot(east, north))
				}
			}
		}
	}
	all = slices.DeleteFunc(all, func(a Arrow) bool { return a.SpeedMs <= lightShare*fastestMs })
	for i, a := range all {
		all[i].Path = streamline(v, wind, a.Path[0], longestShare*spacing*math.Sqrt(min(1, a.SpeedMs/fastestMs)))
	}
	return slices.DeleteFunc(all, func(a Arrow) bool { return len(a.Path) < 2 })
}

// streamline follows the wind for a length on the map.
func streamline(v View, wind findings.WindFunc, at projection.LatLon, lengthDeg float64) []projection.LatLon {
	const steps, probeDeg = 4, 1e-3
	path := []projection.LatLon{at}
	for range steps {
		east, north, known := wind(at)
		speed := math.Hypot(east, north)
		if !known || speed == 0 {
			break
		}
		here := v.Project(Point(at))
		ahead := v.Project(viewFrom(Point(at)).Unproject(orb.Point{probeDeg * east / speed, probeDeg * north / speed}))
		dx, dy := ahead[0]-here[0], ahead[1]-here[1]
		stretch := lengthDeg / steps / math.Hypot(dx, dy)
		at = latLon(v.Unproject(orb.Point{here[0] + stretch*dx, here[1] + stretch*dy}))
		path = append(path, at)
	}
	return path
}
