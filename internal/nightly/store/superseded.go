package store

import (
	"errors"
	"io"
	"io/fs"
	"slices"
	"strconv"
)

// setAside writes a record of the rows that a new result takes out of the history, if there are any.
func (s *Store) setAside(path string, next Record, nextRows Table, why string) error {
	var lastRows Table
	last, err := readRecord(s.pathOf(next), &lastRows)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	successors := map[string][]string{}
	for _, row := range nextRows {
		successors[row.ID] = row.Cells
	}
	// A row stands if its successor has all that it had; a new release may add columns.
	places := make([]int, len(last.Columns))
	for i, column := range last.Columns {
		places[i] = slices.Index(next.Columns, column)
	}
	stands := func(row Row) bool {
		cells := successors[row.ID]
		return cells != nil && slices.EqualFunc(row.Cells, places, func(cell string, place int) bool {
			return place < 0 && cell == "" || place >= 0 && cell == cells[place]
		})
	}
	lost := slices.DeleteFunc(lastRows, stands)
	if len(lost) == 0 {
		return nil
	}
	last.Files, last.SupersededWhy, last.Revision = nil, why, 1
	for exists(s.pathOf(last)) {
		last.Revision++
	}
	return s.write(path, func(w io.Writer) error { return encodeRecord(w, last, lost) })
}

// fileSuperseded moves a record that setAside wrote into place, unless there is none or that is done.
func (s *Store) fileSuperseded(path string) error {
	if !exists(path) {
		return nil
	}
	r, err := readRecord(path, nil)
	if err != nil {
		return err
	}
	return s.move(path, s.pathOf(r))
}

func (s *Store) pathOf(r Record) string {
	if r.Revision == 0 {
		return s.state(recordsDir, recordName(r.Folder))
	}
	return s.state(supersededDir, recordName(r.Folder+"_"+strconv.Itoa(r.Revision)))
}

// Superseded returns the records of the rows that later results replaced or dropped, in the history's order, the older first.
func (s *Store) Superseded() ([]Record, error) { return s.recordsIn(supersededDir) }
