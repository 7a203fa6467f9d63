package ingest

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid"
)

// ErrNoContrails is wrapped by the error for sound files that are no contrail forecast of any kind.
var ErrNoContrails = errors.New("holds no contrail forecast")

// ContrailForecast is the [ContrailForcing] of a set of NetCDF files. It is safe for concurrent use.
type ContrailForecast struct {
	*Layers
	source   *Source
	layering *layering
}

// OpenContrails lists the files' fields, and reads no values yet. Close the forecast when done with it.
func OpenContrails(ctx context.Context, paths []string) (_ *ContrailForecast, err error) {
	if len(paths) == 0 {
		return nil, errors.New("no contrail forecast is given")
	}
	s := newSource(Options{contrails: true})
	// The services pack many levels into each chunk. This holds all 18 of a global hour at 0.25°.
	s.worker.ChunkCacheBytes = 128 << 20
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	if _, err := s.openFiles(ctx, paths); err != nil {
		return nil, err
	}
	for v := range s.volumes() {
		if err := checkContrails(ctx, v); err != nil {
			return nil, err
		}
	}
	s.stackUp(func(field) bool { return true })
	best := s.bestLayering(ContrailForcing, func(*stack, layer) bool { return true })
	if best == nil {
		return nil, s.refuse("has its contrails on no level above %d hPa. Give a forecast whose level is in hPa, or that has a flight_level",
			grid.ClearHPa)
	}
	layers := s.layers(ContrailForcing, best, func(ctx context.Context, l layer) (grid.Scalars, error) {
		forcing, err := s.read(ctx, l.fields[catalog.ContrailForcing], checkForcing)
		return grid.Scalars{ContrailForcing: forcing.values}, err
	})
	layers.LongestGap = farApart // a folder of forecasts may lack a day
	return &ContrailForecast{Layers: layers, source: s, layering: best}, nil
}

// checkContrails refuses a file that adds nothing to the forecast, for its time would be bridged unseen.
func checkContrails(ctx context.Context, v *volume) error {
	const known = "ef_per_m, eef_per_m, eeef_per_m or expected_effective_energy_forcing"
	if why := v.UnusableScalar[catalog.ContrailForcing]; why != nil {
		return named(v.name, why)
	}
	if len(v.Fields) > 0 {
		if slices.ContainsFunc(v.Fields, func(f catalog.Field) bool { return f.Member != v.Fields[0].Member }) {
			return named(v.name, errors.New("holds the contrails of an ensemble's members. Give their mean: ncwa -a DIMENSION IN OUT"))
		}
		return nil
	}
	names := v.Names(ctx)
	if slices.Contains(names, "contrails") {
		return named(v.name, errors.New("has only the contrail index (contrails, from 0 to 4), which has no scale in joules: "+
			"its top is 2·10⁹ J/m at one service and 2·10⁸ at another. Download "+known))
	}
	return named(v.name, fmt.Errorf("%w: that is NetCDF with %s, on pressure or flight levels. "+
		"To use the wind files' humidity, write --contrails humidity", ErrNoContrails, known))
}

func checkForcing(f field, read *sheet) error {
	if read.most > impossibleJPerM {
		return fmt.Errorf("has implausible contrails: %s reaches %.3g J/m, a hundred times the strongest. "+
			"Correct its unit, or download it again", f.label(), read.most)
	}
	return nil
}

// Describe says what the files hold, but for the levels, which are the forecast's own Levels.
func (f *ContrailForecast) Describe() Description {
	d := Description{Files: f.source.Describe().Files, Grids: []string{f.layering.layout.String()}}
	d.ValidTimes, d.Runs = distinctTimes(f.layering.valid)
	return d
}

// Inputs describes the files. The first call reads them whole, for their checksums.
func (f *ContrailForecast) Inputs() ([]Input, error) { return f.source.Inputs() }

// Notes returns what the user should know about the choices made so far. Reading may add to them.
func (f *ContrailForecast) Notes() []string { return f.source.Notes() }

// Close ends the reading process and removes temporary files. Its error is always nil.
func (f *ContrailForecast) Close() error { return f.source.Close() }
