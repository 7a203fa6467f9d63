// Package nightly carries out a job: it groups the wind files into forecasts, solves what is new,
// and keeps the output folder and its history up to date.
//
// All work goes through the cache. An origin's solve is stored under a digest of all that decides it,
// and a result folder is put together from stored solves. So a plain run, a resumed one and a merge
// of shards write the same bytes.
package nightly

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"

	"golang.org/x/sync/errgroup"

	"zermelo/config"
	"zermelo/internal/folder"
	"zermelo/internal/nightly/store"
	"zermelo/internal/resultfile"
	"zermelo/pipeline"
)

// Options say how a job is carried out.
type Options struct {
	// Redo flies every forecast whose wind is still there, with the job and its files as they are now.
	Redo    bool
	Workers int
	Log     *slog.Logger
	// Progress, if set, is told how many more pairs are solved, of how many in all. Workers call it concurrently.
	Progress func(pairs, total int)

	fault func() error // see [store.Store.Fault]
}

// runner is one pass over a job.
type runner struct {
	Options
	job    *config.Job
	only   resultfile.Selection
	files  string // a digest of the inputs that are no wind; empty if there are none
	store  *store.Store
	counts counter

	pairs      store.Pairs
	table      config.Table
	groups     [][]config.Pair
	groupKeys  []string // a digest of each group's places
	tasks      []*task
	pairsToFly int

	surveys    store.Shelf[contents]
	surveyKeys map[string]bool
	solves     store.Shelf[pipeline.Part]
}

// Run does all of a job that is not done yet. A file or a result that fails is logged and counted;
// an error means that the run stopped early.
func Run(ctx context.Context, j *config.Job, options Options) (Tally, error) {
	return withLock(ctx, j, options, func(r *runner) error { return r.publishAll(ctx, r.solveAndPublish) })
}

// Merge is like [Run], but solves nothing: it writes the results whose solves the shards have stored.
// It redoes the past if they did.
func Merge(ctx context.Context, j *config.Job, options Options) (Tally, error) {
	return withLock(ctx, j, options, func(r *runner) error {
		last, _ := r.splits().Get(lastSplit) // with none, each result says that no share has run
		r.Redo = last.Redo
		if err := r.publishAll(ctx, r.join); err != nil || !last.Redo || r.counts.FailedResults > 0 {
			return err
		}
		return r.splits().Put(lastSplit, split{Count: last.Count})
	})
}

func withLock(ctx context.Context, j *config.Job, options Options, do func(*runner) error) (Tally, error) {
	r, err := newRunner(j, options)
	if err != nil {
		return Tally{}, err
	}
	unlock, err := r.store.Lock(ctx, r.logWaiting)
	if err != nil {
		return Tally{}, err
	}
	defer unlock()
	err = do(r)
	return r.counts.Tally, err
}

func (r *runner) publishAll(ctx context.Context, complete func(ctx context.Context, t *task, workers int) error) error {
	if err := r.plan(ctx, true); err != nil {
		return err
	}
	// What was finished before an interruption belongs in the history too.
	if err := cmp.Or(r.work(ctx, complete), r.writeOverviews()); err != nil {
		return err
	}
	return r.trimCache()
}

// Check finds the mistakes in a job that show without reading its wind.
func Check(j *config.Job) error {
	_, err := newRunner(j, Options{})
	return err
}

func newRunner(j *config.Job, options Options) (*runner, error) {
	r := &runner{Options: options, job: j}
	r.Workers = max(1, r.Workers)
	var err error
	r.pairs.SHA256, _ = folder.HashFile(j.Pairs) // reading the table says what is wrong
	if r.table, err = config.ReadTable(j.Pairs, j.Schedule); err != nil {
		return nil, err
	}
	r.pairs.Digest, r.pairs.Count = digestTable(r.table), len(r.table.Pairs)
	r.groups = r.table.Groups()
	for _, group := range r.groups {
		r.groupKeys = append(r.groupKeys, digestGroup(group))
	}
	if r.only, err = resultfile.Parse(j.Only); err != nil {
		return nil, err
	}
	if r.files, err = digestFiles(j.Settings); err != nil {
		return nil, err
	}
	if r.store, err = store.Open(j.Out); err != nil {
		return nil, err
	}
	r.store.Fault = options.fault
	r.surveys = store.NewShelf[contents](r.store, "files")
	r.solves = store.NewShelf[pipeline.Part](r.store, "solves")
	return r, r.checkWindIsThere()
}

// checkWindIsThere takes a job with neither wind nor earlier results for a mistyped one.
func (r *runner) checkWindIsThere() error {
	if paths, _ := r.job.WindFiles(); len(paths) > 0 {
		return nil
	}
	if records, err := r.store.Records(); err != nil || len(records) > 0 {
		return err
	}
	return fmt.Errorf("%s: no file matches wind: %s; paths are relative to the job file", r.job.Path, strings.Join(r.job.Wind, ", "))
}

// plan lists the tasks, and finds which of them are due.
func (r *runner) plan(ctx context.Context, remember bool) error {
	for _, note := range r.table.Notes {
		r.Log.Info("note", "text", note)
	}
	files, err := r.survey(ctx, remember)
	if err != nil {
		return err
	}
	records, err := r.store.Records()
	if err != nil {
		return err
	}
	for _, f := range r.forecasts(files) {
		r.tasks = append(r.tasks, r.tasksOf(f)...)
	}
	r.assessAll(records)
	return nil
}

// work does the tasks that are due. It stops early only for what would fail the others too.
func (r *runner) work(ctx context.Context, do func(ctx context.Context, t *task, workers int) error) error {
	var due []*task
	origins := 1
	for _, t := range r.tasks {
		if !t.due {
			r.logSkipped(t)
			continue
		}
		due = append(due, t)
		origins = max(origins, len(t.unsolved))
		for _, g := range t.unsolved {
			r.pairsToFly += len(r.groups[g])
		}
	}
	// Each task holds its own wind, so several run at once only when one has too few origins for the workers.
	atOnce := max(1, min(len(due), r.Workers/origins))
	running, ctx := errgroup.WithContext(ctx)
	running.SetLimit(atOnce)
	for _, t := range due {
		running.Go(func() error {
			err := ctx.Err()
			if err == nil {
				err = do(ctx, t, r.Workers/atOnce)
			}
			switch {
			case err == nil:
			case ctx.Err() != nil:
				return ctx.Err()
			case folder.IsFull(err), errors.Is(err, store.ErrPending):
				return err
			default:
				r.logFailed(t, err)
			}
			return nil
		})
	}
	return running.Wait()
}

// trimCache drops what no wind file on hand can need again.
func (r *runner) trimCache() error {
	wanted := map[string]bool{}
	for _, t := range r.tasks {
		for g := range r.groups {
			wanted[r.solveKey(t, g)] = true
		}
	}
	return errors.Join(r.solves.Keep(wanted), r.surveys.Keep(r.surveyKeys))
}
