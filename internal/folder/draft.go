// Package folder replaces the files of a result folder safely. New files are drafted out of sight and
// moved in once all are complete, and only files that an earlier manifest vouches for are ever replaced.
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"
)

const draftName = ".zermelo-draft"

// Draft is a set of files on their way into a folder.
type Draft struct {
	dir     string
	created []string // the folders that Open made, innermost first
	lock    *flock.Flock
	files   []*File
	ended   bool
}

// Open starts a draft for dir, which it creates if need be. It refuses if writing the named files
// would overwrite someone else's, or if another process is writing there.
func Open(dir string, names []string) (*Draft, error) {
	d := &Draft{dir: dir, created: missingFolders(dir), lock: flock.New(dir, flock.SetFlag(os.O_RDONLY))}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; name a folder for the results", dir)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, writeError(dir, err)
	}
	// Some network file systems cannot lock a folder; that is no reason to refuse them.
	if locked, err := d.lock.TryLock(); err == nil && !locked {
		return nil, fmt.Errorf("another run is writing to %s; wait for it, or write to another folder", dir)
	}
	if err := d.prepare(names); err != nil {
		d.Discard()
		return nil, err
	}
	return d, nil
}

func missingFolders(dir string) []string {
	var missing []string
	for dir = filepath.Clean(dir); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, dir)
	}
	return missing
}

func (d *Draft) path(name string) string { return filepath.Join(d.dir, draftName, name) }

func (d *Draft) prepare(names []string) error {
	// A draft with a manifest was killed while moving in. Completing the move makes the folder whole.
	if drafted, err := ReadLedger(d.path("")); err == nil && drafted.Format == Format {
		if err := d.moveIn(drafted.Files); err != nil {
			return err
		}
	}
	if _, err := d.check(names); err != nil {
		return err
	}
	if err := os.RemoveAll(d.path("")); err != nil {
		return writeError(d.dir, err)
	}
	return writeError(d.dir, os.Mkdir(d.path(""), 0o777))
}

// check returns the folder's own files, if all the names may be written.
func (d *Draft) check(names []string) (Owned, error) {
	present, err := ReadLedger(d.dir)
	for _, name := range names {
		if err == nil {
			err = present.Files.MayWrite(d.dir, name)
		}
	}
	return present.Files, err
}

// Create adds a file to the draft.
func (d *Draft) Create(name string) (*File, error) {
	file, err := Create(d.path(name), filepath.Join(d.dir, name))
	if err != nil {
		return nil, err
	}
	d.files = append(d.files, file)
	return file, nil
}

// Commit moves the files into the folder, removes those of an earlier result that have no successor, and
// ends with the manifest, which must give Format, Generator and the entries. It returns the paths written.
func (d *Draft) Commit(manifest func([]Entry) ([]byte, error)) ([]string, error) {
	defer d.Discard()
	drafted := Owned{}
	var paths []string
	for _, file := range d.files {
		entry, err := file.Finish()
		if err != nil {
			return nil, err
		}
		drafted, paths = append(drafted, entry), append(paths, file.destined)
	}
	slices.SortFunc(drafted, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
	text, err := manifest(drafted)
	if err != nil {
		return nil, err
	}
	file, err := d.Create(ManifestName)
	if err != nil {
		return nil, err
	}
	_, _ = file.Write(text) // Finish reports a failure
	if _, err := file.Finish(); err != nil {
		return nil, err
	}
	if err := d.moveIn(drafted); err != nil {
		return nil, err
	}
	return append(paths, file.destined), nil
}

// moveIn can be repeated after an interruption at any point.
func (d *Draft) moveIn(drafted Owned) error {
	var waiting []string
	for _, entry := range drafted {
		if _, err := os.Lstat(d.path(entry.Name)); err == nil {
			waiting = append(waiting, entry.Name)
		}
	}
	earlier, err := d.check(waiting)
	if err != nil {
		return err
	}
	for _, entry := range earlier {
		if !drafted.lists(entry.Name) && earlier.Intact(d.dir, entry.Name) {
			if err := os.Remove(filepath.Join(d.dir, entry.Name)); err != nil {
				return err
			}
		}
	}
	for _, name := range append(waiting, ManifestName) {
		destined := filepath.Join(d.dir, name)
		if err := os.Rename(d.path(name), destined); err != nil {
			return writeError(destined, err)
		}
	}
	return nil
}

// Discard drops the draft and leaves the folder as it was. It does nothing after Commit.
func (d *Draft) Discard() {
	if d.ended {
		return
	}
	d.ended = true
	for _, file := range d.files {
		file.disk.Close()
	}
	os.RemoveAll(d.path(""))
	for _, dir := range d.created {
		os.Remove(dir) // fails, as it should, on a folder that holds anything
	}
	d.lock.Close()
}
