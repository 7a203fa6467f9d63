package store

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"zermelo/internal/folder"
)

type files map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (f files) writeTo(dir string) error {
	for name, text := range f {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (f files) commitTo(dir string) error {
	draft, err := folder.Open(dir, nil)
	if err != nil {
		return err
	}
	for name, text := range f {
		file, err := draft.Create(name)
		if err != nil {
			return err
		}
		_, _ = io.WriteString(file, text) // Commit reports a failure
	}
	_, err = draft.Commit(func(entries []folder.Entry) ([]byte, error) {
		return json.Marshal(folder.Ledger{Format: folder.Format, Generator: folder.Generator, Files: entries})
	})
	return err
}

func filesIn(t *testing.T, dir string) files {
	t.Helper()
	names, err := listAll(dir)
	must(t, err)
	found := files{}
	for _, name := range names {
		text, err := os.ReadFile(filepath.Join(dir, name))
		must(t, err)
		found[name] = string(text)
	}
	delete(found, folder.ManifestName)
	return found
}

func openLocked(t *testing.T, dir string) (*Store, func()) {
	t.Helper()
	s, err := Open(dir)
	must(t, err)
	unlock, err := s.Lock(t.Context(), func() { t.Error("had to wait") })
	must(t, err)
	t.Cleanup(unlock)
	return s, unlock
}

func publish(s *Store, f files) error {
	_, err := s.Publish(&Record{Folder: "day/level", Columns: []string{"summary"}}, "redo", func(dir string) (Table, error) {
		return Table{{Cells: []string{f["summary.csv"]}}}, f.commitTo(dir)
	})
	return err
}

func TestAResultIsReplacedWholeWhereverItStops(t *testing.T) {
	before := files{"summary.csv": "old", "project.qgs": "old", "map.png": "old"}
	after := files{"summary.csv": "new", "project.qgs": "new"}
	theirs := files{"notes.txt": "mine", "project.qgs": "edited"}
	want := map[string]files{
		"old": {"summary.csv": "old", "map.png": "old", "notes.txt": "mine", "project.qgs": "edited"},
		"new": {"summary.csv": "new", "project.new.qgs": "new", "notes.txt": "mine", "project.qgs": "edited"},
	}
	for changes, done := 0, false; !done; changes++ {
		dir := t.TempDir()
		result := filepath.Join(dir, "day/level")
		s, unlock := openLocked(t, dir)
		must(t, publish(s, before))
		must(t, theirs.writeTo(result))
		left := changes
		s.Fault = func() error {
			if left--; left < 0 {
				return syscall.ENOSPC
			}
			return nil
		}
		err := publish(s, after)
		if done = err == nil; !done && !folder.IsFull(err) {
			t.Fatal(err)
		}
		if filesIn(t, result)["summary.csv"] == "" {
			t.Errorf("after %d changes there is no result", changes)
		}
		unlock()

		s, _ = openLocked(t, dir)
		records, err := s.Records()
		must(t, err)
		table, err := s.Table(records[0])
		must(t, err)
		recorded := table[0].Cells[0]
		if got := filesIn(t, result); !maps.Equal(got, want[recorded]) || done && recorded != "new" {
			t.Errorf("after %d changes the record is %s, and the folder holds %v", changes, recorded, got)
		}
	}
}

func TestOnlyOurOwnFileIsReplaced(t *testing.T) {
	dir := t.TempDir()
	s, _ := openLocked(t, dir)
	replace := func(text string) error {
		return s.Replace("history.csv", func(w io.Writer) error { _, err := io.WriteString(w, text); return err })
	}
	for _, theirs := range []string{"there first", "edited"} {
		must(t, files{"history.csv": theirs}.writeTo(dir))
		err := replace("ours")
		text, _ := os.ReadFile(filepath.Join(dir, "history.csv"))
		if !errors.Is(err, folder.ErrNotOurs) || string(text) != theirs || s.Intact("history.csv") {
			t.Errorf("%s: became %q, with error %v", theirs, text, err)
		}
		must(t, os.Remove(filepath.Join(dir, "history.csv")))
		must(t, replace("first"))
		must(t, replace("second"))
		if !s.Intact("history.csv") {
			t.Error("our own file is not intact")
		}
	}
}

func TestShardsShareTheLockAndARunWaits(t *testing.T) {
	s, err := Open(t.TempDir())
	must(t, err)
	for range 2 {
		unlock, err := s.Share(t.Context(), func() { t.Fatal("a shard had to wait") })
		must(t, err)
		defer unlock()
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if _, err := s.Lock(ctx, cancel); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want to wait", err)
	}
}

func TestALaterFormatIsRefused(t *testing.T) {
	dir := t.TempDir()
	openLocked(t, dir)
	must(t, files{".zermelo/format": "2\n"}.writeTo(dir))
	if _, err := Open(dir); err == nil || !strings.Contains(err.Error(), `format "2"`) {
		t.Errorf("got %v", err)
	}
}

func TestNoValueComesFromADamagedShelf(t *testing.T) {
	s, _ := openLocked(t, t.TempDir())
	shelf, want := NewShelf[string](s, "words"), []string{"alpha", "bravo"}
	must(t, shelf.Stream("key", func(add func(string) error) error { return errors.Join(add(want[0]), add(want[1])) }))
	whole := filesIn(t, shelf.dir)["key"]
	for i := range len(whole) {
		for _, damaged := range []string{whole[:i], whole[:i] + string([]byte{whole[i] ^ 1}) + whole[i+1:]} {
			must(t, files{"key": damaged}.writeTo(shelf.dir))
			var got []string
			err := shelf.Each("key", func(word string) error { got = append(got, word); return nil })
			// Some bytes of gzip's header mean nothing.
			if refused := errors.Is(err, ErrNotCached) && got == nil; !refused && (err != nil || !slices.Equal(got, want)) {
				t.Errorf("damage at byte %d gave %q, %v", i, got, err)
			}
		}
	}
}
