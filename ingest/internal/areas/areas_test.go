package areas

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/airspace"
)

const triangle = `{"type":"Polygon","coordinates":[[[10,50],[11,50,300],[11,51],[10,50]]]}`

func feature(properties string) string {
	return `{"type":"Feature","geometry":` + triangle + `,"properties":{` + properties + `}}`
}

const kml = `<?xml version="1.0" encoding="ISO-8859-1"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder><Placemark>
<name>Z` + "\xfc" + `rich & more</name><TimeSpan><end>2025-03-01</end></TimeSpan>
<ExtendedData><Data name="upper"><value>FL195</value></Data></ExtendedData>
<MultiGeometry><Point><coordinates>1,2</coordinates></Point><Polygon><outerBoundaryIs><LinearRing>
<coordinates>10,50,0 11, 50,0
11,51,0 10,50,0</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></kml>`

func zipped(name, content string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	member, _ := archive.Create(name)
	member.Write([]byte(content))
	archive.Close()
	return packed.String()
}

// samples all hold the same triangle, by the name that it should get.
var samples = map[string]string{
	"area 1 of f": "\ufeff" + triangle,
	"one":         `{"type":"FeatureCollection","features":[null,{"type":"Feature","geometry":null},` + feature(`"NAME":"one"`) + `]}`,
	"7":           `{"type":"Feature","id":7,"geometry":{"type":"GeometryCollection","geometries":[` + triangle + `]}}`,
	"path":        `{"type":"Feature","properties":{"name":"path"},"geometry":{"type":"LineString","coordinates":[[10,50],[11,50],[11,51],[10,50]]}}`,
	"mercator": `{"type":"Feature","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"properties":{"name":"mercator"},"geometry":
		{"type":"Polygon","coordinates":[[[1113194.91,6446275.84],[1224514.40,6446275.84],[1224514.40,6621293.72],[1113194.91,6446275.84]]]}}`,
	"A1/25":            `{"pageNum":1,"items":[` + feature(`"coreNOTAMData":{"notam":{"id":"NOTAM_1","number":"A1/25"}}`) + `]}`,
	"Zone":             `{"data":{"zones":{"type":"FeatureCollection","features":[` + feature(`"name":[{"text":"Zone","lang":"en"}]`) + `]}}}`,
	"Zürich & more":    kml,
	"packed":           zipped("doc.kml", strings.Replace(kml, "Z\xfcrich & more", "packed", 1)),
	"EDGG SIGMET 2 TS": `[{"firId":"EDGG","seriesId":"2","hazard":"TS","coords":[[{"lon":10,"lat":50},{"lon":11,"lat":50},{"lon":11,"lat":51}]]}]`,
	"Würzburg":         "* one\r\nAC R\r\nAN W\xfcrzburg\r\nDP 50:00:00 N 010:00:00 E * two\r\nDP 50:00.0N 11:00.0E\r\nDP 51N 11E\r\n",
}

