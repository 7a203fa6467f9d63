package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/folder"

	"golang.org/x/sys/unix"
)

// A result on its way into place is a folder with these parts. Which of them are left tells
// [Store.install] how far it came.
const (
	newFiles  = "new"
	newRecord = "record"
	oldRows   = "superseded" // a record of the rows that the result replaces or drops
	oldFiles  = "old"        // a prefix: the folder that was in the way
)

// ErrPending wraps an error that came after a result was complete. The next run puts it in place.
var ErrPending = errors.New("the result is complete, but not yet in place")

// Publish has fill write a result into a new folder, and then puts that in the place of any
// earlier one. fill may complete the record, whose Files are set here. Rows that it replaces or drops
// are kept, with why.
//
// Files that we did not write, or that were edited since, stay as they are. If one has the name of
// a new file, the new file takes another name, and those names are returned.
func (s *Store) Publish(r *Record, why string, fill func(dir string) (Table, error)) (renamed []string, err error) {
	if err := s.checkWay(r.Folder); err != nil {
		return nil, err
	}
	stage, err := s.scratch()
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(stage)
	files := filepath.Join(stage, newFiles)
	table, err := fill(files)
	if err != nil {
		return nil, err
	}
	if r.Files, err = hashesIn(files); err != nil {
		return nil, err
	}
	if err := s.write(filepath.Join(stage, newRecord), func(w io.Writer) error { return encodeRecord(w, *r, table) }); err != nil {
		return nil, err
	}
	if err := s.setAside(filepath.Join(stage, oldRows), *r, table, why); err != nil {
		return nil, err
	}
	// This is the moment of publication: what follows is redone after a crash.
	pending := s.state("pending", filepath.Base(stage))
	if err := s.move(stage, pending); err != nil {
		return nil, err
	}
	if renamed, err = s.install(pending); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrPending, err)
	}
	return renamed, nil
}

// checkWay refuses a place that a result could not be moved to.
func (s *Store) checkWay(folder string) error {
	target := filepath.Join(s.dir, folder)
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return fmt.Errorf("%w; move away what is in the result's way", err)
	}
	if info, err := os.Lstat(target); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file or a link where the result's folder belongs; move it away", target)
	}
	for _, dir := range []string{filepath.Dir(target), target} {
		if err := unix.Access(dir, unix.W_OK); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("cannot write in %s: %w", dir, err)
		}
	}
	return nil
}

// hashesIn returns the hashes of a result that package folder has written, and so synced.
func hashesIn(dir string) (map[string]string, error) {
	syncFolder(dir)
	ledger, err := folder.ReadLedger(dir)
	if err != nil {
		return nil, err
	}
	hashes := map[string]string{}
	for _, file := range ledger.Files {
		hashes[file.Name] = file.SHA256
	}
	hashes[folder.ManifestName], err = folder.HashFile(filepath.Join(dir, folder.ManifestName))
	return hashes, err
}

// install takes a pending result the rest of its way, from wherever it stopped.
func (s *Store) install(pending string) (renamed []string, err error) {
	if !exists(filepath.Join(pending, newRecord)) {
		return nil, os.RemoveAll(pending)
	}
	next, err := readRecord(filepath.Join(pending, newRecord), nil)
	if err != nil {
		return nil, err
	}
	recordPath := s.pathOf(next)
	last, err := readRecord(recordPath, nil)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}

	target := filepath.Join(s.dir, next.Folder)
	if err := s.swap(pending, target, next.owned()); err != nil {
		return nil, err
	}
	parts, err := list(pending)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		if strings.HasPrefix(part, oldFiles) {
			names, err := s.salvage(filepath.Join(pending, part), target, last, next)
			if err != nil {
				return nil, err
			}
			renamed = append(renamed, names...)
		}
	}
	if err := s.fileSuperseded(filepath.Join(pending, oldRows)); err != nil {
		return nil, err
	}
	if err := s.move(filepath.Join(pending, newRecord), recordPath); err != nil {
		return nil, err
	}
	return renamed, os.RemoveAll(pending)
}

// swap puts the new files at target, and whatever was there into the pending folder.
func (s *Store) swap(pending, target string, next folder.Owned) error {
	files, old := filepath.Join(pending, newFiles), filepath.Join(pending, oldFiles+rand.Text())
	switch {
	case !exists(files):
		return nil
	case slices.ContainsFunc(next, func(e folder.Entry) bool { return !next.Intact(files, e.Name) }):
		// A crash came just after the exchange.
		return s.move(files, old)
	case !exists(target):
		return s.move(files, target)
	}
	if err := s.fault(); err != nil {
		return err
	}
	if exchange(files, target) == nil {
		return s.move(files, old)
	}
	// NFS, for one, cannot exchange. The result is then absent for an instant.
	if err := s.move(target, old); err != nil {
		return err
	}
	err := s.move(files, target)
	if err != nil {
		_ = os.Rename(old, target) // if this fails too, the next run finds the folder here
	}
	return err
}

// salvage moves whatever is not ours from an old result folder into the new one.
func (s *Store) salvage(old, target string, last, next Record) (renamed []string, err error) {
	names, err := listAll(old)
	if err != nil {
		return nil, err
	}
	ours := slices.Concat(last.owned(), next.owned()).WithBesideNames()
	theirs := slices.DeleteFunc(names, func(name string) bool { return ours.Intact(old, name) })
	for _, name := range theirs {
		place := filepath.Join(target, name)
		if exists(place) {
			aside := folder.BesideName(name, 1)
			for try := 2; slices.Contains(theirs, aside) || exists(filepath.Join(target, aside)); try++ {
				aside = folder.BesideName(name, try)
			}
			if err := s.move(place, filepath.Join(target, aside)); err != nil {
				return nil, err
			}
			renamed = append(renamed, aside)
		}
		if err := s.move(filepath.Join(old, name), place); err != nil {
			return nil, err
		}
	}
	return renamed, nil
}
