package overview

import (
	"cmp"
	"net/url"
	"slices"

	"zermelo/export/diff"
	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// mostChanges is how many of the largest changes are listed: they fit a screen.
const mostChanges = 8

// changes compare the newest result of each series with the one before it.
type changes struct {
	Measures []string // the headings of the totals
	Totals   []totals
	// Alarms are all the flights that have newly failed, forked or become unverified, and Largest the others that moved most.
	Alarms, Largest []change
	Compared, Moved int
}

type totals struct {
	Series, Since, Counts string
	Changes               []string
}

type change struct {
	ID, Ends, Series, Link string
	By, FuelBy, Shift      string
	Time, Why              string
	Was, Now               findings.Standing // Was is empty for a new flight
	Held                   bool
}

// step is a series' last two results.
type step struct {
	series        string
	before, after Result
	changes       diff.Changes
}

func (j Job) lastSteps(results []Result, p plots) (steps []step, err error) {
	last := map[int]Result{}
	for i, r := range results {
		series := p.Results[i].Series
		before, flewBefore := last[series]
		last[series] = r
		if !flewBefore || !p.Results[i].IsNewest {
			continue
		}
		earlier, earlierErr := j.flightsWithLines(before)
		later, laterErr := j.flightsWithLines(r)
		if err := cmp.Or(earlierErr, laterErr); err != nil {
			return nil, err
		}
		steps = append(steps, step{p.Series[series], before, r, diff.Between(earlier, later)})
	}
	return steps, nil
}

func (j Job) findChanges(results []Result, p plots) (c changes, err error) {
	steps, err := j.lastSteps(results, p)
	var all diff.Changes
	stepOf := map[*diff.Flight]step{}
	for _, s := range steps {
		all = append(all, s.changes...)
		for _, change := range s.changes {
			stepOf[change.Flight()] = s
		}
	}
	measures := slices.DeleteFunc(slices.Clone(wording.Measures), func(m diff.Measure) bool { return all.Total(m).Flights == 0 })
	for _, m := range measures {
		c.Measures = append(c.Measures, wording.MeasureNames[m])
	}
	for _, s := range steps {
		row := totals{Series: s.series, Since: s.since(), Counts: wording.Counts(s.changes.Count())}
		for _, m := range measures {
			row.Changes = append(row.Changes, j.Units.TotalChange(m, s.changes.Total(m)))
		}
		c.Totals = append(c.Totals, row)
	}
	listed := map[*diff.Flight]bool{}
	for _, alarm := range all.Alarms() {
		c.Alarms, listed[alarm.Other] = append(c.Alarms, j.newChange(alarm, stepOf[alarm.Other], len(steps) > 1)), true
	}
	for _, moved := range all.Largest() {
		if !listed[moved.Other] && len(c.Largest) < mostChanges {
			c.Largest = append(c.Largest, j.newChange(moved, stepOf[moved.Other], len(steps) > 1))
		}
	}
	counts := all.Count()
	c.Compared, c.Moved = counts.Compared, counts.Moved
	return c, err
}

func (s step) since() string {
	if s.before.Departure != s.after.Departure {
		return "the departure of " + words.Time(s.before.Settings.Depart)
	}
	return "the forecast of " + forecastLabel(s.before)
}

func (j Job) newChange(c diff.Change, s step, namesSeries bool) change {
	f := c.Other
	row := change{
		ID: f.ID, Link: link(s.after), Held: f.HeldLast, Now: f.Standing(), Why: f.Error,
		Time: j.Units.Figure(diff.TimeS, f.Figures[diff.TimeS]), Shift: j.Units.Figure(diff.DistanceKm, c.ShiftKm),
		By: j.Units.Change(diff.TimeS, c.By[diff.TimeS]), FuelBy: j.Units.Change(diff.FuelKg, c.By[diff.FuelKg]),
		Ends: wording.Ends(f),
	}
	if c.Base != nil {
		row.Was = c.Base.Standing()
	}
	if namesSeries {
		row.Series = s.series
	}
	if s.after.Page == ReportName {
		row.Link += "#pair=" + url.QueryEscape(f.ID)
	}
	return row
}
