package pipeline

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"path/filepath"
	"slices"

	"zermelo/config"
	"zermelo/export"
	"zermelo/ingest"
	"zermelo/internal/resultfile"
	"zermelo/internal/version"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// Kind is the command that a [Task] does.
type Kind int

// The kinds of task.
const (
	CompareTask Kind = iota
	RouteTask        // of one pair, at the best of the run's levels and departures
	ReachTask        // from one pair's From
	ScoreTask        // of pairs with given routes
)

// Task is one command's work, for [Planner.Do]. Later releases may add fields.
type Task struct {
	Kind  Kind
	Table config.Table
	Out   string   // the result folder; none is written if this is empty
	Only  []string // the files to write, such as "summary"; none for all
	// Index is where the report links back to, from the folder, such as "../../index.html".
	Index string
	// Progress is told of more steps of a stage, of a total that is −1 if unknown. Workers call it concurrently.
	Progress func(stage string, more, total int)
	// Rows sees each flight's row of the summary, under [Result.Columns].
	Rows func(index int, cells []string)
	// Parts, if set, are the table's flights as [Planner.Solve] gave them, so nothing is solved.
	Parts iter.Seq2[Part, error]
	// Inputs, if set, describe the wind files, which saves reading them whole for their hashes.
	Inputs []ingest.Input

	rangeKm float64               // overrides the run's
	each    func(findings.Flight) // sees the flights, which then have their points
}

// The stages.
const ranking, solving, writing = "Ranking", "Solving", "Writing"

// defaultRangeKm is as far as most long-haul aircraft fly.
const defaultRangeKm = 13600

func (t *Task) progress(stage string, more, total int) {
	if t.Progress != nil {
		t.Progress(stage, more, total)
	}
}

// Do carries out a task. A pair with no route fails alone, as [Result.Failures] tells. After an error,
// or if a RouteTask's pair fails, the folder is as it was.
func (p *Planner) Do(ctx context.Context, task Task) (*Result, error) {
	only, err := resultfile.Parse(task.Only)
	if err != nil {
		return nil, err
	}
	if !p.run.Schedule && slices.ContainsFunc(task.Table.Pairs, func(pair config.Pair) bool { return pair.Own != nil }) && task.Kind != ScoreTask {
		return nil, errors.New("the table is a schedule, whose rows have their own conditions; open the planner with Options.Schedule")
	}
	task.Table.Pairs = slices.Clone(task.Table.Pairs)
	for i := range task.Table.Pairs {
		task.Table.Pairs[i].Index = i
	}
	if p, err = p.forTracks(ctx, task); err != nil {
		return nil, err
	}
	r := &Result{kind: task.Kind, layers: findings.Layers{Paths: task.each != nil}}
	if task.Out != "" || task.Kind == ReachTask {
		r.layers = findings.LayersFor(only)
	}
	f, err := p.choose(ctx, task, r)
	if err != nil {
		return nil, err
	}
	wind := p.describe(ctx, f, task, &r.run)
	var out *export.Folder
	if task.Out != "" {
		if r.run.Trips {
			r.layers = findings.LayersFor(only.OfTrips())
		}
		r.run.Surroundings = p.world.Surroundings(ctx, *cmp.Or(r.run.Shown, &r.run.Settings))
		if out, err = p.startFolder(task, r.run, wind, only); err != nil {
			return nil, err
		}
		defer out.Abort()
	}
	if err := r.gather(ctx, p.partsOf(ctx, f, task, r), task, out); err != nil {
		return nil, err
	}
	if err := p.describeClosed(task, r, out); err != nil {
		return nil, err
	}
	if out != nil && !(task.Kind == RouteTask && r.flight.Failed) {
		task.progress(writing, 0, -1)
		out.SetNotes(r.run.Notes)
		if r.Paths, err = out.Finish(); err != nil {
			return nil, err
		}
	}
	r.count()
	return r, nil
}

func (p *Planner) checkOneChoice() error {
	if len(p.choices) > 1 {
		return errors.New("only a single route can have several levels or departures, which are then ranked; give one of each")
	}
	return nil
}

// choose returns the solver of the only level and departure, or ranks them and returns the best's.
func (p *Planner) choose(ctx context.Context, task Task, r *Result) (*solve.Solver, error) {
	if (task.Kind == RouteTask || task.Kind == ReachTask) && (len(task.Table.Pairs) != 1 || p.run.Schedule) {
		return nil, errors.New("a route or a reach takes one pair, and no schedule")
	}
	if task.Kind != RouteTask || len(p.choices) == 1 {
		return p.solver, p.checkOneChoice()
	}
	ranked, err := p.rank(ctx, p.choices, task, findings.Layers{Paths: r.layers.Paths})
	r.run.Ranking, r.run.Notes = ranked.options, ranked.notes
	return ranked.best, err
}

