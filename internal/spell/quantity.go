// Package spell reads what people type: levels, speeds, lengths, times and file patterns. It accepts
// the usual spellings, and refuses an ambiguous or implausible one with a message that gives the mend.
package spell

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"zermelo/internal/units"
)

// The plausible ranges. They are wide: they are there to catch a wrong unit, not to judge an aircraft.
const (
	maxFlightLevel                       = 650 // units.FlightLevel is exact up to here
	minHPa, maxHPa                       = 1, 1100
	minTASMs, maxTASMs                   = 10, 700
	minMach, maxMach                     = 0.05, 2.5
	minFuelFlowKgPerH, maxFuelFlowKgPerH = 1, 100_000
)

const (
	metresPerFoot = 0.3048
	kmPerMile     = 1.609344
	kmPerNM       = 1.852
	kgPerPound    = 0.45359237
)

// squeeze returns text in lower case with no spaces, and with typographic dashes as minus signs.
func squeeze(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(PlainDash(r))
	}, text)
}

func PlainDash(r rune) rune {
	if r == '−' || r == '–' || r == '‐' || r == '‑' {
		return '-'
	}
	return r
}

// Quote shows a user's text in a message, shortened if it is long.
func Quote(text string) string {
	const longest = 60
	runes := []rune(strings.TrimSpace(text))
	if len(runes) > longest {
		return strconv.Quote(string(runes[:longest]) + "...")
	}
	return strconv.Quote(string(runes))
}

func FormatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// splitQuantity splits text such as "466 kt" or "0,82" into its number and its unit, which is in
// lower case with no spaces. hint says what a good value looks like.
func splitQuantity(text, hint string) (value float64, unit string, err error) {
	plain := squeeze(text)
	unit = strings.TrimLeft(plain, "+-0123456789.,")
	digits := plain[:len(plain)-len(unit)]
	whole, rest, found := strings.Cut(digits, ",")
	if found && len(rest) == 3 && strings.Trim(whole, "+0") != "" && !strings.Contains(digits, ".") {
		return 0, "", fmt.Errorf("the comma in %s could mark thousands or decimals; write %s%s or %s.%s",
			Quote(text), whole, rest, whole, rest)
	}
	value, err = strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if err != nil {
		return 0, "", fmt.Errorf("cannot read %s; write %s", Quote(text), hint)
	}
	return value, unit, nil
}

// unitTable lists the spellings of a quantity's units.
type unitTable []struct {
	name      string
	factor    float64
	spellings string // in lower case, between spaces
}

// parse returns the quantity in the table's base unit, and its name such as "466kt".
func (table unitTable) parse(text, hint string) (value float64, name string, err error) {
	value, spelling, err := splitQuantity(text, hint)
	if err != nil {
		return 0, "", err
	}
	if spelling == "" {
		return 0, "", fmt.Errorf("%s has no unit; write %s", Quote(text), hint)
	}
	for _, unit := range table {
		if HasWord(unit.spellings, spelling) {
			if math.IsInf(value*unit.factor, 0) {
				return 0, "", fmt.Errorf("%s is too large; write %s", Quote(text), hint)
			}
			return value * unit.factor, FormatNumber(value) + unit.name, nil
		}
	}
	return 0, "", fmt.Errorf("%s has an unknown unit; write %s", Quote(text), hint)
}

func HasWord(words, word string) bool {
	for candidate := range strings.FieldsSeq(words) {
		if candidate == word {
			return true
		}
	}
	return false
}

var speedUnits = unitTable{
	{"m/s", 1, "m/s ms mps ms-1 ms⁻¹ m/sec"},
	{"kt", units.MsPerKnot, "kt kts kn knot knots ktas"},
	{"km/h", 1 / 3.6, "km/h kmh kph kmph km/hr kmh-1"},
	{"mph", kmPerMile / 3.6, "mph mi/h"},
}

