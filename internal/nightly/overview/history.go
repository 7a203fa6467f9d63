package overview

import (
	"io"
	"slices"
	"strconv"
	"time"

	"zermelo/export"
	"zermelo/internal/nightly/store"
	"zermelo/internal/resultfile"
)

func (j Job) writeHistory(w io.Writer) error {
	var records []store.Record
	for _, r := range j.Results {
		records = append(records, r.Record)
	}
	return j.writeRows(w, records, []string{"level_kind"}, func(r store.Record) []string { return []string{levelKind(r)} })
}

func (j Job) writeSuperseded(w io.Writer) error {
	return j.writeRows(w, j.Superseded, []string{"level_kind", "revision", "superseded_why"}, func(r store.Record) []string {
		return []string{levelKind(r), strconv.Itoa(r.Revision), r.SupersededWhy}
	})
}

// levelKind says what a record's level names.
func levelKind(r store.Record) string {
	switch {
	case r.Settings.LevelHPa > 0:
		return "level"
	case r.Settings.Level == store.ScheduleLevel:
		return "schedule"
	}
	return "aircraft"
}

// writeRows writes every row of the records, and ends each with the cells of lastColumns. A column that only
// some records have is empty in the others.
func (j Job) writeRows(w io.Writer, records []store.Record, lastColumns []string, lastCells func(store.Record) []string) error {
	header := []string{"forecast", "level", "depart"}
	for _, r := range records {
		for _, column := range r.Columns {
			if !slices.Contains(header, column) {
				header = append(header, column)
			}
		}
	}
	if _, err := io.WriteString(w, resultfile.CSVLine(slices.Concat(header, lastColumns))); err != nil {
		return err
	}
	for _, r := range records {
		table, err := j.Archive.Table(r)
		if err != nil {
			return err
		}
		line := append(make([]string, len(header)), lastCells(r)...)
		copy(line, []string{instant(r.Forecast), r.Settings.Level, instant(r.Settings.Depart)})
		places := make([]int, len(r.Columns))
		for i, column := range r.Columns {
			places[i] = slices.Index(header, column)
		}
		for _, row := range table {
			for i, cell := range row.Cells {
				line[places[i]] = cell
			}
			if _, err := io.WriteString(w, resultfile.CSVLine(line)); err != nil {
				return err
			}
		}
	}
	return nil
}

func instant(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}

func (j Job) writeRoutes(w io.Writer) error {
	layer := export.NewHistory(w)
	for _, r := range j.Results {
		flights, err := j.flightsWithLines(r)
		if err != nil {
			return err
		}
		for _, f := range flights {
			layer.Add(f, r.Forecast, r.Settings.Level, r.moment(f))
		}
	}
	return layer.Close()
}
