package cruise

import (
	"errors"
	"math"
	"runtime"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"zermelo/config"
	"zermelo/internal/parallel"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/layers"
)

func TestAReachGivesEachAirportTheAnswerOfItsOwnFlight(t *testing.T) {
	withGap := sampleWind(t, func(at projection.LatLon, ms float32) float32 {
		if at == (projection.LatLon{LatDeg: 60, LonDeg: -30}) {
			return float32(math.NaN())
		}
		return ms
	})
	verdicts := map[findings.Verdict]int{}
	overIreland := orb.Bound{Min: orb.Point{-12, 48}, Max: orb.Point{-5, 56}}
	for _, p := range []*Flyer{mustPlan(t, still(scaledWind(t, 1.5)), cruise), mustPlan(t, still(withGap), cruise), calmAround(t, overIreland)} {
		origin := mustReach(t, p, jfk, 9000)
		var pairs []config.Pair
		for _, airport := range origin.Airports {
			pairs = append(pairs, config.Pair{From: jfk, To: airport.Place})
		}
		flown, err := p.flyPairs(t.Context(), jfk, pairs, findings.Layers{})
		if err != nil {
			t.Fatal(err)
		}
		for i, f := range flown.Flights {
			got := origin.Airports[i]
			if verdicts[f.Verdict]++; got.Verdict != f.Verdict || got.Reason != f.Reason || math.Abs(got.TimeS-f.Optimal.TimeS) > 0.1 {
				t.Errorf("got %+v, want %s (%s) after %.1f s", got, f.Verdict, f.Reason, f.Optimal.TimeS)
			}
			if f.Verdict != findings.Unverified && inTrustRegion(origin, got.LatLon) != (f.Verdict == findings.Contested) {
				t.Errorf("%s is %s, and on the wrong side of the trust region's edge", got.Name, got.Verdict)
			}
			if i > 0 && got.TimeS < origin.Airports[i-1].TimeS || f.Geodesic.DistanceKm > 9000 || got.Name == "JFK" {
				t.Errorf("%+v is out of order or of range", got)
			}
		}
	}
	if verdicts[findings.Unique] < 100 || verdicts[findings.Contested] == 0 || verdicts[findings.Unverified] == 0 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}

func TestACutLocusSaysHowFarApartItsRoutesGet(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 1)), cruise)
	forks, variants := 0, 0
	for _, l := range mustReach(t, p, jfk, 7000).Loci {
		line := l.Lines[len(l.Lines)-1]
		if geo.LengthHaversine(line) < 300e3 {
			continue
		}
		// The flight measures the same separation from its own routes.
		f := mustFly(t, p, jfk, placeAt(line[len(line)/2]))[0]
		// Beside a junction there is a third route.
		if rivals := f.Alternatives; len(rivals) == 0 || len(rivals) > 1 && rivals[1].GapS < 1 {
			continue
		}
		km := f.Alternatives[0].SeparationKm
		if km > 1.03*l.SeparationKm+2 || l.SeparationKm > findings.ForkKm && km < 0.97*findings.ForkKm {
			t.Errorf("at %v the routes get %.0f km apart, and the cut locus says up to %.0f", f.To.LatLon, km, l.SeparationKm)
		}
		if km > findings.ForkKm {
			forks++
		} else {
			variants++
		}
	}
	if forks < 3 || variants < 3 {
		t.Errorf("%d forks and %d variants were checked", forks, variants)
	}
}

// faulty is a solution whose probes panic.
type faulty struct{ *eikonal.Solution }

func (faulty) Probe(r3.Vector) eikonal.Probe { panic("a fault") }

func TestAPanicInDrawingComesBackAsAnError(t *testing.T) {
	solution, err := mustPlan(t, still(scaledWind(t, 1)), cruise).solveFrom(t.Context(), jfk, nil, 2000, originLayers)
	if err != nil {
		t.Fatal(err)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	err = layers.Draw(t.Context(), faulty{solution}, layers.Scope{From: jfk.LatLon, RangeKm: 2000, Destinations: []projection.LatLon{jfk.LatLon}}, originLayers, new(findings.Origin))
	if caught, ok := errors.AsType[*parallel.PanicError](err); !ok || caught.Cause != "a fault" {
		t.Errorf("got %v", err)
	}
}
