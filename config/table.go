package config

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"zermelo/config/internal/columns"
	"zermelo/internal/input"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

const maxPairs = 1_000_000

// Table is a pair table or a schedule.
type Table struct {
	Pairs   []Pair
	Carried []string // the names of a schedule's columns that pass into the summary; see [Row]
	Notes   []string // what was assumed or left unused
}

// ReadTable reads a table from a file. See [ParseTable].
func ReadTable(path string, schedule bool) (Table, error) {
	data, err := table.Load(path, "a pair table: a CSV or .xlsx file with the columns from,to")
	if err != nil {
		return Table{}, err
	}
	return parseNamed(path, data, schedule)
}

// ParseTable reads CSV or an .xlsx workbook, whose name starts each message. In a schedule, each
// pair has its [Pair.Own] settings. A row that cannot be flown comes back with its Problem; an
// error means that the table as a whole is unreadable or ambiguous. Every pair has an id of its own.
func ParseTable(name string, file io.Reader, schedule bool) (Table, error) {
	data, err := input.ReadAll(file, table.MaxBytes)
	if err != nil {
		return Table{}, fmt.Errorf("%s %w", name, err)
	}
	return parseNamed(name, data, schedule)
}

func parseNamed(name string, data []byte, schedule bool) (Table, error) {
	t, err := parseSheets(data, schedule)
	if err != nil {
		return Table{}, fmt.Errorf("%s: %w", name, err)
	}
	for i, note := range t.Notes {
		t.Notes[i] = filepath.Base(name) + ": " + note // results keep notes, and do not depend on where files are
	}
	return t, nil
}

// parseSheets reads the first sheet with a header of pairs, or failing that the first sheet.
func parseSheets(data []byte, schedule bool) (Table, error) {
	sheets, err := table.Sheets(data)
	if err != nil {
		return Table{}, err
	}
	sheet := sheets[0]
	for i := 0; i < len(sheets) && len(sheets) > 1; i++ {
		if l, err := columns.Find(sheets[i]); err == nil && l.Assumed == "" {
			sheet = sheets[i]
			break
		}
	}
	t, err := parseSheet(sheet, schedule)
	if len(sheets) > 1 && err != nil {
		return Table{}, fmt.Errorf("sheet %s: %w", spell.Quote(sheet.Name), err)
	} else if len(sheets) > 1 {
		t.Notes = append(t.Notes, fmt.Sprintf("of its %d sheets, only %s is read; to read another, move it to the front",
			len(sheets), spell.Quote(sheet.Name)))
	}
	return t, err
}

func parseSheet(sheet table.Sheet, schedule bool) (Table, error) {
	lines := sheet.FilledLines()
	if lines > maxPairs+1 {
		return Table{}, fmt.Errorf("it has %d lines, and the limit is %d pairs; split it", lines, maxPairs)
	}
	l, err := columns.Find(sheet)
	if err != nil {
		return Table{}, err
	}
	reader := rowReader{layout: l, pairs: make([]Pair, 0, lines)}
	t := Table{Notes: l.Notes()}
	if settings := columns.FindSchedule(l, sheet); schedule {
		for r := range sheet.Rows(l.Separator) {
			settings.Learn(r)
		}
		reader.schedule, t.Carried, t.Notes = &settings, settings.Carried, append(t.Notes, settings.Notes()...)
	} else if unused := settings.Used(); len(unused) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("not used: %s; to fly each row by its own settings, add --schedule (in a job file, "+
			"schedule: true)", strings.Join(unused, ", ")))
	}
	for r := range sheet.Rows(l.Separator) {
		if err := reader.add(r); err != nil {
			return Table{}, fmt.Errorf("line %d: %w", r.Line, err)
		}
	}
	if len(reader.pairs) == 0 {
		return Table{}, fmt.Errorf("line %d: no pair follows the header; add a line such as JFK,LHR", l.Header.Line)
	}
	t.Pairs, t.Notes = reader.pairs, append(t.Notes, NumberPairs(reader.pairs)...)
	return t, nil
}

// rowReader gathers a table's pairs.
type rowReader struct {
	layout   columns.Layout
	schedule *columns.Schedule // nil for a plain pair table
	pairs    []Pair
}

// add returns an error only for what spoils the whole table.
func (t *rowReader) add(r table.Row) error {
	l := t.layout
	if r.Line < l.FirstLine {
		if r.Line != l.Header.Line && l.EndsRead(r) == 2 && !strings.HasPrefix(r.Cell(0), "#") {
			return fmt.Errorf("a pair stands above the header on line %d; move the header to the top", l.Header.Line)
		}
		return nil
	}
	if r.Repeats(l.Header) {
		return nil
	}
	var pair Pair
	var problem error
	pair.ID, pair.From, pair.To, problem = l.Pair(r)
	switch {
	case problem != nil && l.IsComment(r):
		return nil
	case problem != nil && l.IsOtherHeader(r):
		return errors.New("a second header with other columns; keep one table a file")
	}
	if t.schedule != nil {
		own, err := readRow(t.schedule, r, pair.From)
		pair.Own, problem = own, cmp.Or(problem, err)
	}
	if problem != nil {
		pair.Problem, pair.UnknownPlace = fmt.Sprintf("line %d: %v", r.Line, problem), errors.Is(problem, places.ErrUnknown)
	}
	t.pairs = append(t.pairs, pair)
	return nil
}
