package nightly

import (
	"context"

	"zermelo/config"
)

// Item is a result that a run would write or skip.
type Item struct {
	Folder string // under the output folder
	Due    bool
	Why    string
	// Solves counts the origins to solve; the rest of a result that is due comes from the cache.
	Solves, WindFiles int
}

// Preview lists the work of a job, or of one share of it, and writes nothing. The tally counts the
// files that cannot be read.
func Preview(ctx context.Context, j *config.Job, shard Shard, options Options) ([]Item, Tally, error) {
	r, err := newRunner(j, options)
	if err != nil {
		return nil, Tally{}, err
	}
	if err := r.plan(ctx, false); err != nil {
		return nil, Tally{}, err
	}
	if shard.Count > 0 {
		r.narrowTo(shard)
	}
	var items []Item
	for _, t := range r.tasks {
		items = append(items, Item{t.record.Folder, t.due, t.why, len(t.unsolved), len(t.parts)})
	}
	return items, r.counts.Tally, nil
}
