package wording

import (
	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// ArrivalVerdict explains the verdict on an airport of a reach, which knows no rivals.
func ArrivalVerdict(a findings.Arrival, u Units) string {
	switch findings.StandingOf(a.Verdict, a.Reason) {
	case findings.Clear:
		return "No other route ties with the fastest."
	case findings.Forked:
		return "A different way, over " + u.About(findings.ForkKm) + " off, ties with the fastest route."
	case findings.Blurred:
		return "Only routes near the fastest tie with it, so there is little to choose."
	}
	return "The fastest route found is not shown to be the best."
}

// Arrival gives the account of an airport of a reach.
func Arrival(from string, a findings.Arrival, s config.Settings) Facts {
	facts := Facts{{"Time", words.Duration(a.TimeS)}}
	facts.AddIf(!s.Depart.IsZero(), "Arrival", words.Time(s.Depart.Add(units.Seconds(a.TimeS))))
	command := "zermelo route " + from + " " + a.Name
	return append(facts, Fact{"Route", "A reach keeps none. “" + command + "” with the same settings draws it."})
}
