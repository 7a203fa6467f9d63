package qgis

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/export/internal/land"
	"zermelo/export/internal/scene"
	"zermelo/internal/resultfile"
	"zermelo/projection"
)

// WriteProject writes a project that shows the GeoJSON files of these stems, which lie beside it.
func WriteProject(w io.Writer, s *scene.Scene, stems []resultfile.Stem) error {
	tear, err := tearOf(s)
	if err != nil {
		return err
	}
	return writeProject(w, s, s.Title(), projectLayers(s, stems, tear))
}

// writeProject takes the layers from the bottom up.
func writeProject(w io.Writer, s *scene.Scene, title string, layers []layer) error {
	tree, files, order := tag("layer-tree-group"), tag("projectlayers"), tag("layerorder")
	for i, l := range slices.Backward(layers) {
		id := fmt.Sprintf("%s_%d_zermelo_layer", l.stem, i)
		// The type is named for the sake of an empty file.
		source := "./" + string(l.stem) + ".geojson|geometrytype=" + string(l.geometry)
		if l.subset != "" {
			source += "|subset=" + l.subset
		}
		checked := map[bool]string{true: "Qt::Unchecked", false: "Qt::Checked"}[l.hidden]
		tree = tree.with(tag("layer-tree-layer", "id", id, "name", l.title, "source", source, "providerKey", "ogr",
			"checked", checked, "expanded", flag(!l.byOrigin || len(s.Origins) < 2)))
		order = order.with(tag("layer", "id", id))
		files = files.with(l.styled("maplayer", "type", "vector", "wkbType", string(l.geometry)).with(
			leaf("id", id), leaf("datasource", source), leaf("layername", l.title),
			tag("srs").with(wgs84()), tag("provider", "encoding", "UTF-8").saying("ogr")))
	}
	const metresPerDeg = projection.MeanRadiusM * projection.RadPerDeg
	b, crs := s.View.Bounds, azimuthal(s.View)
	extent, corners := tag("extent"), []string{}
	for i, deg := range []float64{b.Left(), b.Bottom(), b.Right(), b.Top()} {
		name, metres := []string{"xmin", "ymin", "xmax", "ymax"}[i], strconv.Itoa(int(deg*metresPerDeg))
		extent, corners = extent.with(leaf(name, metres)), append(corners, name, metres)
	}
	setting := func(group, name, kind, value string) element {
		return tag(group).with(tag(name, "type", kind).saying(value))
	}
	return writeDocument(w, tag("qgis", "version", version, "projectname", title).with(
		leaf("title", title),
		tag("projectCrs").with(crs),
		tree,
		tag("mapcanvas", "name", "theMapCanvas").with(leaf("units", "meters"), extent, leaf("rotation", "0"),
			tag("destinationsrs").with(crs)),
		files,
		order,
		tag("properties").with(
			setting("SpatialRefSys", "ProjectionsEnabled", "int", "1"),
			setting("Paths", "Absolute", "bool", "false"),
			setting("Measure", "Ellipsoid", "QString", "EPSG:7030")),
		tag("ProjectViewSettings").with(tag("DefaultViewExtent", corners...).with(crs)),
		timeSettings(s),
	))
}

// tearOf returns the area around the centre's antipode as WKT, if an origin's layers or closed airspace may reach it.
// QGIS would draw lines that pass there across the map, and turn a polygon that holds it inside out.
func tearOf(s *scene.Scene) (string, error) {
	const radiusDeg, vertices, safeRangeKm = 10, 120, 18000
	settings := s.Run.Settings
	if len(s.Origins) < 2 && settings.RangeKm <= safeRangeKm && len(s.Run.Closed)+len(s.Zones) == 0 && settings.Centre == nil {
		return "", nil
	}
	disc, err := land.Disc(s.View.Antipode(), radiusDeg, vertices)
	return disc.SnapToGrid(3).AsText(), err
}

