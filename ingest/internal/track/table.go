package track

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/internal/places"
	"zermelo/internal/table"
	"zermelo/projection"
)

const (
	latNames      = "lat latitude latdd latitudedd latdecimal latitudedecimal y"
	lonNames      = "lon longitude long lng londd longitudedd londecimal longitudedecimal x"
	positionNames = "position latlon latlong latlng pos coordinates coords location"
	timeNames     = "timestamp timestamputc utc timeutc utctime datetimeutc datetime positiontime timeposition eventtime gpstime time timez epoch unixtime ts clock when date"
	flightNames   = "flightid faflightid fr24id callsign flight flightnumber id icao24 hex"
)

// positionColumns says where a table's positions stand: in two columns, or in one with the latitude first.
type positionColumns struct{ lat, lon, both int }

func findPositions(keys []string) positionColumns {
	c := positionColumns{table.Column(keys, latNames), table.Column(keys, lonNames), table.Absent}
	if c.lat == table.Absent || c.lon == table.Absent {
		c.both = table.Column(keys, positionNames)
	}
	return c
}

// headsPositions asks a lone word such as Location to prove itself by a position below it.
func headsPositions(keys []string, below []table.Row) bool {
	c := findPositions(keys)
	if c.both == table.Absent {
		return c.lat != table.Absent && c.lon != table.Absent
	}
	return slices.ContainsFunc(below, func(r table.Row) bool { _, err := c.read(r); return err == nil })
}

func headsPlans(keys []string, _ []table.Row) bool {
	return slices.Contains(keys, "id") && slices.Contains(keys, "route")
}

func (c positionColumns) read(r table.Row) (at projection.LatLon, err error) {
	if c.both != table.Absent {
		at, err = places.ParsePosition(r.Cell(c.both))
	} else {
		at, err = places.ParseCoordinates(r.Cell(c.lat), r.Cell(c.lon))
	}
	if err != nil {
		err = fmt.Errorf("line %d: %w", r.Line, err)
	}
	return at, err
}

// errShifted is for a row whose cells may stand in the wrong columns.
func errShifted(r, header table.Row) error {
	if len(r.Cells) <= len(header.Cells) {
		return nil
	}
	return fmt.Errorf("line %d: %d cells for %d columns; put quotes around a cell that holds the separator, and write decimals with a point", r.Line, len(r.Cells), len(header.Cells))
}

// readTable reads a table of positions, or of routes' texts such as plan.csv. What has no such header is text.
func readTable(data []byte, text string) ([]Line, error) {
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, err
	}
	if header, rows, found := table.Find(sheets, headsPositions); found {
		return readPositions(header, slices.Collect(rows)), nil
	}
	if header, rows, found := table.Find(sheets, headsPlans); found {
		return readPlans(header.Keys(), rows), nil
	}
	if table.IsZip(data) || looksTabular(sheets[0]) {
		return nil, errors.New("the table has no positions; give them in columns named lat and lon, or position (for a table of flights, use compare --schedule)")
	}
	return readText(text), nil
}

// looksTabular says that the first line has over two cells, and is all words or as long as the next.
func looksTabular(sheet table.Sheet) bool {
	return slices.ContainsFunc([]byte(",;"), func(separator byte) bool {
		head := sheet.Head(separator)
		return len(head) > 0 && len(head[0].Cells) > 2 && (!hasDigit(head[0]) || len(head) > 1 && len(head[0].Cells) == len(head[1].Cells))
	})
}

func hasDigit(r table.Row) bool { return strings.ContainsAny(strings.Join(r.Cells, ""), "0123456789") }

func readPlans(keys []string, rows iter.Seq[table.Row]) []Line {
	var lines []Line
	for r := range rows {
		lines = append(lines, Line{Name: r.Cell(slices.Index(keys, "id")), Text: r.Cell(slices.Index(keys, "route"))})
	}
	return lines
}

func readPositions(header table.Row, rows []table.Row) []Line {
	keys := header.Keys()
	columns := findPositions(keys)
	// Units may stand below the header, and sums below the rows. SUM is also a beacon.
	if len(rows) > 0 && !hasDigit(rows[0]) {
		rows = rows[1:]
	}
	if n := len(rows) - 1; n >= 0 && slices.ContainsFunc(rows[n].Cells, func(cell string) bool { return table.IsTotal(cell) && cell != "SUM" }) {
		rows = rows[:n]
	}
	times, note := readTimes(keys, rows)
	flight := table.Column(keys, flightNames)
	points := make([]Line, len(rows))
	for i, r := range rows {
		at, err := columns.read(r)
		points[i].Name = r.Cell(flight)
		points[i].add(at, times[i], cmp.Or(errShifted(r, header), err))
	}
	lines := byFlight(points)
	for i := range lines {
		if note != "" {
			lines[i].Notes = append(lines[i].Notes, note)
		}
	}
	return lines
}

// readTimes returns the rows' times from the first column that gives most of them, alone or after a column of dates.
func readTimes(keys []string, rows []table.Row) (times []time.Time, note string) {
	times = make([]time.Time, len(rows))
	if slices.ContainsFunc(keys, func(key string) bool { return strings.Contains(key, "time") }) || table.Column(keys, timeNames) != table.Absent {
		note = "its times are not read, so its positions are taken in the file's order; write UTC times such as 2025-03-01T12:00:00Z in a column named time"
	}
	for name := range strings.FieldsSeq(timeNames) {
		column := slices.Index(keys, name)
		if column == table.Absent {
			continue
		}
		for _, date := range slices.Compact([]int{table.Absent, table.Column(keys, "date dateutc utcdate")}) {
			var dates table.Dates
			text := func(r table.Row) string { return strings.TrimSpace(r.Cell(date) + " " + r.Cell(column)) }
			for _, r := range rows {
				dates.Learn(text(r))
			}
			// A failure is slow, so a column is given up at the first few.
			const trials = 20
			read := 0
			for i := 0; i < len(rows) && i-read <= max(trials, read); i++ {
				if times[i] = parseInstant(text(rows[i]), dates); !times[i].IsZero() {
					read++
				}
			}
			if 2*read > len(rows) {
				return times, ""
			}
			clear(times)
		}
	}
	return times, note
}

// parseInstant reads a date and time, or seconds since 1970 or their thousandths or smaller parts.
// It is zero for anything else.
func parseInstant(text string, dates table.Dates) time.Time {
	const earliestS, latestS = 1e9, 4e9 // 2001 to 2096, so that the unit shows in the size
	if number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && len(text) != len("20060102150405") || text == "" {
		for _, perS := range []float64{1, 1e3, 1e6, 1e9} {
			if seconds := number / perS; seconds >= earliestS && seconds < latestS {
				return time.UnixMilli(int64(math.Round(seconds * 1000))).UTC()
			}
		}
		return time.Time{}
	}
	t, _ := dates.Parse(text)
	return t
}
