package areas

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/airspace"
)

// A field is a property that has a value.
type field struct {
	meaning
	name, value string
}

// meaning is what a property's name says about it. A nested one's is that of the longest end of its path that has any.
type meaning struct {
	key          string // the name, or that end of it, in lower case and without punctuation
	parent       string // the path before that end, such as "layer." or "periods.0."
	limit        *limitRole
	starts, ends bool
}

func meaningOf(name string) meaning {
	for start := 0; ; {
		m := meaning{key: strings.Map(plainLetter, name[start:]), parent: name[:start]}
		m.limit = limitRoleOf(m.key)
		if match := periodKey.FindStringSubmatch(m.key); match != nil {
			m.starts, m.ends = match[1] != "", match[2] != ""
		}
		dot := strings.IndexByte(name[start:], '.')
		if dot < 0 || m.limit != nil || m.starts || m.ends {
			return m
		}
		start += dot + 1
	}
}

func plainLetter(c rune) rune {
	if !unicode.IsLetter(c) && !unicode.IsDigit(c) {
		return -1
	}
	return unicode.ToLower(c)
}

func (r *reader) fieldsOf(properties map[string]string) (fields []field) {
	for _, name := range slices.Sorted(maps.Keys(properties)) {
		if _, known := r.meanings[name]; !known {
			r.meanings[name] = meaningOf(name)
		}
		if value := strings.TrimSpace(properties[name]); value != "" {
			fields = append(fields, field{r.meanings[name], name, value})
		}
	}
	return fields
}

var listItem = regexp.MustCompile(`^(.*?\.)\d+\.`)

// lacksInSomeItem says that a list has a kind of field in one of its objects and not in another, which then has no such limit.
func lacksInSomeItem(fields []field, isOfKind func(field) bool) bool {
	lists, items := map[string]bool{}, map[string]bool{}
	for _, f := range fields {
		if match := listItem.FindStringSubmatch(f.parent); match != nil && isOfKind(f) {
			items[match[0]], lists[match[1]] = true, true
		}
	}
	return len(lists) > 0 && slices.ContainsFunc(fields, func(f field) bool {
		match := listItem.FindStringSubmatch(f.parent)
		return match != nil && lists[match[1]] && !items[match[0]]
	})
}

// lookUp returns the value of the first of some keys, which is a nested one only where no other is there.
func lookUp(fields []field, keys ...string) string {
	for _, nested := range []bool{false, true} {
		for _, key := range keys {
			if i := slices.IndexFunc(fields, func(f field) bool { return f.key == key && (nested || f.parent == "") }); i >= 0 {
				return fields[i].value
			}
		}
	}
	return ""
}

func has(fields []field, key string) bool { return lookUp(fields, key) != "" }

// nameOf returns what a person would call a feature, on one line.
func nameOf(fields []field) string {
	name := lookUp(fields, "name", "avname", "nameen", "title", "designator", "ident", "code", "avairspac", "admin", "label", "number", "id")
	if i := slices.IndexFunc(fields, func(f field) bool { return f.name == "name.0.text" }); i >= 0 { // ED-318's first language
		name = fields[i].value
	}
	if has(fields, "hazard") && !has(fields, "name") {
		region := lookUp(fields, "firid", "icaoid", "airporticao")
		name = region + " SIGMET " + lookUp(fields, "seriesid", "airsigmetid") + " " + lookUp(fields, "hazard")
	}
	return strings.Join(strings.FieldsFunc(name, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }), " ")
}

// addFeature takes a feature's polygons, and its lines that end where they start.
func (r *reader) addFeature(f mapfile.Feature) error {
	if f.IsLink {
		r.skip("NetworkLink", "a link to another file is not followed")
		return nil
	}
	for _, line := range f.Lines {
		if ring := orb.Ring(line); len(ring) > 3 && ring.Closed() {
			f.Polygons = append(f.Polygons, orb.Polygon{ring})
		}
	}
	if f.ID != "" && f.Properties["id"] == "" {
		f.Properties["id"] = f.ID
	}
	return r.add(f.Properties, f.Polygons)
}

// add makes an area of a feature, unless it has no polygon.
func (r *reader) add(properties map[string]string, shape orb.MultiPolygon) error {
	r.features++
	fields := r.fieldsOf(properties)
	area := airspace.NewArea(nameOf(fields), shape)
	if area.Name == "" {
		area.Name = fmt.Sprintf("area %d of %s", r.features, r.Name)
	}
	if has(fields, "hazard") && dropBadVertices(&area) {
		r.doubt(&area, "a vertex is no position, so what the rest of its ring holds is closed")
	}
	if area.Vertices() == 0 {
		r.skip(area.Name, "what is no polygon is left out")
		return nil
	}
	r.vertices += area.Vertices()
	if r.vertices > MaxVertices {
		return errTooManyVertices
	}
	if err := r.checkDegrees(area); err != nil {
		return err
	}
	area.Source, area.Properties = r.Name, properties
	area.FloorFt, area.CeilingFt = r.altitudes(&area, fields)
	area.Active = r.validity(&area, fields)
	r.Areas = append(r.Areas, area)
	return nil
}

// checkDegrees refuses a shape that cannot be in longitude and latitude.
func (r *reader) checkDegrees(area airspace.Area) error {
	for _, ring := range slices.Concat(area.Shape...) {
		for _, p := range ring {
			switch {
			case airspace.OnEarth(p):
			case math.IsNaN(p.Lon() + p.Lat()):
				return fmt.Errorf("has a position in %s that is not a longitude and a latitude in numbers", area.Name)
			case airspace.OnEarth(orb.Point{p[1], p[0]}):
				return fmt.Errorf("has the latitude %g in %s. Put the longitude first in each position", p.Lat(), area.Name)
			default:
				const fault = "has the position %.10g, %.10g in %s, which is not in degrees, and does not name its coordinate system"
				return r.document.Refuse(fmt.Sprintf(fault, p[0], p[1], area.Name), "-s_srs", "EPSG:CODE")
			}
		}
	}
	return nil
}

// doubt notes something about the area that is being read.
func (r *reader) doubt(area *airspace.Area, format string, args ...any) {
	area.Doubts = append(area.Doubts, airspace.Doubt{Source: r.Name, Area: area.Name, Kind: format, Text: fmt.Sprintf(format, args...)})
}

// skip notes something in the file that closes nothing.
func (r *reader) skip(name, why string) {
	r.Skipped = append(r.Skipped, airspace.Doubt{Source: r.Name, Area: name, Kind: why, Text: why})
}
