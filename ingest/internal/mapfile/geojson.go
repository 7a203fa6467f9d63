package mapfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/project"
)

// recordSeparator parts the objects of a GeoJSON text sequence.
const recordSeparator = "\x1e"

// maxBrackets bounds the positions of one geometry, before memory is taken for them.
const maxBrackets = 4_000_000

// object is any GeoJSON object.
type object struct {
	Type                        string
	ID, Properties, Coordinates json.RawMessage
	Features, Geometries        []*object
	Geometry                    *object
	CRS                         *crs
	// ED-318 gives a geometry its floor and ceiling, and a point its radius in metres.
	Layer, Extent json.RawMessage
}

// crs is the member by which GeoJSON from before RFC 7946, which QGIS still writes, names its coordinates.
type crs struct {
	Properties struct {
		Name, Href string
		Code       json.Number
	}
}

// ReadGeoJSON visits the features of one object, of many in a row, of a list, or within a service's reply.
func (d Document) ReadGeoJSON(visit func(Feature) error) error {
	decoder := json.NewDecoder(strings.NewReader(strings.ReplaceAll(d.Text, recordSeparator, " ")))
	for {
		var root object
		var err error
		start := decoder.InputOffset()
		if d.Starts("[") {
			err = decoder.Decode(&root.Features)
		} else {
			err = decoder.Decode(&root)
		}
		switch {
		case err == io.EOF:
			return nil
		case err != nil:
			return d.JSONFault(err)
		case root.Type == "Topology":
			return d.Refuse("is JSON, but not GeoJSON")
		case root.Type == "" && root.Features == nil && root.Geometry == nil:
			root.Features, err = featuresWithin([]byte(strings.TrimLeft(d.Text[start:decoder.InputOffset()], " \n"+recordSeparator)), 0)
			if err != nil {
				return d.JSONFault(err)
			} else if root.Features == nil {
				return d.Refuse("is JSON, but not GeoJSON")
			}
		}
		if err := d.walk(&root, nil, visit); err != nil {
			return err
		}
	}
}

// featuresWithin finds the features and collections under any names, as under the "items" of a page of NOTAMs.
func featuresWithin(raw json.RawMessage, depth int) (found []*object, err error) {
	const deepest = 4
	var members map[string]json.RawMessage
	var values []json.RawMessage
	switch {
	case depth > deepest:
	case json.Unmarshal(raw, &members) != nil:
		_ = json.Unmarshal(raw, &values) // what is no list either holds nothing
	case strings.HasPrefix(scalar(members["type"]), "Feature"):
		var o object
		return []*object{&o}, json.Unmarshal(raw, &o)
	}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		values = append(values, members[name])
	}
	for _, value := range values {
		more, err := featuresWithin(value, depth+1)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
	}
	return found, nil
}

