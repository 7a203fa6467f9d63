// Package ingest reads wind from GRIB and NetCDF files, and hands out one level at one time on the
// file's own grid. Each of its errors names the file, the cause and the mend.
package ingest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/ingest/internal/sample"
	"zermelo/ingest/internal/unpack"
	"zermelo/internal/grid"
)

var (
	// ErrMissingLibrary is wrapped by the error for ecCodes or libnetcdf not being installed.
	ErrMissingLibrary = native.ErrMissingLibrary
	// ErrIndexFile is wrapped by the error for a GRIB file's index (.idx) given in place of wind.
	ErrIndexFile = unpack.ErrIndexFile
)

// Options settle what the files leave open.
type Options struct {
	// UVar, VVar and TVar name the variables: a NetCDF name, or ecCodes' short name for GRIB.
	UVar, VVar, TVar string
	// Member is the ensemble member; nil for the control.
	Member *int
	// Run, unless zero, leaves out the fields of all other model runs.
	Run time.Time
}

func (o Options) names() catalog.Names { return catalog.Names{o.UVar, o.VVar, o.TVar} }

// Source is the wind of a set of files. It is safe for concurrent use.
type Source struct {
	files   []*file
	worker  native.Worker
	options Options

	stacks  []*stack
	members []int // all that the wind has

	mu    sync.Mutex
	notes map[string]bool
}

// Open lists the files' fields, and reads no wind yet. Close the source when done with it.
func Open(ctx context.Context, paths []string, options Options) (*Source, error) {
	s := &Source{options: options}
	err := s.openFiles(ctx, paths)
	if err == nil {
		err = s.arrange(ctx)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Source) openFiles(ctx context.Context, paths []string) error {
	noFile := errors.New("no wind file is given")
	fields := 0
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && slices.ContainsFunc(s.files, func(f *file) bool { return os.SameFile(f.info, info) }) {
			continue
		}
		f, err := openFile(ctx, path, s.options.names(), &s.worker)
		if errors.Is(err, ErrIndexFile) {
			noFile = err
			continue
		} else if err != nil {
			return err
		}
		s.files = append(s.files, f)
		for _, v := range f.volumes {
			if fields += len(v.Fields); fields > catalog.MaxFields {
				return named(s.name(), catalog.ErrTooManyFields)
			}
		}
	}
	if len(s.files) == 0 {
		return noFile
	}
	return nil
}

// Sample returns the embedded GFS forecast, which needs no C library.
func Sample() *Source {
	f := &file{path: sample.Name, sha256: func() (string, error) { return sample.SHA256(), nil }}
	f.volumes = []*volume{{Contents: sample.Contents(), name: "the sample wind", file: f}}
	s := &Source{files: []*file{f}}
	if err := s.arrange(context.Background()); err != nil {
		panic("the embedded sample is unusable: " + err.Error())
	}
	s.note("This is the embedded sample wind (NOAA GFS, valid 2011-01-15 12:00 UTC), not today's. Give a forecast with --wind.")
	return s
}

// IsSample says whether the source is the embedded sample.
func (s *Source) IsSample() bool { return s.files[0].handle == nil }

// Close ends the reading process and removes temporary files. Its error is always nil.
func (s *Source) Close() error {
	s.worker.Close()
	for _, f := range s.files {
		f.close()
	}
	return nil
}

// Survey describes one file, and returns the valid times and model runs of its wind and temperature,
// in order. The file need not be usable alone: it may hold u only.
func Survey(ctx context.Context, path string, options Options) (Input, []grid.Step, error) {
	s := &Source{options: options}
	defer s.Close()
	if err := s.openFiles(ctx, []string{path}); err != nil {
		return Input{}, nil, err
	}
	steps := s.files[0].steps()
	if len(steps) == 0 {
		return Input{}, nil, s.noWind(ctx)
	}
	inputs, err := s.Inputs()
	if err != nil {
		return Input{}, nil, err
	}
	return inputs[0], steps, nil
}

func (f *file) steps() []grid.Step {
	steps := map[grid.Step]bool{}
	for _, v := range f.volumes {
		for _, field := range v.Fields {
			steps[stepOf(field)] = true
		}
	}
	return slices.SortedFunc(maps.Keys(steps), compareSteps)
}

// Inputs describes the files. The first call reads them whole, for their checksums.
func (s *Source) Inputs() ([]Input, error) {
	inputs := make([]Input, len(s.files))
	for i, f := range s.files {
		sum, err := f.sha256()
		if err != nil {
			return nil, err
		}
		inputs[i] = Input{Name: filepath.Base(f.path), SHA256: sum, Producer: f.producer()}
		inputs[i].ValidTimes, inputs[i].Runs = distinctTimes(f.steps())
	}
	return inputs, nil
}

func (f *file) producer() string {
	for _, v := range f.volumes {
		if v.Producer != "" {
			return v.Producer
		}
	}
	return ""
}

// distinctTimes returns the valid times and the runs that steps name, each in order.
func distinctTimes(steps []grid.Step) (valid, runs []time.Time) {
	for _, step := range steps {
		valid, runs = append(valid, step.Valid), append(runs, step.Run)
	}
	tidy := func(times []time.Time) []time.Time {
		slices.SortFunc(times, time.Time.Compare)
		return slices.Clip(slices.Compact(slices.DeleteFunc(times, time.Time.IsZero)))
	}
	return tidy(valid), tidy(runs)
}

// Notes returns what the user should know about the choices made so far, in a fixed order. Ask
// after loading, which may add to them.
func (s *Source) Notes() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Sorted(maps.Keys(s.notes))
}

func (s *Source) note(format string, args ...any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.notes == nil {
		s.notes = map[string]bool{}
	}
	s.notes[fmt.Sprintf(format, args...)] = true
}

// name is the subject of a sentence about all the files, in the singular.
func (s *Source) name() string {
	if s.IsSample() {
		return s.files[0].volumes[0].name
	}
	if len(s.files) == 1 {
		return s.files[0].path
	}
	var paths []string
	for _, f := range s.files {
		paths = append(paths, f.path)
	}
	return "the set of " + catalog.List(paths, 4)
}
