package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"zermelo/config"
	"zermelo/internal/places"
	"zermelo/solve/findings"
)

// Pair is a flight to plan. Each end is an IATA or ICAO code, or a position such as "-33.9,151.2".
type Pair struct {
	ID       string // made from the ends if empty, and numbered if repeated
	From, To string
}

// Route finds the fastest route between two places. If there is none, the error says why.
func (p *Planner) Route(ctx context.Context, from, to string) (Flight, error) {
	flights, err := p.Compare(ctx, []Pair{{From: from, To: to}})
	if err != nil {
		return Flight{}, err
	}
	return flights[0], flights[0].Err
}

// Compare finds the fastest route for each pair, in the pairs' order. One solve serves all the pairs of
// an origin, so this is much faster than a Route for each. A pair with no route fails alone, by its [Flight.Err].
func (p *Planner) Compare(ctx context.Context, pairs []Pair) ([]Flight, error) {
	return p.flights(ctx, Task{Table: tableOf(pairs)})
}

// CompareTable is Compare for a pair table or a schedule, as [config.ReadTable] reads it. A schedule needs
// [Options.Schedule]. To write its result folder, see [Planner.Do].
func (p *Planner) CompareTable(ctx context.Context, table config.Table) ([]Flight, error) {
	return p.flights(ctx, Task{Table: table})
}

// Write is Compare into a result folder, as `zermelo compare` writes it. only names the files to write,
// such as "summary" and "routes"; none means all. The routes stream to disk, so the flights come back
// without waypoints. After an error the folder is as it was.
func (p *Planner) Write(ctx context.Context, dir string, pairs []Pair, only ...string) ([]Flight, error) {
	if dir == "" {
		return nil, errNoFolder
	}
	return p.flights(ctx, Task{Table: tableOf(pairs), Out: dir, Only: only})
}

// flights does a task and returns its flights, in the table's order.
func (p *Planner) flights(ctx context.Context, task Task) ([]Flight, error) {
	flights := make([]Flight, len(task.Table.Pairs))
	task.each = func(f findings.Flight) { flights[f.Index] = newFlight(f, task.Out == "") }
	if _, err := p.Do(ctx, task); err != nil {
		return nil, err
	}
	return flights, nil
}

// WriteReach writes the isochrones, cut loci, conjugate points and trust region within range of a place,
// as `zermelo reach` does. only is as for [Planner.Write].
func (p *Planner) WriteReach(ctx context.Context, dir, from string, rangeKm float64, only ...string) error {
	table := tableOf([]Pair{{From: from, To: from}})
	if table.Pairs[0].Problem != "" {
		return problemOf(table.Pairs[0])
	}
	if dir == "" {
		return errNoFolder
	}
	if !(rangeKm > 0) {
		return fmt.Errorf("the range is %v km; it must be above zero", rangeKm)
	}
	_, err := p.Do(ctx, Task{Kind: ReachTask, Table: table, Out: dir, Only: only, rangeKm: rangeKm})
	return err
}

var errNoFolder = errors.New("the result folder has no name; give one, such as \"results\"")

func tableOf(pairs []Pair) config.Table {
	rows := make([]config.Pair, len(pairs))
	for i, pair := range pairs {
		from, fromErr := places.Parse(pair.From)
		to, toErr := places.Parse(pair.To)
		rows[i] = config.Pair{ID: pair.ID, From: from, To: to}
		if err := cmp.Or(fromErr, toErr); err != nil {
			rows[i].Problem, rows[i].UnknownPlace = err.Error(), errors.Is(err, places.ErrUnknown)
		}
	}
	config.NumberPairs(rows)
	return config.Table{Pairs: rows}
}
