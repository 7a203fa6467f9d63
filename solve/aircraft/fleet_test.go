package aircraft

import (
	"strings"
	"testing"
)

func TestTypesGoByDesignatorCodeOrName(t *testing.T) {
	for text, want := range map[string][2]string{
		" b789 ": {"B789"}, "789": {"B789"}, "787-9": {"B789"}, "Boeing 787-9": {"B789"}, "B787-9": {"B789"},
		"73h": {"B738"}, "a320neo": {"A20N"}, "223": {"BCS3"}, "737 MAX 8": {"B38M"},
		"CRJ7": {"CRJ9", "CRJ7"}, "CR7": {"CRJ9", "CRJ7"}, "777F": {"B77L", "77F"}, "77X": {"B77L", "77F"},
	} {
		if got := builtInType(t, text); got.ICAO != want[0] || got.StandsFor != want[1] {
			t.Errorf("%q is the %s, standing for %q; want %q", text, got.ICAO, got.StandsFor, want)
		}
	}
}

func TestEachNameMeansOneType(t *testing.T) {
	modelled := 0
	for _, want := range builtIn() {
		for _, name := range append([]string{want.Designator(), want.Name}, want.Codes...) {
			if got := builtInType(t, name); got != want {
				t.Errorf("%s gives the %s, want the %s", name, got.Name, want.Name)
			}
		}
		if want.StandsFor == "" {
			modelled++
		}
	}
	if modelled != 68 {
		t.Errorf("%d types have a model, want 68", modelled)
	}
}

func TestUnknownTypesGetSuggestions(t *testing.T) {
	for text, want := range map[string]string{
		"787": "mean B788 or B789 or B78X?", "A350": "mean A359 or A35K?", "767-300ER": "mean B763?", "BSC3": "unknown;",
		"A35X": "mean A359 or A35K?", "Concorde": "unknown;", "": "unknown;",
	} {
		if _, err := builtIn().Find(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", text, err, want)
		}
	}
}

// A tank in the wrong unit, or on the wrong row, would be far from what the aircraft can lift.
func TestTanksSuitTheirTypes(t *testing.T) {
	for _, kind := range builtIn() {
		if share := kind.TankKg / (kind.MaxTakeoffKg - kind.EmptyKg); share < 0.45 || share > 1.05 {
			t.Errorf("the %s's tanks hold %.2f of its useful load", kind.Name, share)
		}
	}
}

func BenchmarkFirstLoad(b *testing.B) {
	for b.Loop() {
		if _, err := parseTable(typesTable, nil); err != nil {
			b.Fatal(err)
		}
	}
}
