package track

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// placemark is KML's feature.
type placemark struct {
	Name string `xml:"name"`
	When string `xml:"TimeStamp>when"`
	geometry
}

type geometry struct {
	Points []string `xml:"Point>coordinates"`
	Lines  []string `xml:"LineString>coordinates"`
	Tracks []struct {
		When      []string `xml:"when"`
		Positions []string `xml:"coord"`
	} `xml:"Track"`
	Groups      []geometry `xml:"MultiGeometry"`
	TrackGroups []geometry `xml:"MultiTrack"`
}

// gpxLine is GPX's route or track.
type gpxLine struct {
	Name  string     `xml:"name"`
	Route []gpxPoint `xml:"rtept"`
	Track []gpxPoint `xml:"trkseg>trkpt"`
}

type gpxPoint struct {
	Lat  string `xml:"lat,attr"`
	Lon  string `xml:"lon,attr"`
	Time string `xml:"time"`
}

// document gathers the geometry of KML or GPX.
type document struct {
	tracks, lines []Line
	timed, marks  Line // single points, with a time and without
}

// readXML takes the best that a file has: tracks, or else timed points, lines, or other points.
func readXML(text string) ([]Line, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is decoded already, whatever it declares.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	decoder.Entity = xml.HTMLEntity
	var d document
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = d.read(decoder, start)
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, fmt.Errorf("it cannot be read as KML or GPX (%w); export it again", err)
		}
	}
	// A few timed points beside a line are its events; many are a track, of which the lines are pieces.
	switch timed := len(d.timed.Points); {
	case len(d.tracks) > 0:
		return d.tracks, nil
	case timed >= 2 && !slices.ContainsFunc(d.lines, func(l Line) bool { return len(l.Points) > timed }):
		return []Line{d.timed}, nil
	case len(d.lines) > 0:
		return joinLegs(d.lines), nil
	case len(d.marks.Points) > 0:
		d.marks.Notes = []string{"it has no line, so its points are joined in the file's order"}
		return []Line{d.marks}, nil
	}
	return nil, nil
}

func (d *document) read(decoder *xml.Decoder, start xml.StartElement) error {
	switch start.Name.Local {
	case "Placemark":
		var p placemark
		err := decoder.DecodeElement(&p, &start)
		track, line := Line{Name: p.Name}, Line{Name: p.Name}
		d.addGeometry(p.geometry, p.When, &track, &line)
		d.tracks, d.lines = appendLine(d.tracks, track), appendLine(d.lines, line)
		return err
	case "rte", "trk":
		var l gpxLine
		err := decoder.DecodeElement(&l, &start)
		line := Line{Name: l.Name}
		for _, p := range l.Route {
			line.addText(p.Lat, p.Lon, "") // a route's times are when its points were made
		}
		for _, p := range l.Track {
			line.addText(p.Lat, p.Lon, p.Time)
		}
		d.tracks = appendLine(d.tracks, line)
		return err
	case "wpt":
		var p gpxPoint
		err := decoder.DecodeElement(&p, &start)
		d.marks.addText(p.Lat, p.Lon, "")
		return err
	}
	return nil
}

// appendLine leaves out a line with under two positions.
func appendLine(lines []Line, line Line) []Line {
	if len(line.Points)+line.unread < 2 {
		return lines
	}
	return append(lines, line)
}

func (d *document) addGeometry(g geometry, when string, track, line *Line) {
	for _, coordinates := range g.Points {
		if when != "" {
			d.timed.addTuples(coordinates, when)
		} else {
			d.marks.addTuples(coordinates, "")
		}
	}
	for _, coordinates := range g.Lines {
		var part Line
		part.addTuples(coordinates, "")
		line.extend(part)
	}
	for _, t := range g.Tracks {
		if len(t.When) != len(t.Positions) {
			t.When = make([]string, len(t.Positions))
		}
		for i, p := range t.Positions {
			numbers := append(strings.Fields(strings.ReplaceAll(p, ",", " ")), "", "")
			track.addText(numbers[1], numbers[0], t.When[i])
		}
	}
	for _, group := range slices.Concat(g.Groups, g.TrackGroups) {
		d.addGeometry(group, when, track, line)
	}
}

// addTuples adds KML's coordinates: longitude,latitude,height between spaces.
func (l *Line) addTuples(coordinates, when string) {
	tight := strings.NewReplacer(" , ", ",", ", ", ",", " ,", ",").Replace(strings.Join(strings.Fields(coordinates), " "))
	for tuple := range strings.FieldsSeq(tight) {
		numbers := append(strings.Split(tuple, ","), "")
		l.addText(numbers[1], numbers[0], when)
	}
}
