package nightly

import (
	"slices"
	"sync"
	"time"

	"zermelo/pipeline"
)

// Tally counts what a run did. Done, Skipped and FailedResults count results, or a shard's parts of them.
type Tally struct {
	Done, Skipped, FailedResults int
	// FailedFiles counts wind files that cannot be read, and files of the user's that stand in the way.
	FailedFiles int
	// FailedPairs counts the rows with no route, in the results done and skipped.
	FailedPairs int
}

// counter is a tally that workers share.
type counter struct {
	sync.Mutex
	Tally
}

func (c *counter) add(more Tally) {
	c.Lock()
	defer c.Unlock()
	c.Done += more.Done
	c.Skipped += more.Skipped
	c.FailedResults += more.FailedResults
	c.FailedFiles += more.FailedFiles
	c.FailedPairs += more.FailedPairs
}

func (r *runner) logWaiting() { r.Log.Info("waiting for another run", "out", r.job.Out) }

func (r *runner) logSkipped(t *task) {
	r.counts.add(Tally{Skipped: 1, FailedPairs: t.failedPairs})
	if t.failedPairs > 0 {
		r.Log.Warn("skipped", "result", t.record.Folder, "why", t.why, "failed_pairs", t.failedPairs)
		return
	}
	r.Log.Info("skipped", "result", t.record.Folder, "why", t.why)
}

func (r *runner) logFailed(t *task, err error) {
	r.counts.add(Tally{FailedResults: 1})
	r.Log.Error("failed", "result", t.record.Folder, "error", err)
}

func (r *runner) logFailedFile(path string, err error) {
	r.counts.add(Tally{FailedFiles: 1})
	r.Log.Error("failed", "file", r.job.Relative(path), "error", err)
}

func (r *runner) logPublished(t *task, result *pipeline.Result, renamed []string) {
	r.counts.add(Tally{Done: 1, FailedPairs: result.Failed})
	log := r.Log.With("result", t.record.Folder)
	for _, note := range result.Notes {
		if !slices.Contains(r.table.Notes, note) { // those are logged once for all results
			log.Info("note", "text", note)
		}
	}
	if t.moment().IsZero() && len(t.parts) < len(t.forecast.parts) {
		log.Info("note", "text", "The wind is frozen at the forecast's first valid time. Set time or departures to use its later steps.")
	}
	if result.Failed > 0 {
		log.Warn("pairs failed", "count", result.Failed, "first", result.Failures[0].Name, "error", result.Failures[0].Why)
	}
	if result.HeldLast > 0 {
		log.Warn("flights outlast the forecast, whose last step is held", "count", result.HeldLast)
	}
	for _, name := range renamed {
		log.Warn("kept an edited file", "new_file", name)
	}
	log.Info("done", "why", t.why, "pairs", result.Count, "contested", result.Contested,
		"origins_solved", t.solved, "seconds", secondsSince(t.started))
}

func secondsSince(start time.Time) float64 {
	return float64(time.Since(start).Milliseconds()) / 1000
}
