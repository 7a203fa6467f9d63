// Package overview writes the files that span all of a job's results: history.csv and index.html.
// They depend on the results alone, not on when or in what order those were made.
package overview

import (
	"bufio"
	"io"
	"slices"
	"time"

	"zermelo/internal/nightly/store"
	"zermelo/internal/resultfile"
)

// The files' names.
const (
	HistoryName = "history.csv"
	IndexName   = "index.html"
	ReportName  = "report.html"
)

// Result is a result folder's record, with the file to link to, if one is left.
type Result struct {
	store.Record
	Page string
}

// Tables reads a result's rows.
type Tables func(store.Record) (store.Table, error)

// WriteHistory writes every row of the results, in their order. A column that only some results
// have is empty in the others.
func WriteHistory(w io.Writer, results []Result, tables Tables) error {
	header := []string{"forecast", "level", "depart"}
	for _, r := range results {
		for _, column := range r.Columns {
			if !slices.Contains(header, column) {
				header = append(header, column)
			}
		}
	}
	out := bufio.NewWriter(w)
	_, _ = out.WriteString(resultfile.CSVLine(header)) // Flush reports a failure
	for _, r := range results {
		table, err := tables(r.Record)
		if err != nil {
			return err
		}
		line := make([]string, len(header))
		copy(line, []string{instant(r.Forecast), r.Settings.Level, instant(r.Settings.Depart)})
		places := make([]int, len(r.Columns))
		for i, column := range r.Columns {
			places[i] = slices.Index(header, column)
		}
		for _, row := range table {
			for i, cell := range row.Cells {
				line[places[i]] = cell
			}
			if _, err := out.WriteString(resultfile.CSVLine(line)); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

func instant(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}
