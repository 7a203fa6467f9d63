package places

import (
	"strings"
	"testing"
)

func TestKeywordsHoldBothCodesAndTheCity(t *testing.T) {
	for text, want := range map[string]string{
		"JNB": "jnb faor tambo johannesburg", "rjaa": "nrt rjaa narita tokyo", "GRU": "sbgr sao paulo", "EWR": "new york",
	} {
		place, _ := Parse(text)
		for word := range strings.FieldsSeq(want) {
			if got := Keywords(place); !strings.Contains(" "+got+" ", " "+word+" ") {
				t.Errorf("%s has %q, without %s", text, got, word)
			}
		}
	}
	if position, _ := Parse("10,20"); Keywords(position) != "" {
		t.Errorf("a position has %q", Keywords(position))
	}
	for code := range servedCities {
		if _, ok := FindAirport(code); !ok {
			t.Errorf("%s is no airport", code)
		}
	}
}
