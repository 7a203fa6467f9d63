package areas

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"zermelo/internal/airspace"
)

// convert refuses the file, with the command that makes it readable.
func (r *reader) convert(fault, options string) error {
	return fmt.Errorf("%s. Convert it: %s", fault, r.ogr2ogr(options))
}

var plainWord = regexp.MustCompile(`^[\w./+][\w./+-]*$`)

func (r *reader) ogr2ogr(options string) string {
	quote := func(word string) string {
		if plainWord.MatchString(word) {
			return word
		}
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	converted := strings.TrimSuffix(r.Name, filepath.Ext(r.Name)) + "-wgs84.geojson"
	return fmt.Sprintf("ogr2ogr -f GeoJSON %s-t_srs EPSG:4326 %s %s", options, quote(converted), quote(r.path))
}

var crsCode = regexp.MustCompile(`(?i)(?:^|EPSG[:/][\d.]*[:/]?|ESRI:+)\b(\d+)$|(CRS):?8[34]h?$`)

// projection returns what turns coordinates into WGS-84 degrees.
func (r *reader) projection(system *crs) (orb.Projection, error) {
	name := "CRS84"
	if system != nil {
		name = system.Properties.Name + system.Properties.Href + system.Properties.Code.String()
	}
	code := ""
	if match := crsCode.FindStringSubmatch(name); match != nil {
		code = match[1] + strings.ToUpper(match[2])
	}
	switch code {
	case "CRS", "4326", "4979", "4258", "4269", "4283", "7844": // ETRS89, NAD83 and GDA are within 2 m of WGS-84
		return func(p orb.Point) orb.Point { return p }, nil
	case "3857", "3785", "900913", "102100":
		return project.Mercator.ToWGS84, nil
	}
	return nil, r.convert(fmt.Sprintf("has its coordinates in %q, not in longitude and latitude", name), "")
}

// checkDegrees refuses a shape that cannot be in longitude and latitude.
func (r *reader) checkDegrees(area airspace.Area) error {
	for _, polygon := range area.Shape {
		for _, ring := range polygon {
			for _, p := range ring {
				switch {
				case airspace.OnEarth(p):
				case airspace.OnEarth(orb.Point{p[1], p[0]}):
					return fmt.Errorf("has the latitude %g in %s. Put the longitude first in each position", p.Lat(), area.Name)
				default:
					return r.convert(fmt.Sprintf("has the position %.10g, %.10g in %s, which is not in degrees, and does not name its coordinate system", p[0], p[1], area.Name), "-s_srs EPSG:CODE ")
				}
			}
		}
	}
	return nil
}
