package scene

import (
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/solve/findings"
)

func network(pairs string) *Scene {
	var o findings.Origin
	for pair := range strings.FieldsSeq(pairs) {
		from, _ := places.Parse(pair[:strings.Index(pair, "-")])
		to, _ := places.Parse(pair[strings.Index(pair, "-")+1:])
		o.Flights = append(o.Flights, findings.Flight{Pair: config.Pair{From: from, To: to}})
	}
	var c Collector
	c.Add(o)
	return c.Scene(findings.Run{})
}

func TestANetworkIsSeenFromItsHub(t *testing.T) {
	for pairs, want := range map[string]string{
		"HEL-HND HEL-LAX HEL-SIN":         "HEL",
		"HND-HEL LAX-EFHK JFK-LHR":        "HEL",
		"HEL-HND HND-HEL":                 "", // one line
		"HEL-HND HEL-LAX JFK-LHR SYD-SIN": "", // only half
		"MAD-AKL MAD-JFK MAD-HND":         "", // Auckland is opposite Madrid
	} {
		s, got := network(pairs), ""
		v := frameFlights(s)
		for _, p := range s.Places {
			if v.Centre == Point(p.LatLon) && len(p.Name) == 3 {
				got = p.Name
			}
		}
		if got != want {
			t.Errorf("%s is seen from %v, want the hub %q", pairs, v.Centre, want)
		}
	}
}

func TestASetCentreIsInTheMiddleWithNorthUp(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		s, centre := network("HEL-HND HEL-LAX"), latLon(anyPosition.Draw(t, "centre"))
		s.Run.Settings = config.Settings{Centre: &centre, RangeKm: 3000}
		for _, v := range []View{frameFlights(s), frameReach(s, nil)} {
			north := v.Project(orb.Point{centre.LonDeg, 90})
			isInMiddle := v.Centre == Point(centre) && planar.Distance(v.Bounds.Center(), orb.Point{}) < 1e-9
			isNorthUp := centre.LatDeg < -89.9 || math.Abs(north[0]) < 1e-6 && north[1] > -1e-6
			if !isInMiddle || !isNorthUp || !v.Bounds.Contains(v.Project(Point(s.Places[0].LatLon))) {
				t.Fatalf("the view is %v about %v", v.Bounds, v.Centre)
			}
		}
	})
}