func mustParse(t *testing.T, content string) File {
	t.Helper()
	file, err := parse("f", []byte(content))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestFormats(t *testing.T) {
	for name, content := range samples {
		file := mustParse(t, content)
		centre, area := planar.CentroidArea(file.Areas[0].Shape)
		if len(file.Areas) != 1 || file.Areas[0].Name != name || math.Abs(area-0.5) > 1e-6 || planar.Distance(centre, orb.Point{32.0 / 3, 151.0 / 3}) > 1e-6 {
			t.Errorf("%s: got %+v", name, file.Areas)
		}
		path := filepath.Join(t.TempDir(), "f")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil || !Resembles(path) {
			t.Errorf("%s is not told for airspace (%v)", name, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"": "is empty",
		`{"type":"FeatureCollection","features":[]}`: "has no area",
		`{"type":"Point","coordinates":[1,2]}`:       "none of its features is a polygon",
		triangle[:40]:                                "cut short",
		kml[:300]:                                    "cut short",
		"{\n\"type\":,}":                             "line 2",
		`{"type":"Polygon","coordinates":[[[1,2],[3,null],[5,6]]]}`:                              "not a longitude and a latitude",
		`{"type":"Polygon","coordinates":[[1,2],[3,4],[5,6]]}`:                                   "nested",
		`{"type":"Polygon","coordinates":[[[35,139],[36,139],[36,140]]]}`:                        "longitude first",
		`{"type":"Polygon","coordinates":[[[5e5,4e6],[6e5,4e6],[6e5,5e6]]]}`:                     "-s_srs",
		`{"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::4807"}},` + triangle[1:]:            "ogr2ogr -f GeoJSON -t_srs EPSG:4326 f-wgs84.geojson f",
		`{"items":[],"totalCount":0}`:                                                            "not GeoJSON",
		zipped("a b.shp", "\x00\x00\x27\x0a"):                                                    "'/vsizip/f/a b.shp'",
		"SQLite format 3\x00":                                                                    "GeoPackage",
		"<!doctype html><html>":                                                                  "web page",
		"AC R\nDP 50:00:00 N 010:00:00":                                                          "line 2",
		"AC R\nDP 50:75:00 N 010:00:00 E":                                                        "line 2",
		"AC R\nDC 5":                                                                             "centre",
		"AC R\nAH FL100\nDP 1N 1E\nDP 2N 1E\nDP 2N 2E\nAH FL400\nDP 5N 1E\nDP 6N 1E\nDP 6N 2E\n": "without an AC",
	} {
		if _, err := parse("f", []byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50q: got %v, want %q", content, err, want)
		}
	}
}

func TestTooManyVerticesAreRefused(t *testing.T) {
	for name, content := range samples {
		r := reader{vertices: MaxVertices - 2, meanings: map[string]meaning{}}
		if err := mapfile.Open("f", []byte(content), airspaceName, MaxBytes, r.read); !errors.Is(err, errTooManyVertices) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestOversizedFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.geojson")
	if os.WriteFile(path, nil, 0o666) != nil || os.Truncate(path, int64(MaxBytes)+1) != nil {
		t.Fatal("no file")
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestFloorsAndCeilings(t *testing.T) {
	for properties, want := range map[string]string{ // a ? marks a doubt
		`"min_fl":245,"max_fl":999`:                                                                   "24500 +Inf",
		`"MIN_FLIGHT":0,"MAX_FLIGHT":275`:                                                             "0 27500",
		`"floor":"SFC","ceiling":"FL 195"`:                                                            "0 19500",
		`"lower":"3,000 ft AGL","upper":"UNL"`:                                                        "3000 +Inf",
		`"lower_limit":"3048m","upper_limit_m":9144`:                                                  "10000 30000",
		`"floor_ft":500,"ceiling_ft":900`:                                                             "500 900",
		`"hazard":"TS","base":null,"top":48000`:                                                       "-Inf 48000",
		`"hazard":"TS","top":45000,"rawSigmet":"TOP ABV FL450"`:                                       "-Inf +Inf",
		`"altitudeLow1":null,"altitudeHi1":45000,"altitudeHi2":60000`:                                 "-Inf 60000",
		`"LOWER_VAL":5000,"LOWER_UOM":"FT","UPPER_VAL":600,"UPPER_UOM":"FL"`:                          "5000 60000",
		`"lowerLimit":{"value":100,"unit":6},"upperLimit":{"value":6096,"unit":0,"referenceDatum":1}`: "10000 20000",
		`"floor":3048,"ceiling":6096,"units":"m"`:                                                     "10000 20000",
		`"lower":0,"upper":14,"unit":"km"`:                                                            "0 45932",
		`"top_km":14,"total":3`:                                                                       "-Inf 45932",
		`"ceiling":12500,"altitude_units":"meter"`:                                                    "-Inf 41010",
		`"ceiling":"12.500 m"`:                                                                        "-Inf 41010",
		`"ceiling":"12.500 km","min_fl":"245.000"`:                                                    "24500 41010",
		`"fl_from":100,"fl_to":200`:                                                                   "10000 20000",
		`"top":200,"bottom":400,"units":"hPa"`:                                                        "-Inf +Inf??",
		`"top":"FL200","unit":"Fighter Wing"`:                                                         "-Inf 20000",
		`"high":1`:                                                                                    "-Inf +Inf?",
		`"UPPER_VAL":180,"UPPER_UOM":"FL","UPPER_DESC":"AA"`:                                          "-Inf +Inf",
		`"floor":245,"ceiling":460`:                                                                   "24500 46000?",
		`"floor":500,"ceiling":"FL660"`:                                                               "500 66000",
		`"ceiling":12000`:                                                                             "-Inf 12000?",
		`"floor":"by NOTAM","ceiling":"FL100"`:                                                        "-Inf 10000?",
		`"ceiling":"FL95 or FL400"`:                                                                   "-Inf +Inf?",
		`"UPPER_VAL":-9998`:                                                                           "-Inf +Inf?",
		`"min_fl":400,"max_fl":100`:                                                                   "-Inf +Inf?",
		`"core":{"notam":{"minimumFL":"000","maximumFL":"180","upperLimit":"17500FT AMSL"}}`:          "0 18000",
		`"a":{"upper":3048,"uom":"m"},"b":{"upper":9000,"uom":"ft"}`:                                  "-Inf 10000",
		`"volumes":[{"lower":"FL50","upper":"FL90"},{"lower":"FL90","upper":"FL200"}]`:                "5000 20000",
		`"volumes":[{"lower":"FL50","upper":"FL90"},{"lower":"FL90"}]`:                                "5000 +Inf",
		`"altitude":{"min":3048,"max":6096,"unit":"m"}`:                                               "10000 20000",
		`"zone":{"units":"m","layer":{"top":6096}}`:                                                   "-Inf 20000",
		`"bbox":{"left":10,"top":51}`:                                                                 "-Inf +Inf",
		`"hazard":"TURB","base":45000,"rawSigmet":"SEV TURB FL450/250 STNR"`:                          "25000 +Inf",
		`"hazard":"TS","base":23000,"top":25000,"rawSigmet":"TOP\nFL230/250 MOV E"`:                   "-Inf 25000",
		`"hazard":"VA","base":0,"top":7000,"rawSigmet":"SFC/FL070 AND WI N4400 W04000 SFC/FL380"`:     "0 38000",
		`"hazard":"ICE","base":10000,"top":15000,"rawSigmet":"VALID 272200/280200 3000FT/FL150 AND FL100/18000FT"`: "3000 18000",
		`"hazard":"TURB","base":30000,"top":34000,"rawAirSigmet":"TURB BTN FL280 AND FL380"`:                       "28000 38000",
		`"hazard":"TURB","base":30000,"top":34000,"rawSigmet":"MOV E 25KT FL300/340 NC"`:                           "30000 34000",
		`"left":10,"top":51,"bottom":50,"max":3,"min_zoom":2,"max_label":6`:                                        "-Inf +Inf",
	} {
		a := mustParse(t, feature(properties)).Areas[0]
		if got := fmt.Sprintf("%.0f %.0f%s", a.FloorFt, a.CeilingFt, strings.Repeat("?", len(a.Doubts))); got != want {
			t.Errorf("%s: got %s, want %s", properties, got, want)
		}
	}
}

func TestLimitsAboveTheGroundErrTowardsClosed(t *testing.T) {
	for name, c := range map[string]struct{ lon, lat, lowestFt, highestFt float64 }{
		"Everest": {86.5, 27.5, 0, 29_032}, "the Dead Sea": {35, 31, -1411, 4100}, "across 180°": {179.5, -17, 0, 4000},
	} {
		text := fmt.Sprintf(`{"type":"Feature","properties":{"floor":"3000 AGL","ceiling_ft":5000,"datum":"AGL"},
			"geometry":{"type":"Polygon","coordinates":[[[%g,%g],[%g,%[2]g],[%[3]g,%g],[%[1]g,%[4]g]]]}}`,
			c.lon, c.lat, math.Remainder(c.lon+1, 360), c.lat+1)
		a := mustParse(t, text).Areas[0]
		if a.FloorFt > 3000+c.lowestFt || a.CeilingFt < 5000+c.highestFt || a.CeilingFt > 5000+c.highestFt+10_500 {
			t.Errorf("%s is closed from %.0f to %.0f ft", name, a.FloorFt, a.CeilingFt)
		}
	}
}

func TestEachLayerOfAZoneIsAnArea(t *testing.T) {
	areas := mustParse(t, `{"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[
		{"layer":{"lower":0,"upper":3048,"upperReference":"AMSL"},`+triangle[1:]+`,
		{"layer":{"lower":5000,"upper":9000,"uom":"ft"},"type":"Point","coordinates":[0,0],"extent":{"subType":"Circle","radius":11057}}]}}`).Areas
	const radiusDeg = 0.1 // of latitude, at the equator
	if len(areas) != 2 || math.Round(areas[0].CeilingFt) != 10_000 || areas[1].FloorFt != 5000 || areas[1].CeilingFt != 9000 {
		t.Fatalf("got %+v", areas)
	}
	if top := areas[1].Shape.Bound().Top(); top < radiusDeg || top > 1.01*radiusDeg {
		t.Errorf("the circle reaches %g°", top)
	}
}

func TestABadVertexSpoilsNoFeed(t *testing.T) {
	file := mustParse(t, `[{"hazard":"TS","coords":[{"lon":10,"lat":50},{"lon":null,"lat":50},{"lon":11,"lat":50},null,{"lon":11,"lat":51}]},
		{"hazard":"VA","coords":[[{"lon":"","lat":5}]]},{"hazard":"TS","coords":[{"lon":1,"lat":95},{"lon":1,"lat":5}]}]`)
	if len(file.Areas) != 2 || file.Areas[0].Vertices() != 3 || len(file.Areas[0].Doubts) != 1 || len(file.Skipped) != 1 {
		t.Errorf("got %+v", file)
	}
	if _, err := airspace.Close(file.Areas, nil); err != nil {
		t.Error(err)
	}
}

func periods(a airspace.Area) (text string) {
	for _, p := range a.Active {
		text += strings.ReplaceAll(p.From.Format(time.DateTime)+"/"+p.Until.Format(time.DateTime)+";", "0001-01-01 00:00:00", "")
	}
	return text + strings.Repeat("?", len(a.Doubts))
}

func TestValidity(t *testing.T) {
	for properties, want := range map[string]string{
		`"validTimeFrom":1740830400,"validTimeTo":1740834000000`:       "2025-03-01 12:00:00/2025-03-01 13:00:00;",
		`"validTimeTo":["2025-07-01T23:55"]`:                           "/2025-07-01 23:55:00;",
		`"valid_from":"2025-03-01","valid_until":"2025-03-02"`:         "2025-03-01 00:00:00/2025-03-02 23:59:59;",
		`"start":"2025-03-01T14:00:00.000+02:00","end":"PERM"`:         "2025-03-01 12:00:00/;",
		`"start_time":"2025/03/01 12:00:00+00","expires":"2503021530"`: "2025-03-01 12:00:00/2025-03-02 15:30:00;",
		`"startValidity":"2101011200","endValidity":"1899-12-30"`:      "2021-01-01 12:00:00/;",
		// Of several times, the widest count, in whichever order their names sort.
		`"begin":"2025-03-01","start":"2025-03-02","end":"2025-03-04T06:00","until":"2025-03-03"`: "2025-03-01 00:00:00/2025-03-04 06:00:00;",
		`"begin":"2025-03-02","start":"2025-03-01","end":"2025-03-03","until":"2025-03-04T06:00"`: "2025-03-01 00:00:00/2025-03-04 06:00:00;",
		`"start":"2025-03-01","end":"PERM","until":"2025-03-03"`:                                  "2025-03-01 00:00:00/;",

		`"notam":{"effectiveStart":"2025-03-01T12:00:00.000Z","effectiveEnd":"PERM"}`: "2025-03-01 12:00:00/;",
		`"when":[{"startDateTime":"2025-03-02","endDateTime":"2025-03-03","schedule":[{"startTime":"08:00:00Z"}]},
			{"startDateTime":"2025-03-01","endDateTime":"2025-03-02"}]`: "2025-03-01 00:00:00/2025-03-03 23:59:59;",
		`"when":[{"start":"2025-03-01","end":"2025-03-02"},{"start":"2025-04-01"}]`: "2025-03-01 00:00:00/;",
		`"valid_to":"03/04/2025"`:               "?",
		`"from":"2025-03-05","to":"2025-03-01"`: "/;?",
	} {
		if got := periods(mustParse(t, feature(properties)).Areas[0]); got != want {
			t.Errorf("%s: got %s, want %s", properties, got, want)
		}
	}
}

func TestCountries(t *testing.T) {
	for code, capital := range map[string]orb.Point{"ru": {37.6, 55.8}, "UKR": {30.5, 50.4}, "XK": {21.2, 42.7}} {
		if lands, err := Country(code); err != nil || !planar.MultiPolygonContains(lands[0].Shape, capital) || lands[0].MarginKm != 22.224 {
			t.Errorf("%s does not hold its capital, or has the wrong margin (%v)", code, err)
		}
	}
	for code, want := range map[string]string{"UK": "GB (United Kingdom)", "IRAN": "IR (Iran)", "GI": "no outline", "XX": "such as RU,UA"} {
		if _, err := Country(code); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", code, err, want)
		}
	}
}

func TestCountriesNeedNoMending(t *testing.T) {
	for _, code := range []string{"RU", "FJ", "AQ", "ZA"} {
		lands, _ := Country(code)
		if closed, err := airspace.Close(lands, new(0.0)); err != nil || closed.Notes() != nil || closed.Barrier() == nil {
			t.Errorf("%s: %v, %v", code, closed.Notes(), err)
		}
	}
}

func BenchmarkCloseRussia(b *testing.B) {
	for b.Loop() {
		lands, _ := Country("RU")
		if _, err := airspace.Close(lands, nil); err != nil {
			b.Fatal(err)
		}
	}
}

// FuzzRead wants an error, or areas that can be closed.
func FuzzRead(f *testing.F) {
	for _, content := range samples {
		f.Add([]byte(content))
	}
	f.Add([]byte(openAirShapes))
	f.Add([]byte(`[{"hazard":"TS","base":100,"rawSigmet":"FL450/250 TOP 900M","coords":[{"lon":1,"lat":2},{"lon":null}]}]`))
	f.Add([]byte(`{"type":"Point","coordinates":[179.9,80],"extent":{"radius":5e4},"layer":{"upper":120,"upperReference":"AGL"}}`))
	f.Add([]byte(feature(`"floor":"SFC","upperLimit":{"value":95,"unit":6},"end":"2025-03-01T24:00Z"`)))
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := parse("f", content)
		if err != nil {
			return
		}
		for _, a := range file.Areas {
			if !(a.FloorFt <= a.CeilingFt) || a.Name == "" {
				t.Fatalf("%+v", a)
			}
		}
		if _, err := airspace.Close(file.Areas, nil); err != nil && !strings.Contains(err.Error(), "simplify") {
			t.Fatal(err)
		}
	})
}
