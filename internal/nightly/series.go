package nightly

import (
	"cmp"
	"slices"
	"time"

	"zermelo/config"
)

// series is one record of the weather, through which departures fly: the analyses, and the files that name no run.
type series struct {
	parts []part
	times []time.Time // ascending
	// homes gives each time the forecast that it would belong to in frozen wind.
	homes map[time.Time]time.Time
}

// isAnalysis says whether none of a forecast's files looks ahead from a model run.
func (f *forecast) isAnalysis() bool {
	return !f.time.IsZero() && !slices.ContainsFunc(f.parts, func(p part) bool {
		return p.namesRun && !slices.EqualFunc(p.validTimes, []time.Time{f.time}, time.Time.Equal)
	})
}

// forecasts groups the files as the job flies them, oldest first.
func (r *runner) forecasts(files []*windFile) []*forecast {
	grouped := groupForecasts(files)
	hasRow := func(test func(*config.Row) bool) bool {
		return r.job.Schedule && slices.ContainsFunc(r.table.Pairs, func(p config.Pair) bool { return p.Own != nil && test(p.Own) })
	}
	daily := hasRow(func(row *config.Row) bool { return row.Clock != nil })
	dated := hasRow(func(row *config.Row) bool { return !row.Depart.IsZero() })
	s := joinAnalyses(grouped)
	if len(s.times) < 2 || r.job.Departures == nil && !daily && !dated {
		return grouped
	}
	forecasts, taken := slices.DeleteFunc(grouped, (*forecast).isAnalysis), map[time.Time]bool{}
	for _, f := range forecasts {
		taken[f.time] = true
	}
	for i, t := range s.times {
		const day = 24 * time.Hour
		// Departures count from every time, a schedule's clock times from each day's first, and its dates need just one.
		starts := i == 0 || r.job.Departures != nil || daily && !t.Truncate(day).Equal(s.times[i-1].Truncate(day))
		if starts && !taken[t] {
			forecasts = append(forecasts, &forecast{time: t, parts: s.parts, series: s})
		}
	}
	slices.SortFunc(forecasts, func(a, b *forecast) int { return a.time.Compare(b.time) })
	return forecasts
}

func joinAnalyses(forecasts []*forecast) *series {
	s, places := &series{homes: map[time.Time]time.Time{}}, map[*windFile]int{}
	for _, f := range forecasts {
		if !f.isAnalysis() {
			continue
		}
		for _, p := range f.parts {
			if _, seen := places[p.windFile]; !seen {
				places[p.windFile], s.parts = len(s.parts), append(s.parts, part{windFile: p.windFile})
			}
			whole := &s.parts[places[p.windFile]]
			whole.validTimes, s.times = append(whole.validTimes, p.validTimes...), append(s.times, p.validTimes...)
			for _, t := range p.validTimes {
				s.homes[t] = f.time
			}
		}
	}
	for _, p := range s.parts {
		slices.SortFunc(p.validTimes, time.Time.Compare)
	}
	slices.SortFunc(s.times, time.Time.Compare)
	s.times = slices.Compact(s.times)
	return s
}

// atOrBefore returns the index of the last time that is not after t, or else of the first.
func (s *series) atOrBefore(t time.Time) int {
	i, exact := slices.BinarySearchFunc(s.times, t, time.Time.Compare)
	if exact {
		return i
	}
	return max(0, i-1)
}

// flies says whether a departure is this forecast's. In a series, a UTC time is only one forecast's,
// and a span is none's until the series reaches it.
func (f *forecast) flies(departure config.Moment, holdLast bool) bool {
	switch s := f.series; {
	case s == nil:
		return true
	case departure.UTC.IsZero():
		return holdLast || !departure.In(f.time).After(s.times[len(s.times)-1])
	default:
		return s.homes[s.times[s.atOrBefore(departure.UTC)]].Equal(f.time)
	}
}

// partsOfSeries returns the parts that a task's flights can reach, so that a file added to the
// series changes only the last results.
func (r *runner) partsOfSeries(f *forecast, settings config.Settings) []part {
	var first, last time.Time
	for _, pair := range r.table.Pairs {
		own := settings
		if r.job.Schedule {
			own, _ = settings.For(pair.Own, f.time) // a row that cannot be flown fails later, by itself
		}
		start := cmp.Or(own.Depart, own.Time, f.time)
		if first.IsZero() || start.Before(first) {
			first = start
		}
		if end := start.Add(longestFlight(own.Airspeed)); end.After(last) {
			last = end
		}
	}
	s := f.series
	first, last = s.times[s.atOrBefore(first)], s.times[min(s.atOrBefore(last)+1, len(s.times)-1)]
	return slices.DeleteFunc(slices.Clone(s.parts), func(p part) bool {
		return p.validTimes[len(p.validTimes)-1].Before(first) || p.validTimes[0].After(last)
	})
}

// longestFlight is the time to the far side of the Earth at half the airspeed, in whole days.
func longestFlight(airspeed config.Airspeed) time.Duration {
	const farSideM, cruiseK, usualMs, dayS = 20_040e3, 217, 240, 86400
	seconds := 2 * farSideM / cmp.Or(airspeed.AtMs(cruiseK), usualMs)
	return time.Duration(seconds/dayS+1) * dayS * time.Second
}
