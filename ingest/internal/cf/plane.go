package cf

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/s1"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
)

// role is what a horizontal coordinate measures.
type role int

const (
	noRole role = iota
	longitude
	latitude
	gridLongitude // on a rotated sphere
	gridLatitude
	mapX
	mapY
	roles
)

var (
	eastUnit      = lazy(`^degrees?(e|east|w|west)$`)
	northUnit     = lazy(`^degrees?(n|north|south)$`)
	backwardUnit  = lazy(`^degrees?(w|west|south)$`)
	longitudeName = lazy(`^(g\d+_|grid|nav_|x)?lon(g|gitude)?s?(_?\d+)?$`)
	latitudeName  = lazy(`^(g\d+_|grid|nav_|x)?lat(itude)?s?(_?\d+)?$`)
	mapAxisName   = lazy(`^[xy]c?\d*$`)
)

func (c *variable) role() role {
	name, standard, unit := c.lowerName(), c.standardName(), compact(c.units())
	inDegrees := unit == "" || strings.HasPrefix(unit, "deg")
	switch {
	case standard == "grid_longitude" || name == "rlon" || name == "grid_longitude":
		return gridLongitude
	case standard == "grid_latitude" || name == "rlat" || name == "grid_latitude":
		return gridLatitude
	case eastUnit.matches(unit) || inDegrees && (standard == "longitude" || c.text("long_name") == "longitude" || longitudeName.matches(name)):
		return longitude
	case northUnit.matches(unit) || inDegrees && (standard == "latitude" || c.text("long_name") == "latitude" || latitudeName.matches(name)):
		return latitude
	case standard == "projection_x_coordinate" || c.text("axis") == "x" || mapAxisName.matches(name) && name[0] == 'x':
		return mapX
	case standard == "projection_y_coordinate" || c.text("axis") == "y" || mapAxisName.matches(name) && name[0] == 'y':
		return mapY
	}
	return noRole
}

// plane is a variable's grid, with the names of its two dimensions.
type plane struct {
	layout *layout.Layout
	x, y   string
	notes  []string
}

// horizontal is a variable's coordinates by role: those along one dimension, and those over two.
type horizontal struct {
	of            *variable
	lines, sheets [roles]*variable
}

func (v *variable) plane(ctx context.Context, coordinates []*variable) (p plane, err error) {
	h := horizontal{of: v}
	key := fmt.Sprint(attribute(v.Attributes, "grid_mapping").Text, "|")
	for _, c := range coordinates {
		r, held := c.role(), &h.lines
		if len(c.Dimensions) > 1 {
			held = &h.sheets
		}
		if r != noRole && held[r] == nil && len(c.axesIn(v)) > 0 {
			held[r] = c
		}
	}
	// The key holds what the layout depends on, including the order of the dimensions.
	for _, c := range slices.Concat(h.lines[:], h.sheets[:]) {
		if c != nil {
			key += fmt.Sprint(c.path(), c.axesIn(v), "|")
		}
	}
	p, known := v.dataset.planes[key]
	if !known {
		if p, err = h.layOut(ctx); err == nil {
			v.dataset.planes[key] = p
		}
	}
	return p, err
}

func (h horizontal) layOut(ctx context.Context) (plane, error) {
	v, lines := h.of, h.lines
	description := v.gridMapping(lines[gridLongitude] != nil || lines[longitude] == nil)
	kind := ""
	if description != nil {
		kind = description.text("grid_mapping_name")
	}
	pair := func(x role) bool { return lines[x] != nil && lines[x+1] != nil }
	switch {
	case kind == rotatedPole && pair(gridLongitude):
		return h.onMap(ctx, description, lines[gridLongitude], lines[gridLatitude])
	case kind == rotatedPole && pair(mapX):
		return h.onMap(ctx, description, lines[mapX], lines[mapY])
	case kind == rotatedPole && pair(longitude) && lines[longitude].standardName() != "longitude":
		return h.besideRotatedPole(ctx, description)
	case pair(longitude):
		return h.onMap(ctx, nil, lines[longitude], lines[latitude])
	case kind != "" && pair(mapX):
		return h.onMap(ctx, description, lines[mapX], lines[mapY])
	case h.sheets[longitude] != nil && h.sheets[latitude] != nil:
		return h.fromSheets(ctx, description)
	case pair(mapX) && strings.HasPrefix(lines[mapX].units(), "deg"):
		return h.onMap(ctx, nil, lines[mapX], lines[mapY])
	case pair(mapX) || pair(gridLongitude):
		return plane{}, obstacle("has %s on a rotated or projected grid that it does not describe (no grid_mapping). Use the file that it was made from, or add the projection", v.label())
	case v.text("CDI_grid_type") == "gaussian_reduced":
		return plane{}, obstacle("has %s on CDO's copy of a reduced Gaussian grid, which does not say where its rows start. Give the GRIB file that it was made from", v.label())
	case v.text("CDI_grid_type") == "unstructured" || slices.ContainsFunc(v.Dimensions, func(d native.Dimension) bool { return strings.EqualFold(d.Name, "ncells") }):
		return plane{}, obstacle("has %s %s", v.label(), catalog.OnTriangles)
	}
	return plane{}, obstacle("gives %s no latitudes and longitudes. Download wind on a grid, or add its coordinates: cdo setgrid,GRID IN OUT", v.label())
}

