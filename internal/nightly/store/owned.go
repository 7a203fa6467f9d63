package store

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"zermelo/internal/folder"
)

// Replace writes a file at the top of the output folder, whole or not at all. It overwrites only
// what it wrote there itself, and leaves a file alone if the content would be the same.
func (s *Store) Replace(name string, fill func(io.Writer) error) error {
	path := filepath.Join(s.dir, name)
	return s.draft(path, fill, func(draft string, next folder.Entry) error {
		present := next.SHA256
		if !(folder.Owned{next}).Intact(s.dir, name) {
			if err := s.written(name).MayWrite(s.dir, name); err != nil {
				return err
			}
			present, _ = folder.HashFile(path) // empty if there is none
		}
		// Both hashes are ours, since a crash may come before or after the move.
		if err := s.writeText(s.state("written", name), present+"\n"+next.SHA256+"\n"); err != nil || present == next.SHA256 {
			return err
		}
		return s.move(draft, path)
	})
}

// written lists the versions of a file that [Store.Replace] may have left, the latest last.
func (s *Store) written(name string) (versions folder.Owned) {
	text, _ := os.ReadFile(s.state("written", name)) // without it, no version is ours
	for hash := range strings.FieldsSeq(string(text)) {
		versions = append(versions, folder.Entry{Name: name, SHA256: hash})
	}
	return versions
}

// Intact says whether a file at the top of the output folder is as [Store.Replace] last wrote it.
func (s *Store) Intact(name string) bool {
	versions := s.written(name)
	return versions[max(0, len(versions)-1):].Intact(s.dir, name)
}