// ParseTAS reads a true airspeed such as 240m/s, 466kt, 864km/h or a flight plan's N0466.
func ParseTAS(text string) (units.Airspeed, error) {
	const hint = "a speed such as 240m/s, 466kt or 864km/h"
	plain, spelled := squeeze(text), text
	switch {
	case len(plain) == 5 && plain[0] == 'n' && IsDigits(plain[1:]):
		spelled = plain[1:] + "kt"
	case len(plain) == 5 && plain[0] == 'k' && IsDigits(plain[1:]):
		spelled = plain[1:] + "km/h"
	case strings.HasSuffix(plain, "kias"), strings.HasSuffix(plain, "kcas"):
		return units.Airspeed{}, fmt.Errorf("%s is not a true airspeed; give the true airspeed or the Mach number", Quote(text))
	}
	if _, err := ParseMach(text); err == nil {
		return units.Airspeed{}, fmt.Errorf("%s looks like a Mach number; give it as mach, or write %s", Quote(text), hint)
	}
	ms, name, err := speedUnits.parse(spelled, hint)
	if err != nil {
		return units.Airspeed{}, err
	}
	if ms < minTASMs || ms > maxTASMs {
		return units.Airspeed{}, fmt.Errorf("%s is not a cruise speed (%d to %d m/s); check its unit", Quote(text), minTASMs, maxTASMs)
	}
	return units.Airspeed{TrueMs: ms, Name: name}, nil
}

// ParseMach reads a Mach number such as 0.82, M.82, "Mach 0.82" or a flight plan's M082.
func ParseMach(text string) (units.Airspeed, error) {
	const hint = "a Mach number such as 0.82"
	plain := squeeze(text)
	number := strings.TrimPrefix(strings.TrimPrefix(plain, "mach"), "m")
	if len(plain) == 4 && len(number) == 3 && IsDigits(number) {
		number = number[:1] + "." + number[1:]
	}
	mach, unit, err := splitQuantity(number, hint)
	switch {
	case err != nil:
		return units.Airspeed{}, fmt.Errorf("cannot read %s; write %s", Quote(text), hint)
	case unit != "" && unit != "m" && unit != "mach":
		return units.Airspeed{}, fmt.Errorf("%s has a unit, but a Mach number has none; give a true airspeed as tas, or write %s",
			Quote(text), hint)
	case mach < minMach || mach > maxMach:
		return units.Airspeed{}, fmt.Errorf("%s is not a cruise Mach number (%v to %v); write %s", Quote(text), minMach, maxMach, hint)
	}
	return units.Airspeed{Mach: mach, Name: "Mach " + FormatNumber(mach)}, nil
}

// ParseSpeed reads a Mach number or a true airspeed. Only the Mach number may lack a unit.
func ParseSpeed(text string) (units.Airspeed, error) {
	mach, err := ParseMach(text)
	if err == nil || strings.HasPrefix(squeeze(text), "m") {
		return mach, err
	}
	return ParseTAS(text)
}

// ParseLevel reads a flight level (FL340, F340, 34000ft) or a pressure (250hPa, 250mb, 25000Pa).
func ParseLevel(text string) (units.Level, error) {
	const hint = "a flight level such as FL340 or a pressure such as 250hPa"
	spelled := text
	if number, ok := strings.CutPrefix(squeeze(text), "f"); ok {
		spelled = strings.TrimPrefix(strings.TrimPrefix(number, "l"), "-") + "fl"
	} else if plain := squeeze(text); strings.HasSuffix(plain, "00ft") || strings.HasSuffix(plain, "00feet") ||
		strings.HasSuffix(plain, "00pa") {
		spelled = strings.Replace(plain, ",", "", 1) // 34,000ft: nobody cruises at 34 feet, or at 25 Pa
	}
	value, unit, err := splitQuantity(spelled, hint)
	if err != nil {
		return units.Level{}, fmt.Errorf("cannot read %s; write %s", Quote(text), hint)
	}
	switch unit {
	case "":
		return units.Level{}, fmt.Errorf("%s could be a flight level or a pressure; write FL%[2]s or %[2]shPa",
			Quote(text), FormatNumber(value))
	case "fl":
		return flightLevel(text, value)
	case "ft", "feet", "m":
		feet := value
		if unit == "m" {
			feet = math.Round(value / metresPerFoot)
		}
		if feet < 1000 {
			return units.Level{}, fmt.Errorf("%s is below any cruise altitude; write %s", Quote(text), hint)
		}
		return flightLevel(text, feet/100)
	case "hpa", "mb", "mbar", "millibar", "millibars":
		return pressureLevel(text, value)
	case "pa":
		if value < 1000 {
			return units.Level{}, fmt.Errorf("%s is above 30 km; did you mean %shPa?", Quote(text), FormatNumber(value))
		}
		return pressureLevel(text, value/100)
	case "kpa":
		return pressureLevel(text, value*10)
	}
	return units.Level{}, fmt.Errorf("%s has an unknown unit; write %s", Quote(text), hint)
}

