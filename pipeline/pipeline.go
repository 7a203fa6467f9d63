// Package pipeline finds the fastest flight routes through forecast wind, and says whether each is the
// only one. It runs the stages in order, and is the one way in: the zermelo program uses it too.
//
// [Open] reads the wind and fits it once; the [Planner] then answers any number of questions. Places,
// levels and speeds are written as on the command line. Each call stops, with the context's error,
// soon after its context is cancelled.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/folder"
	"zermelo/internal/spell"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// Planner flies through one wind, under one set of options. It is safe for concurrent use.
type Planner struct {
	run      config.Run
	choices  []config.Settings // several are ranked
	modelRun time.Time
	source   *ingest.Source
	world    *solve.World
	files    []findings.File
	notes    []string      // as of opening
	solver   *solve.Solver // of the only choice; nil for a schedule or a ranking
}

// Open reads and fits the wind. Close the planner when done.
func Open(ctx context.Context, options Options) (*Planner, error) {
	run, err := options.run()
	if err != nil {
		return nil, err
	}
	return OpenRun(ctx, run)
}

// OpenRun is [Open] for a run that is spelled another way, such as by flags or a job file.
func OpenRun(ctx context.Context, run config.Run) (*Planner, error) {
	if err := cmp.Or(run.Check(config.AsFields), ctx.Err()); err != nil {
		return nil, err
	}
	p := &Planner{run: run}
	if err := p.hashFiles(); err != nil {
		return nil, err
	}
	if err := p.openWind(ctx); err != nil {
		return nil, err
	}
	if err := p.prepare(ctx); err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

func (p *Planner) hashFiles() error {
	for option, path := range p.run.Files() {
		hash, err := folder.HashFile(string(path))
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s: no such file; check the path given for %s", path, option)
		} else if err != nil {
			return err
		}
		p.files = append(p.files, findings.File{Name: filepath.Base(string(path)), Role: option, SHA256: hash})
	}
	return nil
}

// openWind opens the files, or the sample if there are none.
func (p *Planner) openWind(ctx context.Context) error {
	r := &p.run
	paths, err := spell.ExpandGlobs(r.Wind)
	if err != nil {
		return err
	}
	options := ingest.Options{UVar: r.UVar, VVar: r.VVar, TVar: r.TVar, Member: r.Member, AllMembers: r.AllMembers, Analyses: r.Analyses}
	options.Humidity, options.HumidityOver = r.Contrails.Humidity, ingest.Saturation(r.Contrails.HumidityOver)
	if r.OnlyModelRun {
		options.Run = r.ModelRun
	}
	switch {
	case len(paths) > 0:
		p.source, err = ingest.Open(ctx, paths, options)
	case r.Member != nil || r.AllMembers || r.UVar+r.VVar+r.TVar != "":
		err = errors.New("the sample wind has no members or variables to choose from; give a wind file")
	default:
		p.source = ingest.Sample()
	}
	return err
}

// prepare loads what every flight needs, so that a fault in it shows at once.
func (p *Planner) prepare(ctx context.Context) (err error) {
	if p.modelRun, err = p.findModelRun(); err != nil {
		return err
	}
	if p.world, err = solve.NewWorld(ctx, field.NewForecast(p.source), p.run.Settings); err != nil {
		return err
	}
	if p.run.AllMembers {
		member := func(ctx context.Context, number int) (field.Source, error) { return p.source.Member(ctx, number) }
		if err := p.world.SetMembers(p.source.Members(), member); err != nil {
			return err
		}
	}
	p.choices = p.run.Choices(p.modelRun)
	if len(p.choices) == 1 && !p.run.Schedule {
		if p.solver, err = p.world.Solver(ctx, p.choices[0]); err != nil {
			return err
		}
	}
	p.notes = p.Notes()
	return nil
}

// findModelRun returns the time that spans and clock times count from.
func (p *Planner) findModelRun() (time.Time, error) {
	r := &p.run
	isSpan := func(m config.Moment) bool { return m.UTC.IsZero() }
	hasSpan := r.FrozenAt != nil && isSpan(*r.FrozenAt) || slices.ContainsFunc(r.Departures, isSpan)
	switch {
	case !r.ModelRun.IsZero() || !hasSpan && !r.Schedule:
		return r.ModelRun, nil
	case !hasSpan:
		if depart := r.Choices(time.Time{})[0].Depart; !depart.IsZero() {
			return depart, nil // a schedule's clock times follow the departure given
		}
	}
	switch held := p.source.Describe(); {
	case len(held.Runs) > 0:
		return slices.MaxFunc(held.Runs, time.Time.Compare), nil
	case len(held.ValidTimes) > 0 && !held.ValidTimes[0].IsZero():
		return held.ValidTimes[0], nil
	case hasSpan:
		return time.Time{}, errors.New("the wind files name no time, so a span after the model run has no meaning; leave it out")
	}
	return time.Time{}, nil
}

// Notes say what was assumed, such as the ensemble member or a standard temperature. Show them to the user.
func (p *Planner) Notes() []string { return distinct(p.notes, p.notesOf(p.solver)) }

// notesOf returns the notes of the wind so far, and those of a solver unless it is nil.
func (p *Planner) notesOf(f *solve.Solver) []string {
	if f == nil {
		return p.source.Notes()
	}
	return distinct(p.source.Notes(), f.Notes())
}

// Close releases the wind files.
func (p *Planner) Close() error {
	if p.world != nil {
		p.world.Close()
	}
	return p.source.Close()
}

func distinct(lists ...[]string) (kept []string) {
	for _, note := range slices.Concat(lists...) {
		if !slices.Contains(kept, note) {
			kept = append(kept, note)
		}
	}
	return kept
}

// solverOfRow returns the solver for a schedule's row.
func (p *Planner) solverOfRow(ctx context.Context, row *config.Row) (*solve.Solver, error) {
	settings, err := p.choices[0].For(row, p.modelRun)
	if err != nil {
		return nil, err
	}
	return p.world.Solver(ctx, settings)
}
