package export

import (
	"cmp"
	"io"
	"slices"

	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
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
		names[i] = resultfile.EscapeFormula(c.name)
	}
	return names
}

func csvRow(cells []cell) []string {
	row := make([]string, len(cells))
	for i, c := range cells {
		row[i] = c.value
		if c.isText {
			row[i] = resultfile.EscapeFormula(c.value)
		}
	}
	return row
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
	t.rows = append(t.rows, tableLine{index, resultfile.CSVLine(csvRow(cells))})
}

func (t *table) write(w io.Writer) error {
	slices.SortStableFunc(t.rows, func(a, b tableLine) int { return cmp.Compare(a.index, b.index) })
	_, err := io.WriteString(w, resultfile.CSVLine(t.header))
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
