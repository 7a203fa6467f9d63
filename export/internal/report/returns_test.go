package report

import (
	"maps"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/internal/places"
	"zermelo/solve/findings"
)

func TestTheReturnIsTheNextFlightBackOfTheSameType(t *testing.T) {
	flight := func(id, from, to, aircraft string, hour int) findings.Flight {
		start, _ := places.Parse(from)
		end, _ := places.Parse(to)
		return findings.Flight{
			Pair: config.Pair{ID: id, From: start, To: end}, Aircraft: aircraft, Failed: aircraft == "",
			Depart: time.Date(2026, 1, 1, hour, 0, 0, 0, time.UTC), Optimal: findings.Route{TimeS: 6 * 3600},
		}
	}
	got := returnsOf([]findings.Flight{
		flight("out", "JFK", "LHR", "B789", 6),
		flight("failed", "LHR", "JFK", "", 13),
		flight("too soon", "LHR", "JFK", "B789", 11),
		flight("other type", "LHR", "JFK", "A359", 13),
		flight("later", "LHR", "JFK", "B789", 20),
		flight("next", "EGLL", "KJFK", "B789", 15),
		flight("one way", "HEL", "HND", "A359", 0),
		flight("failed back", "HND", "HEL", "", 12),
	})
	want := map[string]string{
		"out": "next", "failed": "out", "too soon": "out", "other type": "out", "later": "out", "next": "out", "failed back": "one way",
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