// describe fills in what a result is computed from, and returns the wind that its pictures show.
func (p *Planner) describe(ctx context.Context, f *solve.Solver, task Task, run *findings.Run) findings.WindFunc {
	run.Version, run.Sample, run.Files = version.String(), p.source.IsSample(), p.files
	run.Index = task.Index
	run.Notes, run.Carried = distinct(task.Table.Notes, p.notes, run.Notes), task.Table.Carried
	run.Scored, run.Trips = task.Kind == ScoreTask, p.run.Aircraft.Type != ""
	if !run.Sample {
		for _, file := range p.source.Describe().Files {
			run.Inputs = append(run.Inputs, ingest.Input{Name: filepath.Base(file.Path), Producer: file.Producer})
		}
	}
	if f == nil {
		return p.describeSchedule(ctx, task.Table, run)
	}
	run.Settings, run.Steps = f.Settings(), f.Steps()
	if task.Kind == ReachTask {
		run.Settings.RangeKm = cmp.Or(task.rangeKm, p.run.RangeKm, defaultRangeKm)
	}
	return f.Wind()
}

// describeSchedule gives the pictures the wind of the first row that can be flown.
func (p *Planner) describeSchedule(ctx context.Context, table config.Table, run *findings.Run) (wind findings.WindFunc) {
	run.Settings = p.choices[0]
	departs := false
	for _, pair := range table.Pairs {
		if own := pair.Own; own != nil {
			run.Scored, run.Trips = run.Scored || own.Route != "", run.Trips || own.Aircraft != ""
			departs = departs || own.Clock != nil || !own.Depart.IsZero()
		}
	}
	departs = departs && run.Settings.Time.IsZero()
	for _, pair := range table.Pairs {
		if pair.Problem != "" {
			continue
		}
		f, err := p.solverOfRow(ctx, pair.Own)
		if err != nil {
			continue
		}
		shown := f.Settings()
		run.Settings.SpacingKm, run.Settings.CorridorSlacksS = shown.SpacingKm, shown.CorridorSlacksS
		run.Shown, run.Steps = &shown, f.Steps()
		if steps, err := p.source.Steps(shown.Level); departs && err == nil {
			run.Steps = steps
		} else if !departs {
			run.Settings.Time = shown.Time
		}
		return f.Wind()
	}
	return nil
}

// describeClosed lists the areas that a task's flights stayed out of, also in the folder unless that is nil.
func (p *Planner) describeClosed(task Task, r *Result, out *export.Folder) (err error) {
	settings := []config.Settings{r.run.Settings}
	if p.run.Schedule {
		settings = nil
		for _, group := range task.Table.Groups() {
			if s, err := p.choices[0].For(group[0].Own, p.modelRun); err == nil && group[0].Problem == "" {
				settings = append(settings, s)
			}
		}
	}
	if r.run.Closed, err = p.world.ClosedAreas(settings, r.longest, out != nil); err == nil && out != nil {
		out.SetClosed(r.run.Closed)
	}
	return err
}

func (p *Planner) startFolder(task Task, run findings.Run, wind findings.WindFunc, only resultfile.Selection) (out *export.Folder, err error) {
	run.Inputs = task.Inputs
	if run.Inputs == nil {
		if run.Inputs, err = p.source.Inputs(); err != nil {
			return nil, err
		}
	}
	return export.NewFolder(task.Out, run, wind, only)
}

func (p *Planner) partsOf(ctx context.Context, f *solve.Solver, task Task, r *Result) iter.Seq2[Part, error] {
	switch {
	case task.Parts != nil:
		return task.Parts
	case task.Kind == ReachTask:
		return func(yield func(Part, error) bool) {
			task.progress(solving, 0, -1)
			origin, err := f.Reach(ctx, task.Table.Pairs[0].From, r.run.Settings.RangeKm, r.layers)
			yield(Part{solved{origin, p.notesOf(f)}}, err)
		}
	case r.run.Ranking != nil && task.Out == "":
		return func(yield func(Part, error) bool) {
			yield(Part{solved{Origin: findings.Origin{Flights: []findings.Flight{r.run.Ranking[0].Flight}}}}, nil)
		}
	}
	return p.parts(ctx, f, task, r.layers)
}
