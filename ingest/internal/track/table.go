package track

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"zermelo/internal/places"
	"zermelo/internal/table"
	"zermelo/projection"
)

const (
	latNames      = "lat latitude latdd latitudedd latdecimal latitudedecimal y"
	lonNames      = "lon longitude long lng londd longitudedd londecimal longitudedecimal x"
	positionNames = "position latlon latlong latlng pos coordinates coords location"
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
	const mend = "put quotes around a cell that holds the separator, and write decimals with a point"
	return fmt.Errorf("line %d: %d cells for %d columns; %s", r.Line, len(r.Cells), len(header.Cells), mend)
}

var errNoPositions = errors.New("has no positions; give them in columns named lat and lon, or position " +
	"(for a table of flights, use compare --schedule)")

// readTable reads a table of positions, or of routes' texts such as plan.csv.
func readTable(sheets []table.Sheet) ([]Line, error) {
	if header, rows, found := table.Find(sheets, headsPositions); found {
		return readPositions(header, slices.Collect(rows))
	}
	if header, rows, found := table.Find(sheets, headsPlans); found {
		return readPlans(header.Keys(), rows), nil
	}
	return nil, errNoPositions
}

func readWorkbook(data []byte) ([]Line, error) {
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, fmt.Errorf("is an archive with no route in it: %w", err)
	}
	return readTable(sheets)
}

// readTableOrText takes what has no known header, and does not look like a table, for flight plans.
func readTableOrText(text string) ([]Line, error) {
	sheet := table.SheetOf(text)
	lines, err := readTable([]table.Sheet{sheet})
	if errors.Is(err, errNoPositions) && !looksTabular(sheet) {
		return readText(text), nil
	}
	return lines, err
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

func readPositions(header table.Row, rows []table.Row) ([]Line, error) {
	columns := findPositions(header.Keys())
	// Units may stand below the header, and sums below the rows. SUM is also a beacon.
	if len(rows) > 0 && !hasDigit(rows[0]) {
		rows = rows[1:]
	}
	isTotal := func(cell string) bool { return table.IsTotal(cell) && cell != "SUM" }
	if n := len(rows) - 1; n >= 0 && slices.ContainsFunc(rows[n].Cells, isTotal) {
		rows = rows[:n]
	}
	wide := 0
	for _, r := range rows {
		if len(r.Cells) > len(header.Cells) {
			wide++
		}
	}
	fixes := make([]fix, len(rows))
	for i, r := range rows {
		fixes[i].LatLon, fixes[i].err = columns.read(r)
		// Where most rows are wider than the header, the last columns have no name, unless decimal commas have split the degrees.
		if 2*wide <= len(rows) || !strings.Contains(r.Cell(columns.lat)+r.Cell(columns.lon)+r.Cell(columns.both), ".") {
			fixes[i].err = cmp.Or(errShifted(r, header), fixes[i].err)
		}
	}
	return linesOf(header, rows, fixes)
}

// linesOf finds in the rows when each fix was passed, and by whom.
func linesOf(header table.Row, rows []table.Row, fixes []fix) ([]Line, error) {
	if len(rows) == 0 {
		return nil, nil
	}
	timing, err := timingOf(header, rows)
	if err != nil {
		return nil, err
	}
	for i := range fixes {
		fixes[i].Time = timing.times[i]
	}
	lines := byFlight(header.Keys(), rows, fixes)
	for i := range lines {
		lines[i].doubtDate(timing.doubt)
	}
	return lines, nil
}
