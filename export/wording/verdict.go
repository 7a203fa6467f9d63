package wording

import (
	"fmt"
	"math"

	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Standing names a verdict, with the kind of contest: "contested: fork".
func Standing(verdict findings.Verdict, reason findings.Reason) string {
	switch {
	case verdict == "":
		return "failed"
	case verdict == findings.Contested && reason != "":
		return "contested: " + string(reason)
	}
	return string(verdict)
}

// Verdict explains a flight's verdict, or its failure, in a sentence that does not repeat the verdict's name.
// It speaks of a fork if there is one, since variants of a route leave nothing to choose.
func Verdict(f findings.Flight, u Units) string {
	fork, forks := f.Fork()
	best := superlative(f)
	switch {
	case f.Failed:
		return "There is no route: " + words.Sentence(f.Error)
	case f.Verdict == findings.Unverified:
		return fmt.Sprintf("This is the %s route found, but not shown to be the best: %s", best, words.Sentence(f.Error))
	case f.Verdict == findings.Unique && forks:
		return fmt.Sprintf("This is the only %s route: a different way, %s, %s.", best, whereabouts(fork, u), behind(f, fork, ""))
	case f.Verdict == findings.Unique && len(f.Alternatives) > 0:
		return fmt.Sprintf("This is the only %s route: the next best, a variant of it, %s.", best, behind(f, f.Alternatives[0], ""))
	case f.Verdict == findings.Unique && f.IsPriced():
		return "This is the only cheapest route: no rival comes within " + costOf(f, findings.RivalSlackS) + ", the cost of 15 min."
	case f.Verdict == findings.Unique:
		return fmt.Sprintf("This is the only %s route: no rival comes within 15 min.", best)
	case f.Reason == findings.Fork && forks:
		return fmt.Sprintf("A different way, %s, %s, so a small change in the wind could make it the %s.",
			whereabouts(fork, u), behind(f, fork, "only "), best)
	case f.Reason == findings.Focus:
		return "Routes focus near the destination, so a band of them is almost as good."
	case len(f.Alternatives) > 0 && f.Alternatives[0].GapS <= f.TieWindowS:
		return "Only variants of this route tie with it, so there is little to choose."
	}
	return "The destination lies next to a line where two routes tie, so a small change in the wind could switch the route."
}

func superlative(f findings.Flight) string {
	if f.IsTrip() {
		return "cheapest"
	}
	return "fastest"
}

func whereabouts(r findings.Route, u Units) string {
	if r.Side == "" {
		return "up to " + u.About(r.SeparationKm) + " away"
	}
	return "up to " + u.About(r.SeparationKm) + " to the " + r.Side
}

// Gap says how much worse a rival is: a time, or for a trip a cost.
func Gap(f findings.Flight, r findings.Route) string {
	switch {
	case f.IsPriced():
		return Money(r.Bill.Total() - f.Optimal.Bill.Total())
	case f.IsTrip():
		return Mass(r.CostKg - f.Optimal.CostKg)
	}
	return words.Duration(r.GapS)
}

// costOf gives some seconds of a trip at its mean rate.
func costOf(f findings.Flight, seconds float64) string {
	share := seconds / f.Optimal.TimeS
	if f.IsPriced() {
		return Money(share * f.Optimal.Bill.Total())
	}
	return Mass(share * f.Optimal.CostKg)
}

func behind(f findings.Flight, r findings.Route, adverb string) string {
	if f.IsTrip() {
		return "costs " + adverb + Gap(f, r) + " more"
	}
	return "is " + adverb + Gap(f, r) + " slower"
}

// rivals gives each different way a line, the variants one together, and the window that decides which of them tie.
func rivals(f findings.Flight, u Units) (facts Facts) {
	const mostForks = 4
	worse := " slower"
	if f.IsTrip() {
		worse = " dearer"
	}
	variants, ways := f.Ways()
	for i, way := range ways {
		if i == mostForks {
			facts = append(facts, Fact{"", "and " + words.Count(len(ways)-i, "more fork")})
			break
		}
		text := Gap(f, way[0]) + worse + ", " + whereabouts(way[0], u) + ": " + u.Distance(way[0].DistanceKm) + " long"
		if len(way) > 1 {
			text += fmt.Sprintf("; and %d more about as far to that side", len(way)-1)
		}
		facts = append(facts, Fact{"Fork", text})
	}
	if n := len(variants); n > 0 {
		gaps, widestKm := Gap(f, variants[0]), 0.0
		if last := Gap(f, variants[n-1]); last != gaps {
			gaps += " to " + last
		}
		for _, r := range variants {
			widestKm = max(widestKm, r.SeparationKm)
		}
		facts = append(facts, Fact{"Variants", fmt.Sprintf("%d within %s of the route, %s%s", n, u.About(widestKm), gaps, worse)})
	}
	facts.AddIf(f.TieWindowS > 0 && (facts != nil || f.Verdict == findings.Contested), "Tie window", tieWindow(f))
	return facts
}

func tieWindow(f findings.Flight) string {
	window := words.Duration(f.TieWindowS)
	if f.IsTrip() && f.Optimal.TimeS > 0 {
		window = costOf(f, f.TieWindowS) + ", the cost of " + window
	}
	if math.Round(f.TieWindowS) <= findings.TieFloorS || math.IsNaN(f.MeshErrorS) {
		return window + "; a closer rival counts as a tie"
	}
	return window + ", twice the mesh's error; a closer rival counts as a tie, and a finer --spacing narrows the window"
}
