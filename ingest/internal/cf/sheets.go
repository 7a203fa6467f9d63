package cf

import (
	"context"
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
	return func(index []int) projection.LatLon {
		return projection.LatLon{LatDeg: lats.at(index), LonDeg: lons.at(index)}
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
				return obstacle("has a projection (grid_mapping) that puts its points %.0f km from its own latitudes and longitudes. %s", apartKm, catalog.RegridMend)
			}
		}
	}
	return nil
}

// fromSheets lays out a grid that has no axes, only a latitude and a longitude for every point.
// The description of its projection may be nil.
func (h horizontal) fromSheets(ctx context.Context, description *variable) (plane, error) {
	curved := obstacle("has %s on a curved grid whose projection it does not describe, so the wind's direction is unknown. "+
		"Give the GRIB file that it was made from; or, if u and v are true east and north: cdo remapbil,global_0.25 IN OUT", h.of.label())
	axes := h.sheets[latitude].axesIn(h.of)
	if len(axes) < 2 {
		return plane{}, obstacle("has %s on a list of points, not on a grid. %s", h.of.label(), catalog.ScatteredMend)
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
			return plane{}, catalog.Unusable(err)
		}
	}
	place := func(index []int) (x, y float64) {
		p := position(index)
		if mapping == nil {
			return p.LonDeg, p.LatDeg
		}
		return mapping.Forward(p)
	}
	for range 2 {
		if xs, ys, ok := h.separate(place, xAxis, yAxis); ok {
			return h.plane(mapping, xAxis, yAxis, xs, ys)
		}
		xAxis, yAxis = yAxis, xAxis
	}
	return plane{}, curved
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