// besideRotatedPole lays out axes that are named like true longitudes and latitudes, of a variable
// that names a rotated pole. Either may be the slip: regridding leaves the mapping behind.
func (h horizontal) besideRotatedPole(ctx context.Context, description *variable) (plane, error) {
	x, y := h.lines[longitude], h.lines[latitude]
	rotated, err := h.onMap(ctx, description, x, y)
	global := err == nil && rotated.layout.Grid.Wraps // as no model with a rotated pole is
	if !global && !eastUnit.matches(compact(x.units())) || strings.Contains(x.words(), "rotat") || h.sheets[latitude] != nil {
		return rotated, err
	}
	plain, plainErr := h.onMap(ctx, nil, x, y)
	if err != nil || plainErr != nil {
		return plain, plainErr
	}
	// A pole is rotated so as to put the model's area around the origin of its grid.
	origin := rotated.layout.Grid.Projection.Inverse(0, 0).Point()
	offCentre := func(g grid.Grid) s1.Angle { return g.Position(len(g.X)/2, len(g.Y)/2).Point().Angle(origin) }
	if !plain.layout.Grid.Wraps && offCentre(rotated.layout.Grid) < offCentre(plain.layout.Grid) {
		rotated.notes = []string{"The axes are labelled as true longitudes and latitudes, but are taken to be those of the rotated pole that the file names, since they lie around its origin."}
		return rotated, nil
	}
	plain.notes = []string{"The file names a rotated pole, but its axes are true longitudes and latitudes. The pole is taken to be left over from regridding."}
	return plain, nil
}

// unreadable words a grid's fault with its mend. CDO moves values and does not turn them, so it is
// offered only for wind that is stated to be true, on points whose positions are given.
func (h horizontal) unreadable(fault error) error {
	if h.sheets[latitude] != nil && h.of.orientation() == (orientation{}) {
		return obstacle("%v. Convert it to a latitude/longitude grid: cdo remapbil,global_0.25 IN OUT", fault)
	}
	return obstacle("%v. Give the GRIB file that it was made from, or download it on a latitude/longitude grid", fault)
}

// onMap lays out the grid of two axes. With no description they are longitude and latitude.
func (h horizontal) onMap(ctx context.Context, description, x, y *variable) (plane, error) {
	xAxis, yAxis := x.axesIn(h.of)[0], y.axesIn(h.of)[0]
	if xAxis == yAxis {
		return h.fromList(ctx, description, x, y)
	}
	if err := layout.CheckSize(x.size(), y.size()); err != nil {
		return plane{}, catalog.Unusable(err)
	}
	xs, err := x.values(ctx)
	if err != nil {
		return plane{}, err
	}
	ys, err := y.values(ctx)
	if err != nil {
		return plane{}, err
	}
	var mapping layout.Mapping
	if description != nil {
		if mapping, xs, ys, err = description.mapping(x, xs, ys); err != nil {
			return plane{}, h.unreadable(err)
		}
		if err := h.checkPositions(ctx, mapping, xAxis, yAxis, xs, ys); err != nil {
			return plane{}, err
		}
	} else {
		xs = linear(xs, 1, h.of.linkedMapping(false).primeMeridianDeg())
	}
	return h.plane(mapping, xAxis, yAxis, xs, ys)
}

func (h horizontal) plane(mapping layout.Mapping, xAxis, yAxis int, xs, ys []float64) (plane, error) {
	l, err := layout.New(mapping, xs, ys, layout.Order{ColumnsFirst: xAxis < yAxis})
	if err != nil {
		return plane{}, catalog.Unusable(err)
	}
	if mapping == nil && layout.IsGaussian(l.Grid.Y) {
		l.Kind = "Gaussian"
	}
	return plane{layout: l, x: h.of.Dimensions[xAxis].Name, y: h.of.Dimensions[yAxis].Name}, nil
}
