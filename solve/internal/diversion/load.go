package diversion

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"zermelo/internal/places"
	"zermelo/internal/table"
	"zermelo/projection"
)

const (
	// runwayFt, or 2,286 m, is the shortest that real flight plans accept at a 777's alternate.
	runwayFt = 7500
	// maxAlternates is more than there are airports with a code.
	maxAlternates = 20_000
)

// The names of columns. Of several that name a place, the first that a row fills is read.
const (
	placeNames = "icao icaocode ident iata iatacode alternate alternates altn airport airports airportcode aerodrome station code " +
		"place position name"
	latNames = "lat latitude"
	lonNames = "lon long lng longitude"
)

var builtIn = sync.OnceValue(func() *Alternates {
	var positions []projection.LatLon
	for _, airport := range places.WithRunway(runwayFt) {
		positions = append(positions, airport.LatLon)
	}
	return newAlternates("OurAirports", positions)
})

// Load reads a table or a plain list of places. With no file, it returns the airports with a long enough runway.
// One bad row refuses the file, since to leave an alternate out would change the routes.
func Load(file string) (*Alternates, error) {
	if file == "" {
		return builtIn(), nil
	}
	data, err := table.Load(file, "a table of alternates, with an airport's code in each row")
	if err != nil {
		return nil, err
	}
	positions, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return newAlternates(filepath.Base(file), positions), nil
}

func parse(data []byte) ([]projection.LatLon, error) {
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, err
	}
	header, rows, hasHeader := table.Find(sheets, isHeader)
	read := newColumns(header.Keys()).read
	if !hasHeader {
		rows, read = sheets[0].Rows(sheets[0].Separators[0]), readList
	}
	var positions []projection.LatLon
	for r := range rows {
		found, err := read(r)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", r.Line, err)
		}
		positions = append(positions, found...)
		if len(positions) > maxAlternates {
			return nil, fmt.Errorf("it has over %d alternates; keep those that the fleet can use", maxAlternates)
		}
	}
	if positions == nil {
		return nil, errors.New("it has no alternates; give an airport's code in each row, or the columns lat and lon")
	}
	return positions, nil
}

// isHeader passes over a title such as "Alternates" that stands above the header.
func isHeader(keys []string, below []table.Row) bool {
	namesColumns := func(keys []string) bool {
		c := newColumns(keys)
		return c.lat != table.Absent || c.places != nil
	}
	// A title of one word is found before the table's separator is, so the next line may still be whole.
	isTitle := len(below) > 0 && namesColumns(table.Row{Cells: wordsOf(below[0])}.Keys()) && len(keys) == 1
	return namesColumns(keys) && !isTitle
}

// wordsOf splits a row at every separator.
func wordsOf(r table.Row) []string {
	isSeparator := func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`,;|"`, c) }
	return strings.FieldsFunc(strings.Join(r.Cells, " "), isSeparator)
}

type columns struct {
	lat, lon int
	places   []int
	count    int
}

func newColumns(keys []string) columns {
	c := columns{lat: table.Column(keys, latNames), lon: table.Column(keys, lonNames), count: len(keys)}
	for name := range strings.FieldsSeq(placeNames) {
		if column := slices.Index(keys, name); column >= 0 {
			c.places = append(c.places, column)
		}
	}
	return c
}

// read prefers a row's coordinates, so that a field with no code can have any name.
func (c columns) read(r table.Row) ([]projection.LatLon, error) {
	if len(r.Cells) > c.count {
		return nil, errors.New("it has more cells than the header; put quotes round a cell that holds the separator")
	}
	if lat, lon := r.Cell(c.lat), r.Cell(c.lon); lat != "" || lon != "" {
		at, err := places.ParseCoordinates(lat, lon)
		return []projection.LatLon{at}, err
	}
	text := ""
	for _, column := range c.places {
		text = cmp.Or(text, r.Cell(column))
	}
	place, err := places.Parse(text)
	return []projection.LatLon{place.LatLon}, err
}

// readList reads a line of a file with no header: a position, or airports' codes.
func readList(r table.Row) (positions []projection.LatLon, err error) {
	line := strings.Join(r.Cells, " ")
	if strings.HasPrefix(line, "#") && !table.IsError(line) {
		return nil, nil
	}
	if at, err := places.ParsePosition(line); err == nil {
		return []projection.LatLon{at}, nil
	}
	for _, word := range wordsOf(r) {
		place, err := places.Parse(word)
		if err != nil {
			return nil, fmt.Errorf("%w. A table with other columns needs a header, with airport or lat and lon", err)
		}
		positions = append(positions, place.LatLon)
	}
	return positions, nil
}
