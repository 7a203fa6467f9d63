package cf

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/internal/grid/layout"
	"zermelo/projection"
)

const (
	rotatedPole  = "rotated_latitude_longitude"
	usualRadiusM = 6371229 // of most weather models
)

// linkedMapping returns the variable that v's grid_mapping names for its projection, or else for its
// latitudes and longitudes. CF's long form names several, as in "wgs: lat lon crs: x y".
func (v *variable) linkedMapping(projected bool) (found *variable) {
	text := attribute(v.Attributes, "grid_mapping").Text
	if !strings.Contains(text, ":") {
		return v.dataset.find(v.group, text)
	}
	for _, entry := range mappingEntry().FindAllStringSubmatch(text, -1) {
		m := v.dataset.find(v.group, entry[1])
		switch {
		case m == nil:
		case m.isPlain() != projected && (!projected || slices.ContainsFunc(v.Dimensions, func(d native.Dimension) bool { return d.Name == entry[2] })):
			return m
		case found == nil || m.isPlain() != projected:
			found = m
		}
	}
	return found
}

// mappingEntry matches a mapping's name and that of its first coordinate.
var mappingEntry = lazy(`([^\s:]+) *: *([^\s:]*)`)

func (m *variable) isPlain() bool { return m.text("grid_mapping_name") == "latitude_longitude" }

// primeMeridianDeg returns how far east of Greenwich a mapping, which may be nil, counts longitudes from.
func (m *variable) primeMeridianDeg() float64 {
	if m == nil {
		return 0
	}
	return m.numberOr("longitude_of_prime_meridian", 0)
}

// gridMapping returns the variable that describes v's projection, or nil for none. Tools often drop
// the link to it, so if one is needed, a file's only one counts.
func (v *variable) gridMapping(needed bool) (found *variable) {
	if found = v.linkedMapping(true); found == nil && (needed || v.text("grid_mapping") != "") {
		for _, other := range v.dataset.inOrder {
			if other.text("grid_mapping_name") == "" {
				continue
			}
			if found != nil {
				return nil
			}
			found = other
		}
	}
	if found == nil || found.isPlain() {
		return nil
	}
	return found
}

// mapping returns the projection that a variable describes, and a file's axes in its coordinates.
func (m *variable) mapping(x *variable, xs, ys []float64) (_ layout.Mapping, _, _ []float64, err error) {
	mapping, origin, err := m.projection()
	if err != nil {
		return nil, nil, nil, err
	}
	if _, rotated := mapping.(layout.RotatedPole); rotated {
		return mapping, linear(xs, 1, -m.numberOr("north_pole_grid_longitude", 0)), ys, nil
	}
	metres, known := map[string]float64{"m": 1, "meter": 1, "metre": 1, "km": 1000, "kilometer": 1000, "kilometre": 1000}[strings.TrimSuffix(x.units(), "s")]
	if !known || !m.earth().Plausible() {
		return nil, nil, nil, fmt.Errorf("has a projection (%s) whose lengths are in no known unit", m.label())
	}
	// Where CDO cuts out part of a projected grid, it counts from the first point and drops the false origin.
	lat, lon := m.numbers("latitudeOfFirstGridPointInDegrees"), m.numbers("longitudeOfFirstGridPointInDegrees")
	if lat != nil && lon != nil && m.numbers("false_easting") == nil && slices.Min(xs) >= 0 {
		origin = projection.LatLon{LatDeg: lat[0], LonDeg: lon[0]}
	}
	originX, originY := mapping.Forward(origin)
	return mapping, linear(xs, metres, originX-metres*m.numberOr("false_easting", 0)), linear(ys, metres, originY-metres*m.numberOr("false_northing", 0)), nil
}

// projection also returns where the file counts x and y from.
func (m *variable) projection() (_ layout.Mapping, origin projection.LatLon, err error) {
	need := func(names ...string) float64 {
		for _, name := range names {
			if numbers := m.numbers(name); numbers != nil {
				return numbers[0]
			}
		}
		err = fmt.Errorf("has a projection (%s) that lacks its %s", m.label(), names[0])
		return 0
	}
	longitude := func(names ...string) float64 { return need(names...) + m.primeMeridianDeg() }
	kind := m.text("grid_mapping_name")
	if kind == rotatedPole {
		southPole := projection.LatLon{LatDeg: -need("grid_north_pole_latitude"), LonDeg: longitude("grid_north_pole_longitude") + 180}
		return layout.NewRotatedPole(southPole), origin, err
	}

	earth := m.earth()
	var conic layout.Conic
	parallels, scale := m.numbers("standard_parallel"), m.numberOr("scale_factor_at_projection_origin", 1)
	switch {
	case kind == "lambert_conformal_conic":
		origin = projection.LatLon{LatDeg: need("latitude_of_projection_origin"), LonDeg: longitude("longitude_of_central_meridian")}
		if first := need("standard_parallel"); err == nil {
			conic = layout.NewLambert(earth, origin.LonDeg, first, parallels[len(parallels)-1])
		}
	case kind == "polar_stereographic" || kind == "stereographic" && math.Abs(m.numberOr("latitude_of_projection_origin", 0)) == 90:
		origin.LatDeg = math.Copysign(90, need("latitude_of_projection_origin", "standard_parallel"))
		origin.LonDeg = longitude("straight_vertical_longitude_from_pole", "longitude_of_projection_origin")
		if conic = layout.NewPolarStereographic(earth, origin.LonDeg, origin.LatDeg).Scaled(scale); parallels != nil {
			conic = layout.NewPolarStereographic(earth, origin.LonDeg, math.Copysign(parallels[0], origin.LatDeg))
		}
	case kind == "mercator":
		origin = projection.LatLon{LonDeg: longitude("longitude_of_projection_origin")}
		if conic = layout.NewMercator(earth, origin.LonDeg, 0).Scaled(scale); parallels != nil {
			conic = layout.NewMercator(earth, origin.LonDeg, parallels[0])
		}
	default:
		err = fmt.Errorf("has wind in the %s projection, which cannot be read", catalog.Printable(kind))
	}
	return conic, origin, err
}

func (m *variable) earth() layout.Earth {
	radius := m.numberOr("semi_major_axis", m.numberOr("earth_radius", usualRadiusM))
	minor := m.numberOr("semi_minor_axis", radius)
	if inverse := m.numberOr("inverse_flattening", 0); inverse > 0 {
		minor = radius * (1 - 1/inverse)
	}
	if radius < 1e4 { // kilometres
		radius, minor = 1000*radius, 1000*minor
	}
	return layout.Ellipsoid(radius, minor)
}

func linear(values []float64, factor, shift float64) []float64 {
	changed := make([]float64, len(values))
	for i, value := range values {
		changed[i] = value*factor + shift
	}
	return changed
}
