package page

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/seeded"
)

func TestTableAlignsWideLettersAndDropsEmptyColumns(t *testing.T) {
	var p Page
	p.Table([]Column{{"Pair", false}, {"Fuel", true}, {"Time", true}}, [][]string{{"東京発", "", "5 s"}, {"a\x1bb", "", "1 min"}})
	if want := "Pair     Time\n東京発    5 s\na b     1 min\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

func TestFactsWrapBesideTheirLabel(t *testing.T) {
	var p Page
	p.Fact("Verdict", strings.Repeat("word ", 14)+"end")
	if want := "Verdict    " + strings.Repeat("word ", 13) + "word\n           end\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

func TestComparisonShowsTheFirstPairsInWhateverOrderTheyFinish(t *testing.T) {
	const count = maxRowsShown + 7
	flights := make([]findings.Flight, count)
	var want Tally
	for i := range flights {
		flights[i] = findings.Flight{Pair: config.Pair{Index: i, ID: fmt.Sprint("pair", i)}, Verdict: findings.Unique, Failed: i%3 == 0}
		want.Add(flights[i])
	}
	text := func(flights *Tally) string {
		var p Page
		p.Comparison(flights, findings.Run{})
		return p.String()
	}
	for _, part := range []string{"\npair49 ", "\nand 7 more pairs\n", "57 pairs: 38 unique, 19 failed."} {
		if !strings.Contains(text(&want), part) {
			t.Fatalf("no %q in\n%s", part, text(&want))
		}
	}
	seeded.Check(t, func(t *rapid.T) {
		var got Tally
		for _, flight := range rapid.Permutation(flights).Draw(t, "order") {
			got.Add(flight)
		}
		if text(&got) != text(&want) || got.FirstFailed[MaxFailuresShown-1].Index != 3*(MaxFailuresShown-1) {
			t.Fatalf("got\n%s", text(&got))
		}
	})
}
