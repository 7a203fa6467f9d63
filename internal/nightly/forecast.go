package nightly

import (
	"maps"
	"slices"
	"time"

	"zermelo/internal/nightly/store"
)

// forecast is the wind of one model run.
type forecast struct {
	// time is the model run, or the first valid time of files that name none. It is zero for files with no time at all.
	time  time.Time
	parts []part
	// series is set where the forecast is one time of a series, whose parts it shares.
	series *series
}

// part is what one file holds of a forecast.
type part struct {
	*windFile
	validTimes []time.Time // ascending
	namesRun   bool
	otherRuns  bool // the file holds other forecasts too
}

// groupForecasts returns the forecasts, oldest first. A second copy of a file adds nothing.
func groupForecasts(files []*windFile) []*forecast {
	forecasts, seen := map[time.Time]*forecast{}, map[string]bool{}
	for _, file := range files {
		if seen[file.Input.SHA256] {
			continue
		}
		seen[file.Input.SHA256] = true
		byRun := map[time.Time][]time.Time{}
		for _, step := range file.Steps {
			byRun[step.Run.UTC()] = append(byRun[step.Run.UTC()], step.Valid.UTC())
		}
		for run, validTimes := range byRun {
			slices.SortFunc(validTimes, time.Time.Compare)
			namesRun := !run.IsZero()
			if !namesRun {
				run = validTimes[0]
			}
			if forecasts[run] == nil {
				forecasts[run] = &forecast{time: run}
			}
			forecasts[run].parts = append(forecasts[run].parts, part{file, slices.Compact(validTimes), namesRun, len(byRun) > 1})
		}
	}
	return slices.SortedFunc(maps.Values(forecasts), func(a, b *forecast) int { return a.time.Compare(b.time) })
}

// partsFor returns the parts that give the wind at a moment, where zero stands for the first valid
// time, and from then on if the flight is through the forecast. The others cannot change the result.
func (f *forecast) partsFor(moment time.Time, onward bool) []part {
	var times []time.Time
	for _, p := range f.parts {
		times = append(times, p.validTimes...)
	}
	slices.SortFunc(times, time.Time.Compare)
	if moment.IsZero() {
		moment = times[0]
	}
	next, exact := slices.BinarySearchFunc(times, moment, time.Time.Compare)
	if !exact && (next == 0 || next == len(times)) {
		return f.parts // so that the refusal names all that the forecast holds
	}
	first, last := times[next], times[next]
	if !exact {
		first = times[next-1]
	}
	return slices.DeleteFunc(slices.Clone(f.parts), func(p part) bool {
		return p.validTimes[len(p.validTimes)-1].Before(first) || !onward && p.validTimes[0].After(last)
	})
}

// lacks says whether a file that an earlier result used is gone or unreadable, with no other in its
// place. What is left of the forecast would then give a poorer result.
func (f *forecast) lacks(used []store.Input, relative func(string) string) bool {
	onHand, fresh := map[string]bool{}, map[time.Time]bool{}
	for _, p := range f.parts {
		onHand[p.Input.SHA256], onHand[relative(p.path)] = true, true
		if !slices.ContainsFunc(used, func(in store.Input) bool { return in.SHA256 == p.Input.SHA256 }) {
			for _, valid := range p.validTimes {
				fresh[valid] = true
			}
		}
	}
	return slices.ContainsFunc(used, func(in store.Input) bool {
		return !onHand[in.SHA256] && !onHand[in.Path] && slices.ContainsFunc(in.ValidTimes, func(t time.Time) bool { return !fresh[t.UTC()] })
	})
}
