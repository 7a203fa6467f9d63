package places

import (
	_ "embed"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"zermelo/projection"
)

//go:generate go run ./gen

// airportTable has a line a code, sorted, so that it is searched as it stands and costs nothing at
// start-up. After the code, a line has one of:
//   - rank, longest hard runway (ft), latitude, longitude, elevation (ft), time zone, ICAO code, name and search words;
//   - the same airport's main code;
//   - "city", and the codes of its airports.
//
//go:embed airports.tsv
var airportTable string

// airport is a line of the table.
type airport struct {
	Place
	rank  int    // from 0 for a large airport with scheduled flights to 5 for an airfield with no IATA code
	zone  string // its name in IANA's database
	icao  string // empty unless the main code is IATA's
	words string
}

// PlanCode returns the code by which a flight plan names the airport: ICAO's, if it has one.
func (a airport) PlanCode() string {
	if len(a.Name) == 3 && a.icao != "" {
		return a.icao
	}
	return a.Name
}

// airportLine returns the line of a code, by bisection.
func airportLine(code string) (string, bool) {
	for table := airportTable; table != ""; {
		start := strings.LastIndexByte(table[:len(table)/2], '\n') + 1
		line, after, _ := strings.Cut(table[start:], "\n")
		switch key, _, _ := strings.Cut(line, "\t"); {
		case key == code:
			return line, true
		case key < code:
			table = after
		default:
			table = table[:start]
		}
	}
	return "", false
}

// parseAirport reads a line, unless it only points to another.
func parseAirport(line string) (airport, bool) {
	fields := strings.Split(line, "\t")
	if len(fields) < 10 {
		return airport{}, false
	}
	// A test reads the whole table, so these cannot fail.
	rank, _ := strconv.Atoi(fields[1])
	lat, _ := strconv.ParseFloat(fields[3], 64)
	lon, _ := strconv.ParseFloat(fields[4], 64)
	elevationFt, _ := strconv.ParseFloat(fields[5], 64)
	place := Place{Name: fields[0], Title: fields[8], LatLon: projection.LatLon{LatDeg: lat, LonDeg: lon}, ElevationFt: elevationFt}
	return airport{place, rank, fields[6], fields[7], fields[9]}, true
}

// FindAirport looks up an IATA or ICAO code. The airport keeps that code as its name.
func FindAirport(code string) (airport, bool) {
	if len(code) != 3 && len(code) != 4 {
		return airport{}, false
	}
	code = strings.ToUpper(code)
	line, ok := airportLine(code)
	if !ok {
		return airport{}, false
	}
	if strings.Count(line, "\t") == 1 {
		line, _ = airportLine(line[len(code)+1:])
	}
	found, ok := parseAirport(line)
	found.Name = code
	return found, ok
}

// airportsOfCity returns the airports under a city's IATA code, and nothing for any other text.
func airportsOfCity(code string) []airport {
	line, _ := airportLine(strings.ToUpper(code))
	_, codes, _ := strings.Cut(line, "\tcity\t")
	var found []airport
	for code := range strings.FieldsSeq(codes) {
		a, _ := FindAirport(code)
		found = append(found, a)
	}
	return found
}

// The ranks of the airports with scheduled flights.
const largeRank, mediumRank = 0, 2

// LargeAirports returns the large airports with scheduled flights, in the order of their codes.
func LargeAirports() []Place {
	return airportsOfRank(largeRank, func(projection.LatLon) bool { return true })
}

// MediumAirports returns the medium airports with scheduled flights in a box, in the order of their
// codes. The box runs east from its south-west corner, across 180° if need be.
func MediumAirports(southWest, northEast projection.LatLon) []Place {
	eastOfCornerDeg := func(p projection.LatLon) float64 { return math.Mod(p.LonDeg-southWest.LonDeg+720, 360) }
	widthDeg := max(northEast.LonDeg-southWest.LonDeg, eastOfCornerDeg(northEast))
	return airportsOfRank(mediumRank, func(p projection.LatLon) bool {
		return p.LatDeg >= southWest.LatDeg && p.LatDeg <= northEast.LatDeg && eastOfCornerDeg(p) <= widthDeg
	})
}

// servedAirports are the large and medium ones with scheduled flights.
var servedAirports = sync.OnceValue(func() []Place {
	return append(LargeAirports(), airportsOfRank(mediumRank, func(projection.LatLon) bool { return true })...)
})

// Labelled returns the place at a position, under the name of the airport with scheduled flights on
// or beside which it lies, if there is one.
func Labelled(p projection.LatLon) Place {
	const reachKm = 8 // a track starts and ends within about this of the runway
	place, nearestKm := At(p), float64(reachKm)
	for _, a := range servedAirports() {
		if math.Abs(a.LatDeg-p.LatDeg)*projection.KmPerDeg > reachKm {
			continue
		}
		if km := ApartKm(a.LatLon, p); km < nearestKm {
			place, nearestKm = a, km
		}
	}
	place.LatLon = p
	return place
}

func airportsOfRank(rank int, wanted func(projection.LatLon) bool) []Place {
	text := strconv.Itoa(rank)
	found := airportsWhere(func(rank, _ string) bool { return rank == text })
	return slices.DeleteFunc(found, func(p Place) bool { return !wanted(p.LatLon) })
}

// WithRunway returns the airports that have a hard, open runway of at least a length, with scheduled flights or without.
func WithRunway(lengthFt int) []Place {
	return airportsWhere(func(_, runwayFt string) bool {
		feet, _ := strconv.Atoi(runwayFt)
		return feet >= lengthFt
	})
}

// airportsWhere chooses lines by their first fields, so that it need not parse the rest of most.
func airportsWhere(wanted func(rank, runwayFt string) bool) []Place {
	var found []Place
	for line := range strings.Lines(airportTable) {
		_, rest, _ := strings.Cut(line, "\t")
		rank, rest, _ := strings.Cut(rest, "\t")
		runwayFt, _, isAirport := strings.Cut(rest, "\t")
		if isAirport && wanted(rank, runwayFt) {
			a, _ := parseAirport(line)
			found = append(found, a.Place)
		}
	}
	return found
}
