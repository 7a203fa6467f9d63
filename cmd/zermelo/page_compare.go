package main

import (
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/config"
	"zermelo/internal/export/words"
	"zermelo/internal/result"
)

const (
	// maxRowsShown is about a screen. The summary has every row.
	maxRowsShown = 50
	maxIDLetters = 48
)

// tally counts flights, and keeps the figures of those that are printed.
type tally struct {
	count, failed, heldLast int
	verdicts                map[result.Verdict]int
	first, firstFailed      []result.Flight // in the table's order
}

func (t *tally) add(f result.Flight) {
	t.count++
	t.first = keepFirst(t.first, f, maxRowsShown)
	if f.Failed {
		t.failed++
		t.firstFailed = keepFirst(t.firstFailed, f, maxFailuresShown)
		return
	}
	if f.HeldLast {
		t.heldLast++
	}
	if t.verdicts == nil {
		t.verdicts = map[result.Verdict]int{}
	}
	t.verdicts[f.Verdict]++
}

// keepFirst adds a flight to those with the lowest indexes.
func keepFirst(kept []result.Flight, f result.Flight, most int) []result.Flight {
	at, _ := slices.BinarySearchFunc(kept, f.Index, func(k result.Flight, index int) int { return k.Index - index })
	if at == most {
		return kept
	}
	kept = slices.Insert(kept, at, f)
	return kept[:min(len(kept), most)]
}

// comparison writes a table of flights, and what they add up to.
func (p *page) comparison(t *tally, run result.Run) {
	p.conditions(run)
	var rows [][]string
	for _, f := range t.first {
		var elapsed, distance, saving, fuel, gap string
		if !f.Failed {
			elapsed, distance, fuel = words.Duration(f.Optimal.TimeS), kilometres(f.Optimal.DistanceKm), fuelBurnt(f, run.Settings)
		}
		if savingS, ok := f.SavingS(); ok {
			saving = words.Duration(savingS)
		}
		if gapS, ok := f.RunnerUpGapS(); ok {
			gap = "+" + words.Duration(gapS)
		}
		rows = append(rows, []string{pairName(f.Pair), elapsed, distance, saving, fuel, verdictCell(f), gap})
	}
	p.paragraph()
	p.table([]column{{"Pair", false}, {"Time", true}, {"Distance", true}, {"Saving", true}, {"Fuel", true}, {"Verdict", false}, {"Rival", true}}, rows)
	if hidden := t.count - len(rows); hidden > 0 {
		p.line("and %s", words.Count(hidden, "more pair"))
	}

	var counts []string
	for _, verdict := range []result.Verdict{result.Unique, result.Contested, result.Unverified} {
		if n := t.verdicts[verdict]; n > 0 {
			counts = append(counts, words.Whole(float64(n))+" "+string(verdict))
		}
	}
	if t.failed > 0 {
		counts = append(counts, words.Whole(float64(t.failed))+" failed")
	}
	p.paragraph()
	p.line("%s: %s. Savings are against the geodesic.", words.Count(t.count, "pair"), strings.Join(counts, ", "))
	if t.verdicts[result.Contested] > 0 {
		p.line("Contested: another route is almost as fast.")
	}
	if t.verdicts[result.Unverified] > 0 {
		p.line("Unverified: not shown to be the best route; the summary's error column says why.")
	}
	if t.heldLast > 0 {
		p.line("The forecast's last step is held for %s.", words.Count(t.heldLast, "flight"))
	}
}

// pairName is a pair's id, with its airports where the id does not name them.
func pairName(pair result.Pair) string {
	name := pair.ID
	if letters := []rune(name); len(letters) > maxIDLetters {
		name = string(letters[:maxIDLetters-1]) + "…"
	}
	ends := config.DefaultID(pair.From, pair.To)
	if pair.From.Title == "" || pair.To.Title == "" || strings.Contains(name, ends) {
		return name
	}
	return fmt.Sprintf("%s (%s)", name, ends)
}
