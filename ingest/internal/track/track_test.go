package track

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/internal/icao"
	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/internal/spell/spelltest"
	"zermelo/projection"
)

// listing reads and cleans a file, and prints its lines as "name: lat,lon@time …" between bars.
func listing(file string) (string, error) {
	lines, err := Read("f", []byte(file))
	var listed []string
	for _, line := range lines {
		text := line.Name + ":" + line.Text
		if !line.IsText() {
			if err := line.Clean(); err != nil {
				return "", err
			}
		}
		for _, p := range line.Points {
			if text += " " + places.At(p.LatLon).Name; !p.Time.IsZero() {
				text += p.Time.Format("@2T15:04")
			}
		}
		listed = append(listed, text)
	}
	return strings.Join(listed, "|"), err
}

func zipped(name, content string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	member, _ := archive.Create(name)
	fmt.Fprint(member, content)
	archive.Close()
	return data.String()
}

const kmlLine = `<?xml version="1.0" encoding="ISO-8859-1"?><kml><Placemark><Point><coordinates>9,9</coordinates></Point></Placemark>
	<Placemark><name>a</name><MultiGeometry><LineString><coordinates>170,50,0 180, 51</coordinates></LineString>
	<LineString><coordinates>-170,50</coordinates></LineString></MultiGeometry></Placemark></kml>`

var formats = map[string][]string{
	"a: 50,170 51,180 50,-170": {
		`{"type":"Feature","properties":{"Name":"a"},"geometry":{"type":"LineString","coordinates":[[170,50,9],[180,51],["190","50"]]}}`,
		`{"type":"FeatureCollection","features":[
			{"properties":{"id":"a","kind":"geodesic"},"geometry":{"type":"LineString","coordinates":[[170,50],[-170,50]]}},
			{"properties":{"id":"a","kind":"optimal"},"geometry":{"type":"MultiLineString","coordinates":[[[170,50],[180,51]],[[-170,50]]]}}]}`,
		`{"crs":{"properties":{"name":"EPSG:4283"}},"id":"a","type":"LineString","coordinates":[[170,50],[180,51],[190,50]]}`,
		strings.Replace(kmlLine, "<name>", "<description>this & that</description><name>", 1),
		kmlLine, zipped("doc.kml", kmlLine),
		`<gpx><wpt lat="9" lon="9"/><rte><name>a</name><rtept lat="50" lon="170"/><rtept lat="51" lon="180"/><rtept lat="50" lon="-170"/></rte>
			<trk><trkseg><trkpt lat="1" lon="1"/></trkseg></trk></gpx>`,
		"callsign,lon,lat\n,deg,deg\nx,170,50\na,180,51\na,-170,50\nTotal,180,51\n",
		"Location;Pacific\nFlight;Lon;Lat\na;170;50,0\n;180;51\na;170W;50N\n",
	},
	": 50,10@1T12:00 51,11@1T12:10": {
		"Timestamp,Position\n1740831000,\"51,11\"\n1740830400,\"50,10\"\n",
		"time\tlatitude\tlongitude\n1740830400000\t50\t10\n1740830700000\t\t\n1740831000000\t51\t11\n",
		"date,time,lat,lon\n1 Mar 2025,12:00,50,10\n1 Mar 2025,13:10+01:00,51,11\n",
		`<kml xmlns:gx="g"><Placemark><gx:Track><when>2025-03-01T12:00:00Z</when><when>2025-03-01T12:10:00Z</when>
			<gx:coord>10 50 0</gx:coord><gx:coord>11 51 0</gx:coord></gx:Track></Placemark></kml>`,
		`<kml><Placemark><TimeStamp><when>2025-03-01T12:00:00+00:00</when></TimeStamp><Point><coordinates>10,50</coordinates></Point></Placemark>
			<Placemark><TimeStamp><when>2025-03-01T12:10:00+00:00</when></TimeStamp><Point><coordinates>11,51</coordinates></Point></Placemark>
			<Placemark><name>P-1</name><LineString><coordinates>10,50 11,51</coordinates></LineString></Placemark></kml>`,
		`<gpx><trk><trkseg><trkpt lat="50" lon="10"><time>2025-03-01T12:00:00Z</time></trkpt></trkseg>
			<trkseg><trkpt lat="51" lon="11"><time>2025-03-01T12:10:00Z</time></trkpt></trkseg></trk></gpx>`,
		`{"properties":{"coordinateProperties":{"times":["2025-03-01T12:00:00Z",1740831000]}},"geometry":{"type":"LineString","coordinates":[[10,50],[11,51]]}}`,
		`{"features":[{"properties":{"name":"A","time":"2025-03-01T12:00:00Z"},"geometry":{"type":"Point","coordinates":[10,50]}},
			{"properties":{"name":"B","time":"2025-03-01T12:10:00Z"},"geometry":{"type":"Point","coordinates":[11,51]}}]}`,
	},
	// One callsign on two days, and an aircraft that turns round. A gap in flight parts nothing.
	"a: 50,0@1T12:00 50,10@1T13:00|a: 50,0@2T12:00 50,10@2T13:00|a: 50,10@2T14:00 50,-20@2T17:00": {
		"callsign,Position Time,lat,lon\na,2025-03-01 12:00,50,0\na,2025-03-01 13:00,50,10\na,2025-03-02 12:00,50,0\na,2025-03-02 13:00,50,10\n" +
			"a,2025-03-02 14:00,50,10\na,2025-03-02 17:00,50,-20\n",
	},
	"a: 1,2 3,4|b: 5,6 7,8":           {"callsign,lat,lon\na,1,2\nb,5,6\na,3,4\nb,7,8\n"},
	"a:KJFK DCT EGLL|b:EGLL DCT KJFK": {"id,route,loss_s\na,KJFK DCT EGLL,1\nb,EGLL DCT KJFK,2\n"},
	"NATA:57/20 58/30":                {"A 57/20 58/30\nEAST LVLS NIL\nPOSITION REPORTS\nARE NEEDED\n"},
}

