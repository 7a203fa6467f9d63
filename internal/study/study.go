// Package study flies many pairs through one wind: it groups them by origin, solves the origins in
// parallel, and streams the results on in an order that does not depend on the number of workers.
package study

import (
	"context"
	"errors"
	"slices"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/parallel"
	"zermelo/internal/planner"
	"zermelo/internal/version"
)

// Study is one wind, level, speed and departure. Set its fields before use; it is then safe for concurrent use.
type Study struct {
	Workers int // zero for every core
	// Progress, if set, is told how many more pairs are done. Workers call it concurrently.
	Progress func(pairs int)
	// Notes are recorded before those of the wind and the planner.
	Notes   []string
	Ranking []findings.Option

	source  *ingest.Source
	planner *planner.Planner
}

// OpenWind opens the files, or the sample if there are none.
func OpenWind(ctx context.Context, paths []string, options ingest.Options) (*ingest.Source, error) {
	if len(paths) > 0 {
		return ingest.Open(ctx, paths, options)
	}
	if options.Member != nil || options.UVar+options.VVar+options.TVar != "" {
		return nil, errors.New("the sample wind has no members or variables to choose from; give a wind file")
	}
	return ingest.Sample(), nil
}

// New loads and fits the wind that the settings ask for. The source must stay open while the study is used.
func New(ctx context.Context, source *ingest.Source, settings config.Settings) (*Study, error) {
	planner, err := planner.New(ctx, source, settings)
	if err != nil {
		return nil, err
	}
	return &Study{source: source, planner: planner}, nil
}

// Run describes the study, but for its inputs.
func (s *Study) Run() findings.Run {
	return findings.Run{
		Version:  version.String(),
		Settings: s.planner.Settings(),
		Steps:    s.planner.Steps(),
		Sample:   s.source.IsSample(),
		Notes:    distinct(slices.Concat(s.Notes, s.source.Notes(), s.planner.Notes())),
		Ranking:  s.Ranking,
	}
}

// RunWithInputs adds the inputs to [Study.Run], which takes reading each file whole for its hash.
func (s *Study) RunWithInputs() (run findings.Run, err error) {
	run = s.Run()
	run.Inputs, err = s.source.Inputs()
	return run, err
}

// Wind returns the wind at the frozen time or at departure.
func (s *Study) Wind() findings.WindFunc { return s.planner.Wind() }

// Fly solves the groups and passes their results to emit, in order and on the caller's goroutine.
// A large group comes as several results, of which the first has the origin's layers.
func (s *Study) Fly(ctx context.Context, groups []Group, layers findings.Layers, emit func(findings.Origin) error) error {
	batches := splitIntoBatches(groups, batchSize(layers))
	return parallel.InOrder(ctx, len(batches), s.Workers, func(ctx context.Context, i int) (findings.Origin, error) {
		origin, err := s.flyBatch(ctx, batches[i], layers)
		if err == nil && s.Progress != nil {
			s.Progress(len(batches[i].pairs))
		}
		return origin, err
	}, emit)
}

// FlyOne solves one pair.
func (s *Study) FlyOne(ctx context.Context, pair config.Pair, layers findings.Layers) (flight findings.Flight, err error) {
	err = s.Fly(ctx, GroupByOrigin([]config.Pair{pair}), layers, func(origin findings.Origin) error {
		flight = origin.Flights[0]
		return nil
	})
	return flight, err
}

func (s *Study) flyBatch(ctx context.Context, b batch, layers findings.Layers) (findings.Origin, error) {
	if b.pairs[0].Problem != "" {
		var origin findings.Origin
		for _, pair := range b.pairs {
			origin.Flights = append(origin.Flights, findings.Flight{Pair: pair, Failed: true, Error: pair.Problem})
		}
		return origin, nil
	}
	if len(b.pairs) == len(b.group.Pairs) {
		return s.planner.Fly(ctx, b.group.From, b.pairs, layers)
	}
	ofFlights, ofOrigin := findings.Layers{Paths: layers.Paths, Corridors: layers.Corridors}, layers
	ofOrigin.Paths, ofOrigin.Corridors = false, false
	flown, err := s.planner.Fly(ctx, b.group.From, b.pairs, ofFlights)
	if err != nil || !b.first || ofOrigin == (findings.Layers{}) {
		return flown, err
	}
	// The origin's layers must reach every destination, not only this batch's.
	whole, err := s.planner.Fly(ctx, b.group.From, b.group.Pairs, ofOrigin)
	whole.Flights = flown.Flights
	return whole, err
}

func distinct(notes []string) []string {
	var kept []string
	for _, note := range notes {
		if !slices.Contains(kept, note) {
			kept = append(kept, note)
		}
	}
	return kept
}
