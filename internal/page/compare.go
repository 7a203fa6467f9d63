package page

import (
	"fmt"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/words"
)

const (
	// maxRowsShown is about a screen. The summary has every row.
	maxRowsShown = 50
	maxIDLetters = 48
)

// Tally counts flights, and keeps the figures of those that are printed.
type Tally struct {
	Count, Failed, heldLast int
	verdicts                map[findings.Verdict]int
	first, FirstFailed      []findings.Flight // in the table's order
}

func (t *Tally) Add(f findings.Flight) {
	t.Count++
	t.first = keepFirst(t.first, f, maxRowsShown)
	if f.Failed {
		t.Failed++
		t.FirstFailed = keepFirst(t.FirstFailed, f, MaxFailuresShown)
		return
	}
	if f.HeldLast {
		t.heldLast++
	}
	if t.verdicts == nil {
		t.verdicts = map[findings.Verdict]int{}
	}
	t.verdicts[f.Verdict]++
}

// keepFirst adds a flight to those with the lowest indexes.
func keepFirst(kept []findings.Flight, f findings.Flight, most int) []findings.Flight {
	at, _ := slices.BinarySearchFunc(kept, f.Index, func(k findings.Flight, index int) int { return k.Index - index })
	if at == most {
		return kept
	}
	kept = slices.Insert(kept, at, f)
	return kept[:min(len(kept), most)]
}

// Comparison writes a table of flights, and what they add up to.
func (p *Page) Comparison(t *Tally, run findings.Run) {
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
	p.Paragraph()
	p.Table([]Column{{"Pair", false}, {"Time", true}, {"Distance", true}, {"Saving", true}, {"Fuel", true}, {"Verdict", false}, {"Rival", true}}, rows)
	if hidden := t.Count - len(rows); hidden > 0 {
		p.Line("and %s", words.Count(hidden, "more pair"))
	}

	var counts []string
	for _, verdict := range []findings.Verdict{findings.Unique, findings.Contested, findings.Unverified} {
		if n := t.verdicts[verdict]; n > 0 {
			counts = append(counts, words.Whole(float64(n))+" "+string(verdict))
		}
	}
	if t.Failed > 0 {
		counts = append(counts, words.Whole(float64(t.Failed))+" failed")
	}
	p.Paragraph()
	p.Line("%s: %s. Savings are against the geodesic.", words.Count(t.Count, "pair"), strings.Join(counts, ", "))
	if t.verdicts[findings.Contested] > 0 {
		p.Line("Contested: another route is almost as fast.")
	}
	if t.verdicts[findings.Unverified] > 0 {
		p.Line("Unverified: not shown to be the best route; the summary's error column says why.")
	}
	if t.heldLast > 0 {
		p.Line("The forecast's last step is held for %s.", words.Count(t.heldLast, "flight"))
	}
}

// pairName is a pair's id, with its airports where the id does not name them.
func pairName(pair config.Pair) string {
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
