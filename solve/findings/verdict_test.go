package findings

import "testing"

func TestOnlyRivalsInTheWindowGiveTheReason(t *testing.T) {
	near, far := Route{GapS: 10, SeparationKm: 299}, Route{GapS: 70, SeparationKm: 301}
	for windowS, want := range map[float64]Reason{5: "", 60: Variant, 70: Fork} {
		f := Flight{TieWindowS: windowS, Alternatives: []Route{near, far}}
		if f.Judge(); f.Reason != want || (f.Verdict == Unique) != (want == "") {
			t.Errorf("in %v s it is %s (%s), want %q", windowS, f.Verdict, f.Reason, want)
		}
	}
}

func TestAFocusContestsAndADoubtStands(t *testing.T) {
	f := Flight{NearlyConjugate: true}
	if f.Judge(); f.Verdict != Contested || f.Reason != Focus {
		t.Errorf("near a focus it is %s (%s)", f.Verdict, f.Reason)
	}
	f.Doubt(Edge, "the first")
	f.Doubt(Disagree, "the second")
	if f.Judge(); f.Verdict != Unverified || f.Reason != Edge || f.Error != "the first" {
		t.Errorf("in doubt it is %s (%s): %s", f.Verdict, f.Reason, f.Error)
	}
}
