// Package jobtest lays out small jobs with known answers, for tests.
package jobtest

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The files of a new folder. Its two forecasts and two levels make four results of three origins each.
const (
	Job = `wind: [forecasts/*.grib]
pairs: pairs.csv
levels: [250hPa, 200hPa]
tas: 240m/s
spacing: 200km
only: [summary, routes]
out: results
`
	Pairs = `id,from,to
east,"0,0","0,20"
north,MAD,OSL
south,OSL,MAD
short,MAD,LHR
`
)

// Folder holds a job file, its inputs and its output.
type Folder struct {
	t   testing.TB
	Dir string
}

// New returns a folder with a job that has not run.
func New(t testing.TB) Folder {
	f := Empty(t)
	f.Write("job.yaml", Job)
	f.Write("pairs.csv", Pairs)
	f.WriteWind("1.grib", Step{Day: 1, EquatorMs: 10}.GRIB())
	f.WriteWind("2.grib", Step{Day: 2, EquatorMs: 30}.GRIB())
	return f
}

// Empty returns a folder with nothing in it.
func Empty(t testing.TB) Folder { return Folder{t, t.TempDir()} }

// Must ends the test on an error.
func (f Folder) Must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// Path returns the path of a name in the folder.
func (f Folder) Path(name string) string { return filepath.Join(f.Dir, name) }

// Write writes a file, and the folders above it.
func (f Folder) Write(name, text string) {
	f.t.Helper()
	f.Must(os.MkdirAll(filepath.Dir(f.Path(name)), 0o777))
	f.Must(os.WriteFile(f.Path(name), []byte(text), 0o666))
}

// WriteWind writes a file among the forecasts.
func (f Folder) WriteWind(name string, data []byte) { f.Write("forecasts/"+name, string(data)) }

// Read returns a file's text.
func (f Folder) Read(name string) string {
	f.t.Helper()
	text, err := os.ReadFile(f.Path(name))
	f.Must(err)
	return string(text)
}

// Edit replaces a passage that the file must have.
func (f Folder) Edit(name, from, to string) {
	f.t.Helper()
	text := f.Read(name)
	if !strings.Contains(text, from) {
		f.t.Fatalf("%s has no %q", name, from)
	}
	f.Write(name, strings.Replace(text, from, to, 1))
}

// Remove deletes a file or a folder.
func (f Folder) Remove(name string) { f.Must(os.RemoveAll(f.Path(name))) }

// Results returns the text of each file under results, by its path there, but for logs and hidden state.
func (f Folder) Results() map[string]string {
	f.t.Helper()
	files := map[string]string{}
	f.Must(fs.WalkDir(os.DirFS(f.Path("results")), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case os.IsNotExist(err), name == ".zermelo", name == "logs":
			return fs.SkipDir
		case err == nil && !entry.IsDir():
			files[name] = f.Read("results/" + name)
		}
		return err
	}))
	return files
}

// WantResults checks that the results are these, byte for byte.
func (f Folder) WantResults(want map[string]string) {
	f.t.Helper()
	got := f.Results()
	for name, text := range want {
		if got[name] != text {
			f.t.Errorf("%s is\n%.600s\nwant\n%.600s", name, got[name], text)
		}
	}
	if len(got) != len(want) {
		f.t.Errorf("there are %d result files, want %d", len(got), len(want))
	}
}
