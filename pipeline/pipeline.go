// Package pipeline finds the fastest flight routes through forecast wind, and says whether each is the
// only one. It gives the same results as the zermelo program.
//
// [Open] reads the wind and fits it once; the [Planner] then answers any number of questions. Places,
// levels and speeds are written as on the command line. Each call stops, with the context's error,
// soon after its context is cancelled.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/spell"
	"zermelo/internal/study"
)

// Options say in which wind, and how, to fly. Level and Speed are required. Later releases may add
// fields, so name those that you set.
type Options struct {
	Wind  []string // GRIB or NetCDF files, or patterns; none for the built-in sample
	Level string   // such as "FL340" or "250hPa"
	Speed string   // such as "466kt", "240m/s" or "Mach 0.82"

	// Time freezes the wind, and Depart flies through the changing forecast. Set at most one.
	// With neither, the wind is frozen at its first valid time.
	Time, Depart time.Time
	HoldLast     bool // freezes the last step for a flight that outlasts the forecast

	Member           *int    // of an ensemble; nil for the control
	UVar, VVar, TVar string  // the names of wind and temperature, where a file is ambiguous
	FuelFlowKgPerH   float64 // adds fuel and CO₂ to a result folder
	SpacingKm        float64 // between mesh nodes; zero for the default
	Workers          int     // how many origins are solved at once; zero for one a core

	_ struct{} // makes callers name the fields
}

// Planner flies at one level and speed through one wind. It is safe for concurrent use.
type Planner struct {
	source *ingest.Source
	study  *study.Study
}

// Open reads and fits the wind. Close the planner when done.
func Open(ctx context.Context, options Options) (*Planner, error) {
	settings, err := options.settings()
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	paths, err := spell.ExpandGlobs(options.Wind)
	if err != nil {
		return nil, err
	}
	source, err := study.OpenWind(ctx, paths, ingest.Options{UVar: options.UVar, VVar: options.VVar, TVar: options.TVar, Member: options.Member})
	if err != nil {
		return nil, err
	}
	s, err := study.New(ctx, source, settings)
	if err != nil {
		source.Close()
		return nil, err
	}
	s.Workers = options.Workers
	return &Planner{source, s}, nil
}

func (o Options) settings() (s config.Settings, err error) {
	s = config.Settings{
		Time: o.Time.UTC(), Depart: o.Depart.UTC(), HoldLast: o.HoldLast,
		Member: o.Member, SpacingKm: o.SpacingKm, FuelFlowKgPerH: o.FuelFlowKgPerH,
	}
	if s.Level, err = spell.ParseLevel(o.Level); err != nil {
		return s, fmt.Errorf("Options.Level: %w", err)
	}
	if s.Airspeed, err = spell.ParseSpeed(o.Speed); err != nil {
		return s, fmt.Errorf("Options.Speed: %w", err)
	}
	usable := func(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }
	switch {
	case !o.Time.IsZero() && !o.Depart.IsZero():
		return s, errors.New("Options.Time freezes the wind and Options.Depart flies through it; set one")
	case !usable(o.SpacingKm) || !usable(o.FuelFlowKgPerH) || o.Workers < 0:
		return s, errors.New("Options.SpacingKm, FuelFlowKgPerH and Workers must be finite and not negative")
	}
	return s, nil
}

// Notes say what was assumed, such as the ensemble member or a standard temperature. Show them to the user.
func (p *Planner) Notes() []string { return p.study.Run().Notes }

// Close releases the wind files.
func (p *Planner) Close() error { return p.source.Close() }
