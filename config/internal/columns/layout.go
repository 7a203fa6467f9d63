// Package columns finds what the columns of a pair table or a schedule hold, and reads its rows by them.
package columns

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

const headerHint = "start the table with the header from,to or from_lat,from_lon,to_lat,to_lon"

// endColumns says where one end of a pair stands in a row.
type endColumns struct{ place, lat, lon int }

func (e endColumns) hasCoordinates() bool { return e.lat != table.Absent && e.lon != table.Absent }

// Layout says how to read a table.
type Layout struct {
	Separator byte
	ID        int
	ends      [2]endColumns // from, to
	width     int
	Header    table.Row // no cells for a table with no header
	FirstLine int       // of the pairs
	Assumed   string    // the header that a table with none is read by
}

func (l Layout) columns() []int {
	from, to := l.ends[0], l.ends[1]
	return slices.DeleteFunc([]int{l.ID, from.place, from.lat, from.lon, to.place, to.lat, to.lon}, func(c int) bool {
		return c == table.Absent
	})
}

// missing names a column that the header lacks, or is empty.
func (l Layout) missing() string {
	for end, name := range []string{"from", "to"} {
		switch columns := l.ends[end]; {
		case columns.place != table.Absent || columns.hasCoordinates():
		case columns.lat != table.Absent:
			return name + "_lon"
		case columns.lon != table.Absent:
			return name + "_lat"
		default:
			return name
		}
	}
	return ""
}

// EndsRead counts the ends of a row that hold a place.
func (l Layout) EndsRead(r table.Row) int {
	count := 0
	for _, columns := range l.ends {
		_, err := places.ParseCoordinates(r.Cell(columns.lat), r.Cell(columns.lon))
		if err == nil || places.IsValid(r.Cell(columns.place)) {
			count++
		}
	}
	return count
}

func (l Layout) pairsRead(sample []table.Row) int {
	count := 0
	for _, r := range sample {
		if r.Line >= l.FirstLine && l.EndsRead(r) == 2 && l.surplus(r) == nil {
			count++
		}
	}
	return count
}

// Find finds a table's separator and columns, by its header or else by what its rows hold.
func Find(sheet table.Sheet) (Layout, error) {
	var best, partial Layout
	bestScore := -1
	for _, separator := range sheet.Separators {
		sample := sheet.Head(separator)
		for _, r := range sample {
			l := named(r, separator, sample)
			if l.missing() != "" {
				if separator != ' ' && l.score() > partial.score() {
					partial = l
				}
				continue
			}
			// A title such as "Pairs from New York to Europe" has the words too, but no pairs read by it.
			// Of two lines that serve equally, the later is the header and the earlier a title.
			score := l.pairsRead(sample)
			if score > bestScore && (separator != ' ' || score > 0) ||
				score == bestScore && separator == best.Separator && !best.readsPairAbove(sample, r.Line) {
				best, bestScore = l, score
			}
		}
	}
	if bestScore >= 0 {
		return best, best.checkDuplicates()
	}
	if partial.score() >= 2 {
		return Layout{}, partial.explainMissing()
	}
	l, err := guessLayout(sheet)
	if err != nil && partial.score() > 0 {
		return Layout{}, partial.explainMissing()
	}
	return l, err
}

// Notes says what was assumed about the header.
func (l Layout) Notes() []string {
	switch {
	case l.Assumed != "":
		return []string{fmt.Sprintf("no header, so the columns are read as %s from line %d on", l.Assumed, l.FirstLine)}
	case l.EndsRead(l.Header) == 2 && table.Key(l.Header.Cell(l.ends[0].place)) != "dep": // nobody means DEP, an airstrip in India
		return []string{fmt.Sprintf("line %d is read as the header, though its names are airports too; if it is a pair, put the "+
			"header from,to above it", l.Header.Line)}
	}
	return nil
}

// IsOtherHeader says that a row with no place in it is the header of a table with other columns.
func (l Layout) IsOtherHeader(r table.Row) bool {
	return l.EndsRead(r) == 0 && named(r, l.Separator, nil).missing() == ""
}

// score counts the columns that a header names.
func (l Layout) score() int {
	if len(l.Header.Cells) == 0 {
		return 0
	}
	return len(l.columns())
}

func (l Layout) readsPairAbove(sample []table.Row, line int) bool {
	return slices.ContainsFunc(sample, func(r table.Row) bool { return r.Line >= l.FirstLine && r.Line < line && l.EndsRead(r) > 0 })
}

func (l Layout) explainMissing() error {
	return fmt.Errorf("line %d: the header %s has no %s column; %s",
		l.Header.Line, spell.Quote(strings.Join(l.Header.Cells, string(l.Separator))), spell.Quote(l.missing()), headerHint)
}

func (l Layout) checkDuplicates() error {
	keys := l.Header.Keys()
	for _, column := range l.columns() {
		if slices.Contains(keys[column+1:], keys[column]) {
			return fmt.Errorf("line %d: two columns are named %s; rename or remove one", l.Header.Line, spell.Quote(l.Header.Cell(column)))
		}
	}
	return nil
}

// guessLayout tries the four usual orders of columns on a table with no header.
func guessLayout(sheet table.Sheet) (Layout, error) {
	var best Layout
	bestScore, rival := 0, ""
	for _, separator := range sheet.Separators {
		sample := sheet.Head(separator)
		for _, header := range []string{"from,to", "id,from,to", "from_lat,from_lon,to_lat,to_lon", "id,from_lat,from_lon,to_lat,to_lon"} {
			l := named(table.Row{Cells: strings.Split(header, ",")}, separator, nil)
			l.Header, l.Assumed = table.Row{}, header
			// 40,5 alone could be a position, but four such cells in a row have decimal commas.
			fillsMore := separator == best.Separator && l.width >= best.width+2
			switch score := l.pairsRead(sample); {
			case score > bestScore, score == bestScore && fillsMore:
				best, bestScore, rival = l, score, ""
			case score == bestScore && separator == best.Separator:
				rival = header
			}
		}
	}
	if bestScore == 0 {
		first := sheet.Head('\n')
		if len(first) == 0 {
			return Layout{}, errors.New("it is empty; " + headerHint + ", then a pair a line")
		}
		return Layout{}, fmt.Errorf("line %d: %s is neither a header nor a pair; %s",
			first[0].Line, spell.Quote(first[0].Cell(0)), headerHint)
	}
	for _, r := range sheet.Head(best.Separator) {
		switch {
		case best.EndsRead(r) > 0 && rival != "":
			return Layout{}, fmt.Errorf("line %d: with no header, the columns could be %s or %s; add the header",
				r.Line, best.Assumed, rival)
		case best.EndsRead(r) > 0:
			best.FirstLine = r.Line
			return best, nil
		case len(r.Cells) >= best.width && best.Separator != ' ' && !best.IsComment(r):
			// Skipping a header in unknown words could swap the ends, or latitude and longitude.
			return Layout{}, fmt.Errorf("line %d: %s is neither a known header nor a pair; %s",
				r.Line, spell.Quote(strings.Join(r.Cells, string(best.Separator))), headerHint)
		}
	}
	return best, nil
}
