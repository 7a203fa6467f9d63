package nightly

import (
	"encoding/json"
	"errors"
	"io"
	"path/filepath"

	"zermelo/export/wording"
	"zermelo/internal/folder"
	"zermelo/internal/nightly/overview"
	"zermelo/internal/nightly/store"
)

// writeOverviews brings history.csv, index.html and the like up to date with the records.
func (r *runner) writeOverviews() error {
	records, err := r.store.Records()
	if err != nil || len(records) == 0 {
		return err
	}
	job := overview.Job{Archive: r.store, Units: wording.UnitsOf(r.job.Settings)}
	if job.Superseded, err = r.store.Superseded(); err != nil {
		return err
	}
	for _, record := range records {
		job.Results = append(job.Results, overview.Result{Record: record, Page: r.bestPage(record)})
	}
	described, err := json.Marshal(job)
	if err != nil {
		return err
	}
	state := digest(buildKey(), string(described))
	for _, file := range job.Files() {
		if !file.HasContent && !r.store.Intact(file.Name) {
			continue
		}
		if err := r.writeOverview(file.Name, state, file.Write); err != nil {
			return err
		}
	}
	return r.store.KeepLines(records)
}

// writeOverview leaves a file be if it was written from this state, since years of history take a while to write.
func (r *runner) writeOverview(name, state string, write func(io.Writer) error) error {
	states, path := store.NewShelf[string](r.store, "overviews"), filepath.Join(r.job.Out, name)
	if written, _ := states.Get(name); written == state && r.store.Intact(name) {
		return nil
	}
	if err := states.Drop(name); err != nil {
		return err
	}
	err := r.store.Replace(name, write)
	if errors.Is(err, folder.ErrNotOurs) {
		r.logFailedFile(path, err)
		return nil
	} else if err != nil {
		return err
	}
	r.Log.Info("wrote", "file", path)
	return states.Put(name, state)
}

// bestPage names the file of a result that a person would open first, or none if the folder is gone.
func (r *runner) bestPage(record store.Record) string {
	for _, name := range []string{overview.ReportName, "summary.csv", "manifest.json"} {
		if r.store.Holds(record, name) {
			return name
		}
	}
	return ""
}
