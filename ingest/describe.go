package ingest

import (
	"context"
	"slices"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
)

// Description says what a source holds, for the member in use.
type Description struct {
	Files            []FileDescription
	Runs, ValidTimes []time.Time
	// The levels are in order of rising pressure. A wind with one unlabelled level has none.
	WindHPa, TemperatureHPa, HumidityHPa []float64
	Grids                                []string
	Members                              []int // all that the files hold
}

// FileDescription says what one file is.
type FileDescription struct {
	Path, Format, Producer string
	Variables              []string // those that are used
}

// Describe says what the source holds, without reading any wind.
func (s *Source) Describe() Description {
	labelled := func(levels []float64) []float64 {
		return slices.DeleteFunc(levels, func(hPa float64) bool { return hPa == catalog.Unlabelled })
	}
	d := Description{
		WindHPa:        labelled(s.levels((*slot).hasWind)),
		TemperatureHPa: labelled(s.levels((*slot).hasTemperature)),
		HumidityHPa:    labelled(s.levels((*slot).hasHumidity)),
		Members:        s.members,
	}
	var steps []Step
	for _, k := range s.stacks {
		before := len(steps)
		for _, step := range k.steps {
			if slices.ContainsFunc(k.slots[step], (*slot).hasWind) {
				steps = append(steps, step)
			}
		}
		if len(steps) > before {
			d.Grids = append(d.Grids, k.layout.String())
		}
	}
	d.ValidTimes, d.Runs = distinctTimes(steps)
	for _, f := range s.files {
		d.Files = append(d.Files, f.describe())
	}
	return d
}

func (f *file) describe() FileDescription {
	d := FileDescription{Path: f.path, Format: f.volumes[0].Format, Producer: f.producer()}
	var variables [catalog.Quantities][]string
	for _, v := range f.volumes {
		for _, field := range v.Fields {
			if names := &variables[field.Quantity]; !slices.Contains(*names, field.Name) {
				*names = append(*names, field.Name)
			}
		}
	}
	d.Variables = slices.Concat(variables[:]...)
	return d
}

// Library is a C library that reads a format.
type Library = native.Installed

// Libraries looks for ecCodes and libnetcdf, and says what it finds of each.
func Libraries(ctx context.Context) []Library {
	var worker native.Worker
	defer worker.Close()
	return worker.Libraries(ctx)
}

// Input describes one wind file.
type Input struct {
	Name       string // the base name
	SHA256     string
	Producer   string      // such as "NCEP", where the file says
	Runs       []time.Time // model runs, where the file names any
	ValidTimes []time.Time
}

// Levels returns those that hold wind, from the lowest up. There are none if the wind's one level is unlabelled.
func (s *Source) Levels() (levels []Level) {
	for _, hPa := range slices.Backward(s.levels((*slot).hasWind)) {
		if hPa != catalog.Unlabelled {
			levels = append(levels, Pressure(hPa))
		}
	}
	return levels
}
