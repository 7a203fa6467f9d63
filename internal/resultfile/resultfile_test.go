package resultfile

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
)

func TestAMistypedStemListsTheChoices(t *testing.T) {
	if _, err := Parse([]string{"route"}); err == nil || !strings.Contains(err.Error(), "routes") {
		t.Errorf("got %v", err)
	}
}

func TestSpreadsheetsFindNoFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=A1": "'=A1", "@SUM(1)": "'@SUM(1)", "+1+1": "'+1+1", "-2-3": "'-2-3", " \t=1": "' \t=1",
		"-33.9,151.2": "-33.9,151.2", "-7": "-7", "JFK-LHR": "JFK-LHR", "": "",
	} {
		if got := EscapeFormula(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
	seeded.Check(t, func(r *rapid.T) {
		row := rapid.SliceOfN(rapid.StringOf(rapid.RuneFrom([]rune("a,;\" \t\né"))), 2, 4).Draw(r, "row")
		if got, err := csv.NewReader(strings.NewReader(CSVLine(row))).Read(); err != nil || !slices.Equal(got, row) {
			r.Fatalf("read back as %q", got)
		}
	})
}

func TestOnlyTheMapOfTripsNeedsNoLayersOfOrigins(t *testing.T) {
	for stems, want := range map[string]bool{
		"map": false, "map summary": false, "map report": true, "project": true, "map isochrones": true,
	} {
		only, err := Parse(strings.Fields(stems))
		if err != nil || !only.Shows(Isochrones) || only.OfTrips().Shows(Isochrones) != want {
			t.Errorf("%s: trips need isochrones: %t; %v", stems, !want, err)
		}
	}
}
