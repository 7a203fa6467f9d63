// Package mapfile reads the features of GeoJSON, KML and GPX, plain or packed, for areas and tracks alike.
// Its errors read on from the file's name.
package mapfile

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"
	"github.com/paulmach/orb"

	"zermelo/internal/input"
)

// Feature is a GeoJSON feature, a KML Placemark, or a GPX route, track or waypoint.
// Positions are longitudes and latitudes. What could not be read as a number is NaN.
type Feature struct {
	ID string
	// Properties names the members of an object "key.member", and the objects in a list "key.0". It has
	// the values of any other list between commas.
	Properties map[string]string
	Polygons   orb.MultiPolygon
	Lines      []orb.LineString
	Points     []orb.Point
	// Times are those of the lines' positions, as they are written, if the file has any.
	Times []string
	// IsTrack says that the file marks the lines as a way that was flown or planned.
	IsTrack bool
	// IsLink says that the feature only points to another file.
	IsLink bool
}

// Number reads a coordinate, in quotes or not. It is NaN for anything else.
func Number(text string) float64 {
	x, err := strconv.ParseFloat(strings.Trim(text, " \t\n\""), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// Document is a file's text, or that of a file within it.
type Document struct {
	Text   string
	Member string // its name in an archive
	name   string // of the whole file, with no folder
	path   string // as GDAL would open it
}

// Open visits a file's text or, of an archive, that of each member with a wanted name.
func Open(path string, data []byte, wanted *regexp.Regexp, limit input.Limit, visit func(Document) error) error {
	d := Document{name: filepath.Base(path), path: path}
	if !input.IsPacked(data) {
		return d.decode(data, visit)
	}
	room := int64(limit)
	packed := io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	return input.Unpack(context.Background(), packed, func(member input.Member) error {
		if member.Name != "" && !wanted.MatchString(member.Name) {
			return nil
		}
		room -= member.Size
		if room < 0 || member.Size < 0 {
			return limit.Refusal()
		}
		content, err := input.ReadAll(member, limit)
		if err != nil {
			return err
		}
		if member.Name == "" {
			d.path = "/vsigzip/" + path
			return d.decode(content, visit)
		}
		d.Member, d.path = member.Name, "/vsizip/"+path+"/"+member.Name
		if err := d.decode(content, visit); err != nil {
			return fmt.Errorf("holds %q, which %w", member.Name, err)
		}
		return nil
	})
}

var shapefilePart = regexp.MustCompile(`(?i)\.(shp|shx|dbf|prj)$`)

func (d Document) decode(content []byte, visit func(Document) error) (err error) {
	switch {
	case shapefilePart.MatchString(d.path):
		d.path = shapefilePart.ReplaceAllString(d.path, ".shp")
		return d.Refuse("is a Shapefile")
	case input.Is(content, "application/vnd.sqlite3"):
		return fmt.Errorf("%w (with several layers, add the name of one)", d.Refuse("is a GeoPackage"))
	}
	d.Text, err = input.Text(content)
	if err != nil {
		return err
	}
	return visit(d)
}

// Starts says that the text starts with one of some characters, after any blanks.
func (d Document) Starts(characters string) bool {
	start := strings.TrimLeft(d.Text, " \t\n"+recordSeparator)
	return start != "" && strings.Contains(characters, start[:1])
}

// Refuse names a fault, and the command that makes the file readable.
func (d Document) Refuse(fault string, options ...string) error {
	return fmt.Errorf("%s. Convert it: %s", fault, d.Conversion(options...))
}

// Conversion returns GDAL's command that saves the file as GeoJSON.
func (d Document) Conversion(options ...string) string {
	converted := strings.TrimSuffix(d.name, filepath.Ext(d.name)) + "-wgs84.geojson"
	command := append([]string{"ogr2ogr", "-f", "GeoJSON"}, options...)
	command = append(command, "-t_srs", "EPSG:4326", converted, d.path)
	return shellquote.Join(command...)
}
