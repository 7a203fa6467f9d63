package words

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
)

// Verdict explains a flight's verdict, or its failure, in a sentence that does not repeat the verdict's name.
func Verdict(f findings.Flight) string {
	gapS, hasRival := f.RunnerUpGapS()
	switch {
	case f.Failed:
		return "There is no route: " + Sentence(f.Error)
	case f.Verdict == findings.Unverified:
		return "This is the fastest route found, but not shown to be the best: " + Sentence(f.Error)
	case f.Verdict == findings.Unique && hasRival:
		return fmt.Sprintf("This is the only fastest route: the next best is %s slower.", Duration(gapS))
	case f.Verdict == findings.Unique:
		return "This is the only fastest route: no rival comes within 15 min."
	case f.NearlyConjugate && hasRival:
		return fmt.Sprintf("Routes focus near the destination, so a band of them is almost as fast; a distinct route is %s slower.", Duration(gapS))
	case f.NearlyConjugate:
		return "Routes focus near the destination, so a band of them is almost as fast."
	case hasRival:
		return fmt.Sprintf("A different route is only %s slower, so a small change in the wind could make it the fastest.", Duration(gapS))
	}
	return "The destination lies next to a line where two routes tie, so a small change in the wind could switch the route."
}

// Conditions names a run's level and speed: "FL340, Mach 0.82".
func Conditions(s config.Settings) string { return s.Level.Name + ", " + s.Airspeed.Name }

// Forecast names a run's wind: its source, its model run, and when it is frozen or flown through.
func Forecast(run findings.Run) string {
	parts := []string{source(run)}
	var first grid.Step
	if len(run.Steps) > 0 {
		first = run.Steps[0]
	}
	if !first.Run.IsZero() && !slices.ContainsFunc(run.Steps, func(s grid.Step) bool { return !s.Run.Equal(first.Run) }) {
		parts = append(parts, "run "+Time(first.Run))
	}
	if member := run.Settings.Member; member != nil {
		parts = append(parts, fmt.Sprintf("member %d", *member))
	}
	if depart := run.Settings.Depart; !depart.IsZero() {
		parts = append(parts, "departing "+Time(depart))
	} else if frozen := cmp.Or(run.Settings.Time, first.Valid); !frozen.IsZero() {
		parts = append(parts, "frozen at "+Time(frozen))
	}
	return strings.Join(parts, ", ")
}

func source(run findings.Run) string {
	switch {
	case run.Sample:
		return "Sample wind (NOAA GFS)"
	case len(run.Inputs) == 0:
		return "Wind"
	}
	first := run.Inputs[0]
	name := filepath.Base(first.Name)
	if others := len(run.Inputs) - 1; others > 0 {
		name += " and " + Count(others, "more file")
	}
	return strings.TrimSpace(first.Producer + " " + name)
}

// Tally lists the outcomes that occur: "3 unique, 1 contested".
func Tally(unique, contested, unverified, failed int) string {
	var parts []string
	names := []string{string(findings.Unique), string(findings.Contested), string(findings.Unverified), "failed"}
	for i, n := range []int{unique, contested, unverified, failed} {
		if n > 0 {
			parts = append(parts, Whole(float64(n))+" "+names[i])
		}
	}
	return strings.Join(parts, ", ")
}
