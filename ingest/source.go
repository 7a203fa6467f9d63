// Package ingest reads wind from GRIB and NetCDF files, and hands out one level at one time on the
// file's own grid. Each of its errors names the file, the cause and the mend.
//
// [Open] the files, choose a level with [FlightLevel] or [Pressure], and call [Source.LoadAt].
// [Source.Notes] then says what was assumed.
package ingest

import (
	"context"
	"errors"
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
	// Analyses makes the files one record of the weather. Forecast steps are left out, and where two
	// files that name no run share a time, it is taken from the one that starts later.
	Analyses bool
	// AllMembers is for use with [Source.Member]. Damage to some of an ensemble's files is then
	// noted, and fails only the members that it touches.
	AllMembers bool
	// Humidity lists the files' humidity too, for [Source.Humidity].
	Humidity bool
	// HumidityOver says what relative humidity is relative to. If it is empty, the values must show it.
	HumidityOver Saturation

	contrails bool // the files are a contrail forecast
}

func (o Options) names() catalog.Wanted {
	return catalog.Wanted{Names: catalog.Names{o.UVar, o.VVar, o.TVar}, Humidity: o.Humidity, Contrails: o.contrails}
}

// Source is the wind of a set of files. It is safe for concurrent use.
type Source struct {
	files    []*file
	worker   *native.Worker
	borrowed bool // the files and the worker are another source's
	options  Options

	stacks  []*stack
	members []int // all that the wind has
	// usual returns the fields that most members have.
	usual func() []field
	// saturation is shared by an ensemble's members.
	saturation *settledSaturation

	mu     sync.Mutex
	notes  map[string]bool
	loaded map[time.Time]bool // the valid times that [Source.Load] has given
	widest [2]time.Time       // the neighbours among them that lie farthest apart
}

// Open lists the files' fields, and reads no wind yet. Close the source when done with it.
func Open(ctx context.Context, paths []string, options Options) (*Source, error) {
	s := newSource(options)
	damage, err := s.openFiles(ctx, paths)
	if err == nil {
		s.numberPairs()
		err = s.arrange(ctx)
	}
	if damage != nil && (err != nil || s.members == nil) && ctx.Err() == nil {
		err = damage[0]
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	for _, fault := range damage {
		s.note("%v. Members that need the lost fields are left out.", fault)
	}
	return s, nil
}

func newSource(options Options) *Source {
	s := &Source{options: options, worker: new(native.Worker)}
	s.usual = sync.OnceValue(s.usualFields)
	s.saturation = &settledSaturation{source: s}
	return s
}

// openFiles also returns the damage that [Options.AllMembers] lets it pass over.
func (s *Source) openFiles(ctx context.Context, paths []string) (damage []error, err error) {
	noFile := errors.New("no wind file is given")
	fields := 0
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && slices.ContainsFunc(s.files, func(f *file) bool { return os.SameFile(f.info, info) }) {
			continue
		}
		f, err := openFile(ctx, path, s.options, s.worker)
		switch {
		case errors.Is(err, ErrIndexFile):
			noFile = err
			continue
		case err != nil && s.options.AllMembers && ctx.Err() == nil && !errors.Is(err, ErrMissingLibrary):
			damage = append(damage, err)
			continue
		case err != nil:
			return nil, err
		}
		s.files = append(s.files, f)
		for _, v := range f.volumes {
			if v.Damage != nil {
				damage = append(damage, named(v.name, v.Damage))
			}
			if fields += len(v.Fields); fields > catalog.MaxFields {
				return nil, named(s.name(), catalog.ErrTooManyFields)
			}
		}
	}
	if len(s.files) == 0 {
		return damage, noFile
	}
	return damage, nil
}

// Sample returns the embedded GFS forecast, which needs no C library.
func Sample() *Source {
	f := &file{path: sample.Name, sha256: func() (string, error) { return sample.SHA256(), nil }}
	f.volumes = []*volume{{Contents: sample.Contents(), name: "the sample wind", file: f}}
	s := newSource(Options{Humidity: true})
	s.files = []*file{f}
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
	if s.borrowed {
		return nil
	}
	s.worker.Close()
	for _, f := range s.files {
		f.close()
	}
	return nil
}

// Survey describes one file, and returns the valid times and model runs of its fields,
// in order. An analysis is valid at its run. The file need not be usable alone: it may hold u only.
func Survey(ctx context.Context, path string, options Options) (Input, []Step, error) {
	options.AllMembers = false // a file that is still downloading must not pass as whole
	s := newSource(options)
	defer s.Close()
	if _, err := s.openFiles(ctx, []string{path}); err != nil {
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

func (f *file) steps() []Step {
	steps := map[Step]bool{}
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
func distinctTimes(steps []Step) (valid, runs []time.Time) {
	for _, step := range steps {
		valid, runs = append(valid, step.Valid), append(runs, step.Run)
	}
	tidy := func(times []time.Time) []time.Time {
		slices.SortFunc(times, time.Time.Compare)
		return slices.Clip(slices.Compact(slices.DeleteFunc(times, time.Time.IsZero)))
	}
	return tidy(valid), tidy(runs)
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
