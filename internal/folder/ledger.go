package folder

import (
	"encoding/json"
	"errors"
	"fmt"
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

// Ledger is the part of a manifest that says which files are ours.
type Ledger struct {
	Format    int    `json:"format"`
	Generator string `json:"generator"`
	Version   string `json:"version"`
	Files     Owned  `json:"files"`
}

// ReadLedger returns the zero ledger for a folder with no manifest.
func ReadLedger(dir string) (Ledger, error) {
	path := filepath.Join(dir, ManifestName)
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Ledger{}, nil
	} else if err != nil {
		return Ledger{}, err
	} else if !info.Mode().IsRegular() {
		return Ledger{}, Owned{}.MayWrite(dir, ManifestName)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return Ledger{}, err
	}
	var l Ledger
	if json.Unmarshal(text, &l) != nil || l.Generator != Generator {
		return Ledger{}, refusal(path, "it is not a Zermelo manifest")
	}
	if l.Format != Format {
		return Ledger{}, refusal(path, fmt.Sprintf("it has format %d, and this version writes format %d", l.Format, Format))
	}
	l.Files = slices.DeleteFunc(l.Files, func(e Entry) bool { return e.Name != filepath.Base(e.Name) })
	return l, nil
}
