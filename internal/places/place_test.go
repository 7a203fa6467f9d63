package places

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/internal/spell/spelltest"
	"zermelo/projection"
)

func near(p projection.LatLon, latDeg, lonDeg, toleranceDeg float64) bool {
	return math.Abs(p.LatDeg-latDeg) <= toleranceDeg && math.Abs(p.LonDeg-lonDeg) <= toleranceDeg
}

func TestPlace(t *testing.T) {
	for spellings, want := range map[string][2]float64{
		"JFK|jfk| Jfk |KJFK|kjfk|40.6394,-73.7793|40.6394,286.2207|40.6394N 73.7793W|40.6394,−73.7793":         {40.6394, -73.7793},
		"-33.9,151.2| -33.9, 151.2|33.9S,151.2E|33.9s 151.2e|S33.9 E151.2|151.2E,33.9S|(-33.9, 151.2)":         {-33.9, 151.2},
		"-33,9;151,2|-33,9 151,2|-33,9,151,2|-33.9/151.2|33°54'S 151°12'E|33°54′00″S, 151°12′00″E|3354S15112E": {-33.9, 151.2},
		"0°30'S 0°30'W|-0:30,-0:30": {-0.5, -0.5},
		"90,0":                      {90, 0},
		"5E-05,180":                 {0.00005, 180},
	} {
		for text := range strings.SplitSeq(spellings, "|") {
			if got, err := Parse(text); err != nil || !near(got.LatLon, want[0], want[1], 1e-9) {
				t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
			}
		}
	}
	spelltest.CheckRefusals(t, Parse, map[string]string{
		"| ":                          "is empty",
		"151.2,-33.9":                 "the latitude comes first",
		"10,400|10,-181":              "outside -180 to 360",
		"40.6|1,2,3":                  "as a position",
		"-33.9S,151.2E|33°61'S,151°E": "as a latitude",
		"33.9N,151.2S|10,Inf|10,":     "as a longitude",
	})
}

func TestPrintedPositionsReadBack(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		latS, lonS := rapid.IntRange(-90*3600, 90*3600).Draw(t, "lat"), rapid.IntRange(-180*3600, 180*3600).Draw(t, "lon")
		lat, lon := float64(latS)/3600, float64(lonS)/3600
		sexagesimal := func(layout string, seconds int, hemispheres string) string {
			if seconds < 0 {
				seconds, hemispheres = -seconds, hemispheres[1:]
			}
			return fmt.Sprintf(layout, seconds/3600, seconds/60%60, seconds%60) + hemispheres[:1]
		}
		for _, text := range []string{
			At(projection.LatLon{LatDeg: lat, LonDeg: lon}).Name,
			strings.ReplaceAll(fmt.Sprintf("%.9f;%.9f", lat, lon), ".", ","),
			sexagesimal(`%d°%d'%d"`, latS, "NS") + " " + sexagesimal(`%d°%d'%d"`, lonS, "EW"),
			sexagesimal("%02d%02d%02d", latS, "NS") + sexagesimal("%03d%02d%02d", lonS, "EW"),
		} {
			if got, err := Parse(text); err != nil || !near(got.LatLon, lat, lon, 1e-8) {
				t.Fatalf("%q gives %v, %v; want %v, %v", text, got, err, lat, lon)
			}
		}
	})
}

func TestEveryCodeOfTheTableIsFound(t *testing.T) {
	previous, iata := "", 0
	for line := range strings.Lines(airportTable) {
		code, _, _ := strings.Cut(line, "\t")
		a, ok := FindAirport(strings.ToLower(code))
		for _, a := range airportsOfCity(code) {
			if ok || a.Title == "" {
				t.Errorf("the city %s is an airport too, or lists none", code)
			}
		}
		if airportsOfCity(code) != nil {
			continue
		}
		if _, err := Zone(a.Place); err != nil {
			t.Errorf("%s: %v", code, err)
		}
		if _, err := Position(a.LatDeg, a.LonDeg); !ok || err != nil || a.Name != code || a.Title == "" || a.LatLon == (projection.LatLon{}) {
			t.Errorf("%s gives %+v, %v", code, a, ok)
		}
		if code <= previous {
			t.Errorf("%s follows %s", code, previous)
		}
		if previous = code; len(code) == 3 {
			iata++
		}
	}
	if iata < 8000 {
		t.Errorf("only %d IATA codes", iata)
	}
}

func TestBothCodesNameTheSameAirport(t *testing.T) {
	for _, known := range []struct {
		iata, icao     string
		latDeg, lonDeg float64
	}{
		{"LHR", "EGLL", 51.47, -0.46}, {"SYD", "YSSY", -33.95, 151.18}, {"NAN", "NFFN", -17.76, 177.44},
		{"GRU", "SBGR", -23.43, -46.47}, {"JNB", "FAOR", -26.14, 28.25}, {"ANC", "PANC", 61.17, -150.00},
		// Airports that opened or moved in recent years.
		{"BER", "EDDB", 52.36, 13.50}, {"IST", "LTFM", 41.26, 28.74}, {"PKX", "ZBAD", 39.51, 116.41}, {"DOH", "OTHH", 25.27, 51.61},
		// Small ones.
		{"LYR", "ENSB", 78.25, 15.47}, {"SBH", "TFFJ", 17.90, -62.84}, {"LUA", "VNLK", 27.69, 86.73},
	} {
		for _, code := range []string{known.iata, known.icao} {
			if got, err := Parse(code); err != nil || !near(got.LatLon, known.latDeg, known.lonDeg, 0.03) {
				t.Errorf("%s gives %v, %v", code, got, err)
			}
		}
	}
}

