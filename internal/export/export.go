// Package export writes result folders: tables, GeoJSON layers, a manifest, and a map, a report and a
// QGIS project for people. The same results always give the same bytes.
package export

//go:generate go run ./gen

import (
	"io"

	"zermelo/internal/export/folder"
	"zermelo/internal/export/geojson"
	"zermelo/internal/result"
)

// Folder is a result folder being written. It is not safe for concurrent use.
type Folder struct {
	run     result.Run
	draft   *folder.Draft
	summary *summaryTable // nil unless it is selected
	layers  []layer
	closing []document
}

// document is a file that is written once all origins are in.
type document struct {
	name  string
	write func(io.Writer) error
}

// Create starts a result in dir. It refuses at once if that would overwrite a file that Zermelo did not
// write, or one that has been changed since. Nothing in dir changes before Finish. wind may be nil.
func Create(dir string, run result.Run, wind result.WindFunc, only Selection) (*Folder, error) {
	f := &Folder{run: run}
	if only.writes(summaryStem, run) {
		f.summary = &summaryTable{settings: run.Settings}
		f.closing = append(f.closing, document{"summary.csv", f.summary.write})
	}
	if only.writes(rankingStem, run) {
		f.closing = append(f.closing, document{"ranking.csv", func(w io.Writer) error { return writeRanking(w, run) }})
	}
	var names []string
	for _, l := range streamedLayers(run.Settings) {
		if only.writes(l.stem, run) {
			f.layers, names = append(f.layers, l), append(names, l.stem.geojson())
		}
	}
	for _, d := range f.closing {
		names = append(names, d.name)
	}
	var err error
	if f.draft, err = folder.Open(dir, names); err != nil {
		return nil, err
	}
	for i := range f.layers {
		file, err := f.draft.Create(f.layers[i].stem.geojson())
		if err != nil {
			f.Abort()
			return nil, err
		}
		f.layers[i].out = geojson.NewWriter(file)
	}
	return f, nil
}

func (s stem) geojson() string { return string(s) + ".geojson" }

// Add streams one origin's results to disk. After an error, call Abort.
func (f *Folder) Add(o result.Origin) error {
	if f.summary != nil {
		for _, flight := range o.Flights {
			f.summary.add(flight)
		}
	}
	for _, l := range f.layers {
		if l.add(l.out, o); l.out.Err() != nil {
			return l.out.Err()
		}
	}
	return nil
}

// Finish puts the files in place, manifest.json last, and returns their paths. An earlier result in
// the folder is replaced whole; if writing fails, it stands.
func (f *Folder) Finish() (paths []string, err error) {
	defer f.Abort()
	for _, l := range f.layers {
		if err := l.out.Close(); err != nil {
			return nil, err
		}
	}
	for _, d := range f.closing {
		file, err := f.draft.Create(d.name)
		if err != nil {
			return nil, err
		}
		if err := d.write(file); err != nil {
			return nil, err
		}
	}
	return f.draft.Commit(func(files []folder.Entry) ([]byte, error) { return encodeManifest(f.run, files) })
}

// Abort drops what has been written. It does nothing after Finish, so it can be deferred.
func (f *Folder) Abort() { f.draft.Discard() }
