package track

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"zermelo/internal/icao"
	"zermelo/internal/places"
	"zermelo/internal/spell/spelltest"
)

// listing reads and cleans a file, and prints its lines as "name: lat,lon@time …" between bars.
func listing(file string) (string, error) {
	lines, err := Read("f", []byte(file))
	var listed []string
	for _, line := range lines {
		text := line.Name + ":" + line.Text
		if line.Problem != nil {
			return "", line.Problem
		}
		for _, p := range line.Points {
			text += " " + places.At(p.LatLon).Name
			if !p.Time.IsZero() && !line.Undated {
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

// kmlTrack takes each position as "12:00 LON LAT".
func kmlTrack(name string, positions ...string) string {
	text := "<Placemark><name>" + name + "</name><gx:Track>"
	for _, p := range positions {
		text += "<when>2025-03-01T" + p[:5] + ":00Z</when><gx:coord>" + p[6:] + " 0</gx:coord>"
	}
	return text + "</gx:Track></Placemark>"
}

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
	"a: 1,2 3,4|b: 5,6 7,8": {"callsign,lat,lon\na,1,2\nb,5,6\na,3,4\nb,7,8\n"},
	// The newest first, with times as people have them.
	": 50,10@13T12:00 51,11@13T12:10": {
		"timestamp,lat,lon\n1741867800.125,51,11\n1741867200.125,50,10\n",
		"Time Over,lat,lon\n13-03-2025 12:10:00,51,11\n13-03-2025 12:00:00,50,10\n",
		"seen,lat,lon\n3/13/25 12:10 PM,51,11\n3/13/25 12:00 PM,50,10\n",
		"Zeit;lat;lon\n13.03.2025 12:10;51;11\n13.03.2025 12:00;50;10\n",
		"time,lat,lon\n45729.50694445,51,11\n45729.5,50,10\n",
		"Tag,Uhr,lat,lon\n13/03/2025,12:10:00,51,11\n13/03/2025,12:00:00,50,10\n",
		"departure time,heard,lat,lon\n2025-03-13 11:00,2025-03-13 12:10,51,11\n2025-03-13 11:00,2025-03-13 12:00,50,10\n",
		"network_time,latitude,longitude,,\n2025-03-13 12:10:00Z.500,51.0,11.0,P:8,\n2025-03-13 12:00:00Z.500,50.0,10.0,P:8,S:1\n",
	},
	// A flight through midnight shows whether the day comes first.
	": 50,10@1T23:55 51,11@2T00:05": {
		"time,lat,lon\n02/03/2025 00:05,51,11\n01/03/2025 23:55,50,10\n",
		"time,lat,lon\n03/02/2025 00:05,51,11\n03/01/2025 23:55,50,10\n",
	},
	// Times that do not tell the day still tell the order.
	": 50,10 51,11": {
		"time,lat,lon\n01/03/2025 12:10,51,11\n01/03/2025 12:00,50,10\n",
		"Time (EDT),lat,lon\nSun 12:05:00 AM,51,11\nSat 11:55:00 PM,50,10\n",
		"elapsed_s,lat,lon\n600,51,11\n0,50,10\n",
		"local time,lat,lon\n2025-03-01 12:10,51,11\n2025-03-01 12:00,50,10\n",
	},
	"ZM1: 50,10@1T12:00 51,11@1T12:10 52,12@1T12:20 53,13@1T12:30": {
		`{"icao":"aa0001","timestamp":1740830400.0,"trace":[[0,50,10,"ground",null,null,1,0,{"flight":"ZM9 "}],
			[600,51,11,9000,250,30,0,0,{"flight":"ZM1 "},"adsb_icao"],[700,null,null],[1200,52,12,9000,250,30,0,0,null],[1800,53,13]]}`,
		`{"result":{"request":{},"response":{"data":{"flight":{"identification":{"id":"3a","callsign":"ZM1"},"track":[
			{"latitude":50,"longitude":10,"timestamp":1740830400},{"latitude":51,"longitude":11,"timestamp":1740831000},
			{"latitude":52,"longitude":12,"timestamp":1740831600},{"latitude":53,"longitude":13,"timestamp":1740832200}]}}}}}`,
		"A_B EDDF EDDH A320 120000 121000 90 350 0 ZM1 250301 250301 3000.0 600.0 3060.0 660.0 17 1 71.2 0\n" +
			"C_D EDDF EDDH A320 122000 123000 350 90 1 ZM1 250301 250301 3120.0 720.0 3180.0 780.0 17 3 70.3 0\n",
		"time,callsign,lat,lon\n1740830400,ZM9,50,10\n1740831000,ZM9,51,11\n1740831600,ZM1,52,12\n1740832200,ZM1,53,13\n",
		"time,hex,flight,lat,lon\n1740830400,aa,,50,10\n1740831000,aa,ZM9,51,11\n1740831600,aa,ZM1,52,12\n1740832200,aa,ZM1,53,13\n",
		"<kml>" + kmlTrack("ZM1", "11:54 10.02 50", "11:57 10.01 50") +
			kmlTrack("ZM1", "12:00 10 50", "12:10 11 51") + kmlTrack("ZM1", "12:20 12 52", "12:30 13 53") + "</kml>",
	},
	// Two flights at once, under a name that no list has. A column that changes within a flight parts nothing.
	"7: 50,10@1T12:00 51,11@1T12:10|8: 30,0@1T12:05 31,1@1T12:15": {
		"source,Vol,time,lat,lon\nA,7,1740830400,50,10\nB,7,1740831000,51,11\nA,8,1740830700,30,0\nB,8,1740831300,31,1\n",
		`{"features":[{"properties":{"vol":7,"at":1740830400},"geometry":{"type":"Point","coordinates":[10,50]}},
			{"properties":{"vol":8,"at":1740830700},"geometry":{"type":"Point","coordinates":[0,30]}},
			{"properties":{"vol":7,"at":1740831000},"geometry":{"type":"Point","coordinates":[11,51]}},
			{"properties":{"vol":8,"at":1740831300},"geometry":{"type":"Point","coordinates":[1,31]}}]}`,
	},
	// The second could follow from the first in flight, but for the airports at which they end and start.
	"7: 41,-4@1T12:00 40.47,-3.56@1T12:10|8: 50.03,8.57@1T14:00 50,10@1T14:10": {
		"Vol,time,lat,lon\n7,1740830400,41,-4\n7,1740831000,40.47,-3.56\n8,1740837600,50.03,8.57\n8,1740838200,50,10\n",
	},
	": 50,0@1T12:00 50,2@1T12:10 50,26@1T14:10 50,28@1T14:20": {
		"source,time,lat,lon\nA,1740830400,50,0\nA,1740831000,50,2\nB,1740838200,50,26\nB,1740838800,50,28\n",
	},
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
		"{\n\"type\":}":                                        "it is not valid JSON at line 2",
		kmlLine[:len(kmlLine)-20]:                              "cut short",
		"lon,lat\n1,2\n3,x\n5,6\n":                             `line 3: cannot read "x"`,
		"lon,lat\n1,5,2,5\n3,5,4,5\n":                          "4 cells for 2 columns",
		"time,lat,lon\n13:24.0,51,11\n03:24.0,50,10\n":         `in column "time" times that cannot be read`,
		"time,lat,lon\n12,50,10\n7,51,11\n15,52,12\n9,53,13\n": "or delete the column",
		"time,lat,lon\n1740830400,50,10\n1740830460,30,0\n1740830520,50.1,10.1\n1740830580,30.1,0.2\n":                "several aircraft",
		"I\n1100 Version\nCYCLE 2401\n|A\n3 version\n1\n2\n":                                                          "X-Plane's flight plan (.fms)",
		`<?xml version="1.0"?><LittleNavmap>|<SimBase.Document Type="AceXML">|[flightplan]|<flight-plan xmlns="g">`:   "export the flight plan as GPX",
		"A_B EDDF EDDH A320 120000 121000 90 350 0 ZM1 250301 250301 3000.0 600.0 3060.0 660.0 17 1 71.2 0\nB_C EDDF": "2 words on line 2",
		"Unit ID,time,lat,lon\n7,1740830400,50,10\n7,1740831000,51,11\n8,1740830400,(3),0\n8,1740831000,(4),1\n":      `line 4: cannot read "(3)"`,
		"lat,lon\n1,2\n":                                   "two positions or more",
		"t,north,east\n1,2,3\n4,5,6\n":                     "has no positions",
		"lat,lon\n" + strings.Repeat("1,2\n", maxPoints+1): "the limit is 200000",
	})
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
			if line.IsText() || line.Problem != nil {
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
