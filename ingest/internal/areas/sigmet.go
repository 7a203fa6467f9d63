package areas

import (
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/airspace"
)

// readSigmets reads the records of aviationweather.gov's feeds.
func (r *reader) readSigmets() error {
	var records []map[string]json.RawMessage
	if err := json.Unmarshal([]byte(r.document.Text), &records); err != nil {
		return r.document.JSONFault(err)
	}
	for _, record := range records {
		coords := record["coords"]
		delete(record, "coords")
		properties := map[string]string{}
		for name, value := range record {
			mapfile.Flatten(properties, name, value)
		}
		if err := r.add(properties, shapeOf(coords, properties["geom"] == "LINE")); err != nil {
			return err
		}
	}
	return nil
}

// shapeOf reads one list of places, or a list of such lists. What is no number in a place becomes NaN.
func shapeOf(coords json.RawMessage, isLine bool) (shape orb.MultiPolygon) {
	type place struct{ Lon, Lat json.RawMessage }
	lists := make([][]place, 1)
	if json.Unmarshal(coords, &lists[0]) != nil {
		lists = nil
		_ = json.Unmarshal(coords, &lists) // it keeps what has that form, and a record with nothing is noted
	}
	for _, places := range lists {
		ring := make(orb.Ring, len(places))
		for i, p := range places {
			ring[i] = orb.Point{mapfile.Number(string(p.Lon)), mapfile.Number(string(p.Lat))}
		}
		if isLine {
			back := slices.Clone(ring)
			slices.Reverse(back)
			ring = append(ring, back...)
		}
		shape = append(shape, orb.Polygon{ring})
	}
	return shape
}

// dropBadVertices keeps one slip in a feed from stopping an unattended job. It says whether there was any.
func dropBadVertices(area *airspace.Area) bool {
	before := area.Vertices()
	for _, polygon := range area.Shape {
		for i, ring := range polygon {
			polygon[i] = slices.DeleteFunc(ring, func(p orb.Point) bool { return !airspace.OnEarth(p) })
		}
	}
	area.Shape = slices.DeleteFunc(area.Shape, func(p orb.Polygon) bool { return len(p) == 0 || len(p[0]) == 0 })
	return area.Vertices() < before
}

var (
	// levelsText matches FL350, FL250/450 and FL250-FL450; heightsText 9000FT and 2000/3000M.
	levelsText  = regexp.MustCompile(`FL ?(\d{2,3})(?: ?[/-] ?(?:FL ?)?(\d{2,3})\b)?`)
	heightsText = regexp.MustCompile(`\b(?:(\d{3,5})/)?(\d{3,5}) ?(FT|M)\b`)
	openTop     = regexp.MustCompile(`\bABV ?(FL|\d)|/ ?(XXX|UNL)`)
	// A top with no base, even TOP FL230/250, leaves all below it.
	openBase = regexp.MustCompile(`\bSFC ?/|\b(BLW|TOPS?( ABV| TO)?) ?(FL|\d)`)
)

// widenByText takes in every height that a SIGMET's text names, since the feed's base and top hold only one layer of it.
func widenByText(text string, floorFt, ceilingFt float64) (float64, float64) {
	text = strings.Join(strings.Fields(strings.ToUpper(text)), " ")
	include := func(unit string, numbers ...string) {
		for _, number := range numbers {
			if value, err := strconv.ParseFloat(number, 64); err == nil {
				feet := limit{value: value, unit: unit}.feet()
				floorFt, ceilingFt = min(floorFt, feet), max(ceilingFt, feet)
			}
		}
	}
	for _, match := range levelsText.FindAllStringSubmatch(text, -1) {
		include("FL", match[1], match[2])
	}
	for _, match := range heightsText.FindAllStringSubmatch(text, -1) {
		include(match[3], match[1], match[2])
	}
	if openBase.MatchString(text) && floorFt > 0 {
		floorFt = math.Inf(-1)
	}
	if openTop.MatchString(text) {
		ceilingFt = math.Inf(1)
	}
	return floorFt, ceilingFt
}