// projectLayers lists a project's layers from the bottom up. What would clutter the map starts hidden.
func projectLayers(s *scene.Scene, stems []resultfile.Stem, tear string) []layer {
	var shown []layer
	for _, l := range layers(s) {
		l.hidden = !s.StartsWith(l.stem)
		if s.Run.Trips && (l.byOrigin || l.stem == resultfile.Corridor) {
			l.title += " of " + s.TripsCruise() + ", not of the trip"
		}
		switch {
		case !slices.Contains(stems, l.stem), l.stem == resultfile.NearbyAirports && len(s.Nearby) == 0:
			continue
		case l.stem == resultfile.Routes:
			for _, kind := range routeLayers(s) {
				kind.hidden, kind.keptClear = s.Crowded() && kind.title != bestTitle, !s.Crowded()
				if s.View.NearsTear {
					kind.tear = tear
				}
				shown = append(shown, kind)
			}
			continue
		case l.stem == resultfile.ClosedAirspace, l.stem == resultfile.ChargingZones,
			s.View.NearsTear && (l.stem == resultfile.Corridor || l.stem == resultfile.Contrails):
			l.tear = tear
		case l.stem == resultfile.Airports && s.View.NearsTear:
			// QGIS would put the name of an airport there on the far side of the Earth.
			l.label.expression = "if(intersects($geometry, geom_from_wkt('" + tear + "')), '', " + l.label.expression + ")"
		case l.stem == resultfile.Waypoints && l.timed:
			// Of the waypoints in a frame this keeps the first, and none without an animation.
			aircraft := rule{Symbol: scene.Aircraft, filter: `"time_utc" <= @map_start_time`}
			l.rules = []rule{{Symbol: scene.Waypoint, off: true}, aircraft}
		case l.stem == resultfile.Waypoints:
			l.hidden = true
		case l.byOrigin:
			l.rules = byOrigin(l.rules, s)
			if l.geometry != points {
				l.tear = tear
			}
		}
		shown = append(shown, l)
	}
	return shown
}

// byOrigin gives the busiest origins a check box each, and ticks the first.
func byOrigin(rules []rule, s *scene.Scene) []rule {
	const mostBoxes = 12
	if len(s.Origins) < 2 {
		return rules
	}
	var boxes []rule
	var listed []string
	add := func(label, filter string) {
		box := rule{filter: filter, off: len(boxes) > 0, children: rules}
		if len(rules) == 1 {
			box.Symbol, box.children = rules[0].Symbol, nil
		}
		box.Label = label
		boxes = append(boxes, box)
	}
	for i, o := range s.Origins[:min(len(s.Origins), mostBoxes)] {
		listed = append(listed, equals("from", o.From.Name))
		add("From "+o.From.Name, listed[i])
	}
	if len(s.Origins) > mostBoxes || s.OriginsLeftOut {
		add("From elsewhere", "NOT ("+strings.Join(listed, " OR ")+")")
	}
	return boxes
}

// timeSettings readies the temporal controller to play the flights.
func timeSettings(s *scene.Scene) element {
	settings := tag("ProjectTimeSettings", "timeStep", "5", "timeStepUnit", "min", "frameRate", "8", "cumulativeTemporalRange", "0")
	var start, end time.Time
	for _, f := range s.Flights {
		if depart := f.Departure(s.Run.Settings).UTC(); !depart.IsZero() && !f.Failed {
			if start.IsZero() || depart.Before(start) {
				start = depart
			}
			if landed := depart.Add(time.Duration(f.Optimal.TimeS)*time.Second + 5*time.Minute); landed.After(end) {
				end = landed
			}
		}
	}
	if start.IsZero() {
		return settings
	}
	return settings.with(tag("TemporalRange").with(leaf("start", start.Format(time.RFC3339)), leaf("end", end.Format(time.RFC3339))))
}

const wgs84WKT = `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],` +
	`PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]`

// QGIS takes a CRS only with its whole definition.
func wgs84() element {
	return tag("spatialrefsys").with(leaf("wkt", wgs84WKT), leaf("proj4", "+proj=longlat +datum=WGS84 +no_defs"),
		leaf("srsid", "3452"), leaf("srid", "4326"), leaf("authid", "EPSG:4326"), leaf("description", "WGS 84"),
		leaf("projectionacronym", "longlat"), leaf("ellipsoidacronym", "EPSG:7030"), leaf("geographicflag", "true"))
}

func azimuthal(v scene.View) element {
	lat, lon := decimal(v.Centre.Lat()), decimal(v.Centre.Lon())
	name := fmt.Sprintf("Azimuthal equidistant about %s, %s", lat, lon)
	wkt := fmt.Sprintf(`PROJCS["%s",%s,PROJECTION["Azimuthal_Equidistant"],PARAMETER["latitude_of_center",%s],PARAMETER["longitude_of_center",%s],`+
		`PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]`, name, wgs84WKT, lat, lon)
	return tag("spatialrefsys").with(leaf("wkt", wkt),
		leaf("proj4", fmt.Sprintf("+proj=aeqd +lat_0=%s +lon_0=%s +x_0=0 +y_0=0 +datum=WGS84 +units=m +no_defs", lat, lon)),
		leaf("srsid", "0"), leaf("srid", "0"), leaf("authid", ""), leaf("description", name),
		leaf("projectionacronym", "aeqd"), leaf("ellipsoidacronym", "EPSG:7030"), leaf("geographicflag", "false"))
}
