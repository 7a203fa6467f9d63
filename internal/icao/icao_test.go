package icao

import (
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/internal/spell/spelltest"
	"zermelo/internal/units"
	"zermelo/projection"
)

// testFixes has two fixes named SAM, which is also an airport in Papua New Guinea, and a forked airway.
func testFixes() *Fixes {
	var f Fixes
	for id, at := range map[FixID][2]float64{
		{"SAM", "EG"}: {51, -1}, {"SAM", "LG"}: {38, 27}, {"ALPHA", "EG"}: {51, -4}, {"BRAVO", "EI"}: {51, -8},
		{"DELTA", "EI"}: {52, -12}, {"SPUR", "EG"}: {55, -4}, {"FARAW", "NZ"}: {-40, 170}, {"JFK", "K6"}: {40.63, -73.77},
		{"GAT", "EG"}: {52, -6}, {"54N20", "EG"}: {54, -20}, {"95N40", "EG"}: {55, -40},
	} {
		f.Add(id, projection.LatLon{LatDeg: at[0], LonDeg: at[1]})
	}
	f.Link("UL9", FixID{"SAM", "EG"}, FixID{"ALPHA", "EG"})
	f.Link("UL9", FixID{"SPUR", "EG"}, FixID{"ALPHA", "EG"})
	f.Link("UL9", FixID{"BRAVO", "EI"}, FixID{"ALPHA", "EG"})
	f.Link("N1", FixID{"BRAVO", "EI"}, FixID{"DELTA", "EI"})
	f.Link("G2", FixID{"ALPHA", "EG"}, FixID{"GAT", "EG"})
	f.Link("G2", FixID{"DELTA", "EI"}, FixID{"GAT", "EG"})
	return &f
}

func listing(r Route) string {
	var names []string
	for _, p := range r.Points {
		if p.Title == "" {
			p = places.At(p.LatLon)
		}
		names = append(names, p.Name)
	}
	return strings.Join(names, " ")
}

