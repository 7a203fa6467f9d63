package export

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode"

	"zermelo/config"
	"zermelo/internal/findings"
)

// SummaryHeader returns the columns of summary.csv.
func SummaryHeader(s config.Settings) []string { return csvHeader(flightCells(findings.Flight{}, s)) }

// SummaryRow returns a flight's row of summary.csv, made safe for spreadsheets.
func SummaryRow(f findings.Flight, s config.Settings) []string { return csvRow(flightCells(f, s)) }

func csvHeader(cells []cell) []string {
	names := make([]string, len(cells))
	for i, c := range cells {
		names[i] = c.name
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

// CSVLine encodes a row. It quotes more than encoding/csv does, since spreadsheets may also split at
// semicolons and tabs, and so find a formula in the middle of a text.
func CSVLine(row []string) string {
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

// summaryTable gathers rows, which arrive by origin, to write them in the pair table's order.
// A row takes about 150 bytes.
type summaryTable struct {
	settings config.Settings
	rows     []summaryLine
}

type summaryLine struct {
	index int
	text  string
}

func (t *summaryTable) add(f findings.Flight) {
	t.rows = append(t.rows, summaryLine{f.Index, CSVLine(SummaryRow(f, t.settings))})
}

func (t *summaryTable) write(w io.Writer) error {
	slices.SortStableFunc(t.rows, func(a, b summaryLine) int { return cmp.Compare(a.index, b.index) })
	_, err := io.WriteString(w, CSVLine(SummaryHeader(t.settings)))
	for i := 0; i < len(t.rows) && err == nil; i++ {
		_, err = io.WriteString(w, t.rows[i].text)
	}
	return err
}

func writeRanking(w io.Writer, run findings.Run) error {
	_, err := io.WriteString(w, CSVLine(csvHeader(rankingCells(run, 0))))
	for i := 0; i < len(run.Ranking) && err == nil; i++ {
		_, err = io.WriteString(w, CSVLine(csvRow(rankingCells(run, i))))
	}
	return err
}
