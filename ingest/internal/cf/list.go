package cf

import (
	"context"
	"math"
	"slices"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
)

// scattered is the obstacle of points that form no rows. Only their cells' corners would say how far
// the data reach; without those, any conversion would spread them over the globe.
func (h horizontal) scattered() error {
	if lats := h.lines[latitude]; lats != nil && lats.text("bounds") != "" {
		return obstacle("has %s on a list of cells, not on a grid. Convert it: cdo remapcon,global_0.25 IN OUT", h.of.label())
	}
	return obstacle("has %s on a list of points, not on a grid. Download it on a latitude/longitude grid", h.of.label())
}

// fromList lays out a list of points that runs eastward along one parallel after another. Anemoi
// saves any grid so, and cfgrib a reduced one.
func (h horizontal) fromList(ctx context.Context, description, x, y *variable) (plane, error) {
	if description != nil {
		return plane{}, h.scattered()
	}
	lons, err := x.values(ctx)
	if err != nil {
		return plane{}, err
	}
	lats, err := y.values(ctx)
	if err != nil {
		return plane{}, err
	}
	lons = linear(lons, 1, h.of.linkedMapping(false).primeMeridianDeg())
	var parallels []float64
	var rows []layout.Row
	for start, end := 0, 1; start < len(lats); start, end = end, end+1 {
		for end < len(lats) && lats[end] == lats[start] {
			end++
		}
		row, even := evenRow(lons[start:end])
		if !even {
			return plane{}, h.scattered()
		}
		parallels, rows = append(parallels, lats[start]), append(rows, row)
	}
	if 2*len(rows) > len(lats) || len(rows) < 2 {
		return plane{}, h.scattered()
	}
	var l *layout.Layout
	if slices.ContainsFunc(rows, func(row layout.Row) bool { return row != rows[0] }) {
		if l, err = layout.NewReduced(nil, parallels, rows); err == nil {
			l.Kind = "reduced " + l.Kind
		}
	} else {
		l, err = layout.New(nil, lons[:rows[0].Count], parallels, layout.Order{})
	}
	if err != nil {
		return plane{}, catalog.Unusable(err)
	}
	name := h.of.Dimensions[x.axesIn(h.of)[0]].Name
	return plane{layout: l, x: name, y: name}, nil
}

// evenRow describes longitudes that run eastward in even steps, if these do.
func evenRow(lons []float64) (row layout.Row, even bool) {
	const withinSteps = 0.01 // single precision, on a grid of 1 km
	row = layout.Row{FirstLonDeg: lons[0], StepDeg: 1, Count: len(lons)}
	if len(lons) == 1 {
		return row, true
	}
	row.StepDeg = math.Mod(lons[len(lons)-1]-lons[0]+720, 360) / float64(len(lons)-1)
	if closed := 360 / float64(len(lons)); math.Abs(row.StepDeg-closed)*float64(len(lons)) < withinSteps*closed {
		row.StepDeg = closed
	}
	for i, lon := range lons {
		if !(math.Abs(math.Remainder(lon-lons[0]-float64(i)*row.StepDeg, 360)) < withinSteps*row.StepDeg) {
			return row, false
		}
	}
	return row, true
}
