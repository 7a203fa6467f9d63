// Package export writes result folders: tables, GeoJSON layers, a manifest, and a map, a report and a
// QGIS project for people. The same results always give the same bytes.
//
// Programs get such a folder through package pipeline, for which [NewFolder], [Summary] and [WriteJSON] are
// here. [WriteLines] stands alone.
package export

//go:generate go run ./internal/gen

import (
	"io"

	"zermelo/export/internal/geojson"
	"zermelo/export/internal/picture"
	"zermelo/export/internal/qgis"
	"zermelo/export/internal/report"
	"zermelo/export/internal/scene"
	"zermelo/internal/folder"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// Folder is a result folder being written. It is not safe for concurrent use.
type Folder struct {
	run     findings.Run
	wind    findings.WindFunc
	only    Selection
	draft   *folder.Draft
	tables  []func(findings.Origin) // each gathers the rows of a document
	layers  []layer
	closing []folder.Document

	// drawn says that a document needs the scene, and framed that it needs its view and backdrop too.
	drawn, framed bool
	collector     scene.Collector
	scene         *scene.Scene // set by Finish
}

// Selection says which files to write. The zero value selects all.
type Selection = resultfile.Selection

// Stem names a file in a [Selection], without its extension.
type Stem = resultfile.Stem

// NewFolder starts a result in dir. It refuses at once if that would overwrite a file that Zermelo did not
// write, or one that has been changed since. Nothing in dir changes before Finish. wind may be nil.
func NewFolder(dir string, run findings.Run, wind findings.WindFunc, only Selection) (*Folder, error) {
	f := &Folder{run: run, wind: wind, only: only}
	var names []string
	for _, l := range streamedLayers(run) {
		if only.Writes(l.stem) {
			f.layers, names = append(f.layers, l), append(names, geojsonName(l.stem))
		}
	}
	f.planDocuments(only)
	f.collector.WithTraffic = run.Surroundings.Contrails != nil && only.Shows(resultfile.Contrails)
	var err error
	f.draft, err = folder.Open(dir, append(names, folder.Names(f.closing)...))
	if err != nil {
		return nil, err
	}
	for i := range f.layers {
		file, err := f.draft.Create(geojsonName(f.layers[i].stem))
		if err != nil {
			f.Abort()
			return nil, err
		}
		f.layers[i].out = geojson.NewWriter(file)
	}
	return f, nil
}

func (f *Folder) planDocuments(only Selection) {
	plan := func(name resultfile.Stem, extension string, write func(io.Writer) error) bool {
		if only.Writes(name) {
			f.closing = append(f.closing, folder.Document{Name: string(name) + extension, Write: write})
		}
		return only.Writes(name)
	}
	planFromScene := func(name resultfile.Stem, extension string, write func(io.Writer, *scene.Scene) error) {
		if plan(name, extension, func(w io.Writer) error { return write(w, f.scene) }) {
			f.framed = true
		}
	}
	for _, t := range gatheredTables(f.run) {
		rows := newTable(t.blank)
		if plan(t.stem, ".csv", rows.write) {
			f.tables = append(f.tables, func(o findings.Origin) { t.add(rows, o) })
		}
	}
	if len(f.run.Ranking) > 0 {
		plan(resultfile.Ranking, ".csv", func(w io.Writer) error { return writeRanking(w, f.run) })
	}
	var layerStems []resultfile.Stem
	for _, l := range f.layers {
		layerStems = append(layerStems, l.stem)
	}
	for _, l := range sceneLayers(f.run) {
		layerStems = append(layerStems, l.stem)
		isPlanned := plan(l.stem, ".geojson", func(w io.Writer) error {
			out := geojson.NewWriter(w)
			l.add(out, f.scene)
			return out.Close()
		})
		f.framed = f.framed || isPlanned && l.needsView
	}
	var styled []resultfile.Stem
	for _, name := range layerStems {
		if plan(name, ".qml", func(w io.Writer) error { return qgis.WriteStyle(w, f.scene, name) }) {
			styled = append(styled, name)
		}
	}
	planFromScene(resultfile.Map, ".png", picture.Write)
	planFromScene(resultfile.Report, ".html", report.Write)
	planFromScene(resultfile.Project, ".qgs", func(w io.Writer, s *scene.Scene) error { return qgis.WriteProject(w, s, styled) })
	f.drawn = f.framed || styled != nil
}

func geojsonName(s resultfile.Stem) string { return string(s) + ".geojson" }

// Add streams one origin's results to disk. After an error, call Abort.
func (f *Folder) Add(o findings.Origin) error {
	for _, gather := range f.tables {
		gather(o)
	}
	if f.drawn {
		f.collector.Add(o)
	}
	for _, l := range f.layers {
		l.add(l.out, o)
		if l.out.Err() != nil {
			return l.out.Err()
		}
	}
	return nil
}

// SetNotes replaces the run's notes before Finish, since steps that are loaded in flight may add some.
func (f *Folder) SetNotes(notes []string) { f.run.Notes = notes }

// SetClosed replaces the run's closed areas before Finish, since which are in force depends on how long flights take.
func (f *Folder) SetClosed(areas []findings.ClosedArea) { f.run.Closed = areas }

// Finish puts the files in place, manifest.json last, and returns their paths. An earlier result in
// the folder is replaced whole; if writing fails, it stands.
func (f *Folder) Finish() (paths []string, err error) {
	defer f.Abort()
	for _, l := range f.layers {
		if err := l.out.Close(); err != nil {
			return nil, err
		}
	}
	f.scene = f.collector.Scene(f.run)
	if err := f.scene.Survey(f.only); err != nil {
		return nil, err
	}
	if f.framed {
		if err := f.scene.Frame(f.wind); err != nil {
			return nil, err
		}
	}
	return f.draft.Write(f.closing, func(files []folder.Entry) ([]byte, error) { return encodeManifest(f.run, files) })
}

// Abort drops what has been written. It does nothing after Finish, so it can be deferred.
func (f *Folder) Abort() { f.draft.Discard() }