func TestRoutes(t *testing.T) {
	for want, texts := range map[string][]string{
		"KJFK 50,-50 54.5,-30 EGLL": {
			"KJFK N0466F340 DCT 50N050W/M082F340\n5430N03000W DCT EGLL",
			"kjfk/31L\u00a050/50 5430/30 egll/27r",
			"KJFK1200 5050N H5430 IFR EGLL0630",
			"KJFK..5000N/05000W..N5430W03000..EGLL",
			"KJFK GREKI6 C/50N50W/M082F290F350 543000N0300000W SIRIC1H EGLL",
			"KJFK - 50,-50 - 54.5,-30 - EGLL",
			"(FPL-ABC1-IS\n-B77W/H-SDE/LB1\n-KJFK1200\n-M082F340 DCT 50N050W\n 5430N03000W\n-EGLL0630 EGKK\n-DOF/250301 REG/N-1)",
		},
		"75,-170 50,20 -52,75 -7,-120":  {"75N70 5020E 5275S 07W20"},
		"EGLL 51,-1 51,-8 JFK":          {"EGLL SAM BRAVO JFK"},
		"LGAV 38,27 LTFM":               {"LGAV SAM LTFM"},
		"51,-1 51,-4 51,-8 52,-12 KJFK": {"SAM UL9 BRAVO N1 DELTA KJFK", "SAM ALPHA UL9 BRAVO/N0450F350 DELTA KJFK"},
		"51,-8 51,-4 51,-1":             {"BRAVO UL9 SAM"},
		// The fixes go before ARINC's shorthand, which still reads what they lack.
		"EGLL 54,-20 55,-30 55,-40 KJFK": {"EGLL 54N20 5530N 95N40 KJFK"},
		"KSEA 54,-140 54,-160 RJTT":      {"KSEA 54N40 54N60 RJTT"},
		// GAT is a beacon where a point must stand or it lies on the way, and else a change of rules.
		"51,-4 52,-6 52,-12": {"ALPHA DCT GAT DCT DELTA", "ALPHA GAT DELTA", "ALPHA G2 GAT DELTA", "ALPHA GAT G2 DELTA"},
		"51,-1 52,-6 EGLL":   {"SAM DCT GAT DCT EGLL"},
		"EGLL 51,-1 51,-4":   {"EGLL OAT SAM/N0450F350 GAT DCT ALPHA", "EGLL SAM GAT UL9 ALPHA"},
	} {
		for _, text := range texts {
			if got, err := Parse(text, testFixes()); err != nil || listing(got) != want {
				t.Errorf("%q gives %q, %v; want %q", text, listing(got), err, want)
			}
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	spelltest.CheckRefusals(t, func(text string) (Route, error) { return Parse(text, testFixes()) }, map[string]string{
		"EGLL NOFIX N63 SAM NATA KJFK":                    `unknown fix "NOFIX", airway "N63", airway "NATA"`,
		"EGLL EINN KJFK":                                  "only the first and last word may be airports",
		"EGLL SAM UL9 DELTA KJFK":                         "airway UL9 does not join SAM and DELTA",
		"EGLL UL9 BRAVO KJFK":                             "needs a fix on each side",
		"EGLL DCT OAT DCT KJFK|EGLL GOGSI2G OAT KJFK":     `unknown fix "OAT"`,
		"EGLL 55N30 55N40 53N50 KJFK":                     "53N50 is ARINC's shorthand for 53N150W",
		"EGLL FARAW KJFK":                                 "another of that name",
		"EGLL 5160N02000W KJFK|95N020W EGLL|50N190W EGLL": "no position on the Earth",
		"EGLL SAM180040 KJFK":                             "the bearing is magnetic",
		"EGLL DCT|":                                       "two points or more",
		"(FPL-ABC1-IS-B77W/H-S/C-KJFK1200)":               "lacks item",
		strings.Repeat("50N050W ", maxWords+1):            "over 2000 words",
	})
	if _, err := Parse("EGLL SAM KJFK", &Fixes{}); !errors.Is(err, ErrUnknown) || !strings.Contains(err.Error(), "--fixes") {
		t.Errorf("an airport's code in mid-route gives %v", err)
	}
	if got, err := Parse("SAM 51N020W KJFK", &Fixes{}); err != nil || !strings.Contains(strings.Join(got.Notes, ""), "Salamo") {
		t.Errorf("a beacon taken for a far airport gives the notes %q, %v", got.Notes, err)
	}
}

func TestKnownEnds(t *testing.T) {
	lhr, _ := places.Parse("LHR")
	jfk, _ := places.Parse("JFK")
	for _, text := range []string{"SAM 51N020W", "EGLL SAM 51N020W JFK", "N0450F350 GOGSI2G SAM DCT 51N020W KJFK"} {
		if got, err := Parse(text, testFixes(), lhr, jfk); err != nil || listing(got) != "LHR 51,-1 51,-20 JFK" {
			t.Errorf("%q gives %q, %v", text, listing(got), err)
		}
	}
	if _, err := Parse("KJFK 51N020W EGLL", testFixes(), lhr, jfk); err == nil || !strings.Contains(err.Error(), "starts at KJFK, but the flight at LHR") {
		t.Errorf("the route the other way gives %v", err)
	}
}

func TestSplit(t *testing.T) {
	const plan = "(FPL-%-IS-B77W/H-S/C-KJFK1200-DCT-EGLL0630-0)\n"
	for text, want := range map[string]string{
		"# filed\nKJFK 50N050W\n\nEGLL":                                           ":KJFK 50N050W\nEGLL",
		"KJFK 50N050W EGLL\nEGLL KJFK\n":                                          ":KJFK 50N050W EGLL|:EGLL KJFK",
		strings.ReplaceAll(plan, "%", "A1") + strings.ReplaceAll(plan, "%", "B2"): "A1:KJFK DCT EGLL|B2:KJFK DCT EGLL",
		"(NAT-1/1 TRACKS\nA 57/20 58/30\nEAST LVLS NIL\nWEST LVLS 310\nB 56/20 57/30\nEAST LVLS NIL\nREMARKS.\n)": "NATA:57/20 58/30|NATB:56/20 57/30",
	} {
		var got []string
		for _, route := range Split(text) {
			got = append(got, route.Name+":"+route.Route)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q gives %q; want %q", text, got, want)
		}
	}
}

func TestWrittenPlansReadBack(t *testing.T) {
	jfk, _ := places.Parse("JFK")
	turns := []Turn{{projection.LatLon{LatDeg: 49.9999, LonDeg: -50}, ""}, {projection.LatLon{LatDeg: -0.5, LonDeg: 7.25}, "M084F360"}}
	got := Write(jfk, places.At(projection.LatLon{LatDeg: 1, LonDeg: 2}), Cruise(units.Airspeed{TrueMs: 240}, units.Pressure(250)), turns)
	if want := "KJFK N0467F340 DCT 50N050W 0030S00715E/M084F360 01N002E"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
	for count, want := range []string{"KJFK M082F340 DCT KJFK", "KJFK M082F340 DCT 50N050W DCT KJFK"} {
		if got := Write(jfk, jfk, "M082F340", turns[:count]); got != want {
			t.Errorf("got %q; want %q", got, want)
		}
	}
	seeded.Check(t, func(t *rapid.T) {
		at := projection.LatLon{LatDeg: rapid.Float64Range(-90, 90).Draw(t, "lat"), LonDeg: rapid.Float64Range(-180, 180).Draw(t, "lon")}
		route, err := Parse(Write(jfk, places.At(at), "M082F340", nil), &Fixes{})
		if err != nil || places.ApartKm(route.Points[1].LatLon, Round(at)) > 1e-6 || places.ApartKm(at, Round(at)) > 1.32 {
			t.Fatalf("%v gives %v, %v", at, route, err)
		}
	})
}

func FuzzRoute(f *testing.F) {
	f.Add("EGLL N0450F350 SID SAM UL9 BRAVO 57/10 5275N C/50N050W/M082F290PLUS 1,2 JFK")
	f.Add("(FPL-A1-IS-B77W/H-S/C-KJFK1200-DCT-EGLL0630-0)\nA 57/20 58/30\nEAST LVLS")
	fixes := testFixes()
	f.Fuzz(func(t *testing.T, text string) {
		for _, part := range Split(text) {
			route, err := Parse(part.Route, fixes)
			if err == nil && len(route.Points) < 2 {
				t.Errorf("%q has under two points", part.Route)
			}
			for _, p := range route.Points {
				if !(math.Abs(p.LatDeg) <= 90 && math.Abs(p.LonDeg) <= 180) {
					t.Errorf("%v is off the Earth", p)
				}
			}
		}
	})
}