func TestUnknownAirportSuggestsNearOnes(t *testing.T) {
	spelltest.CheckRefusals(t, Parse, map[string]string{
		"JFX|JFKK|jkf":            "JFK (John F Kennedy)",
		"Heathrow|LON|London|LHX": "LHR (London Heathrow)",
		"PAR|Paris":               "ORY (Paris-Orly)",
		"SAO":                     "CGH (Congonhas)",
		"MIL":                     "LIN (Milano Linate)",
		"IZM|izm":                 "a city's code; did you mean ADB (Adnan Menderes)",
		"ANK":                     "ESB (Esenboğa) or LTAD (Etimesgut Air Base)",
		"ORL":                     "MCO (Orlando), SFB (Orlando Sanford) or KORL (Orlando Executive)",
		"BAK":                     "GYD",
		"ELGL":                    "EGLL",
		"zurich|Zürich":           "did you mean ZRH",
		"K1G4|nowhere at all":     "give an IATA or ICAO code, or LAT,LON",
	})
}

func TestOnlyUnknownNamesAreErrUnknown(t *testing.T) {
	for text, want := range map[string]bool{"JFX": true, "nowhere at all": true, "95,0": false, "": false} {
		if _, err := Parse(text); errors.Is(err, ErrUnknown) != want {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestElevations(t *testing.T) {
	for code, wantFt := range map[string]float64{"DEN": 5431, "AMS": -11, "SLLP": 13355, "TEX": 9070, "10,20": 0} {
		if got, err := Parse(code); err != nil || math.Abs(got.ElevationFt-wantFt) > 10 {
			t.Errorf("%s gives %v, %v; want %v ft", code, got, err, wantFt)
		}
	}
}

func TestZones(t *testing.T) {
	for text, want := range map[string]string{
		"JFK": "America/New_York", "egll": "Europe/London", "PHX": "America/Phoenix", "KTM": "Asia/Kathmandu",
		"51.47,-0.46": "Europe/London",
		// Beside a border, on one, and where two times are kept.
		"ELP": "America/Denver", "GIB": "Europe/Gibraltar", "OOL": "Australia/Brisbane", "URC": "Asia/Shanghai",
	} {
		place, _ := Parse(text)
		if got, err := Zone(place); err != nil || got.String() != want {
			t.Errorf("%s gives %v, %v; want %s", text, got, err, want)
		}
	}
	if got, err := Zone(At(projection.LatLon{LatDeg: 50, LonDeg: -30})); err == nil {
		t.Errorf("the open sea gives %v", got)
	}
}

func TestAirportLists(t *testing.T) {
	corner := func(latDeg, lonDeg float64) projection.LatLon {
		return projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}
	}
	for _, list := range []struct {
		airports     []Place
		holds, lacks string
	}{
		{LargeAirports(), "JFK LHR SYD", "LCY LBG KJFK"},
		{MediumAirports(corner(50, -2), corner(53, 2)), "LCY", "LHR BVA"},
		{MediumAirports(corner(-25, 170), corner(-10, -170)), "SUV VAV", "LCY PPT"},
		{MediumAirports(corner(-90, -180), corner(90, 180)), "SUV VAV LCY", "LHR"},
		// Shemya and Wake have no scheduled flights. The runways at the South Pole and Union Glacier are snow and ice.
		{WithRunway(7500), "JFK SYA AWK MDY IPC", "LCY NZSP UGL KJFK"},
		{WithRunway(14000), "JFK DEN", "LHR"},
	} {
		for code := range strings.FieldsSeq(list.holds + " " + list.lacks) {
			if got := slices.ContainsFunc(list.airports, func(p Place) bool { return p.Name == code }); got != strings.Contains(list.holds, code) {
				t.Errorf("the list with %s and without %s is wrong about %s", list.holds, list.lacks, code)
			}
		}
	}
}

func FuzzPlace(f *testing.F) {
	for _, seed := range []string{"JFK", "zürich", "-33.9,151.2", `33°54'S 151°12'E`, "3354S15112E", "N40W073", "1,2,3,4", "ſfo", "0,1E400"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		place, err := Parse(text)
		if err != nil {
			return
		}
		again, err := Parse(place.Name)
		if err != nil || !near(again.LatLon, place.LatDeg, place.LonDeg, 1e-8) || !near(place.LatLon, 0, 0, 180) {
			t.Errorf("%q gives %v, whose name gives %v, %v", text, place, again, err)
		}
	})
}
