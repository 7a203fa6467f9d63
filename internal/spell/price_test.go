package spell

import (
	"math"
	"strings"
	"testing"
)

func TestPrices(t *testing.T) {
	for text, want := range map[string]float64{"0.8/kg": 0.8, "800/t": 0.8, "€0,8 / kg": 0.8, "USD 800/t": 0.8, "75 EUR/tCO2": 0.075, "0/t": 0} {
		if got, err := ParsePricePerKg(text); err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	if got, err := ParsePricePerMinute("$1440/h"); err != nil || got != 24 {
		t.Errorf("an hour's price gives %v, %v", got, err)
	}
	for text, want := range map[string]string{"800": "no unit", "800/gal": "unknown unit", "-1/kg": "below zero", "1,200/t": "comma"} {
		if _, err := ParsePricePerKg(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}
