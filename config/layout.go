package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"zermelo/internal/places"
	"zermelo/internal/spell"
)

const (
	absent = -1
	// rowsExamined is how far down a header is looked for, and how many rows settle the columns of a table with none.
	rowsExamined = 100
	// separators are tried in this order. Commas come late, since they may be decimal marks.
	separators = "\t;,| "
	headerHint = "start the table with the header from,to or from_lat,from_lon,to_lat,to_lon"
)

// endColumns says where one end of a pair stands in a row.
type endColumns struct{ place, lat, lon int }

func (e endColumns) hasCoordinates() bool { return e.lat != absent && e.lon != absent }

// layout says how to read a table.
type layout struct {
	separator byte
	id        int
	ends      [2]endColumns // from, to
	width     int
	header    row    // no cells for a table with no header
	firstLine int    // of the pairs
	assumed   string // the header that a table with none is read by
}

// A column's name is an end's word joined to a word for what it holds. Earlier words win, so that
// a "departure" column of times does no harm beside a "from".
func endWords(end int) []string {
	return strings.Fields([2]string{
		"from origin orig adep departure dep source src start 1",
		"to destination dest ades arrival arr target dst end 2",
	}[end])
}

const (
	placeWords = " iata icao iatacode icaocode code airportcode airport place" // the first is empty
	latWords   = "lat latitude"
	lonWords   = "lon longitude long lng"
)

// columnKey returns a column's name in lower case, with no punctuation and no unit.
func columnKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	return strings.TrimSuffix(strings.TrimSuffix(key, "degrees"), "deg")
}

func (r row) keys() []string {
	keys := make([]string, len(r.cells))
	for i := range keys {
		keys[i] = columnKey(r.cell(i))
	}
	return keys
}

func findColumn(keys []string, end int, holds string) int {
	for _, side := range endWords(end) {
		for word := range strings.SplitSeq(holds, " ") {
			for _, name := range []string{side + word, word + side} {
				if column := slices.Index(keys, name); column >= 0 && !spell.IsDigits(name) {
					return column
				}
			}
		}
	}
	return absent
}

// namedColumns reads a row as a header.
func namedColumns(header row, separator byte) layout {
	keys := header.keys()
	l := layout{separator: separator, id: slices.Index(keys, "id"), width: len(keys), header: header, firstLine: header.line + 1}
	for end := range l.ends {
		l.ends[end] = endColumns{findColumn(keys, end, placeWords), findColumn(keys, end, latWords), findColumn(keys, end, lonWords)}
	}
	return l
}

func (l layout) columns() []int {
	from, to := l.ends[0], l.ends[1]
	return slices.DeleteFunc([]int{l.id, from.place, from.lat, from.lon, to.place, to.lat, to.lon}, func(c int) bool { return c == absent })
}

// missing names a column that the header lacks, or is empty.
func (l layout) missing() string {
	for end, name := range []string{"from", "to"} {
		switch columns := l.ends[end]; {
		case columns.place != absent || columns.hasCoordinates():
		case columns.lat != absent:
			return name + "_lon"
		case columns.lon != absent:
			return name + "_lat"
		default:
			return name
		}
	}
	return ""
}

// endsRead counts the ends of a row that hold a place.
func (l layout) endsRead(r row) int {
	count := 0
	for _, columns := range l.ends {
		if _, err := places.ParseCoordinates(r.cell(columns.lat), r.cell(columns.lon)); err == nil || places.IsValid(r.cell(columns.place)) {
			count++
		}
	}
	return count
}

func (l layout) pairsRead(sample []row) int {
	count := 0
	for _, r := range sample {
		if r.line >= l.firstLine && l.endsRead(r) == 2 && l.surplus(r) == nil {
			count++
		}
	}
	return count
}

func firstRows(text string, separator byte) []row {
	var sample []row
	for r := range rows(text, separator) {
		if sample = append(sample, r); len(sample) == rowsExamined {
			break
		}
	}
	return sample
}

