//go:build integration

package results

import (
	"cmp"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// survey is what open_in_qgis.py prints.
type survey struct {
	Projection                                 string
	Shown                                      []string
	Layers, Alone                              []layerSurvey
	MisdrawnLand, MisdrawnTrust, LongestStepKm float64
	RoutesInView                               bool
	Animation                                  []int
}

type layerSurvey struct {
	Name, CRS                               string
	Valid, Styled, Thin, HasZ               bool
	Features, InvalidShapes, Pixels, Labels int
	Fields                                  map[string]string
}

func openInQGIS(t *testing.T, folder string) survey {
	t.Helper()
	return surveyInQGIS(t, "open_in_qgis.py", folder)
}

func surveyInQGIS(t *testing.T, script, path string) survey {
	t.Helper()
	// Debian's QGIS is built for Debian's Python, which need not be the first on the path.
	command := exec.Command(cmp.Or(os.Getenv("QGIS_PYTHON"), "/usr/bin/python3"), script, path, picturePath(t, "qgis"))
	var complaints strings.Builder
	command.Env = append(os.Environ(), "QT_QPA_PLATFORM=offscreen", "HOME="+t.TempDir(), "XDG_RUNTIME_DIR="+t.TempDir())
	command.Env = append(command.Env, "PYTHONDONTWRITEBYTECODE=1")
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	var found survey
	must(t, json.Unmarshal(output, &found))
	return found
}

const (
	closed, openRoute    = "Closed airspace", "Best if airspace were open"
	foci, loci, doubt    = "Routes focus (conjugate points)", "Two routes tie (cut loci)", "In doubt (trust region)"
	isochrones, corridor = "Equal flight time (isochrones)", "Near the best (corridor)"
)

var (
	originLayers = []string{foci, loci, doubt, isochrones, "Wind direction", "Wind speed", "Borders", "Land"}
	reachLayers  = slices.Concat([]string{"Airports"}, originLayers)
	routeLayers  = slices.Concat([]string{"Airports", "Waypoints", "Best routes", "Rivals", "Great circle"}, originLayers[:2], []string{corridor}, originLayers[2:])
	demoLayers   = slices.Concat(routeLayers[:4], []string{"Shortest open path", openRoute, foci, loci, closed}, routeLayers[7:])
	labelled     = []string{"Airports", isochrones, openRoute}
)

func TestQGIS(t *testing.T) {
	for _, c := range []struct {
		name   string
		args   []string
		layers []string
		empty  []string // may be
	}{
		{"demo", []string{"demo"}, demoLayers, nil},
		{"atlantic", cruising("route", "JFK", "LHR", "--depart", "2011-01-15T12:00Z", "--hold-last", "--fuel-flow", "6800kg/h"), routeLayers, []string{"Rivals", foci, loci, doubt}},
		{"pacific", cruising("route", "LAX", "NRT"), routeLayers, []string{"Rivals"}},
		{"polar", cruising("route", "DXB", "SFO"), routeLayers, []string{"Rivals"}},
		{"earth", cruising("reach", "JFK", "--range", "20000km"), reachLayers, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := solved(t, c.args...)
			drawn, err := os.ReadFile(filepath.Join(folder, "map.png"))
			must(t, err)
			must(t, os.WriteFile(picturePath(t, "map"), drawn, 0o666))
			found := openInQGIS(t, folder)
			var names []string
			for _, l := range found.Layers {
				names = append(names, l.Name)
				// Waypoints show only while animating, if they have times.
				if mustShow := !slices.Contains(c.empty, l.Name) && (l.Name != "Waypoints" || found.Animation == nil); mustShow && l.Pixels == 0 {
					t.Errorf("%s shows nothing", l.Name)
				}
				// A closed area has its name only where that fits in it.
				if slices.Contains(labelled, l.Name) != (l.Labels > 0) && l.Name != closed || l.Thin {
					t.Errorf("%s has %d labels; they are thin: %t", l.Name, l.Labels, l.Thin)
				}
			}
			if !slices.Equal(names, c.layers) {
				t.Errorf("the layers are %q, want %q", names, c.layers)
			}
			for _, l := range slices.Concat(found.Layers, found.Alone) {
				checkLayer(t, l)
			}
			if !strings.Contains(found.Projection, "+proj=aeqd") || found.MisdrawnLand > 0.03 {
				t.Errorf("in %s, %.1f %% of the map has land and sea wrong", found.Projection, 100*found.MisdrawnLand)
			}
			// The demo's project starts with one origin's trust region of several.
			if c.name != "demo" && found.MisdrawnTrust > 0.03 {
				t.Errorf("%.1f %% of the map has the trust region wrong", 100*found.MisdrawnTrust)
			}
			if c.args[0] != "reach" && (!found.RoutesInView || found.LongestStepKm > 500) {
				t.Errorf("routes in view: %t; their longest step is %.0f km", found.RoutesInView, found.LongestStepKm)
			}
			if a := found.Animation; slices.Contains(c.args, "--depart") && (len(a) != 3 || a[0] != 0 || a[1] == 0 || a[2] != 0) {
				t.Errorf("before, during and after the flight, waypoints paint %v pixels", a)
			}
		})
	}
}

func checkLayer(t *testing.T, l layerSurvey) {
	t.Helper()
	// GDAL names WGS 84 with heights apart, where the project does not name the system.
	inWGS84 := l.CRS == "EPSG:4326" || l.HasZ && l.CRS == "EPSG:4979"
	if !l.Valid || l.InvalidShapes > 0 || l.Features > 0 && (!inWGS84 || !l.Styled) {
		t.Errorf("the layer is %+v", l)
	}
	typeOfUnit := map[string]string{"s": "Real", "km": "Real", "deg": "Real", "ms": "Real", "kg": "Real", "utc": "DateTime", "rank": "Integer", "id": "String"}
	for field, got := range l.Fields {
		if want, ok := typeOfUnit[field[strings.LastIndex(field, "_")+1:]]; ok && got != want {
			t.Errorf("%s of %s loads as %s, want %s", field, l.Name, got, want)
		}
	}
}
