package folder

import (
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

type files = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func encodeLedger(entries []Entry) ([]byte, error) {
	return json.Marshal(Ledger{Format: Format, Generator: Generator, Files: entries})
}

func draft(dir string, contents files) (*Draft, error) {
	d, err := Open(dir, slices.Collect(maps.Keys(contents)))
	for name, text := range contents {
		var file *File
		if err == nil {
			file, err = d.Create(name)
		}
		if err == nil {
			_, err = file.Write([]byte(text))
		}
	}
	return d, err
}

func write(dir string, contents files) error {
	d, err := draft(dir, contents)
	if err == nil {
		_, err = d.Commit(encodeLedger)
	}
	return err
}

func put(t *testing.T, dir string, contents files) {
	t.Helper()
	must(t, os.MkdirAll(dir, 0o777))
	for name, text := range contents {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
}

// expect compares all but the manifest.
func expect(t *testing.T, dir string, want files) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := files{}
	for _, entry := range entries {
		text, _ := os.ReadFile(filepath.Join(dir, entry.Name())) // a folder counts as an empty file
		got[entry.Name()] = string(text)
	}
	if delete(got, ManifestName); !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func TestAResultReplacesOnlyItsOwnFiles(t *testing.T) {
	dir := t.TempDir()
	must(t, write(dir, files{"a": "1", "stale": "1", "edited": "1"}))
	put(t, dir, files{"notes": "mine", "edited": "2"})
	must(t, write(dir, files{"a": "2", "b": "2"}))
	expect(t, dir, files{"a": "2", "b": "2", "notes": "mine", "edited": "2"})
}

func TestRefusals(t *testing.T) {
	for cause, theirs := range map[string]files{
		"no record":              {"b": "theirs"},
		"has changed":            {"a": "2"},
		"not a Zermelo manifest": {ManifestName: `{"name":"an app"}`},
		"has format 2":           {ManifestName: `{"format":2,"generator":"zermelo"}`},
	} {
		dir := t.TempDir()
		must(t, write(dir, files{"a": "1"}))
		put(t, dir, theirs)
		if err := write(dir, files{"a": "3", "b": "3"}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
		want := files{"a": "1"}
		maps.Copy(want, theirs)
		delete(want, ManifestName)
		expect(t, dir, want)
	}
}

func TestAFileThatAppearsMeanwhileIsKept(t *testing.T) {
	dir := t.TempDir()
	d, err := draft(dir, files{"a": "ours", "b": "ours"})
	must(t, err)
	put(t, dir, files{"b": "theirs"})
	if _, err := d.Commit(encodeLedger); err == nil {
		t.Error("no refusal")
	}
	expect(t, dir, files{"b": "theirs"})
}

func TestAManifestCannotNameFilesElsewhere(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "out")
	must(t, write(dir, files{"a": "1"}))
	text, err := os.ReadFile(filepath.Join(dir, ManifestName))
	must(t, err)
	put(t, dir, files{ManifestName: strings.Replace(string(text), `"a"`, `"../a"`, 1)})
	put(t, parent, files{"a": "1"})
	must(t, write(dir, files{"b": "2"}))
	expect(t, parent, files{"a": "1", "out": ""})
}

func TestOneWriterAtATimeAndNoTraceOfADiscardedOne(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "new", "out")
	first, err := draft(dir, files{"a": "1"})
	must(t, err)
	if err := write(dir, files{"a": "2"}); err == nil || !strings.Contains(err.Error(), "another run") {
		t.Errorf("the second writer got %v", err)
	}
	first.Discard()
	expect(t, parent, files{})
}

func TestAKilledRunDoesNotBlockTheNext(t *testing.T) {
	dir := t.TempDir()
	hidden := filepath.Join(dir, draftName)
	must(t, write(dir, files{"a": "1", "b": "1"}))

	put(t, hidden, files{"a": "half writ", ManifestName: `{"form`})
	d, err := Open(dir, []string{"a", "b"})
	must(t, err)
	d.Discard()
	expect(t, dir, files{"a": "1", "b": "1"})

	must(t, write(hidden, files{"a": "2", "b": "2"}))
	must(t, os.Rename(filepath.Join(hidden, "a"), filepath.Join(dir, "a"))) // killed while moving in
	d, err = Open(dir, []string{"a", "b"})
	must(t, err)
	d.Discard()
	expect(t, dir, files{"a": "2", "b": "2"})
}

func TestAFullDiskNamesTheUsersFileAndTheMend(t *testing.T) {
	err := writeError("out/map.png", &fs.PathError{Op: "write", Path: draftName, Err: syscall.ENOSPC})
	if text := err.Error(); !errors.Is(err, syscall.ENOSPC) || !strings.Contains(text, "out/map.png") || !strings.Contains(text, "free some space") {
		t.Error(err)
	}
}