// JSONFault explains an error in decoding the text.
func (d Document) JSONFault(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || strings.Contains(err.Error(), "unexpected end") {
		return errors.New("is cut short: its JSON ends early. Download or save it again")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(d.Text[:min(int(syntax.Offset), len(d.Text))], "\n")
		return fmt.Errorf("is not valid JSON at line %d: %w", line, err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("is not valid GeoJSON: %q cannot be a JSON %s", strings.ToLower(cmp.Or(wrong.Field, "feature")), wrong.Value)
	}
	return fmt.Errorf("is not valid GeoJSON: %w", err)
}

func (d Document) walk(o *object, system *crs, visit func(Feature) error) error {
	if o == nil {
		return nil
	}
	system = cmp.Or(o.CRS, system)
	for _, feature := range o.Features {
		if err := d.walk(feature, system, visit); err != nil {
			return err
		}
	}
	if o.Features != nil {
		return nil
	}
	whole := cmp.Or(o.Geometry, o)
	parts := []*object{whole}
	if slices.ContainsFunc(whole.Geometries, func(part *object) bool { return part != nil && part.Layer != nil }) {
		parts = slices.DeleteFunc(whole.Geometries, func(part *object) bool { return part == nil }) // each has its own limits
	}
	for _, part := range parts {
		f := Feature{ID: scalar(o.ID), Properties: map[string]string{}}
		Flatten(f.Properties, "", o.Properties)
		addLayer(f.Properties, whole.Layer)
		addLayer(f.Properties, part.Layer)
		if err := d.addGeometry(&f, part, cmp.Or(whole.CRS, system)); err != nil {
			return err
		}
		if len(f.Lines) > 0 {
			f.Times = timesOf(o.Properties)
		}
		if err := visit(f); err != nil {
			return err
		}
	}
	return nil
}

func addLayer(properties map[string]string, layer json.RawMessage) {
	if bytes.HasPrefix(layer, []byte("{")) {
		maps.DeleteFunc(properties, func(name, _ string) bool { return strings.HasPrefix(name, "layer.") })
		properties["layer.uom"] = "m" // unless it names another
		Flatten(properties, "layer", layer)
	}
}

// circle returns a polygon that holds all within a radius of a point.
func circle(centre orb.Point, radiusM float64) orb.Polygon {
	const corners, flattening = 72, 1.007 // orb's sphere is larger than the Earth by up to this
	reachM := flattening * radiusM / math.Cos(math.Pi/corners)
	var ring orb.Ring
	for i := range corners + 1 {
		ring = append(ring, geo.PointAtBearingAndDistance(centre, float64(i%corners)*-360/corners, reachM))
	}
	return orb.Polygon{ring}
}

// missingBrackets says what each kind of geometry lacks to be read as a MultiPolygon.
var missingBrackets = map[string]int{"multipolygon": 0, "polygon": 1, "multilinestring": 1, "linestring": 2, "multipoint": 2, "point": 3}

func (d Document) addGeometry(f *Feature, o *object, system *crs) error {
	if o == nil {
		return nil
	}
	system = cmp.Or(o.CRS, system)
	for _, part := range o.Geometries {
		if err := d.addGeometry(f, part, system); err != nil {
			return err
		}
	}
	kind := strings.ToLower(o.Type)
	depth, known := missingBrackets[kind]
	if !known || len(o.Coordinates) == 0 {
		return nil
	}
	if bytes.Count(o.Coordinates, []byte("[")) > maxBrackets {
		return fmt.Errorf("has a %s of over %d positions. Simplify it", o.Type, maxBrackets)
	}
	var polygons [][][]position
	nested := strings.Repeat("[", depth) + string(o.Coordinates) + strings.Repeat("]", depth)
	if json.Unmarshal([]byte(nested), &polygons) != nil {
		return fmt.Errorf("has a %s whose coordinates are not [longitude, latitude], nested as GeoJSON wants them", o.Type)
	}
	toDegrees, err := d.projection(system)
	if err != nil {
		return err
	}
	for _, rings := range polygons {
		polygon := make(orb.Polygon, len(rings))
		for i, positions := range rings {
			for _, p := range positions {
				polygon[i] = append(polygon[i], toDegrees(orb.Point(p)))
			}
		}
		switch kind {
		case "polygon", "multipolygon":
			f.Polygons = append(f.Polygons, polygon)
		case "point":
			var extent struct{ Radius float64 }
			_ = json.Unmarshal(o.Extent, &extent) // most points have none
			for _, p := range slices.Concat(polygon...) {
				f.Points = append(f.Points, p)
				if extent.Radius > 0 {
					f.Polygons = append(f.Polygons, circle(p, extent.Radius))
				}
			}
		default:
			for _, line := range polygon {
				f.Lines = append(f.Lines, orb.LineString(line))
			}
		}
	}
	return nil
}

// position, unlike an array, does not take a number that is missing or null for zero.
type position orb.Point

// UnmarshalJSON implements [json.Unmarshaler].
func (p *position) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		*p = position{math.NaN(), math.NaN()}
		return nil
	}
	if bytes.LastIndexByte(text, '[') != 0 {
		return errors.New("no position")
	}
	for i := range p {
		var item []byte
		item, text, _ = bytes.Cut(text, []byte(","))
		p[i] = Number(string(bytes.Trim(item, " \t\n[]")))
	}
	return nil
}

var crsCode = regexp.MustCompile(`(?i)(?:^|EPSG[:/][\d.]*[:/]?|ESRI:+)\b(\d+)$|(CRS):?8[34]h?$`)

// projection returns what turns coordinates into WGS-84 degrees.
func (d Document) projection(system *crs) (orb.Projection, error) {
	name, code := "", "CRS"
	if system != nil {
		name, code = system.Properties.Name+system.Properties.Href+system.Properties.Code.String(), ""
	}
	if match := crsCode.FindStringSubmatch(name); match != nil {
		code = match[1] + strings.ToUpper(match[2])
	}
	switch code {
	case "CRS", "4326", "4979", "4258", "4269", "4283", "7844": // ETRS89, NAD83 and GDA are within 2 m of WGS-84
		return func(p orb.Point) orb.Point { return p }, nil
	case "3857", "3785", "900913", "102100":
		return project.Mercator.ToWGS84, nil
	}
	return nil, d.Refuse(fmt.Sprintf("has its coordinates in %q, not in longitude and latitude", name))
}
