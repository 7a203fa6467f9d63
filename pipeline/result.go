package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"time"

	"zermelo/config"
	"zermelo/export"
	"zermelo/export/page"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// Result says what a [Task] came to.
type Result struct {
	Notes   []string
	Paths   []string // of the files written
	Columns []string // of the summary
	// Count is the number of pairs, or of the choices ranked. HeldLast counts those that outlast the forecast.
	Count, Failed, Contested, HeldLast int
	Failures                           []Failure // the first few

	kind     Kind
	layers   findings.Layers
	run      findings.Run
	tally    page.Tally
	flight   findings.Flight // the last, for a page about one
	reach    findings.Origin
	heldBack int           // trips that more levels would make cheaper
	longest  time.Duration // of the flights; what closes later is not shown
}

// Failure is a pair, or a choice of level and departure, that has no route.
type Failure struct{ Name, Why string }

// gather takes the parts in turn, into the result and into the folder unless that is nil.
func (r *Result) gather(ctx context.Context, parts iter.Seq2[Part, error], task Task, out *export.Folder) error {
	r.Columns, _ = export.Summary(findings.Flight{}, r.run)
	var pairs []config.Pair
	if task.Parts != nil {
		pairs = slices.Concat(task.Table.Groups()...)
	}
	inFlight := map[string]bool{}
	for part, err := range parts {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		origin := part.solved.Origin
		for i := range origin.Flights {
			// A stored part outlasts edits to the table's ids and order.
			if r.tally.Count < len(pairs) {
				origin.Flights[i].Pair = pairs[r.tally.Count]
			}
			r.add(origin.Flights[i], task)
		}
		for _, note := range part.solved.Notes {
			inFlight[note] = true
		}
		if task.Kind == ReachTask {
			r.reach = origin
		}
		if out != nil {
			if err := out.Add(origin); err != nil {
				return err
			}
		}
	}
	if task.Parts != nil && r.tally.Count != len(pairs) {
		return fmt.Errorf("the parts hold %d flights, and the table %d; solve the table again", r.tally.Count, len(pairs))
	}
	r.run.Notes = distinct(r.run.Notes, slices.Sorted(maps.Keys(inFlight)))
	if r.heldBack > 0 && r.tally.Count > 1 {
		r.run.Notes = append(r.run.Notes, fmt.Sprintf("the wind files' top or bottom level holds back %s; download more levels", words.Count(r.heldBack, "trip")))
	}
	return nil
}

func (r *Result) add(f findings.Flight, task Task) {
	r.flight = f
	r.tally.Add(f)
	if f.HeldBackKg > 0 {
		r.heldBack++
	}
	r.longest = max(r.longest, units.Seconds(f.Optimal.TimeS))
	if f.Cause == findings.ClosedAirspace {
		r.longest = solve.LongestFlight
	}
	if task.each != nil {
		task.each(f)
	}
	if task.Rows != nil {
		_, cells := export.Summary(f, r.run)
		task.Rows(f.Index, cells)
	}
}

func (r *Result) count() {
	r.Notes, r.HeldLast = r.run.Notes, r.tally.HeldLast
	r.Contested = r.tally.ByStanding[findings.Forked] + r.tally.ByStanding[findings.Blurred]
	if r.run.Ranking == nil || r.flight.Failed {
		r.Count, r.Failed = r.tally.Count, r.tally.Failed
		for _, f := range r.tally.FirstFailed {
			r.Failures = append(r.Failures, Failure{f.ID, f.Error})
		}
		return
	}
	r.Count = len(r.run.Ranking)
	for _, option := range r.run.Ranking {
		if option.Flight.Failed {
			r.Failed++
			if r.Failed <= page.MaxFailuresShown {
				r.Failures = append(r.Failures, Failure{page.OptionName(option), option.Flight.Error})
			}
		}
	}
}

// WriteText writes what the task's command prints for a person.
func (r *Result) WriteText(w io.Writer) error {
	var text page.Page
	switch {
	case r.kind == ReachTask:
		text.Reach(r.reach, r.run, r.layers)
	case r.kind == CompareTask || r.tally.Count != 1:
		text.Comparison(&r.tally, r.run)
	case !r.flight.Failed:
		text.Flight(r.flight, r.run)
		text.Ranking(r.run)
	}
	text.Paths(r.Paths)
	_, err := io.WriteString(w, text.String())
	return err
}

// WriteJSON writes a task of one flight as one object, with the summary's names.
func (r *Result) WriteJSON(w io.Writer) error {
	if r.tally.Count != 1 {
		return errors.New("JSON holds one flight; for several, write a result folder and read its summary.csv")
	}
	return export.WriteJSON(w, r.flight, r.run)
}
