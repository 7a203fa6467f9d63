package nightly

import (
	"encoding/json"
	"errors"
	"io"
	"path/filepath"

	"zermelo/internal/folder"
	"zermelo/internal/nightly/overview"
	"zermelo/internal/nightly/store"
)

// writeOverviews brings history.csv and index.html up to date with the records.
func (r *runner) writeOverviews() error {
	records, err := r.store.Records()
	if err != nil || len(records) == 0 {
		return err
	}
	results := make([]overview.Result, len(records))
	for i, record := range records {
		results[i] = overview.Result{Record: record, Page: r.bestPage(record)}
	}
	described, err := json.Marshal(results)
	if err != nil {
		return err
	}
	// Years of history take a while to write, so a run that changed nothing leaves them be.
	state, states := digest(buildKey(), string(described)), store.NewShelf[string](r.store, "overviews")
	for _, file := range []struct {
		name  string
		write func(io.Writer, []overview.Result, overview.Tables) error
	}{{overview.HistoryName, overview.WriteHistory}, {overview.IndexName, overview.WriteIndex}} {
		if written, _ := states.Get(file.name); written == state && r.store.Intact(file.name) {
			continue
		}
		if err := states.Drop(file.name); err != nil {
			return err
		}
		path := filepath.Join(r.job.Out, file.name)
		err := r.store.Replace(file.name, func(w io.Writer) error { return file.write(w, results, r.store.Table) })
		if errors.Is(err, folder.ErrNotOurs) {
			r.logFailedFile(path, err)
			continue
		}
		if err == nil {
			err = states.Put(file.name, state)
		}
		if err != nil {
			return err
		}
		r.Log.Info("wrote", "file", path)
	}
	return nil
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
