package cruise

import (
	"math"
	"testing"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
)

func TestDoubtsAreNeverCalledUnique(t *testing.T) {
	p := mustPlan(t, ingest.Sample(), cruise)
	clear := eikonal.Probe{Reached: true, NearTie: 1, Temporal: 1, NearConjugate: 1}
	for doubt, want := range map[eikonal.Doubt]findings.Reason{eikonal.Disagree: findings.Disagree, eikonal.Hidden: findings.Edge} {
		var f findings.Flight
		p.judge(&f, eikonal.Answer{Probe: clear, Doubt: doubt, Routes: []eikonal.Route{{{Point: lhr.Point()}}}, Obstacle: front.Sample{Point: jfk.Point()}})
		if f.Verdict != findings.Unverified || f.Reason != want || f.Error == "" {
			t.Errorf("doubt %d gives %s, %s, %q", doubt, f.Verdict, f.Reason, f.Error)
		}
	}
}

// Round Johannesburg, the gap between JFK's two ways passes through both the floor and 2ε.
func TestTheTieWindowIsTwiceTheMeshErrorOrAMinute(t *testing.T) {
	var around []places.Place
	for km := -1500.0; km <= 1500; km += 25 {
		around = append(around, place("near JNB", jnb.LatDeg+km/150, jnb.LonDeg+km/150))
	}
	for spacingKm, floorDecides := range map[float64]bool{16: true, 70: false} {
		settings := cruise
		settings.SpacingKm = spacingKm
		decided, unique := 0, 0
		for _, f := range mustFly(t, mustPlan(t, ingest.Sample(), settings), jfk, around...) {
			gapS, hasRival := f.RunnerUpGapS()
			windowS := max(2*f.MeshErrorS, 60)
			switch {
			case !hasRival:
			case gapS <= windowS:
				if f.Verdict != findings.Contested || f.Reason != findings.Fork && f.Reason != findings.Variant || f.TieWindowS != windowS {
					t.Errorf("a gap of %.1f s with ε = %.1f s is %s (%s), in a window of %.1f s", gapS, f.MeshErrorS, f.Verdict, f.Reason, f.TieWindowS)
				}
				if gapS > min(2*f.MeshErrorS, 60)+2 && (2*f.MeshErrorS < 60) == floorDecides {
					decided++
				}
			case f.Verdict == findings.Unique:
				if unique++; f.Reason != "" || f.TieWindowS != windowS {
					t.Errorf("a unique flight has the reason %q and a window of %.1f s", f.Reason, f.TieWindowS)
				}
			case f.Reason != findings.Focus && gapS > f.TieWindowS:
				t.Errorf("a gap of %.1f s is a %s, outside its window of %.1f s", gapS, f.Reason, f.TieWindowS)
			}
		}
		if decided == 0 || unique == 0 {
			t.Errorf("at %g km the larger of the two decides %d flights, and %d with a rival are unique; want some of each", spacingKm, decided, unique)
		}
	}
}

// An independent fan of extremals gives the gap and the separation.
func TestAForkIsMeasured(t *testing.T) {
	f := mustFly(t, mustPlan(t, ingest.Sample(), cruise), jfk, jnb)[0]
	fork, ok := f.Fork()
	if near(t, "the fork's gap", fork.GapS, 6.58, 0.1); !ok || f.Reason != findings.Fork {
		t.Errorf("the reason is %q", f.Reason)
	}
	near(t, "its separation", fork.SeparationKm, 672, 5)
}

func TestAGeodesicThatBeatsTheSolveIsTakenWithDoubt(t *testing.T) {
	calm, against := mustPlan(t, still(scaledWind(t, 0)), cruise), mustPlan(t, still(scaledWind(t, -1)), cruise)
	solution, err := against.solveFrom(t.Context(), jfk, []eikonal.Goal{{Point: lhr.Point(), Latest: math.Inf(1)}}, 0, findings.Layers{})
	if err != nil {
		t.Fatal(err)
	}
	f := findings.Flight{Pair: config.Pair{From: jfk, To: lhr}}
	trip, _ := calm.prepare(&f, false)
	if err := calm.answer(t.Context(), solution, trip, findings.Layers{}); err != nil || f.Verdict != findings.Unverified || f.Reason != findings.Disagree {
		t.Errorf("got %s (%s), %v", f.Verdict, f.Reason, err)
	}
	near(t, "the time", f.Optimal.TimeS, 5554597.0/240, 0.1)
}

func TestWhatNoRouteReachesSaysWhy(t *testing.T) {
	walled := sampleWind(t, func(at projection.LatLon, ms float32) float32 {
		if at.LatDeg == 0 {
			return float32(math.NaN())
		}
		return ms
	})
	p := mustPlan(t, &series{hours: []float64{0, 100}, winds: []*grid.Wind{walled, walled}}, departing(0))
	flights := mustFly(t, p, jfk, jnb, place("the wall", 0, -30))
	wantFailure(t, flights[0], "every way from JFK to JNB crosses missing wind data")
	wantFailure(t, flights[1], "missing values at or beside the wall")
}

func TestStillAirTimeAndTailwindOnTheEquator(t *testing.T) {
	wind := scaledWind(t, 0)
	for node := range wind.EastMs {
		wind.EastMs[node] = float32(30 * math.Cos(wind.Grid.Y[node/len(wind.Grid.X)]*projection.RadPerDeg))
	}
	for i, f := range mustFly(t, mustPlan(t, still(wind), cruise), place("Null Island", 0, 0), place("east", 0, 20), place("west", 0, -20)) {
		near(t, "the still-air time", f.StillAirTimeS, 6378137*math.Pi/9/240, 0.01)
		near(t, "the mean tailwind", f.MeanTailwindMs, float64(30-60*i), 0.01)
	}
}
