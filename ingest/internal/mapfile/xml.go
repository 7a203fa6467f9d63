package mapfile

import (
	"encoding/xml"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zermelo/internal/input"
)

// ReadXML visits the features of KML or GPX. The heights of positions are not read.
func (d Document) ReadXML(visit func(Feature) error) error {
	decoder := xml.NewDecoder(strings.NewReader(d.Text))
	decoder.Strict = false // descriptions often have a bare & in them
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return input.Damaged(err)
		}
		var element interface{ feature() Feature }
		start, _ := token.(xml.StartElement)
		switch start.Name.Local {
		case "Placemark":
			element = &placemark{}
		case "NetworkLink":
			element = &networkLink{}
		case "rte", "trk":
			element = &gpxLine{}
		case "wpt":
			element = &gpxPoint{}
		default:
			continue
		}
		if err := decoder.DecodeElement(element, &start); err != nil {
			return input.Damaged(err)
		}
		if err := visit(element.feature()); err != nil {
			return err
		}
	}
}

type networkLink struct{}

func (networkLink) feature() Feature { return Feature{IsLink: true} }

type placemark struct {
	ID          string `xml:"id,attr"`
	Name        string `xml:"name"`
	Description string `xml:"description"`
	When        string `xml:"TimeStamp>when"`
	Begin       string `xml:"TimeSpan>begin"`
	End         string `xml:"TimeSpan>end"`
	Data        []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value"`
	} `xml:"ExtendedData>Data"`
	SimpleData []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:",chardata"`
	} `xml:"ExtendedData>SchemaData>SimpleData"`
	kmlGeometry
}

func (p placemark) feature() Feature {
	f := Feature{ID: p.ID, Properties: map[string]string{}}
	set := func(name, value string) {
		if value = strings.TrimSpace(value); value != "" {
			f.Properties[name] = value
		}
	}
	set("name", p.Name)
	set("description", p.Description)
	set("timestamp", p.When)
	set("begin", p.Begin)
	set("end", p.End)
	for _, d := range p.Data {
		set(d.Name, d.Value)
	}
	for _, d := range p.SimpleData {
		set(d.Name, d.Value)
	}
	p.addTo(&f)
	return f
}

type kmlGeometry struct {
	Polygons []struct {
		Outer []coordinates `xml:"outerBoundaryIs>LinearRing>coordinates"`
		Inner []coordinates `xml:"innerBoundaryIs>LinearRing>coordinates"`
	} `xml:"Polygon"`
	Rings  []coordinates `xml:"LinearRing>coordinates"`
	Lines  []coordinates `xml:"LineString>coordinates"`
	Points []coordinates `xml:"Point>coordinates"`
	Tracks []struct {
		When      []string `xml:"when"`
		Positions []string `xml:"coord"`
	} `xml:"Track"`
	Groups      []kmlGeometry `xml:"MultiGeometry"`
	TrackGroups []kmlGeometry `xml:"MultiTrack"`
}

func (g kmlGeometry) addTo(f *Feature) {
	for _, polygon := range g.Polygons {
		var holes orb.Polygon
		for _, inner := range polygon.Inner {
			holes = append(holes, inner.points())
		}
		for _, outer := range polygon.Outer {
			f.Polygons = append(f.Polygons, append(orb.Polygon{outer.points()}, holes...))
			holes = nil
		}
	}
	for _, ring := range g.Rings {
		f.Polygons = append(f.Polygons, orb.Polygon{ring.points()})
	}
	for _, point := range g.Points {
		f.Points = append(f.Points, point.points()...)
	}
	for _, track := range g.Tracks {
		if !f.IsTrack {
			f.Lines, f.IsTrack = nil, true // lines beside a track only draw it again
		}
		line := make(orb.LineString, len(track.Positions))
		for i, text := range track.Positions {
			line[i] = pointOf(strings.Fields(strings.ReplaceAll(text, ",", " ")))
		}
		f.Lines, f.Times = append(f.Lines, line), append(f.Times, track.When...)
	}
	for _, line := range g.Lines {
		if !f.IsTrack {
			f.Lines = append(f.Lines, line.points())
		}
	}
	for _, group := range slices.Concat(g.Groups, g.TrackGroups) {
		group.addTo(f)
	}
}

// coordinates are tuples of longitude,latitude,height between spaces.
type coordinates string

var tightCommas = strings.NewReplacer(" , ", ",", ", ", ",", " ,", ",")

func (c coordinates) points() (points []orb.Point) {
	spaced := strings.Join(strings.Fields(string(c)), " ")
	for tuple := range strings.FieldsSeq(tightCommas.Replace(spaced)) {
		points = append(points, pointOf(strings.Split(strings.TrimSuffix(tuple, ","), ",")))
	}
	return points
}

func pointOf(numbers []string) orb.Point {
	if len(numbers) < 2 || len(numbers) > 3 {
		return orb.Point{math.NaN(), math.NaN()}
	}
	return orb.Point{Number(numbers[0]), Number(numbers[1])}
}

type gpxLine struct {
	Name  string     `xml:"name"`
	Route []gpxPoint `xml:"rtept"`
	Track []gpxPoint `xml:"trkseg>trkpt"`
}

func (l gpxLine) feature() Feature {
	f := Feature{Properties: map[string]string{"name": l.Name}, Lines: make([]orb.LineString, 1), IsTrack: true}
	for _, p := range slices.Concat(l.Route, l.Track) {
		f.Lines[0] = append(f.Lines[0], p.point())
	}
	for _, p := range l.Track { // a route's times are when its points were made
		f.Times = append(f.Times, p.Time)
	}
	return f
}

type gpxPoint struct {
	Lat  string `xml:"lat,attr"`
	Lon  string `xml:"lon,attr"`
	Time string `xml:"time"`
}

func (p gpxPoint) point() orb.Point { return orb.Point{Number(p.Lon), Number(p.Lat)} }
func (p gpxPoint) feature() Feature { return Feature{Points: []orb.Point{p.point()}} }
