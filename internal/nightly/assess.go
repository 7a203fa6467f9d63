package nightly

import (
	"os"
	"slices"
	"strings"
	"time"

	"zermelo/internal/nightly/store"
)

// assessAll finds which tasks are due, given the records of earlier results.
func (r *runner) assessAll(records []store.Record) {
	earlier, newest := map[string]*store.Record{}, time.Time{}
	for i, record := range records {
		earlier[record.Folder], newest = &records[i], record.Forecast // they go by forecast
	}
	for _, t := range r.tasks {
		if !t.startsTooEarly() && t.forecast.time.After(newest) {
			newest = t.forecast.time
		}
	}
	for _, t := range r.tasks {
		r.assess(t, earlier[t.record.Folder], t.forecast.time.Before(newest))
		if t.due {
			t.unsolved = r.unsolved(t)
		}
	}
}

func (t *task) startsTooEarly() bool {
	return !t.moment().IsZero() && t.moment().Before(t.forecast.time)
}

// assess leaves the past as it was flown: today's schedule and storms say nothing of yesterday.
func (r *runner) assess(t *task, earlier *store.Record, past bool) {
	switch {
	case t.startsTooEarly():
		t.why = "its time is before the forecast"
		return
	case earlier == nil:
		t.due, t.why = true, "new"
		return
	case t.forecast.lacks(earlier.Inputs, r.job.Relative):
		t.why = "some of its wind files are gone"
		return
	}
	edits := r.edits(*earlier, t.record)
	changes := append(r.upkeep(*earlier, t.record), edits...)
	switch {
	case edits != nil && past && !r.Redo:
		t.why = "kept as flown, before " + strings.Join(edits, ", ") + "; --redo flies it again"
	case changes != nil:
		t.due, t.why = true, strings.Join(changes, ", ")
	case r.Redo:
		t.due, t.why = true, "redo"
	default:
		t.why, t.failedPairs = "up to date", earlier.Pairs.Failed
	}
}

// edits lists how the job and its files have changed since a result.
func (r *runner) edits(earlier, now store.Record) (edits []string) {
	if earlier.Pairs.Digest != now.Pairs.Digest && !r.samePairFile(earlier) {
		edits = append(edits, "pairs changed")
	}
	if earlier.OtherInputs != now.OtherInputs {
		edits = append(edits, "airspace or other files changed")
	}
	// The level's name gives its pressure, whose last bits may differ between processors.
	earlier.Settings.LevelHPa = now.Settings.LevelHPa
	if earlier.Settings != now.Settings || !slices.Equal(earlier.Only, now.Only) {
		edits = append(edits, "settings changed")
	}
	return edits
}

// samePairFile tells a table that a new release reads differently from one that was edited.
func (r *runner) samePairFile(earlier store.Record) bool {
	if earlier.Pairs.SHA256 != "" {
		return earlier.Pairs.SHA256 == r.pairs.SHA256
	}
	// The first releases kept no hash. The file is then the same if it, and the job that names it, are older than the record.
	recorded := r.store.WrittenAt(earlier).UnixNano()
	link, err := os.Lstat(r.job.Pairs)
	return err == nil && max(link.ModTime().UnixNano(), stampOf(r.job.Pairs).changedNs, stampOf(r.job.Path).changedNs) < recorded
}

// upkeep lists why a result is out of date though the job is as it was.
func (r *runner) upkeep(earlier, now store.Record) (causes []string) {
	if !slices.Equal(hashesOf(earlier), hashesOf(now)) {
		causes = append(causes, "wind changed")
	}
	for name := range earlier.Files {
		if !r.store.Holds(earlier, name) {
			return append(causes, "result files missing")
		}
	}
	return causes
}
