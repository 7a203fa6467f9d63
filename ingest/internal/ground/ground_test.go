package ground

import (
	"testing"

	"github.com/paulmach/orb"

	"zermelo/internal/places"
)

func around(lat, lon float64) orb.MultiPolygon {
	return orb.MultiPolygon{orb.Point{lon, lat}.Bound().Pad(0.001).ToPolygon()}
}

// These are among the summits that the source has lost most of.
func TestSummitsAreUnderTheBound(t *testing.T) {
	for name, summit := range map[string]struct{ lat, lon, metres float64 }{
		"Everest": {27.988, 86.925, 8849}, "Namcha Barwa": {29.631, 95.055, 7782}, "Gongga": {29.596, 101.879, 7556},
		"Logan": {60.567, -140.405, 5959}, "Cameroon": {4.217, 9.173, 4040}, "Mawson": {-53.106, 73.514, 2745},
		"Pico": {38.469, -28.399, 2351}, "Tristan": {-37.11, -12.29, 2062}, "Shishaldin": {54.756, -163.97, 2857},
		"Taranaki": {-39.296, 174.064, 2518}, "Vinson": {-78.525, -85.617, 4892}, "Uluru": {-25.345, 131.036, 863},
	} {
		if got := HighestM(around(summit.lat, summit.lon)); got < summit.metres || got > summit.metres+3000 {
			t.Errorf("%s is %g m high, and its bound is %g m", name, summit.metres, got)
		}
	}
}

func TestAirportsLieBetweenTheBounds(t *testing.T) {
	for _, code := range []string{"LPB", "LXA", "DEN", "ADD", "IPC", "HLE", "MTZ", "IPL", "AMS"} {
		airport, err := places.Parse(code)
		outline, metres := around(airport.LatDeg, airport.LonDeg), airport.ElevationFt*0.3048
		if err != nil || metres > HighestM(outline) || metres < LowestM(outline)-60 {
			t.Errorf("%s at %.0f m is not between %g and %g m (%v)", code, metres, LowestM(outline), HighestM(outline), err)
		}
	}
}

func TestOnlyTheGroundUnderTheOutlineCounts(t *testing.T) {
	// From Anjou by Flanders to Poland: its box takes in the Alps.
	bent := orb.MultiPolygon{{{{0, 47}, {3, 52}, {18, 52.8}, {18, 53}, {2, 53}, {0, 47}}}}
	if got := HighestM(bent); got > 3500 {
		t.Errorf("got %g m", got)
	}
	if got := HighestM(around(52.5, 5)); got > 700 {
		t.Errorf("got %g m for Holland", got)
	}
}
