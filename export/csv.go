package export

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode"

	"zermelo/internal/findings"
)

// Summary returns the columns of a run's summary.csv and a flight's row of it, made safe for spreadsheets.
// The columns are the same for every flight.
func Summary(f findings.Flight, run findings.Run) (columns, row []string) {
	cells := summaryRow(f, run)
	return csvHeader(cells), csvRow(cells)
}

func csvHeader(cells []cell) []string {
	names := make([]string, len(cells))
	for i, c := range cells {
		names[i] = escapeFormula(c.name)
	}
	return names
}

func csvRow(cells []cell) []string {
	row := make([]string, len(cells))
	for i, c := range cells {
		if row[i] = c.value; c.isText {
			row[i] = escapeFormula(c.value)
		}
	}
	return row
}

// escapeFormula puts an apostrophe before text that a spreadsheet would run as a formula.
// Signed numbers and positions, such as -33.9,151.2, can run nothing and stay as they are.
func escapeFormula(text string) string {
	visible := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	if strings.IndexAny(visible, "=+-@＝＋－＠") == 0 && !isNumeric(text) {
		return "'" + text
	}
	return text
}

// isNumeric accepts decimal numbers, each with at most one sign, between commas.
func isNumeric(text string) bool {
	for part := range strings.SplitSeq(text, ",") {
		part = strings.Trim(part, " ")
		if part != "" && (part[0] == '-' || part[0] == '+') {
			part = part[1:]
		}
		if part == "" || strings.Trim(part, "0123456789.") != "" {
			return false
		}
	}
	return true
}

// csvLine encodes a row. It quotes more than encoding/csv does, since spreadsheets may also split at
// semicolons and tabs, and so find a formula in the middle of a text.
func csvLine(row []string) string {
	var line strings.Builder
	for i, value := range row {
		if i > 0 {
			line.WriteByte(',')
		}
		if strings.ContainsAny(value, "\",;\t\r\n") || strings.HasPrefix(value, " ") {
			value = `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
		}
		line.WriteString(value)
	}
	line.WriteByte('\n')
	return line.String()
}

// table gathers rows, which arrive by origin, to write them in the pair table's order.
// A row of the summary takes about 200 bytes.
type table struct {
	header []string
	rows   []tableLine
}

type tableLine struct {
	index int
	text  string
}

// newTable takes the columns' names from any row.
func newTable(blank []cell) *table { return &table{header: csvHeader(blank)} }

func (t *table) add(index int, cells []cell) {
	t.rows = append(t.rows, tableLine{index, csvLine(csvRow(cells))})
}

func (t *table) write(w io.Writer) error {
	slices.SortStableFunc(t.rows, func(a, b tableLine) int { return cmp.Compare(a.index, b.index) })
	_, err := io.WriteString(w, csvLine(t.header))
	for i := 0; i < len(t.rows) && err == nil; i++ {
		_, err = io.WriteString(w, t.rows[i].text)
	}
	return err
}

func writeRanking(w io.Writer, run findings.Run) error {
	ranking := newTable(rankingCells(run, 0))
	for i := range run.Ranking {
		ranking.add(i, rankingCells(run, i))
	}
	return ranking.write(w)
}
