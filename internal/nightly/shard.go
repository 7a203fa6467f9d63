package nightly

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/nightly/store"
	"zermelo/internal/spell"
	"zermelo/solve/findings"
)

// MaxShards is far above the 1,001 tasks that Slurm allows an array by default.
const MaxShards = 10_000

// Shard is one of Count shares of a job. The zero value stands for the whole job.
type Shard struct{ Index, Count int }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// ParseShard reads I/N.
func ParseShard(text string) (s Shard, err error) {
	index, count, _ := strings.Cut(text, "/")
	if s.Index, err = spell.ParseCount(index); err != nil || count == "" {
		return Shard{}, fmt.Errorf("%q is not a share; write I/N, such as 0/4 for the first of four", text)
	}
	if s.Count, err = ParseShardCount(count); err != nil {
		return Shard{}, err
	}
	if s.Index >= s.Count {
		return Shard{}, fmt.Errorf("shares count from 0, so the last of %d is %s", s.Count, Shard{s.Count - 1, s.Count})
	}
	return s, nil
}

// ParseShardCount reads a number of shares.
func ParseShardCount(text string) (int, error) {
	count, err := spell.ParseCount(text)
	if err == nil && (count < 1 || count > MaxShards) {
		err = fmt.Errorf("give from 1 to %d shares", MaxShards)
	}
	return count, err
}

// RunShard stores the solves of one share of a job, for [Merge] to join.
func RunShard(ctx context.Context, j *config.Job, shard Shard, options Options) (Tally, error) {
	r, err := newRunner(j, options)
	if err != nil {
		return Tally{}, err
	}
	unlock, err := r.store.Share(ctx, r.logWaiting)
	if err != nil {
		return Tally{}, err
	}
	defer unlock()
	if err := r.splits().Put(lastSplit, split{shard.Count, r.Redo}); err != nil {
		return Tally{}, err
	}
	if err = r.plan(ctx, true); err == nil {
		r.narrowTo(shard)
		err = r.work(ctx, r.solveShare)
	}
	return r.counts.Tally, err
}

// split is how the latest shard was run, so that a merge can follow suit and name the missing shares.
type split struct {
	Count int
	Redo  bool
}

const lastSplit = "last"

func (r *runner) splits() store.Shelf[split] { return store.NewShelf[split](r.store, "splits") }

func (r *runner) solveShare(ctx context.Context, t *task, workers int) error {
	s, err := r.open(ctx, t, workers)
	if err != nil {
		return err
	}
	defer s.close()
	if err := r.solve(ctx, s); err != nil {
		return err
	}
	r.counts.add(Tally{Done: 1})
	r.Log.Info("done", "result", t.record.Folder, "why", t.why, "origins_solved", t.solved, "seconds", secondsSince(t.started))
	return nil
}

// narrowTo leaves a shard only its own solves.
func (r *runner) narrowTo(shard Shard) {
	owners := r.deal(shard.Count)
	for i, t := range r.tasks {
		t.failedPairs = 0 // the merge reports them
		t.unsolved = slices.DeleteFunc(t.unsolved, func(g int) bool { return owners[i][g] != shard.Index })
		if t.due && len(t.unsolved) == 0 {
			t.due, t.why = false, "nothing left in this share"
		}
	}
}

// deal returns the share of each task's each group.
func (r *runner) deal(shares int) [][]int {
	costs := make([]int, len(r.groups))
	for g, group := range r.groups {
		costs[g] = solveCost(group, findings.LayersFor(r.only))
	}
	return deal(len(r.tasks), costs, shares)
}

// solveCost is a rough price of an origin's solve, in hundredths of one with no pairs.
func solveCost(pairs []config.Pair, layers findings.Layers) int {
	const solve = 100
	switch {
	case pairs[0].Problem != "":
		return 1
	case layers.Corridors: // a backward solve a pair
		return solve * (1 + len(pairs))
	}
	return solve + len(pairs)
}

// deal hands out the solves of each task in turn, the costliest first, each to the share with the
// least so far. It ignores what is done already, and a new forecast's tasks come last, so shards
// that start at different times agree.
func deal(tasks int, costs []int, shares int) [][]int {
	order := make([]int, len(costs))
	for g := range order {
		order[g] = g
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(costs[b], costs[a]) })
	loads, owners := make([]int, shares), make([][]int, tasks)
	for t := range owners {
		owners[t] = make([]int, len(costs))
		for _, g := range order {
			lightest := slices.Index(loads, slices.Min(loads))
			owners[t][g] = lightest
			loads[lightest] += costs[g]
		}
	}
	return owners
}

// join publishes a task from the shards' solves. It loads the wind first, since a fault there is
// why the shards left none.
func (r *runner) join(ctx context.Context, t *task, workers int) error {
	return r.complete(ctx, t, workers, func(*session) error {
		if len(t.unsolved) == 0 {
			return nil
		}
		return r.missingShares(t)
	})
}

func (r *runner) missingShares(t *task) error {
	last, err := r.splits().Get(lastSplit)
	if err != nil {
		return errors.New("no share has run; run each with --shard I/N and merge again, or run the job whole")
	}
	owners := r.deal(last.Count)[slices.Index(r.tasks, t)]
	var missing []int
	for _, g := range t.unsolved {
		missing = append(missing, owners[g])
	}
	slices.Sort(missing)
	var names []string
	for _, index := range slices.Compact(missing) {
		names = append(names, Shard{index, last.Count}.String())
	}
	flags := "--shard"
	if last.Redo {
		flags = "--redo and --shard"
	}
	return fmt.Errorf("missing shares: %s; run each with %s, then merge again", strings.Join(names, ", "), flags)
}
