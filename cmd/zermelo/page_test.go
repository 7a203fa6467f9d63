package main

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/result"
	"zermelo/internal/seeded"
)

func TestTableAlignsWideLettersAndDropsEmptyColumns(t *testing.T) {
	var p page
	p.table([]column{{"Pair", false}, {"Fuel", true}, {"Time", true}}, [][]string{{"東京発", "", "5 s"}, {"a\x1bb", "", "1 min"}})
	if want := "Pair     Time\n東京発    5 s\na b     1 min\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

func TestFactsWrapBesideTheirLabel(t *testing.T) {
	var p page
	p.fact("Verdict", strings.Repeat("word ", 14)+"end")
	if want := "Verdict    " + strings.Repeat("word ", 13) + "word\n           end\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

func TestComparisonShowsTheFirstPairsInWhateverOrderTheyFinish(t *testing.T) {
	const count = maxRowsShown + 7
	flights := make([]result.Flight, count)
	var want tally
	for i := range flights {
		flights[i] = result.Flight{Pair: result.Pair{Index: i, ID: fmt.Sprint("pair", i)}, Verdict: result.Unique, Failed: i%3 == 0}
		want.add(flights[i])
	}
	text := func(flights *tally) string {
		var p page
		p.comparison(flights, result.Run{})
		return p.String()
	}
	for _, part := range []string{"\npair49 ", "\nand 7 more pairs\n", "57 pairs: 38 unique, 19 failed."} {
		if !strings.Contains(text(&want), part) {
			t.Fatalf("no %q in\n%s", part, text(&want))
		}
	}
	seeded.Check(t, func(t *rapid.T) {
		var got tally
		for _, flight := range rapid.Permutation(flights).Draw(t, "order") {
			got.add(flight)
		}
		if text(&got) != text(&want) || got.firstFailed[maxFailuresShown-1].Index != 3*(maxFailuresShown-1) {
			t.Fatalf("got\n%s", text(&got))
		}
	})
}