// findLayout finds a table's separator and columns, by its header or else by what its rows hold.
func findLayout(text string) (layout, error) {
	var best, partial layout
	bestScore := -1
	for _, separator := range []byte(separators) {
		sample := firstRows(text, separator)
		for _, r := range sample {
			l := namedColumns(r, separator)
			if l.missing() != "" {
				if separator != ' ' && l.score() > partial.score() {
					partial = l
				}
				continue
			}
			// A title such as "Pairs from New York to Europe" has the words too, but no pairs read by it.
			// Of two lines that serve equally, the later is the header and the earlier a title.
			score := l.pairsRead(sample)
			if score > bestScore && (separator != ' ' || score > 0) || score == bestScore && separator == best.separator && !best.readsPairAbove(sample, r.line) {
				best, bestScore = l, score
			}
		}
	}
	if bestScore >= 0 {
		return best, best.checkDuplicates()
	}
	if partial.score() >= 2 {
		return layout{}, partial.explainMissing()
	}
	l, err := guessLayout(text)
	if err != nil && partial.score() > 0 {
		return layout{}, partial.explainMissing()
	}
	return l, err
}

// score counts the columns that a header names.
func (l layout) score() int {
	if len(l.header.cells) == 0 {
		return 0
	}
	return len(l.columns())
}

func (l layout) readsPairAbove(sample []row, line int) bool {
	return slices.ContainsFunc(sample, func(r row) bool { return r.line >= l.firstLine && r.line < line && l.endsRead(r) > 0 })
}

func (l layout) explainMissing() error {
	return fmt.Errorf("line %d: the header %s has no %s column; %s",
		l.header.line, spell.Quote(strings.Join(l.header.cells, string(l.separator))), spell.Quote(l.missing()), headerHint)
}

func (l layout) checkDuplicates() error {
	keys := l.header.keys()
	for _, column := range l.columns() {
		if slices.Contains(keys[column+1:], keys[column]) {
			return fmt.Errorf("line %d: two columns are named %s; rename or remove one", l.header.line, spell.Quote(l.header.cell(column)))
		}
	}
	return nil
}

// guessLayout tries the four usual orders of columns on a table with no header.
func guessLayout(text string) (layout, error) {
	var best layout
	bestScore, rival := 0, ""
	for _, separator := range []byte(separators) {
		sample := firstRows(text, separator)
		for _, header := range []string{"from,to", "id,from,to", "from_lat,from_lon,to_lat,to_lon", "id,from_lat,from_lon,to_lat,to_lon"} {
			l := namedColumns(row{cells: strings.Split(header, ",")}, separator)
			l.header, l.assumed = row{}, header
			// 40,5 alone could be a position, but four such cells in a row have decimal commas.
			fillsMore := separator == best.separator && l.width >= best.width+2
			switch score := l.pairsRead(sample); {
			case score > bestScore, score == bestScore && fillsMore:
				best, bestScore, rival = l, score, ""
			case score == bestScore && separator == best.separator:
				rival = header
			}
		}
	}
	if bestScore == 0 {
		first := firstRows(text, '\n')
		if len(first) == 0 {
			return layout{}, errors.New("it is empty; " + headerHint + ", then a pair a line")
		}
		return layout{}, fmt.Errorf("line %d: %s is neither a header nor a pair; %s", first[0].line, spell.Quote(first[0].cell(0)), headerHint)
	}
	for _, r := range firstRows(text, best.separator) {
		switch {
		case best.endsRead(r) > 0 && rival != "":
			return layout{}, fmt.Errorf("line %d: with no header, the columns could be %s or %s; add the header", r.line, best.assumed, rival)
		case best.endsRead(r) > 0:
			best.firstLine = r.line
			return best, nil
		case len(r.cells) >= best.width && best.separator != ' ' && !best.isComment(r):
			// Skipping a header in unknown words could swap the ends, or latitude and longitude.
			return layout{}, fmt.Errorf("line %d: %s is neither a known header nor a pair; %s", r.line, spell.Quote(strings.Join(r.cells, string(best.separator))), headerHint)
		}
	}
	return best, nil
}
