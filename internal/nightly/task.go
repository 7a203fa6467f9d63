package nightly

import (
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/config"
	"zermelo/internal/job"
	"zermelo/internal/nightly/store"
	"zermelo/internal/units"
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

func (r *runner) tasksOf(f *forecast) []*task {
	departures := r.job.Departures
	if len(departures) == 0 {
		departures = []job.Moment{{}}
	}
	var tasks []*task
	for _, level := range r.job.Levels {
		for _, departure := range departures {
			t := r.newTask(f, level, departure)
			// A UTC time and a span after the run may be the same moment.
			if !slices.ContainsFunc(tasks, func(other *task) bool { return other.record.Folder == t.record.Folder }) {
				tasks = append(tasks, t)
			}
		}
	}
	return tasks
}

func (r *runner) newTask(f *forecast, level units.Level, departure job.Moment) *task {
	j := r.job
	t := &task{forecast: f, record: store.Record{Forecast: f.time, Pairs: r.pairs}}
	t.settings = config.Settings{
		Level: level, Airspeed: j.Airspeed, HoldLast: j.HoldLast, Member: j.Member,
		SpacingKm: j.SpacingKm, FuelFlowKgPerH: j.FuelFlowKgPerH, CorridorSlacksS: j.CorridorSlacksS,
	}
	name := level.Name
	if len(j.Departures) > 0 {
		t.settings.Depart, t.record.Departure = departure.In(f.time), departure.String()
		name += "_depart-" + folderTime(t.settings.Depart)
	} else if j.Time != nil {
		t.settings.Time = j.Time.In(f.time)
	}
	t.record.Folder = path.Join(folderTime(f.time), name)
	t.record.Settings = recordSettings(t.settings, j)
	if j.Only != nil {
		t.record.Only = slices.Sorted(slices.Values(r.only.Stems()))
	}
	t.parts = f.partsFor(t.moment(), len(j.Departures) > 0)
	for _, p := range t.parts {
		t.record.Inputs = append(t.record.Inputs, store.Input{Path: j.Relative(p.path), SHA256: p.Input.SHA256, ValidTimes: p.validTimes})
	}

	flown := t.record.Settings
	flown.FuelFlowKgPerH = 0           // fuel is worked out from the times, on writing
	settings, _ := json.Marshal(flown) // plain values cannot fail
	t.windKey = digest(append(hashesOf(t.record), buildKey(), folderTime(f.time), string(settings), fmt.Sprint(r.only.Layers()))...)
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

func recordSettings(s config.Settings, j *job.Job) store.Settings {
	var slacks []string
	for _, slackS := range s.CorridorSlacksS {
		slacks = append(slacks, strconv.FormatFloat(slackS, 'f', -1, 64))
	}
	return store.Settings{
		Level: s.Level.Name, LevelHPa: s.Level.HPa, Airspeed: s.Airspeed.Name, Time: s.Time, Depart: s.Depart,
		HoldLast: s.HoldLast, Member: memberName(s.Member), SpacingKm: s.SpacingKm, FuelFlowKgPerH: s.FuelFlowKgPerH,
		CorridorS: strings.Join(slacks, ","), UVar: j.UVar, VVar: j.VVar, TVar: j.TVar,
	}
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

// assess decides whether a task is due, given the record of its earlier result, if there is one.
func (r *runner) assess(t *task, earlier *store.Record) {
	switch moment := t.moment(); {
	case !moment.IsZero() && moment.Before(t.forecast.time):
		t.why = "its time is before the forecast"
	case earlier == nil:
		t.due, t.why = true, "new"
	case t.forecast.lacks(earlier.Inputs, r.job.Relative):
		t.why = "some of its wind files are gone"
	default:
		changes := r.changes(*earlier, t.record)
		if t.due, t.why = len(changes) > 0, strings.Join(changes, ", "); !t.due {
			t.why, t.failedPairs = "up to date", earlier.Pairs.Failed
		}
	}
	if t.due {
		t.unsolved = r.unsolved(t)
	}
}

func (r *runner) changes(earlier, now store.Record) (changes []string) {
	if !slices.Equal(hashesOf(earlier), hashesOf(now)) {
		changes = append(changes, "wind changed")
	}
	if earlier.Pairs.Digest != now.Pairs.Digest {
		changes = append(changes, "pairs changed")
	}
	// The level's name gives its pressure, whose last bits may differ between processors.
	earlier.Settings.LevelHPa = now.Settings.LevelHPa
	if earlier.Settings != now.Settings || !slices.Equal(earlier.Only, now.Only) {
		changes = append(changes, "settings changed")
	}
	for name := range earlier.Files {
		if !r.store.Holds(earlier, name) {
			return append(changes, "result files missing")
		}
	}
	return changes
}
