package ensemble

import (
	"math"
	"slices"
	"strings"
	"testing"

	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

// by is a way from 0°N 0°E to 0°N 20°E through a latitude.
func by(latDeg, timeS float64) findings.Route {
	return findings.Route{TimeS: timeS, SeparationKm: 111 * math.Abs(latDeg), Points: []findings.Waypoint{
		{LatLon: at(0, 0).LatLon}, {LatLon: at(latDeg, 10).LatLon}, {LatLon: at(0, 20).LatLon},
	}}
}

func TestTheForkThatIsBestOnAverageWins(t *testing.T) {
	flight := findings.Flight{Optimal: by(0, 100), Alternatives: []findings.Route{by(5, 110)}}
	never := math.Inf(1)
	c := contest{flight: &flight, candidates: []findings.Route{by(0, 0), by(5, 0), by(-5, 0)}, entries: []entry{
		{routes: []findings.Route{by(0, 100)}, timesS: []float64{100, 110, never}},
		{routes: []findings.Route{by(6, 86)}, timesS: []float64{130, 90, 95}},
		{why: "its wind has a gap"},
		{routes: []findings.Route{by(5, 100)}, timesS: []float64{120, 100, 105}},
		{routes: []findings.Route{by(5, 100)}, timesS: []float64{120, 100, 105}},
	}}
	c.decide([]int{0, 1, 7, 8, 9})
	if e := flight.Ensemble; e.Robust.TimeS != 100 || e.Robust.Points[1].LatDeg != 5 || e.RegretS != 3.5 || e.Agreement != 0.75 || e.ForkWins != 0.75 {
		t.Errorf("got %+v", e)
	}
	if want := []string{"Members left out (7): its wind has a gap"}; !slices.Equal(flight.Notes, want) {
		t.Errorf("the notes are %q", flight.Notes)
	}
}

func TestMembersRoutesStandInForAFailedMean(t *testing.T) {
	mean := flyerIn(t, moved(t, 0, 0), plain)
	c := contest{flight: &findings.Flight{Optimal: by(9, 0)}, entries: []entry{{routes: []findings.Route{by(-8, 0), by(0, 0)}}}}
	c.shortlist(t.Context(), findings.Flight{Failed: true}, mean)
	if len(c.candidates) != 2 || c.candidates[1].Points[1].LatDeg != 0 {
		t.Errorf("the candidates are %+v", c.candidates)
	}
}

// Four members differ from a mean of 60 m/s east by 15 m/s, one each way. The plain mean is 0.5 m/s off or more.
func TestTheEquivalentWindHasTheMeanPace(t *testing.T) {
	const temperatureK = 230
	airspeed, node := units.Airspeed{Mach: 0.8}, grid.Grid{X: []float64{0}, Y: []float64{0}}
	groundMs := func(w *grid.Wind, a units.Airspeed, sense float64) float64 {
		v, across := a.AtMs(float64(w.TemperatureK[0])), float64(w.NorthMs[0])
		return sense*float64(w.EastMs[0]) + math.Sqrt(v*v-across*across)
	}
	for _, sense := range []float64{1, -1} {
		total, pace := sum{added: map[int]bool{}}, 0.0
		for m, w := range [][2]float32{{75, 0}, {45, 0}, {60, 15}, {60, -15}} {
			member := &grid.Wind{Grid: node, EastMs: w[:1], NorthMs: w[1:], TemperatureK: []float32{temperatureK}}
			total.add(m, member)
			pace += 0.25 / groundMs(member, airspeed, sense)
		}
		if got := groundMs(total.equivalent(airspeed, plain.Level), meanAirspeed(airspeed, plain.Level), sense); math.Abs(got-1/pace) > 0.02 {
			t.Errorf("with the sense %g the ground speed is %.3f m/s, want %.3f", sense, got, 1/pace)
		}
	}
}

func TestAMemberOnAnotherGridIsLeftOut(t *testing.T) {
	other := moved(t, 0, 0)
	other.wind.Grid.X = slices.Clone(other.wind.Grid.X)
	for i := range other.wind.Grid.X {
		other.wind.Grid.X[i]++
	}
	f, notes := flyAll(t, plain, at(0, 0), at(0, 5), moved(t, 0, 0), other, moved(t, 1, 0))
	if len(f.Ensemble.Members) != 2 || len(notes) != 1 || !strings.HasPrefix(notes[0], "Member 1 is left out: its grid") {
		t.Errorf("%d members fly; notes %q", len(f.Ensemble.Members), notes)
	}
}