func TestFormats(t *testing.T) {
	for want, files := range formats {
		for _, file := range files {
			if got, err := listing(file); err != nil || got != want {
				t.Errorf("%q gives %q, %v; want %q", file, got, err, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	spelltest.CheckRefusals(t, listing, map[string]string{
		"|<html></html>|[]": "holds no route",
		`{"type":"LineString","coordinates":[[50,170],[51,171]]}`:                         "off the Earth",
		`{"type":"LineString","coordinates":[[null,1],[2,3]]}`:                            "not a longitude and a latitude",
		`{"crs":{"properties":{"name":"EPSG:32632"}},"type":"Point","coordinates":[1,2]}`: "EPSG:4326",
		"{\n\"type\":}":                                    "it is not valid JSON at line 2",
		kmlLine[:len(kmlLine)-20]:                          "cut short",
		"lon,lat\n1,2\n3,x\n5,6\n":                         `line 3: cannot read "x"`,
		"lon,lat\n1,5,2,5\n3,5,4,5\n":                      "4 cells for 2 columns",
		"lat,lon\n1,2\n":                                   "two positions or more",
		"t,north,east\n1,2,3\n4,5,6\n":                     "has no positions",
		"lat,lon\n" + strings.Repeat("1,2\n", maxPoints+1): "the limit is 200000",
	})
}

// flown is a flight to the east at 250 m/s.
func flown(count int, step time.Duration) []Point {
	points := make([]Point, count)
	for i := range points {
		elapsed := time.Duration(i) * step
		points[i] = Point{projection.LatLon{LatDeg: 60, LonDeg: elapsed.Seconds() * 0.5 / projection.KmPerDeg}, time.Unix(1740830400, 0).Add(elapsed)}
	}
	return points
}

func TestFalsePositionsAreDroppedAndNoOthers(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		points := flown(100, time.Duration(rapid.IntRange(1, 120).Draw(t, "step"))*time.Second)
		timed := rapid.Bool().Draw(t, "timed")
		// Without times, only a short spike within the line shows.
		first, width := rapid.IntRange(2, 90).Draw(t, "first"), rapid.IntRange(1, widestSpike).Draw(t, "width")
		if timed {
			first, width = rapid.IntRange(0, 90).Draw(t, "first"), rapid.IntRange(1, 10).Draw(t, "width")
		} else {
			for i := range points {
				points[i].Time = time.Time{}
			}
		}
		line, offDeg := Line{Points: slices.Clone(points)}, rapid.Float64Range(20, 100).Draw(t, "off")
		for i := range width {
			line.Points[first+i].LatDeg -= offDeg
		}
		if timed && rapid.Bool().Draw(t, "newest first") {
			slices.Reverse(line.Points)
		}
		if err := line.Clean(); err != nil || !slices.Equal(line.Points, slices.Delete(points, first, first+width)) || !strings.HasPrefix(line.Notes[0], fmt.Sprintf("dropped %d of its 100", width)) {
			t.Fatalf("%d points are left, with %q, %v", len(line.Points), line.Notes, err)
		}
	})
}

func TestCleaning(t *testing.T) {
	for want, change := range map[string]func([]Point) []Point{
		"100 []":                                 func(p []Point) []Point { return p },
		"99 [dropped 1 of":                       func(p []Point) []Point { p[50].LatDeg += 0.2; return p }, // within an aircraft's reach
		"41 [bridged a gap of 60 min (90":        func(p []Point) []Point { return slices.Delete(p, 20, 79) },
		"100 [its times do not fit":              func(p []Point) []Point { return retimed(p, time.Second) },
		"100 [left out 3 positions on the groun": func(p []Point) []Point { return append(taxiingTo(p[0]), p...) },
	} {
		line := Line{Points: change(flown(100, time.Minute))}
		if err := line.Clean(); err != nil || !strings.HasPrefix(fmt.Sprint(len(line.Points), line.Notes), want) {
			t.Errorf("got %d %v, %v; want %s", len(line.Points), line.Notes, err, want)
		}
	}
}

func retimed(points []Point, step time.Duration) []Point {
	for i := range points {
		points[i].Time = points[0].Time.Add(time.Duration(i) * step)
	}
	return points
}

func taxiingTo(runway Point) []Point {
	var points []Point
	for minutes := 3; minutes > 0; minutes-- {
		points = append(points, Point{projection.LatLon{LatDeg: runway.LatDeg + 0.005*float64(minutes)}, runway.Time.Add(-time.Duration(minutes) * time.Minute)})
	}
	return points
}

var fixFiles = map[string][]string{
	"X-Plane 11": {
		"I\n1100 Version\n\nSAM EG 3 ALPHA EG 11 N 2 180 450 L9-UL9\nALPHA EG 11 BRAVO EI 11 F 2 180 450 UL9\n99\n",
		"I\n1101 Version\n\n 51.0 -4.0 ALPHA ENRT EG 2115159\n 51.2 -4.0 ALPHA EGXX LF 2115159\n 51.0 -8.0 BRAVO ENRT EI 2115159\n99\n",
		"I\n1150 Version\n\n3 51.0 -1.0 44 11335 130 -1.0 SAM ENRT EG SOUTH VOR/DME\n4 51.0 -1.2 44 11030 18 180.3 SAM EGHI EG 20 ILS-cat-I\n99\n",
	},
	"X-Plane 10": {
		"A\r\n640 Version\r\n\r\nSAM 51.000 -001.000 ALPHA 51.000 -004.000 2 180 450 L9-UL9\r\nALPHA 51.000 -004.000 BRAVO 51.000 -008.000 2 180 450 UL9\r\n99\r\n",
		"I\n600 Version\n\n 51.000000 -004.000000 ALPHA\n99\n",
		"I\n810 Version\n\n3 51.00 -001.00 44 11335 130 -1.0 SAM SOUTH VOR-DME\n99\n",
	},
}

func TestFixes(t *testing.T) {
	for name, files := range fixFiles {
		var fixes icao.Fixes
		for _, file := range files {
			if err := AddFixes(&fixes, []byte(file)); err != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
		if err := AddFixes(&fixes, []byte("Name;Ident;Latitude;Longitude\nMy buoy;buoy;51,5;-20\n")); err != nil {
			t.Fatal(err)
		}
		route, err := icao.Parse("SAM UL9 BRAVO BUOY", &fixes)
		if got, want := fmt.Sprint(route.Points), "[{SAM  {51 -1} 0} {ALPHA  {51 -4} 0} {BRAVO  {51 -8} 0} {BUOY  {51.5 -20} 0}]"; err != nil || got != want {
			t.Errorf("%s gives %s, %v", name, got, err)
		}
	}
	spelltest.CheckRefusals(t, func(file string) (int, error) { return 0, AddFixes(&icao.Fixes{}, []byte(file)) }, map[string]string{
		"I\n600 Version\n51.0 -4.0 ALPHA\n":  "cut short",
		"I\n1100 Version\n\n1 13 0 0 KJFK\n": "line 4: it is no row",
		"name,lat,lon\nA,95,0\n":             "line 2: latitude 95",
		"lat,lon\n1,2\n":                     "name,lat,lon",
	})
}

func FuzzRead(f *testing.F) {
	for _, files := range formats {
		for _, file := range files {
			f.Add([]byte(file))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		lines, _ := Read("f", data)
		for _, line := range lines {
			if line.IsText() || line.Clean() != nil {
				continue
			}
			for i, p := range line.Points {
				if !(math.Abs(p.LatDeg) <= 90 && math.Abs(p.LonDeg) <= 180) || i > 0 && p.Time.Before(line.Points[i-1].Time) {
					t.Errorf("point %d is %v", i, p)
				}
			}
		}
	})
}

func FuzzFixes(f *testing.F) {
	for _, files := range fixFiles {
		for _, file := range files {
			f.Add([]byte(file))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var fixes icao.Fixes
		if AddFixes(&fixes, data) != nil {
			return
		}
		if route, err := icao.Parse("SAM UL9 BRAVO", &fixes); err == nil && len(route.Points) < 2 {
			t.Errorf("the route is %v", route)
		}
	})
}
