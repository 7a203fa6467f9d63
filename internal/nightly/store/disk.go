package store

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/folder"
)

func (s *Store) fault() error {
	if s.Fault == nil {
		return nil
	}
	return s.Fault()
}

// scratch returns a new path under tmp. Unlike os.CreateTemp it leaves the permissions to the
// user's umask, as results need.
func (s *Store) scratch() (string, error) {
	return s.state("tmp", rand.Text()), os.MkdirAll(s.state("tmp"), 0o777)
}

// write makes a file appear whole or not at all.
func (s *Store) write(path string, fill func(io.Writer) error) error {
	return s.draft(path, fill, func(draft string, _ folder.Entry) error { return s.move(draft, path) })
}

// draft writes a file for path under tmp, through to the disk, and hands it to place.
func (s *Store) draft(path string, fill func(io.Writer) error, place func(draft string, written folder.Entry) error) error {
	draft, err := s.scratch()
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	file, err := folder.Create(draft, path)
	if err != nil {
		return err
	}
	fillErr := fill(file)
	written, err := file.Finish()
	if err := cmp.Or(fillErr, err, s.fault()); err != nil {
		return err
	}
	return place(draft, written)
}

// move renames, and makes that outlast a power cut.
func (s *Store) move(from, to string) error {
	if err := cmp.Or(s.fault(), os.MkdirAll(filepath.Dir(to), 0o777)); err != nil {
		return err
	}
	defer syncFolder(filepath.Dir(to))
	return os.Rename(from, to)
}

// syncFolder ignores errors, since some file systems cannot sync a folder.
func syncFolder(path string) {
	if dir, err := os.Open(path); err == nil {
		_ = dir.Sync()
		dir.Close()
	}
}

// listAll returns the sorted names in a folder; a missing folder has none.
func listAll(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

// list leaves out hidden names, such as those that file managers and NFS drop into our folders.
func list(dir string) ([]string, error) {
	names, err := listAll(dir)
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, ".") }), err
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
