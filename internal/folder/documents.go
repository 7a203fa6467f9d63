package folder

import (
	"encoding/json"
	"io"

	"zermelo/internal/version"
)

// Document is a file that is written in one go.
type Document struct {
	Name  string
	Write func(io.Writer) error
}

// Names lists the documents' names.
func Names(documents []Document) (names []string) {
	for _, d := range documents {
		names = append(names, d.Name)
	}
	return names
}

// Write adds documents to the draft, and commits it. If one fails, the folder stays as it was.
func (d *Draft) Write(documents []Document, manifest func([]Entry) ([]byte, error)) ([]string, error) {
	defer d.Discard()
	for _, document := range documents {
		file, err := d.Create(document.Name)
		if err != nil {
			return nil, err
		}
		if err := document.Write(file); err != nil {
			return nil, err
		}
	}
	return d.Commit(manifest)
}

// PlainManifest is that of a folder with no settings to record.
func PlainManifest(files []Entry) ([]byte, error) {
	manifest, err := json.MarshalIndent(Ledger{Format, Generator, version.String(), files}, "", "  ")
	return append(manifest, '\n'), err
}
