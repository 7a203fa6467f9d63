package columns

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
	"zermelo/projection"
)

// sameAirportKm is how far coordinates may lie from the airport that their row names.
const sameAirportKm = 25

// Pair reads a row. On an error, the id and the places' names still hold.
func (l Layout) Pair(r table.Row) (id string, from, to places.Place, err error) {
	from, fromErr := l.ends[0].read(r, "from")
	to, toErr := l.ends[1].read(r, "to")
	id = table.OneLine(r.Cell(l.ID))
	return id, from, to, cmp.Or(l.surplus(r), l.spreadsheetError(r), totalsRow(id), fromErr, toErr)
}

// IsComment tells a line that starts with # from a pair whose id does, and from a spreadsheet's error.
func (l Layout) IsComment(r table.Row) bool {
	first := r.Cell(0)
	// A failed look-up spreads along its row, as no comment does.
	spreads := func() bool {
		return strings.ContainsFunc(first, unicode.IsLetter) && slices.Contains(r.Cells[1:], r.Cells[0])
	}
	if !strings.HasPrefix(first, "#") || table.IsError(first) || mayBeError(first) && l.EndsRead(r) > 0 || spreads() {
		return false
	}
	startsWithPlace := slices.Contains(l.columns(), 0) && l.ID != 0
	return startsWithPlace || l.EndsRead(r) == 0
}

// mayBeError catches the errors of languages that [table.IsError] does not know: after the # come
// capitals, or more #, but no code or position.
func mayBeError(cell string) bool {
	word := cell[1:]
	isCode := len(word) <= 4 && strings.Trim(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	inCapitals := !strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLower(r) || unicode.IsDigit(r) })
	return !isCode && word[0] != ' ' && inCapitals && !places.IsValid(strings.TrimLeft(word, "# "))
}

func (l Layout) spreadsheetError(r table.Row) error {
	for _, column := range l.columns() {
		if cell := r.Cell(column); table.IsError(cell) {
			return errInCell(cell)
		}
	}
	return nil
}

func errInCell(cell string) error {
	if cell == table.Unsaved {
		return errors.New("a formula has no saved value; open the workbook in a spreadsheet, and save it again")
	}
	return fmt.Errorf("%s is a spreadsheet's error; mend the cell's formula, or remove the row", spell.Quote(cell))
}

// surplus refuses a row with more cells than columns, where they may have shifted its numbers or cut its id.
func (l Layout) surplus(r table.Row) error {
	numbers := l.ends[0].hasCoordinates() || l.ends[1].hasCoordinates()
	if len(r.Cells) <= l.width || !numbers && l.ID != l.width-1 && l.EndsRead(r) == 2 {
		return nil
	}
	return l.errSurplus(r)
}

func (l Layout) errSurplus(r table.Row) error {
	mend := "put quotes around a cell that holds the separator"
	if l.Separator == ',' {
		mend = "put quotes around a cell that holds a comma, and write decimals with a point"
	}
	return fmt.Errorf("%d cells for %d columns; %s", len(r.Cells), l.width, mend)
}

func totalsRow(id string) error {
	if !table.IsTotal(id) {
		return nil
	}
	return fmt.Errorf("%s looks like a row of totals; remove it, or give the pair another id", spell.Quote(id))
}

// read returns one end of a pair. Coordinates go before a code, but must agree with it.
func (e endColumns) read(r table.Row, end string) (places.Place, error) {
	label, lat, lon := table.OneLine(r.Cell(e.place)), r.Cell(e.lat), r.Cell(e.lon)
	if !e.hasCoordinates() || lat == "" && lon == "" {
		if label == "" {
			return places.Place{}, fmt.Errorf("the %s place is empty; fill it in or remove the row", spell.Quote(end))
		}
		return places.Parse(label)
	}
	position, err := places.ParseCoordinates(lat, lon)
	if err != nil {
		return places.Place{Name: cmp.Or(label, table.OneLine(lat+","+lon))}, fmt.Errorf("%s_lat, %[1]s_lon: %w", end, err)
	}
	place := places.At(position)
	airport, ok := places.FindAirport(label)
	km := airport.Point().Angle(position.Point()).Radians() * projection.MeanRadiusM / 1000
	// A label such as "Home" is a word, whichever far airfield has it for a code.
	isWord := label != strings.ToUpper(label) && label != strings.ToLower(label)
	if !ok || isWord && km > sameAirportKm {
		place.Name = cmp.Or(label, place.Name)
		return place, nil
	}
	if km > sameAirportKm {
		return airport.Place, fmt.Errorf("%s is %.0f km from the row's %s_lat and %[3]s_lon (%s); correct one, or leave one empty",
			airport.Name, km, end, place.Name)
	}
	airport.LatLon = position
	return airport.Place, nil
}
