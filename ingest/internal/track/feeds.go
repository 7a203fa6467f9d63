package track

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/mapfile"
)

// feedMark matches the start of the positions in readsb's trace, and in Flightradar24's playback.
var feedMark = regexp.MustCompile(`^\s*\{[^\[]*"trace"\s*:\s*\[|^\s*\{\s*"result"\s*:\s*\{`)

// feed is either of those files.
type feed struct {
	ICAO      string
	Timestamp float64
	Trace     []tracePoint

	Result struct {
		Response struct{ Data struct{ Flight playback } }
	}
}

type playback struct {
	Identification struct{ ID, Callsign string }
	Track          []struct{ Latitude, Longitude, Timestamp *float64 }
}

// tracePoint is a list: the seconds after the trace's timestamp, latitude and longitude, five other figures, and at times the details.
type tracePoint struct {
	afterS, lat, lon *float64
	details          struct{ Flight string }
}

// UnmarshalJSON implements [json.Unmarshaler].
func (p *tracePoint) UnmarshalJSON(text []byte) error {
	var unused json.RawMessage
	return json.Unmarshal(text, &[...]any{&p.afterS, &p.lat, &p.lon, &unused, &unused, &unused, &unused, &unused, &p.details})
}

func readFeed(d mapfile.Document) ([]Line, error) {
	var f feed
	if err := json.Unmarshal([]byte(d.Text), &f); err != nil {
		return nil, d.JSONFault(err)
	}
	flight := f.Result.Response.Data.Flight
	line := Line{Name: cmp.Or(f.ICAO, flight.Identification.Callsign, flight.Identification.ID)}
	add := func(lat, lon *float64, seconds float64, callsign string) {
		at, err := position(orb.Point{orNaN(lon), orNaN(lat)})
		line.add(Point{LatLon: at, Time: sinceEpoch(seconds), callsign: callsign}, err)
	}
	callsign := ""
	for _, p := range f.Trace {
		callsign = cmp.Or(strings.TrimSpace(p.details.Flight), callsign)
		add(p.lat, p.lon, f.Timestamp+orNaN(p.afterS), callsign)
	}
	for _, p := range flight.Track {
		add(p.Latitude, p.Longitude, orNaN(p.Timestamp), "")
	}
	if line.IsText() {
		return nil, nil
	}
	return []Line{line}, nil
}

func orNaN(number *float64) float64 {
	if number == nil {
		return math.NaN()
	}
	return *number
}

func sinceEpoch(seconds float64) time.Time {
	const year2100 = 4_102_444_800
	if !(seconds > 0 && seconds < year2100) {
		return time.Time{}
	}
	return time.UnixMilli(int64(math.Round(1000 * seconds))).UTC()
}

// A line of EUROCONTROL's SO6 is a segment of a flight. These are its words that are read; the clock, the date
// and the position each stand twice, for the segment's two ends.
const so6Clock, so6Callsign, so6Date, so6Position, so6Flight, so6Words = 4, 9, 10, 12, 16, 20

var so6Start = regexp.MustCompile(`^\s*(\S+ +){4}\d{1,6} +\d{1,6} +(\S+ +){4}\d{6} +\d{6} +(-?[\d.]+ +){4}\d+ `)

func readSO6(text string) (lines []Line, err error) {
	numbers := map[string]int{} // of the lines, by flight
	row := 0
	for segment := range strings.Lines(text) {
		row++
		words := strings.Fields(segment)
		if len(words) == 0 {
			continue
		}
		if len(words) < so6Words {
			return nil, fmt.Errorf("has %d words on line %d, where SO6 has %d; export it again", len(words), row, so6Words)
		}
		number, seen := numbers[words[so6Flight]]
		if !seen {
			number = len(lines)
			numbers[words[so6Flight]], lines = number, append(lines, Line{Name: words[so6Callsign]})
		}
		for end := range 2 {
			t, errTime := time.Parse("060102150405", fmt.Sprintf("%s%06s", words[so6Date+end], words[so6Clock+end]))
			latMin, errLat := strconv.ParseFloat(words[so6Position+2*end], 64)
			lonMin, errLon := strconv.ParseFloat(words[so6Position+2*end+1], 64)
			at, errPlace := position(orb.Point{lonMin / 60, latMin / 60})
			if cmp.Or(errTime, errLat, errLon, errPlace) != nil {
				return nil, fmt.Errorf("has a time or a position on line %d that is not SO6's; export it again", row)
			}
			lines[number].add(Point{LatLon: at, Time: t}, nil)
		}
	}
	return lines, nil
}

// simulatorPlans are the starts of the flight plans that are named, and not read.
var simulatorPlans = []struct {
	start *regexp.Regexp
	kind  string
}{
	{regexp.MustCompile(`(?i)^\s*[IA]\s*\n\s*(3|1\d00) version\s*\n\s*(CYCLE|\d+\s*\n)`), "X-Plane's flight plan (.fms)"},
	{regexp.MustCompile(`<LittleNavmap\b`), "Little Navmap's flight plan (.lnmpln)"},
	{regexp.MustCompile(`(?i)<SimBase\.Document\b|^\s*\[flightplan\]`), "Microsoft Flight Simulator's flight plan (.pln)"},
	{regexp.MustCompile(`<flight-plan\b`), "Garmin's flight plan (.fpl)"},
}

func refuseSimulatorPlan(head string) error {
	for _, plan := range simulatorPlans {
		if plan.start.MatchString(head) {
			return fmt.Errorf("is %s, which is not read. Open it in Little Navmap, and export the flight plan as GPX", plan.kind)
		}
	}
	return nil
}
