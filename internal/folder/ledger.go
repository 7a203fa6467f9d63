package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

const (
	// ManifestName is the file that lists a folder's other files. It appears last.
	ManifestName = "manifest.json"
	// Format is the version of a result folder's layout.
	Format = 1
	// Generator tells our manifests from other programs' files of that name.
	Generator = "zermelo"
)

// Entry identifies a file as we wrote it.
type Entry struct {
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// ledger is the part of a manifest that says which files are ours.
type ledger struct {
	Format    int     `json:"format"`
	Generator string  `json:"generator"`
	Files     []Entry `json:"files"`
}

func refusal(path, cause string) error {
	return fmt.Errorf("will not overwrite %s: %s; move or delete it, or write to another folder", path, cause)
}

const notOurs = "Zermelo has no record of writing it"

// readLedger returns the zero ledger for a folder with no manifest.
func readLedger(dir string) (ledger, error) {
	path := filepath.Join(dir, ManifestName)
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return ledger{}, nil
	} else if err != nil {
		return ledger{}, err
	} else if !info.Mode().IsRegular() {
		return ledger{}, refusal(path, notOurs)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return ledger{}, err
	}
	var l ledger
	if json.Unmarshal(text, &l) != nil || l.Generator != Generator {
		return ledger{}, refusal(path, "it is not a Zermelo manifest")
	}
	if l.Format != Format {
		return ledger{}, refusal(path, fmt.Sprintf("it has format %d, and this version writes format %d", l.Format, Format))
	}
	l.Files = slices.DeleteFunc(l.Files, func(e Entry) bool { return e.Name != filepath.Base(e.Name) })
	return l, nil
}

func (l ledger) find(name string) (Entry, bool) {
	i := slices.IndexFunc(l.Files, func(e Entry) bool { return e.Name == name })
	if i < 0 {
		return Entry{}, false
	}
	return l.Files[i], true
}

// mayWrite refuses unless the name is free or its file is still as we wrote it.
func (l ledger) mayWrite(dir, name string) error {
	path := filepath.Join(dir, name)
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	entry, listed := l.find(name)
	if !listed {
		return refusal(path, notOurs)
	}
	if !entry.intactIn(dir) {
		return refusal(path, "it has changed since Zermelo wrote it")
	}
	return nil
}

func (e Entry) intactIn(dir string) bool {
	path := filepath.Join(dir, e.Name)
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() || info.Size() != e.Bytes {
		return false
	}
	hash, err := HashFile(path)
	return err == nil && hash == e.SHA256
}

// HashFile returns a file's SHA-256 in hexadecimal.
func HashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