func flightLevel(text string, hundredsOfFeet float64) (units.Level, error) {
	if hundredsOfFeet < 0 || hundredsOfFeet > maxFlightLevel {
		return units.Level{}, fmt.Errorf("%s is outside FL0 to FL%d; flight levels count hundreds of feet, so 34000 ft is FL340",
			Quote(text), maxFlightLevel)
	}
	return units.FlightLevel(math.Abs(hundredsOfFeet)), nil
}

func pressureLevel(text string, hPa float64) (units.Level, error) {
	if hPa < minHPa || hPa > maxHPa {
		return units.Level{}, fmt.Errorf("%s is outside %d to %d hPa; check its unit (250hPa is 25000Pa)", Quote(text), minHPa, maxHPa)
	}
	return units.Pressure(hPa), nil
}

var lengthUnits = unitTable{
	{"km", 1, "km kilometre kilometres kilometer kilometers"},
	{"nm", kmPerNM, "nm nmi"},
	{"mi", kmPerMile, "mi sm mile miles"},
	{"m", 0.001, "m metre metres meter meters"},
}

// ParseLengthKm reads a length above zero, such as 50km or 7000nm.
func ParseLengthKm(text string) (float64, error) {
	const hint = "a length such as 50km or 7000nm"
	km, _, err := lengthUnits.parse(text, hint)
	if err == nil && km <= 0 {
		return 0, fmt.Errorf("%s is not above zero; write %s", Quote(text), hint)
	}
	return km, err
}

var fuelFlowUnits = unitTable{
	{"kg/h", 1, "kg/h kg/hr kgh kgph kg/hour"},
	{"kg/min", 60, "kg/min"},
	{"kg/s", 3600, "kg/s kg/sec"},
	{"t/h", 1000, "t/h t/hr tph"},
	{"lb/h", kgPerPound, "lb/h lb/hr lbs/h lbs/hr pph"},
}

// ParseFuelFlowKgPerH reads a fuel flow such as 6800kg/h, 6.8t/h or 15000lb/h.
func ParseFuelFlowKgPerH(text string) (float64, error) {
	kgPerH, _, err := fuelFlowUnits.parse(text, "a fuel flow such as 6800kg/h, 6.8t/h or 15000lb/h")
	if err != nil {
		return 0, err
	}
	if kgPerH < minFuelFlowKgPerH || kgPerH > maxFuelFlowKgPerH {
		return 0, fmt.Errorf("%s is not an aircraft's fuel flow (%d to %d kg/h); check its unit",
			Quote(text), minFuelFlowKgPerH, maxFuelFlowKgPerH)
	}
	whole, rest, _ := strings.Cut(squeeze(text), ".")
	if kgPerH < 100 && IsDigits(whole) && len(rest)-len(strings.TrimLeft(rest, "0123456789")) == 3 {
		return 0, fmt.Errorf("the point in %s could mark thousands or decimals; write the number without it, or with fewer decimals",
			Quote(text))
	}
	return kgPerH, nil
}

// ParseCount reads a whole number that is zero or more.
func ParseCount(text string) (int, error) {
	count, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || count < 0 {
		return 0, fmt.Errorf("%s is not a count; write a whole number such as 2", Quote(text))
	}
	return count, nil
}

func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
