package store

import (
	"cmp"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"zermelo/internal/folder"
)

// A record's file is gzip holding two JSON values, a [Record] and a [Table], so that the first
// can be read without the second. The JSON names are format 1: add to them, but change none.
const recordSuffix = ".json.gz"

// The folders of the records.
const recordsDir, supersededDir = "records", "superseded"

// ScheduleLevel stands for the level of a result whose rows each have their own.
const ScheduleLevel = "schedule"

// Record says what one result folder was made from. It outlives the folder and the wind files.
type Record struct {
	Folder   string    `json:"folder"` // under the output folder, with slashes
	Forecast time.Time `json:"forecast,omitzero"`
	// Departure is as the job gave it, such as "+6h"; it is empty in frozen wind.
	Departure string   `json:"departure,omitempty"`
	Settings  Settings `json:"settings"`
	Inputs    []Input  `json:"inputs"`
	// OtherInputs is a digest of the files of airspace, aircraft and fixes, if there are any.
	OtherInputs string   `json:"other_inputs,omitempty"`
	Only        []string `json:"only,omitempty"`
	Pairs       Pairs    `json:"pairs"`
	// Files gives the SHA-256 of each file that we wrote in the folder, by name.
	Files   map[string]string `json:"files"`
	Columns []string          `json:"columns"` // of the summary
	// Revision counts from 1 the times that rows of a result were superseded. It is 0 for the result that stands.
	Revision      int    `json:"revision,omitzero"`
	SupersededWhy string `json:"superseded_why,omitzero"`
}

// DepartsAfterRun says whether the departure is a span after the model run, and not a UTC time.
func (r Record) DepartsAfterRun() bool { return strings.HasPrefix(r.Departure, "+") }

func (r Record) owned() (files folder.Owned) {
	for name, hash := range r.Files {
		files = append(files, folder.Entry{Name: name, SHA256: hash})
	}
	return files
}

// Settings decide a result, along with the wind and the pairs. They compare with ==.
type Settings struct {
	Level          string    `json:"level"` // or else the aircraft, or ScheduleLevel
	LevelHPa       float64   `json:"level_hpa"`
	Airspeed       string    `json:"airspeed"`
	Time           time.Time `json:"time,omitzero"`
	Depart         time.Time `json:"depart,omitzero"`
	HoldLast       bool      `json:"hold_last,omitempty"`
	Member         string    `json:"member,omitempty"`
	SpacingKm      float64   `json:"spacing_km,omitempty"`
	FuelFlowKgPerH float64   `json:"fuel_flow_kg_per_h,omitempty"`
	CorridorS      string    `json:"corridor_s,omitempty"`
	UVar           string    `json:"u_var,omitempty"`
	VVar           string    `json:"v_var,omitempty"`
	TVar           string    `json:"t_var,omitempty"`
	// Rest is the JSON of all other settings, if any is set.
	Rest string `json:"rest,omitempty"`
}

// Pairs describes the pair table that a result flew.
type Pairs struct {
	Digest string `json:"digest"`           // of the pairs, however the file spelled them
	SHA256 string `json:"sha256,omitempty"` // of the file
	Count  int    `json:"count"`
	Failed int    `json:"failed,omitempty"`
}

// Input is a wind file that a result used.
type Input struct {
	Path       string      `json:"path"` // from the job file's folder
	SHA256     string      `json:"sha256"`
	ValidTimes []time.Time `json:"valid_times"`
}

// Table holds a result's rows, in the summary's order.
type Table []Row

// Row is a pair's row of the summary.
type Row struct {
	ID    string   `json:"id"`    // as the user wrote it; its cell is made safe for spreadsheets
	Cells []string `json:"cells"` // under the record's columns
}

func recordName(folder string) string { return strings.ReplaceAll(folder, "/", "_") + recordSuffix }

// Records returns the record of every result ever published here, in the history's order.
func (s *Store) Records() ([]Record, error) { return s.recordsIn(recordsDir) }

func (s *Store) recordsIn(dir string) ([]Record, error) {
	names, err := list(s.state(dir))
	if err != nil {
		return nil, err
	}
	var records []Record
	for _, name := range names {
		if !strings.HasSuffix(name, recordSuffix) {
			continue
		}
		record, err := readRecord(s.state(dir, name), nil)
		if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	slices.SortFunc(records, func(a, b Record) int {
		return cmp.Or(a.Forecast.Compare(b.Forecast), cmp.Compare(b.Settings.LevelHPa, a.Settings.LevelHPa),
			a.Settings.Depart.Compare(b.Settings.Depart), cmp.Compare(a.Folder, b.Folder), cmp.Compare(a.Revision, b.Revision))
	})
	return records, nil
}

// Table returns a record's rows.
func (s *Store) Table(r Record) (Table, error) {
	var table Table
	_, err := readRecord(s.pathOf(r), &table)
	return table, err
}

// WrittenAt returns when a record's file was written, as far as the file system knows.
func (s *Store) WrittenAt(r Record) time.Time {
	info, err := os.Stat(s.pathOf(r))
	if err != nil {
		return time.Unix(0, 0)
	}
	return info.ModTime()
}

// Holds says whether a file of a result is still in its folder.
func (s *Store) Holds(r Record, name string) bool {
	return r.Files[name] != "" && exists(filepath.Join(s.dir, r.Folder, name))
}

// readRecord also reads the table, if one is given to fill.
func readRecord(path string, table *Table) (r Record, err error) {
	file, err := os.Open(path)
	if err != nil {
		return r, err
	}
	defer file.Close()
	if err := decodeRecord(file, &r, table); err != nil {
		return r, fmt.Errorf("%s is damaged (%v); restore it from a backup, or delete it, which drops its rows from the history", path, err)
	}
	return r, nil
}

func decodeRecord(file io.Reader, r *Record, table *Table) error {
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(unzipped)
	if err := decoder.Decode(r); err != nil {
		return err
	}
	if !filepath.IsLocal(r.Folder) {
		return fmt.Errorf("the folder %q is not in the output", r.Folder)
	}
	if table == nil {
		return nil
	}
	if err := decoder.Decode(table); err != nil {
		return err
	}
	for _, row := range *table {
		if len(row.Cells) != len(r.Columns) {
			return fmt.Errorf("a row has %d cells for %d columns", len(row.Cells), len(r.Columns))
		}
	}
	_, err = io.Copy(io.Discard, unzipped) // the checksum comes last
	return err
}

func encodeRecord(w io.Writer, r Record, table Table) error {
	zipped := gzip.NewWriter(w)
	encoder := json.NewEncoder(zipped)
	return cmp.Or(encoder.Encode(r), encoder.Encode(table), zipped.Close())
}
