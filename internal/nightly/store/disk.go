package store

import (
	"bufio"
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

// hashIfPlain returns the hash of a regular file, and "" for anything else.
func hashIfPlain(path string) (string, error) {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return "", err
	}
	return folder.HashFile(path)
}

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
	draft, err := s.draft(fill)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	return s.move(draft, path)
}

// draft writes a file under tmp, through to the disk.
func (s *Store) draft(fill func(io.Writer) error) (path string, err error) {
	path, err = s.scratch()
	if err != nil {
		return "", err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", err
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	err = inOrder(func() error { return fill(buffer) }, s.fault, buffer.Flush, file.Sync)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		os.Remove(path)
	}
	return path, err
}

// move renames, and makes that outlast a power cut.
func (s *Store) move(from, to string) error {
	parent := filepath.Dir(to)
	err := inOrder(s.fault, func() error { return os.MkdirAll(parent, 0o777) }, func() error { return os.Rename(from, to) })
	if err == nil {
		_ = syncPath(parent) // some file systems cannot sync a folder
	}
	return err
}

func syncPath(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return file.Sync()
}

func inOrder(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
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
