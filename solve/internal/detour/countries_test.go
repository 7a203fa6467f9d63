package detour

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/projection"
)

func closeCountries(t testing.TB, codes string, seaKm, marginKm *float64) *airspace.Closed {
	t.Helper()
	closures, err := Load(config.Avoid{Countries: strings.Fields(codes), SeaKm: seaKm, MarginKm: marginKm})
	if err != nil {
		t.Fatal(err)
	}
	closed, err := airspace.Close(closures.areas, nil)
	if err != nil {
		t.Fatal(err)
	}
	if notes := closed.Notes(); notes != nil {
		t.Errorf("%s needed mending: %q", codes, notes)
	}
	return closed
}

func TestWhatACountryCloses(t *testing.T) {
	const (
		southOfCrimea = "43.9,34" // 55 km out
		midBlackSea   = "43.1,34" // just on Turkey's side of the middle
	)
	for _, c := range []struct {
		codes           string
		seaKm, marginKm *float64
		closed, open    string
	}{
		{"UA", nil, nil, "SIP " + southOfCrimea, midBlackSea},
		{"UA", new(0.0), nil, "SIP", southOfCrimea},
		{"UA", new(40.0), nil, "44.1,34", southOfCrimea},
		{"UA", new(70.0), new(0.0), southOfCrimea, "43.6,34"},
		{"UA", nil, new(40.0), midBlackSea, "42.6,34"},
		// The high seas in the Sea of Okhotsk, and both sides of 180°.
		{"RU", nil, nil, "SIP " + southOfCrimea + " 55,145 73,179.999 73,-179.999", "52.5,149.3 KEF HEL CTS 65,-167.5"},
		// The atlas puts these neighbours' airports in the water.
		{"TN TR CN NI US ES", nil, new(0.0), "", "LMP KZS LZN MFK ADZ BIM GIB"},
		{"FR", nil, new(0.0), "DZA NCE", "JER ACI"},
	} {
		barrier := closeCountries(t, c.codes, c.seaKm, c.marginKm).Barrier()
		for want, list := range map[bool]string{true: c.closed, false: c.open} {
			for text := range strings.FieldsSeq(list) {
				place, err := places.Parse(text)
				if err != nil || barrier.Holds(place.Point()) != want {
					t.Errorf("%s, closing %s: closed should be %v (%v)", c.codes, text, want, err)
				}
			}
		}
	}
}

// Iceland's nearest neighbour to the south is far away, so there its sea is all within the distance.
func TestASeaReachesItsDistance(t *testing.T) {
	land := closeCountries(t, "IS", new(0.0), new(0.0)).Barrier()
	for _, seaKm := range []float64{5, 100, airspace.SeaKm} {
		withSea := closeCountries(t, "IS", &seaKm, new(0.0)).Barrier()
		seeded.Check(t, func(r *rapid.T) {
			p := projection.LatLon{LatDeg: rapid.Float64Range(59, 64).Draw(r, "lat"), LonDeg: rapid.Float64Range(-25, -18).Draw(r, "lon")}
			coast, _ := land.Nearest(p.Point())
			outKm := places.ApartKm(p, projection.Position(coast))
			want := land.Holds(p.Point()) || outKm < seaKm
			if math.Abs(outKm-seaKm) > 2 && withSea.Holds(p.Point()) != want {
				r.Fatalf("%.1f km out, in a sea of %g km, closed should be %v", outKm, seaKm, want)
			}
		})
	}
}

func TestNeighboursSeasLeaveNoGap(t *testing.T) {
	barrier := closeCountries(t, "RU UA TR GE BG RO", nil, new(0.0)).Barrier()
	for _, corner := range barrier.Corners() {
		if p := projection.Position(corner.Point); p.LatDeg > 42.2 && p.LatDeg < 45 && p.LonDeg > 28 && p.LonDeg < 40 {
			t.Fatalf("the Black Sea has open air at %v", p)
		}
	}
}

func BenchmarkCloseRussiaUkraineAndBelarus(b *testing.B) {
	for b.Loop() {
		closeCountries(b, "RU UA BY", nil, nil)
	}
}
