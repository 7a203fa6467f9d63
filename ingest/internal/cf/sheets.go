package cf

import (
	"context"
	"fmt"
	"math"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
	"zermelo/projection"
)

// positions returns the latitude and longitude that the file gives each index of the variable.
func (h horizontal) positions(ctx context.Context) (func(index []int) projection.LatLon, error) {
	lats, err := h.sheets[latitude].over(ctx, h.of)
	if err != nil {
		return nil, err
	}
	lons, err := h.sheets[longitude].over(ctx, h.of)
	primeDeg := h.of.linkedMapping(false).primeMeridianDeg()
	return func(index []int) projection.LatLon {
		return projection.LatLon{LatDeg: lats.at(index), LonDeg: lons.at(index) + primeDeg}
	}, err
}

// checkPositions compares a projection with the file's own latitudes and longitudes, if it has them.
func (h horizontal) checkPositions(ctx context.Context, mapping layout.Mapping, xAxis, yAxis int, xs, ys []float64) error {
	if h.sheets[latitude] == nil || h.sheets[longitude] == nil {
		return nil
	}
	position, err := h.positions(ctx)
	if err != nil {
		return err
	}
	// Producers disagree on the Earth's radius, which moves the far corners by a few kilometres.
	const allowedKm, earthRadiusKm = 25, 6371
	index := make([]int, len(h.of.Dimensions))
	for _, index[xAxis] = range []int{0, len(xs) / 2, len(xs) - 1} {
		for _, index[yAxis] = range []int{0, len(ys) / 2, len(ys) - 1} {
			projected := mapping.Inverse(xs[index[xAxis]], ys[index[yAxis]])
			if apartKm := earthRadiusKm * projected.Point().Distance(position(index).Point()); apartKm > allowedKm {
				return h.unreadable(fmt.Errorf("has a projection (grid_mapping) that puts its points %.0f km from its own latitudes and longitudes", apartKm))
			}
		}
	}
	return nil
}

// fromSheets lays out a grid that has no axes, only a latitude and a longitude for every point.
// The description of its projection may be nil.
func (h horizontal) fromSheets(ctx context.Context, description *variable) (plane, error) {
	axes := h.sheets[latitude].axesIn(h.of)
	if len(axes) < 2 {
		return plane{}, h.scattered()
	}
	yAxis, xAxis := axes[len(axes)-2], axes[len(axes)-1]
	if err := layout.CheckSize(h.of.Dimensions[xAxis].Len, h.of.Dimensions[yAxis].Len); err != nil {
		return plane{}, catalog.Unusable(err)
	}
	position, err := h.positions(ctx)
	if err != nil {
		return plane{}, err
	}
	mapping := h.copiedMapping()
	if mapping == nil && description != nil {
		if mapping, _, err = description.projection(); err != nil {
			return plane{}, h.unreadable(err)
		}
	}
	// cfgrib calls the dimensions y and x, in whatever order they are saved.
	if h.of.Dimensions[yAxis].Name == "x" && h.of.Dimensions[xAxis].Name == "y" {
		xAxis, yAxis = yAxis, xAxis
	}
	candidates := []layout.Mapping{mapping}
	if mapping == nil {
		candidates = append(candidates, h.conesThrough(position, xAxis)...)
	}
	for _, mapping := range candidates {
		place := func(index []int) (x, y float64) {
			p := position(index)
			if mapping == nil {
				return p.LonDeg, p.LatDeg
			}
			return mapping.Forward(p)
		}
		for _, axes := range [][2]int{{xAxis, yAxis}, {yAxis, xAxis}} {
			if xs, ys, ok := h.separate(place, axes[0], axes[1]); ok {
				return h.plane(mapping, axes[0], axes[1], xs, ys)
			}
		}
	}
	return plane{}, h.unreadable(fmt.Errorf("has %s on a curved grid whose projection it does not describe", h.of.label()))
}

// conesThrough returns the polar stereographic and Lambert projections on which the grid's first
// row could be a line along x. cfgrib drops the parameters of the one, and wgrib2 those of both.
func (h horizontal) conesThrough(position func(index []int) projection.LatLon, xAxis int) []layout.Mapping {
	var row [3]projection.LatLon
	index := make([]int, len(h.of.Dimensions))
	for n := range row {
		index[xAxis] = n * (h.of.Dimensions[xAxis].Len - 1) / 2
		row[n] = position(index)
	}
	if h.of.numberOr("GRIB_iScansNegatively", 0) != 0 {
		row[0], row[2] = row[2], row[0]
	}
	const wgs84MajorM, wgs84MinorM = 6378137, 6356752.314
	return append(layout.ConicsAlong(layout.Earth{RadiusM: usualRadiusM}, row), layout.ConicsAlong(layout.Ellipsoid(wgs84MajorM, wgs84MinorM), row)...)
}

// copiedMapping returns the projection that cfgrib or NCL copied from a GRIB file, or nil. The
// Earth's radius only scales the map, so any will do.
func (h horizontal) copiedMapping() layout.Mapping {
	earth := layout.Earth{RadiusM: usualRadiusM}
	v, lats := h.of, h.sheets[latitude]
	copied := func(cfgrib, ncl string) float64 {
		return v.numberOr("GRIB_"+cfgrib+"InDegrees", lats.numberOr(ncl, math.NaN()))
	}
	if first := copied("Latin1", "Latin1"); !math.IsNaN(first) {
		return layout.NewLambert(earth, copied("LoV", "Lov"), first, copied("Latin2", "Latin2"))
	}
	if poleLat := copied("latitudeOfSouthernPole", "Latitude_of_southern_pole"); !math.IsNaN(poleLat) {
		return layout.NewRotatedPole(projection.LatLon{LatDeg: poleLat, LonDeg: copied("longitudeOfSouthernPole", "Longitude_of_southern_pole")})
	}
	return nil
}

// separate returns the two axes, if x changes only along one dimension and y only along the other.
func (h horizontal) separate(place func(index []int) (x, y float64), xAxis, yAxis int) (xs, ys []float64, ok bool) {
	xs, ys = make([]float64, h.of.Dimensions[xAxis].Len), make([]float64, h.of.Dimensions[yAxis].Len)
	index := make([]int, len(h.of.Dimensions))
	for i := range xs {
		index[xAxis] = i
		xs[i], _ = place(index)
	}
	for j := range ys {
		index[yAxis] = j
		_, ys[j] = place(index)
	}
	const withinCells = 0.02 // positions in single precision, on a grid of 1 km
	cell := min(math.Abs(xs[1]-xs[0]), math.Abs(ys[1]-ys[0]))
	for j := range ys {
		for i := range xs {
			index[xAxis], index[yAxis] = i, j
			if x, y := place(index); !(math.Abs(x-xs[i])+math.Abs(y-ys[j]) < withinCells*cell) {
				return nil, nil, false
			}
		}
	}
	return xs, ys, true
}
