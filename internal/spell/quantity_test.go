package spell

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/internal/spell/spelltest"
	"zermelo/internal/units"
)

// checkValues checks that each of the spellings, between bars, reads as its number.
func checkValues(t *testing.T, parse func(string) (float64, error), want map[string]float64) {
	t.Helper()
	for spellings, value := range want {
		for text := range strings.SplitSeq(spellings, "|") {
			if got, err := parse(text); err != nil || math.Abs(got-value) > 5e-5*value {
				t.Errorf("%q gives %v, %v; want %v", text, got, err, value)
			}
		}
	}
}

// checkRefusals checks that each of the spellings, between bars, is refused with its cause.
func TestTrueAirspeed(t *testing.T) {
	checkValues(t, func(text string) (float64, error) {
		speed, err := ParseTAS(text)
		return speed.TrueMs, err
	}, map[string]float64{
		"240m/s|240 M/S| 240 mps |240ms-1|240 m s⁻¹|864km/h|864 KPH|K0864|240,0m/s|+240m/s": 240,
		"466kt|466 kts|466 Knots|466KTAS|N0466|466\u00a0kn":                                 239.7311,
		"500mph":   223.52,
		"240,5m/s": 240.5,
	})
	spelltest.CheckRefusals(t, ParseTAS, map[string]string{
		"240|466.5":            "has no unit",
		"0.82|M0.82":           "looks like a Mach number",
		"280KIAS|280 kcas":     "not a true airspeed",
		"240furlongs|240m":     "unknown unit",
		"0kt|-240m/s|9000km/h": "not a cruise speed",
		"|fast|NaNkt|Infm/s":   "cannot read",
		"1,000km/h":            "thousands or decimals",
	})
}

func TestMach(t *testing.T) {
	checkValues(t, func(text string) (float64, error) {
		speed, err := ParseMach(text)
		return speed.Mach, err
	}, map[string]float64{"0.82|.82|0,82|M0.82|M.82|m 0.82|Mach 0.82|M082|0.82M|0,820": 0.82})
	spelltest.CheckRefusals(t, ParseMach, map[string]string{"82|0|-0.8": "not a cruise Mach", "466kt": "has a unit", "|NaN": "cannot read"})
}

func TestSpeedIsEitherKind(t *testing.T) {
	for text, name := range map[string]string{"Mach 0.82": "Mach 0.82", "0.82": "Mach 0.82", "466 knots": "466kt", "240m/s": "240m/s"} {
		if got, err := ParseSpeed(text); err != nil || got.Name != name {
			t.Errorf("%q gives %+v, %v; want %s", text, got, err, name)
		}
	}
	spelltest.CheckRefusals(t, ParseSpeed, map[string]string{"466": "has no unit", "M82": "not a cruise Mach"})
}

func TestLevel(t *testing.T) {
	checkValues(t, func(text string) (float64, error) {
		level, err := ParseLevel(text)
		return level.HPa, err
	}, map[string]float64{
		"FL340|fl340|FL 340|F340|FL-340|340FL|34000ft|34,000 ft|34 000 feet|10363m": 249.99,
		"250hPa|250 HPA|250mb|250 mbar|25000Pa|25,000 Pa|25kPa|250,0hPa":            250,
		"FL050": 843.07,
	})
	spelltest.CheckRefusals(t, ParseLevel, map[string]string{
		"340":           "write FL340 or 340hPa",
		"FL34000":       "hundreds of feet",
		"250Pa":         "did you mean 250hPa",
		"25000hPa|0hPa": "check its unit",
		"340ft":         "below any cruise",
		"250psi":        "unknown unit",
		"|FL|high":      "cannot read",
	})
}

func TestLengthAndFuelFlow(t *testing.T) {
	checkValues(t, ParseLengthKm, map[string]float64{"50km|50 KM|50000m|50,0km": 50, "1000nm|1000 NM": 1852, "100 miles": 160.9344})
	spelltest.CheckRefusals(t, ParseLengthKm, map[string]string{"50": "no unit", "0km|-5km": "not above zero", "13,600km": "write 13600 or 13.600"})
	checkValues(t, ParseFuelFlowKgPerH, map[string]float64{"6800kg/h|6800 KG/HR|6.8t/h|6,8 t/h|6 800 kg/h": 6800, "15000lb/h|15000 pph": 6803.89, "2kg/s": 7200})
	spelltest.CheckRefusals(t, ParseFuelFlowKgPerH, map[string]string{
		"6800": "no unit", "6800kg|6800l/h": "unknown unit", "6800t/h|0kg/h": "check its unit", "6,800kg/h|6.800kg/h": "thousands or decimals",
	})
}

func TestLists(t *testing.T) {
	want := []units.Level{units.FlightLevel(300), units.FlightLevel(340), units.Pressure(200)}
	for _, text := range []string{"FL300,FL340,200hPa", "fl300, fl340, 200 mb,", "30,000ft,34,000 ft,200hPa", "FL300,34000ft,200hPa"} {
		if got, err := ParseLevels(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	spelltest.CheckRefusals(t, ParseLevels, map[string]string{"FL300,340|200,50hPa": "could be a flight level or a pressure", "|FL300,,FL340": "cannot read"})
	if got, err := ParseSlacksS("60s, 5min"); err != nil || !slices.Equal(got, []float64{60, 300}) {
		t.Errorf("slacks are %v, %v", got, err)
	}
	spelltest.CheckRefusals(t, ParseSlacksS, map[string]string{"30,60s": "no unit", "0s|2h": "outside 1 s to 1 h"})
}

func TestNamesReadBackAsTheSameQuantity(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		number := FormatNumber(float64(rapid.IntRange(400, 6500).Draw(t, "tenths")) / 10)
		text := fmt.Sprintf(rapid.SampledFrom([]string{"FL%s", "%s hPa", "%smb"}).Draw(t, "level"), number)
		level, err := ParseLevel(text)
		if again, _ := ParseLevel(level.Name); err != nil || again != level {
			t.Fatalf("%q gives %v, %v, whose name gives %v", text, level, err, again)
		}
		text = number + rapid.SampledFrom([]string{"m/s", " knots", "KPH", "mph"}).Draw(t, "unit")
		speed, err := ParseSpeed(text)
		if again, _ := ParseSpeed(speed.Name); err != nil || again != speed {
			t.Fatalf("%q gives %v, %v, whose name gives %v", text, speed, err, again)
		}
	})
}

func FuzzQuantities(f *testing.F) {
	for _, seed := range []string{"FL340", "34,000ft", "25kPa", "N0466", "M082", "6,8t/h", "1e400km", "+1h30m", "−5", "FL300,250hPa", "9223372036854775808s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		within := func(what string, value, low, high float64, err error) {
			if err == nil && !(value >= low && value <= high) {
				t.Errorf("%q is taken for the %s %v", text, what, value)
			}
		}
		levels, err := ParseLevels(text)
		for _, level := range levels {
			within("pressure", level.HPa, minHPa, maxHPa, err)
		}
		speed, err := ParseSpeed(text)
		within("speed", speed.AtMs(220), minTASMs, 750, err)
		km, err := ParseLengthKm(text)
		within("length", km, math.SmallestNonzeroFloat64, math.MaxFloat64, err)
		flow, err := ParseFuelFlowKgPerH(text)
		within("fuel flow", flow, minFuelFlowKgPerH, maxFuelFlowKgPerH, err)
		span, err := ParseDuration(text)
		within("duration", span.Hours(), 0, 367*24, err)
	})
}
