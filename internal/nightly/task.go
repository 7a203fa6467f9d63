package nightly

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/config"
	"zermelo/internal/nightly/store"
	"zermelo/solve/findings"
)

// task is one forecast at one level and departure, which makes one result folder.
type task struct {
	forecast *forecast
	parts    []part
	settings config.Settings
	record   store.Record
	// windKey is a digest of all that decides the task's solves, but for the pairs.
	windKey string

	due         bool
	why         string // it is due, or not
	unsolved    []int  // the groups whose solves are still to be stored
	failedPairs int    // of the earlier result, if that is up to date

	started time.Time
	solved  int
}

func (r *runner) tasksOf(f *forecast) (tasks []*task) {
	for i, settings := range r.job.Choices(f.time) {
		name := ""
		if departures := r.job.Departures; departures != nil {
			departure := departures[i%len(departures)]
			if !f.flies(departure, settings.HoldLast) {
				continue
			}
			name = departure.String()
		}
		t := r.newTask(f, settings)
		t.record.Departure = name
		// A UTC time and a span after the run may be the same moment.
		if !slices.ContainsFunc(tasks, func(other *task) bool { return other.record.Folder == t.record.Folder }) {
			tasks = append(tasks, t)
		}
	}
	return tasks
}

func (r *runner) newTask(f *forecast, settings config.Settings) *task {
	j := r.job
	t := &task{forecast: f, settings: settings}
	t.record = store.Record{Forecast: f.time, Pairs: r.pairs, Settings: recordSettings(settings), OtherInputs: r.files}
	name := t.record.Settings.Level
	if j.Departures != nil {
		name += "_depart-" + folderTime(settings.Depart)
	}
	t.record.Folder = path.Join(folderTime(f.time), name)
	if j.Only != nil {
		t.record.Only = slices.Sorted(slices.Values(r.only.Stems()))
	}
	if t.parts = f.parts; f.series != nil {
		t.parts = r.partsOfSeries(f, settings)
	} else if !j.Schedule { // whose rows may leave at any time
		t.parts = f.partsFor(t.moment(), j.Departures != nil)
	}
	for _, p := range t.parts {
		t.record.Inputs = append(t.record.Inputs, store.Input{Path: j.Relative(p.path), SHA256: p.Input.SHA256, ValidTimes: p.validTimes})
	}

	// These two show only on writing.
	settings.FuelFlowKgPerH, settings.Nautical = 0, false
	flown, layers := string(plainJSON(withoutPressures(settings))), fmt.Sprint(findings.LayersFor(r.only))
	t.windKey = digest(append(hashesOf(t.record), buildKey(), folderTime(f.time), flown, r.files, layers)...)
	return t
}

// moment is when the flights start or the wind is frozen; it is zero for the first valid time.
func (t *task) moment() time.Time {
	if t.settings.Depart.IsZero() {
		return t.settings.Time
	}
	return t.settings.Depart
}

// folderTime is ISO 8601 with no colons, which some file systems refuse.
func folderTime(t time.Time) string {
	switch {
	case t.IsZero():
		return "undated"
	case t.Second() != 0:
		return t.Format("20060102T150405Z")
	}
	return t.Format("20060102T1504Z")
}

// recordSettings spells out what format 1 names. All else goes in as JSON, so no setting can be forgotten.
func recordSettings(s config.Settings) store.Settings {
	var slacks []string
	for _, slackS := range s.CorridorSlacksS {
		slacks = append(slacks, strconv.FormatFloat(slackS, 'f', -1, 64))
	}
	record := store.Settings{
		Level: s.Level.Name, LevelHPa: s.Level.HPa, Airspeed: s.Airspeed.Name, Time: s.Time, Depart: s.Depart,
		HoldLast: s.HoldLast, Member: memberName(s.Member), SpacingKm: s.SpacingKm, FuelFlowKgPerH: s.FuelFlowKgPerH,
		CorridorS: strings.Join(slacks, ","), UVar: s.UVar, VVar: s.VVar, TVar: s.TVar,
	}
	record.Level = cmp.Or(record.Level, s.Aircraft.Type, store.ScheduleLevel)
	s.Level, s.Airspeed, s.Time, s.Depart, s.HoldLast, s.Member = config.Level{}, config.Airspeed{}, time.Time{}, time.Time{}, false, nil
	s.SpacingKm, s.FuelFlowKgPerH, s.CorridorSlacksS, s.UVar, s.VVar, s.TVar = 0, 0, nil, "", "", ""
	if rest := plainJSON(withoutPressures(s)); !bytes.Equal(rest, plainJSON(config.Settings{})) {
		record.Rest = string(rest)
	}
	return record
}

// withoutPressures leaves the levels their names alone, since a pressure's last bits may differ between processors.
func withoutPressures(s config.Settings) config.Settings {
	s.HPa, s.Aircraft.Levels = 0, slices.Clone(s.Aircraft.Levels)
	for i := range s.Aircraft.Levels {
		s.Aircraft.Levels[i].HPa = 0
	}
	return s
}

func memberName(member *int) string {
	if member == nil {
		return ""
	}
	return strconv.Itoa(*member)
}

func hashesOf(record store.Record) []string {
	var hashes []string
	for _, in := range record.Inputs {
		hashes = append(hashes, in.SHA256)
	}
	slices.Sort(hashes)
	return hashes
}
