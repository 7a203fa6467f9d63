package config

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode"

	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/projection"
)

// Pair is one row of a pair table.
type Pair struct {
	Index    int // the row's place in the table, from 0
	ID       string
	From, To places.Place
	// Problem says why the row cannot be flown, such as an unknown airport. Only the places'
	// names are then meaningful.
	Problem string
	// UnknownPlace says that the Problem is a name that is no airport's code.
	UnknownPlace bool
	// Own is what a schedule's row sets for itself. It is nil in a plain pair table.
	Own *Row
}

// The limits of a pair table.
const (
	MaxPairs      = 1_000_000
	maxTableBytes = 128 << 20
)

// sameAirportKm is how far coordinates may lie from the airport that their row names.
const sameAirportKm = 25

// ReadPairs reads a pair table from a file. See [ParsePairs].
func ReadPairs(path string) (pairs []Pair, notes []string, err error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, fmt.Errorf("%s: no such file; a pair table is a CSV file with the columns from,to", path)
	} else if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, nil, fmt.Errorf("%s is a folder; give the pair table's CSV file", path)
	} else if err == nil && info.Size() > maxTableBytes {
		return nil, nil, fmt.Errorf("%s: %w", path, errTableSize())
	}
	return ParsePairs(path, file)
}

func errTableSize() error {
	return fmt.Errorf("it is over the limit of %d MiB for a pair table; split it, or drop unused columns", maxTableBytes>>20)
}

// ParsePairs reads a pair table, whose name starts each message. A row that cannot be flown comes
// back with its Problem; an error means that the table as a whole is unreadable or ambiguous. Every
// pair has an id of its own. The notes say what was assumed.
func ParsePairs(name string, table io.Reader) (pairs []Pair, notes []string, err error) {
	pairs, notes, err = parsePairs(table)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	for i := range notes {
		notes[i] = name + ": " + notes[i]
	}
	return pairs, notes, nil
}

func parsePairs(table io.Reader) (pairs []Pair, notes []string, err error) {
	data, err := io.ReadAll(io.LimitReader(table, maxTableBytes+1))
	if err != nil {
		return nil, nil, err
	} else if len(data) > maxTableBytes {
		return nil, nil, errTableSize()
	}
	text, err := decodeTable(data)
	if err != nil {
		return nil, nil, err
	}
	lines := filledLines(text)
	if lines > MaxPairs+1 {
		return nil, nil, fmt.Errorf("it has %d lines, and the limit is %d pairs; split it", lines, MaxPairs)
	}
	l, err := findLayout(text)
	if err != nil {
		return nil, nil, err
	}
	if l.assumed != "" {
		notes = append(notes, fmt.Sprintf("no header, so the columns are read as %s from line %d on", l.assumed, l.firstLine))
	}

	pairs = make([]Pair, 0, lines)
	codePageNote := ""
	for r := range rows(text, l.separator) {
		if r.line < l.firstLine {
			if l.endsRead(r) == 2 && !strings.HasPrefix(r.cell(0), "#") {
				return nil, nil, fmt.Errorf("line %d: a pair stands above the header on line %d; move the header to the top", r.line, l.header.line)
			}
			continue
		}
		// Tables joined end to end repeat their header.
		if l.repeatsHeader(r) {
			continue
		}
		pair := l.readPair(r)
		if pair.Problem != "" && l.isComment(r) {
			continue
		}
		if pair.Problem != "" && l.endsRead(r) == 0 && namedColumns(r, l.separator).missing() == "" {
			return nil, nil, fmt.Errorf("line %d: a second header with other columns; keep one table a file", r.line)
		}
		if r.isCodePage(l.id) {
			if !readsAsWestern(pair.ID) {
				return nil, nil, fmt.Errorf("line %d: the id is neither UTF-8 nor Western European (Windows-1252) text; save the table as CSV UTF-8", r.line)
			}
			codePageNote = cmp.Or(codePageNote, fmt.Sprintf("not UTF-8, so it is read as Windows-1252; if the id %s on line %d looks wrong, save the table as CSV UTF-8", spell.Quote(pair.ID), r.line))
		}
		pairs = append(pairs, pair)
	}
	if len(pairs) == 0 {
		return nil, nil, fmt.Errorf("line %d: no pair follows the header; add a line such as JFK,LHR", l.header.line)
	}
	if codePageNote != "" {
		notes = append(notes, codePageNote)
	}
	return pairs, append(notes, NumberPairs(pairs)...), nil
}

func filledLines(text string) int {
	count := 0
	for line := range strings.Lines(text) {
		if strings.Trim(line, separators+"\"\n") != "" {
			count++
		}
	}
	return count
}

