package areas

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// object is any GeoJSON object.
type object struct {
	Type        string
	ID          json.RawMessage
	Properties  json.RawMessage
	Features    []*object
	Geometry    *object
	Geometries  []*object
	Coordinates json.RawMessage
	CRS         *crs
}

// crs is the member by which GeoJSON from before RFC 7946, which QGIS still writes, names its coordinates.
type crs struct {
	Properties struct {
		Name, Href string
		Code       json.Number
	}
}

// readJSON reads GeoJSON, one object or many in a row, and the SIGMET feed.
func (r *reader) readJSON(text []byte) error {
	r.Format = "GeoJSON"
	const recordSeparator = "\x1e" // of a GeoJSON text sequence
	text = bytes.ReplaceAll(text, []byte(recordSeparator), []byte(" "))
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("[")) {
		return r.readList(text)
	}
	for decoder := json.NewDecoder(bytes.NewReader(text)); ; {
		var o object
		if err := decoder.Decode(&o); err == io.EOF {
			return nil
		} else if err != nil {
			return jsonFault(text, err)
		}
		if o.Type == "" || o.Type == "Topology" {
			return r.convert("is JSON, but not GeoJSON", "")
		}
		if err := r.readObject(&o, nil); err != nil {
			return err
		}
	}
}

func jsonFault(text []byte, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || strings.Contains(err.Error(), "unexpected end") {
		return errors.New("is cut short: its JSON ends early. Download or save it again")
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(text[:min(int(syntax.Offset), len(text))], []byte("\n"))
		return fmt.Errorf("is not valid JSON at line %d: %w", line, err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("is not valid GeoJSON: %q cannot be a JSON %s", strings.ToLower(wrong.Field), wrong.Value)
	}
	return fmt.Errorf("is not valid GeoJSON: %w", err)
}

func (r *reader) readObject(o *object, system *crs) error {
	if o == nil {
		return nil
	}
	if o.CRS != nil {
		system = o.CRS
	}
	if strings.EqualFold(o.Type, "FeatureCollection") {
		for _, feature := range o.Features {
			if err := r.readObject(feature, system); err != nil {
				return err
			}
		}
		return nil
	}
	properties := map[string]string{}
	flatten(properties, "id", o.ID)
	flatten(properties, "", o.Properties)
	geometry := o
	if strings.EqualFold(o.Type, "Feature") {
		geometry = o.Geometry
	}
	shape, err := r.shapeOf(geometry, system)
	if err != nil {
		return err
	}
	return r.add(properties, shape)
}

func (r *reader) shapeOf(o *object, system *crs) (shape orb.MultiPolygon, err error) {
	if o == nil {
		return nil, nil
	}
	if o.CRS != nil {
		system = o.CRS
	}
	for _, part := range o.Geometries {
		polygons, err := r.shapeOf(part, system)
		if err != nil {
			return nil, err
		}
		shape = append(shape, polygons...)
	}
	// Each kind is read as a MultiPolygon, by the brackets that it lacks.
	kind := strings.ToLower(o.Type)
	brackets, known := map[string]int{"multipolygon": 0, "polygon": 1, "multilinestring": 1, "linestring": 2}[kind]
	if !known || len(o.Coordinates) == 0 {
		return shape, nil
	}
	if r.vertices+bytes.Count(o.Coordinates, []byte("[")) > 2*MaxVertices { // a ring's bracket is no vertex
		return nil, errTooManyVertices
	}
	var polygons [][][]position
	if json.Unmarshal([]byte(strings.Repeat("[", brackets)+string(o.Coordinates)+strings.Repeat("]", brackets)), &polygons) != nil {
		return nil, fmt.Errorf("has a %s whose coordinates are not [longitude, latitude] numbers, nested as GeoJSON wants them (feature %d)", o.Type, r.features+1)
	}
	toDegrees, err := r.projection(system)
	if err != nil {
		return nil, err
	}
	for _, rings := range polygons {
		polygon := make(orb.Polygon, len(rings))
		for i, positions := range rings {
			for _, p := range positions {
				polygon[i] = append(polygon[i], toDegrees(orb.Point(p)))
			}
		}
		if strings.HasSuffix(kind, "linestring") {
			shape = append(shape, loopsOf(polygon)...)
		} else {
			shape = append(shape, polygon)
		}
	}
	return shape, nil
}

// position, unlike an array, refuses a number that is missing or null.
type position orb.Point

// UnmarshalJSON implements [json.Unmarshaler].
func (p *position) UnmarshalJSON(text []byte) (err error) {
	rest, ok := bytes.CutPrefix(text, []byte("["))
	if !ok {
		return errors.New("no position")
	}
	for i := 0; i < len(p) && err == nil; i++ {
		var number []byte
		number, rest, _ = bytes.Cut(rest, []byte(","))
		p[i], err = strconv.ParseFloat(string(bytes.Trim(number, " \t\r\n]\"")), 64)
	}
	return err
}

// flatten stores a JSON value as text. Members of an object are named "key.member", and a list's
// values stand between commas.
func flatten(properties map[string]string, key string, raw json.RawMessage) {
	const deepest = 3
	var members map[string]json.RawMessage
	var items []json.RawMessage
	text := string(bytes.TrimSpace(raw))
	switch {
	case text == "" || text == "null":
	case text[0] == '{' && strings.Count(key, ".") < deepest && json.Unmarshal(raw, &members) == nil:
		for name, member := range members {
			flatten(properties, strings.TrimPrefix(key+"."+name, "."), member)
		}
	case key == "":
	case text[0] == '[' && json.Unmarshal(raw, &items) == nil:
		values := make([]string, len(items))
		for i, item := range items {
			values[i] = scalar(item)
		}
		properties[key] = strings.Join(values, ",")
	default:
		properties[key] = scalar(raw)
	}
}

func scalar(raw json.RawMessage) (text string) {
	if json.Unmarshal(raw, &text) != nil {
		return string(raw)
	}
	return text
}

// loopsOf returns the lines that end where they start, as polygons.
func loopsOf(lines []orb.Ring) (shape orb.MultiPolygon) {
	for _, line := range lines {
		if len(line) > 3 && line.Closed() {
			shape = append(shape, orb.Polygon{line})
		}
	}
	return shape
}
