// Package overview writes the files that span all of a job's results, such as history.csv and index.html.
// They depend on the records alone, not on when or in what order those were made.
package overview

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"time"

	"zermelo/export"
	"zermelo/export/diff"
	"zermelo/export/wording"
	"zermelo/internal/nightly/store"
)

// The names of the pages.
const (
	IndexName  = "index.html"
	ReportName = "report.html"
)

// Job is all that a job has written.
type Job struct {
	Results    []Result // in the history's order
	Superseded []store.Record
	Units      wording.Units
	Archive    Archive `json:"-"`
}

// Result is a result folder's record, with the file to link to, if one is left.
type Result struct {
	store.Record
	Page string
}

// Archive holds the results' rows and routes.
type Archive interface {
	Table(store.Record) (store.Table, error)
	Lines(store.Record) (store.Lines, error)
}

// File is one of the overviews.
type File struct {
	Name       string
	HasContent bool
	Write      func(io.Writer) error
}

// Files lists the overviews. Rows reach superseded.csv before they leave history.csv.
func (j Job) Files() []File {
	return []File{
		{"superseded.csv", j.Superseded != nil, j.writeSuperseded},
		{"history.csv", true, j.writeHistory},
		{"statistics.csv", true, j.writeStatistics},
		{"history.geojson", j.hasRoutes(), j.writeRoutes},
		{"history.qml", j.hasRoutes(), export.WriteHistoryStyle},
		{IndexName, true, j.writeIndex},
	}
}

func (j Job) hasRoutes() bool {
	return slices.ContainsFunc(j.Results, func(r Result) bool { return r.Files[store.RoutesName] != "" })
}

func (j Job) flights(r Result) ([]diff.Flight, error) {
	table, err := j.Archive.Table(r.Record)
	columns, flights := diff.NewColumns(r.Columns), make([]diff.Flight, len(table))
	for i, row := range table {
		flights[i], _ = columns.Flight(row.Cells) // only a schedule's own column can hold text under a figure's name
		flights[i].ID = row.ID
	}
	return flights, err
}

func (j Job) flightsWithLines(r Result) ([]diff.Flight, error) {
	flights, err := j.flights(r)
	if err != nil {
		return nil, err
	}
	lines, err := j.Archive.Lines(r.Record)
	for i := range flights {
		flights[i].Line = lines[flights[i].ID]
	}
	return flights, err
}

// moment is when a flight leaves, or else the time of its frozen wind.
func (r Result) moment(f diff.Flight) time.Time {
	var firstValid time.Time
	for _, in := range r.Inputs {
		if len(in.ValidTimes) > 0 && (firstValid.IsZero() || in.ValidTimes[0].Before(firstValid)) {
			firstValid = in.ValidTimes[0]
		}
	}
	return cmp.Or(f.Depart, r.Settings.Depart, r.Settings.Time, firstValid)
}

// pair is what is followed from day to day.
type pair struct{ id, from, to string }

// repeatMark is what the second and later rows with one id get.
var repeatMark = regexp.MustCompile(`#\d+$`)

// pairsOf returns each flight's pair. In a schedule of many days, the rows that repeat an id are one pair.
func pairsOf(flights []diff.Flight) []pair {
	const manyDays = 48 * time.Hour
	var departures []time.Time
	for _, f := range flights {
		if !f.Depart.IsZero() {
			departures = append(departures, f.Depart)
		}
	}
	slices.SortFunc(departures, time.Time.Compare)
	isSeason := departures != nil && departures[len(departures)-1].Sub(departures[0]) >= manyDays
	pairs := make([]pair, len(flights))
	for i, f := range flights {
		pairs[i] = pair{f.ID, f.From, f.To}
		if isSeason {
			pairs[i].id = repeatMark.ReplaceAllString(f.ID, "")
		}
	}
	return pairs
}
