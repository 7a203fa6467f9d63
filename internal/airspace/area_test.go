package airspace

import (
	"testing"
	"time"
)

func TestALevelGivenAsAPressureCountsAsItsFlightLevel(t *testing.T) {
	a := Area{FloorFt: 34_000, CeilingFt: 39_000}
	// 250 hPa is 33,999 ft.
	for feet, want := range map[float64]bool{33_900: false, 33_999: true, 39_000: true, 39_020: true, 39_100: false} {
		if a.Holds(feet) != want {
			t.Errorf("%g ft is held: %v, want %v", feet, !want, want)
		}
	}
}

func TestTheValiditySpansEveryPeriod(t *testing.T) {
	hour := func(h int) time.Time { return time.Date(2025, 3, 1, h, 0, 0, 0, time.UTC) }
	a := Area{Active: []Period{{hour(6), hour(8)}, {hour(2), hour(3)}, {hour(10), hour(12)}, {hour(7), hour(9)}}}
	if got := a.Validity(); got != (Period{hour(2), hour(12)}) {
		t.Errorf("got %v", got)
	}
	for h, want := range map[int]bool{1: false, 2: true, 3: true, 4: false, 12: true, 13: false} {
		if a.ActiveIn(hour(h), hour(h)) != want {
			t.Errorf("at %d h it is in force: %v, want %v", h, !want, want)
		}
	}
	a.Active[1].Until = time.Time{}
	if got := a.Validity(); got != (Period{From: hour(2)}) {
		t.Errorf("with an open end: %v", got)
	}
}
