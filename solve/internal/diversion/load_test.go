package diversion

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"zermelo/internal/places"
	"zermelo/internal/spell/spelltest"
	"zermelo/projection"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	want := []projection.LatLon{at(40.6394, -73.7793), at(51.4706, -0.4619)}
	for _, text := range []string{
		"airport\nJFK\nLHR\n",
		"JFK\r\n\r\n# east\r\negll",
		"KJFK, EGLL",
		"40.6394,-73.7793\n51.4706,-0.4619",
		"\ufeffAlternates\n\nName;IATA;ICAO\nNew York;JFK;\nLondon;;EGLL\n;;\n",
		"Our alternates, by airport\nName\tLatitude (deg)\tLongitude (deg)\nHome\t40,6394\t-73,7793\nLHR\t\t\n",
		"place,remark\n\"40.6394,-73.7793\",home\nLHR",
	} {
		got, err := parse([]byte(text))
		if err != nil || !slices.EqualFunc(got, want, func(a, b projection.LatLon) bool { return places.ApartKm(a, b) < 0.1 }) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestNoAlternateIsLeftOut(t *testing.T) {
	spelltest.CheckRefusals(t, func(text string) ([]projection.LatLon, error) { return parse([]byte(text)) }, map[string]string{
		"airport\nJFK\nLHX|JFK\n\nLHX":           `line 3: unknown airport "LHX"`,
		"airport,remark\nJFK\n,closed":           "line 3: the place is empty",
		"lat,lon\n40,-73\n51,47,-0,46":           "line 3: it has more cells",
		"airport\nLHX":                           `line 2: unknown airport "LHX"`,
		"lat,lon\n40,-73\n95,0":                  "line 3: latitude 95",
		"Flughafen,Land\nJFK,US":                 "needs a header",
		"|airport\n":                             "no alternates",
		strings.Repeat("JFK\n", maxAlternates+1): "over 20000",
	})
}

func TestLoad(t *testing.T) {
	file := filepath.Join(t.TempDir(), "alternates.csv")
	if _, err := Load(file); !strings.Contains(fmt.Sprint(err), "alternates.csv: no such file") {
		t.Errorf("a missing file gives %v", err)
	}
	if err := os.WriteFile(file, []byte("lat,lon\n0,10\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	// Shemya, which has no scheduled flights, is among the built-in ones.
	for file, c := range map[string]struct {
		at    projection.LatLon
		wantM float64
	}{file: {at(0, 11), 111319}, "": {at(52.7123, 174.114), 0}} {
		alternates, err := Load(file)
		if err != nil {
			t.Fatal(err)
		}
		if gotM := alternates.FarthestM([]projection.LatLon{c.at}); math.Abs(gotM-c.wantM) > 100 {
			t.Errorf("%q gives %.0f m; want %.0f", file, gotM, c.wantM)
		}
	}
}

func FuzzAlternates(f *testing.F) {
	f.Add("airport\nJFK\n")
	f.Add("name;lat;lon\nA;1,5;2\n")
	f.Add("JFK LHR\n10,20\n")
	f.Fuzz(func(t *testing.T, text string) {
		positions, err := parse([]byte(text))
		if err == nil && len(positions) == 0 {
			t.Error("there is neither an alternate nor an error")
		}
		for _, p := range positions {
			if !(math.Abs(p.LatDeg) <= 90 && math.Abs(p.LonDeg) <= 180) {
				t.Errorf("%v is off the Earth", p)
			}
		}
	})
}
