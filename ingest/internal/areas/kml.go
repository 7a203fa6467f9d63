package areas

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

type placemark struct {
	ID          string   `xml:"id,attr"`
	Name        string   `xml:"name"`
	Description string   `xml:"description"`
	Span        timeSpan `xml:"TimeSpan"`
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

type timeSpan struct {
	Begin string `xml:"begin"`
	End   string `xml:"end"`
}

type kmlGeometry struct {
	Polygons []struct {
		Outer []string `xml:"outerBoundaryIs>LinearRing>coordinates"`
		Inner []string `xml:"innerBoundaryIs>LinearRing>coordinates"`
	} `xml:"Polygon"`
	Rings []string      `xml:"LinearRing>coordinates"`
	Lines []string      `xml:"LineString>coordinates"`
	Parts []kmlGeometry `xml:"MultiGeometry"`
}

// readKML reads each Placemark. The heights of its vertices are for drawing, and no floor or ceiling.
func (r *reader) readKML(text []byte) error {
	r.Format = "KML"
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.Strict = false // descriptions often have a bare & in them
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		switch start, _ := token.(xml.StartElement); start.Name.Local {
		case "NetworkLink":
			r.skip("NetworkLink", "a link to another file is not followed")
		case "Placemark":
			var p placemark
			if err := decoder.DecodeElement(&p, &start); err != nil {
				return damaged(err)
			}
			shape, err := p.shape()
			if err != nil {
				return fmt.Errorf("has %w in Placemark %d (%.40q)", err, r.features+1, p.Name)
			}
			if err := r.add(p.properties(), shape); err != nil {
				return err
			}
		}
	}
}

func (p placemark) properties() map[string]string {
	properties := map[string]string{}
	set := func(name, value string) {
		if value = strings.TrimSpace(value); value != "" {
			properties[name] = value
		}
	}
	set("id", p.ID)
	set("name", p.Name)
	set("description", p.Description)
	set("begin", p.Span.Begin)
	set("end", p.Span.End)
	for _, d := range p.Data {
		set(d.Name, d.Value)
	}
	for _, d := range p.SimpleData {
		set(d.Name, d.Value)
	}
	return properties
}

func (g kmlGeometry) shape() (shape orb.MultiPolygon, err error) {
	parse := func(texts []string) (rings []orb.Ring) {
		for _, text := range texts {
			ring, fault := parseCoordinates(text)
			if rings = append(rings, ring); fault != nil {
				err = fault
			}
		}
		return rings
	}
	for _, polygon := range g.Polygons {
		holes := parse(polygon.Inner)
		for _, outer := range parse(polygon.Outer) {
			shape, holes = append(shape, append(orb.Polygon{outer}, holes...)), nil
		}
	}
	for _, ring := range parse(g.Rings) {
		shape = append(shape, orb.Polygon{ring})
	}
	shape = append(shape, loopsOf(parse(g.Lines))...)
	for _, part := range g.Parts {
		polygons, err := part.shape()
		if err != nil {
			return nil, err
		}
		shape = append(shape, polygons...)
	}
	return shape, err
}

var looseComma = regexp.MustCompile(`\s*,\s*`)

func parseCoordinates(text string) (ring orb.Ring, err error) {
	if strings.Contains(text, ", ") || strings.Contains(text, " ,") {
		text = looseComma.ReplaceAllString(text, ",")
	}
	for tuple := range strings.FieldsSeq(text) {
		numbers := strings.SplitN(strings.TrimSuffix(tuple, ","), ",", 4)
		var p orb.Point
		for i := 0; i < min(len(p), len(numbers)) && err == nil; i++ {
			p[i], err = strconv.ParseFloat(numbers[i], 64)
		}
		if err != nil || len(numbers) < 2 || len(numbers) > 3 {
			return nil, fmt.Errorf("%.40q in place of LONGITUDE,LATITUDE", tuple)
		}
		ring = append(ring, p)
	}
	return ring, nil
}
