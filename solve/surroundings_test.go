package solve_test

import (
	"math"
	"testing"
	"time"

	"zermelo/solve"
	"zermelo/solve/findings"
)

func TestATripIsToldWhatItPassesOverAndUnder(t *testing.T) {
	const kmPerDeg = 111.3195 // along the equator
	s := tripping()
	s.Avoid = avoiding(t,
		box{west: 4, south: -5, east: 6, north: 5, ceilingFt: 20_000},
		box{west: 8, south: -5, east: 16, north: 5, floorFt: 44_000, ceilingFt: 60_000, until: 90 * time.Minute},
		box{west: 17, south: -5, east: 18, north: 5, ceilingFt: 60_000, until: time.Hour}, // cleared before the trip gets there
		box{west: 4, south: 2, east: 6, north: 5, ceilingFt: 20_000})
	world, err := solve.NewWorld(t.Context(), calm, s)
	if err != nil {
		t.Fatal(err)
	}
	defer world.Close()
	f := eastTo(t, 22, s)
	got, err := world.Surroundings(t.Context(), s).ClosedAlong(f)
	if err != nil || len(got) != 2 {
		t.Fatalf("got %+v, %v", got, err)
	}
	var clearsKm float64
	for _, p := range f.Optimal.Points {
		if p.Elapsed < 90*time.Minute {
			clearsKm = p.DistanceKm + (90*time.Minute-p.Elapsed).Seconds()*p.GroundSpeedMs/1000
		}
	}
	for i, want := range []findings.ClosedStretch{
		{Name: "box 0", FromKm: 4 * kmPerDeg, ToKm: 6 * kmPerDeg, CeilingFt: 20_000},
		{Name: "box 1", FromKm: 8 * kmPerDeg, ToKm: clearsKm, CeilingFt: 60_000},
	} {
		c := got[i]
		if c.Name != want.Name || c.CeilingFt != want.CeilingFt || math.Abs(c.FromKm-want.FromKm)+math.Abs(c.ToKm-want.ToKm) > 1 {
			t.Errorf("got %+v, want %+v", c, want)
		}
	}
}
