package diff

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/folder"
	"zermelo/internal/spell"
	"zermelo/internal/table"
	"zermelo/solve/findings"
)

// Folder is a result folder, read back.
type Folder struct {
	Dir string // absolute
	// Name tells a scenario from the others, and Label from the base too. Both are the folder's own name unless that would not do.
	Name, Label string
	Flights     []Flight
	Closed      []findings.ClosedArea
	Nautical    bool

	settings     map[string][]string // and inputs, by their names in the manifest
	contrailPerT float64
	notes        []string
}

const summaryName, routesName, closedName = "summary.csv", "routes.geojson", "closed_airspace.geojson"

func readFolder(dir string) (*Folder, error) {
	m, err := readManifest(dir)
	if err != nil {
		return nil, err
	}
	f := &Folder{}
	if f.Dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if err := f.adopt(m); err != nil {
		return nil, fmt.Errorf("%s is damaged: %w", filepath.Join(dir, folder.ManifestName), err)
	}
	// path prefers our own version of a file, which a nightly job writes beside an edited one.
	path := func(name string) string {
		ours, intact := m.Files.Find(dir, name)
		if _, err := os.Stat(ours); err == nil && !intact {
			f.notes = append(f.notes, ours+" has changed since Zermelo wrote it, and is compared as it is now")
		}
		return ours
	}
	summary := path(summaryName)
	if _, err := os.Stat(summary); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s has no %s; diff takes the folders of route, compare, score and run, with summary among their --only",
			dir, summaryName)
	}
	if f.Flights, err = readSummary(summary); err != nil {
		return nil, err
	}
	lines, err := ReadLines(path(routesName))
	if errors.Is(err, fs.ErrNotExist) {
		f.notes = append(f.notes, dir+" has no "+routesName+", so its routes are neither drawn nor measured; add routes to its --only")
	} else if err != nil {
		return nil, err
	}
	for i := range f.Flights {
		f.Flights[i].Line = lines[f.Flights[i].ID]
	}
	if f.Closed, err = readClosed(path(closedName)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return f, nil
}

func readManifest(dir string) (m manifest, err error) {
	info, err := os.Stat(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return m, fmt.Errorf("there is no folder %s", dir)
	} else if err == nil && !info.IsDir() {
		return m, fmt.Errorf("%s is a file; name a result's folder", dir)
	}
	text, err := os.ReadFile(filepath.Join(dir, folder.ManifestName))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return m, explainNoManifest(dir)
	case err != nil:
		return m, err
	case json.Unmarshal(text, &m.Ledger) != nil || m.Generator != folder.Generator:
		return m, fmt.Errorf("%s is not a result folder: its %s is damaged, or not Zermelo's", dir, folder.ManifestName)
	case m.Format != folder.Format:
		return m, fmt.Errorf("%s has format %d, and this Zermelo reads format %d; install a later one", dir, m.Format, folder.Format)
	}
	if err := json.Unmarshal(text, &m); err != nil {
		return m, fmt.Errorf("%s is damaged: %w", filepath.Join(dir, folder.ManifestName), err)
	}
	return m, nil
}

// explainNoManifest points into a nightly job's output, or into one of its forecasts.
func explainNoManifest(dir string) error {
	for _, below := range []string{"*", "*/*"} {
		if found, _ := fs.Glob(os.DirFS(dir), below+"/"+folder.ManifestName); found != nil {
			newest := filepath.Join(dir, filepath.Dir(found[len(found)-1]))
			return fmt.Errorf("%s is not a result folder, but holds some; name one of them, such as %s", dir, newest)
		}
	}
	return fmt.Errorf("%s is not a result folder: it has no %s", dir, folder.ManifestName)
}

// readSummary also takes one that a spreadsheet has saved again.
func readSummary(path string) (flights []Flight, err error) {
	data, err := table.Load(path, "a result's "+summaryName)
	if err != nil {
		return nil, err
	}
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, separator := range sheets[0].Separators {
		for header := range sheets[0].Rows(separator) {
			columns := NewColumns(header.Cells)
			if columns.has("id") && columns.has("verdict") && columns.has("time_s") {
				return columns.readRows(path, sheets[0], separator)
			}
			break
		}
	}
	return nil, fmt.Errorf("%s lacks the column id, verdict or time_s; write the result again", path)
}

func (c Columns) readRows(path string, sheet table.Sheet, separator byte) (flights []Flight, err error) {
	seen := map[string]bool{}
	for _, row := range slices.Collect(sheet.Rows(separator))[1:] {
		for _, column := range measureColumns {
			if i, found := c[column.name]; found && i < len(row.Cells) && separator != ',' {
				row.Cells[i] = strings.Replace(row.Cells[i], ",", ".", 1)
			}
		}
		f, err := c.Flight(row.Cells)
		if err == nil && seen[f.ID] {
			err = fmt.Errorf("the id %s stands twice", spell.Quote(f.ID))
		}
		if err != nil {
			return nil, fmt.Errorf("%s, line %d: %w; mend it, or write the result again", path, row.Line, err)
		}
		flights, seen[f.ID] = append(flights, f), true
	}
	return flights, nil
}