func (l layout) repeatsHeader(r row) bool {
	return slices.EqualFunc(r.cells, l.header.cells, func(cell, name string) bool { return strings.EqualFold(trimCell(cell), trimCell(name)) })
}

// isComment tells a line that starts with # from a pair whose id does.
func (l layout) isComment(r row) bool {
	startsWithPlace := slices.Contains(l.columns(), 0) && l.id != 0
	return strings.HasPrefix(r.cell(0), "#") && (startsWithPlace || l.endsRead(r) == 0)
}

// surplus refuses a row with more cells than columns, where they may have shifted its numbers or cut its id.
func (l layout) surplus(r row) error {
	numbers := l.ends[0].hasCoordinates() || l.ends[1].hasCoordinates()
	if len(r.cells) <= l.width || !numbers && l.id != l.width-1 && l.endsRead(r) == 2 {
		return nil
	}
	mend := "put quotes around a cell that holds the separator"
	if l.separator == ',' {
		mend = "put quotes around a cell that holds a comma, and write decimals with a point"
	}
	return fmt.Errorf("%d cells for %d columns; %s", len(r.cells), l.width, mend)
}

// totalsRow refuses a spreadsheet's row of sums, which can pass for coordinates.
func totalsRow(id string) error {
	if !spell.HasWord("total totals subtotal grandtotal sum", strings.ToLower(strings.ReplaceAll(strings.TrimSuffix(id, ":"), " ", ""))) {
		return nil
	}
	return fmt.Errorf("%s looks like a row of totals; remove it, or give the pair another id", spell.Quote(id))
}

func (l layout) readPair(r row) Pair {
	from, fromErr := l.ends[0].read(r, "from")
	to, toErr := l.ends[1].read(r, "to")
	pair := Pair{ID: oneLine(r.cell(l.id)), From: from, To: to}
	if err := cmp.Or(l.surplus(r), totalsRow(pair.ID), fromErr, toErr); err != nil {
		pair.Problem, pair.UnknownPlace = fmt.Sprintf("line %d: %v", r.line, err), errors.Is(err, places.ErrUnknown)
	}
	return pair
}

// read returns one end of a pair. Coordinates go before a code, but must agree with it.
func (e endColumns) read(r row, end string) (places.Place, error) {
	label, lat, lon := oneLine(r.cell(e.place)), r.cell(e.lat), r.cell(e.lon)
	if !e.hasCoordinates() || lat == "" && lon == "" {
		if label == "" {
			return places.Place{}, fmt.Errorf("the %s place is empty; fill it in or remove the row", spell.Quote(end))
		}
		return places.Parse(label)
	}
	position, err := places.ParseCoordinates(lat, lon)
	if err != nil {
		return places.Place{Name: cmp.Or(label, oneLine(lat+","+lon))}, fmt.Errorf("%s_lat, %[1]s_lon: %w", end, err)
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
		return airport.Place, fmt.Errorf("%s is %.0f km from the row's %s_lat and %[3]s_lon (%s); correct one, or leave one empty", airport.Name, km, end, place.Name)
	}
	airport.LatLon = position
	return airport.Place, nil
}

// oneLine turns control characters into spaces, so that a cell cannot break a line or drive a terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// DefaultID names a pair by its ends.
func DefaultID(from, to places.Place) string {
	if strings.ContainsAny(from.Name+to.Name, ",- ") {
		return from.Name + " to " + to.Name
	}
	return from.Name + "-" + to.Name
}

// NumberPairs gives the pairs their indexes and each an id of its own, since results are joined by
// id. A missing id is made from the ends, and a repeated one gets #2, #3 and so on.
func NumberPairs(pairs []Pair) (notes []string) {
	// The first use of a given id keeps it, even against a made one further up.
	owner := make(map[string]int, len(pairs))
	for i, pair := range slices.Backward(pairs) {
		owner[pair.ID] = i
	}
	repeats := map[string]int{}
	renamed, example := 0, ""
	for i := range pairs {
		pair := &pairs[i]
		pair.Index = i
		base := pair.ID
		if base == "" {
			base = DefaultID(pair.From, pair.To)
		}
		pair.ID = base
		for first, taken := owner[pair.ID]; taken && first != i; first, taken = owner[pair.ID] {
			repeats[base]++
			pair.ID = fmt.Sprintf("%s#%d", base, repeats[base]+1)
		}
		owner[pair.ID] = i
		if pair.ID != base {
			renamed++
			example = cmp.Or(example, pair.ID)
		}
	}
	switch renamed {
	case 0:
		return nil
	case 1:
		return []string{fmt.Sprintf("an id is used twice, so the second becomes %s", spell.Quote(example))}
	}
	return []string{fmt.Sprintf("%d rows repeat an id, so they are numbered, as in %s", renamed, spell.Quote(example))}
}
