package spell

import (
	"fmt"
	"strings"

	"zermelo/internal/units"
)

var massUnits = unitTable{
	{"kg", 1, "kg kgs"},
	{"t", 1000, "t tonne tonnes"},
	{"lb", kgPerPound, "lb lbs"},
}

// ParseMassKg reads a mass of zero or more, such as 230t, 230000kg or 507000lb.
func ParseMassKg(text string) (float64, error) {
	const hint = "a mass such as 230t, 230000kg or 507000lb"
	if IsZero(text) {
		return 0, nil
	}
	kg, _, err := massUnits.parse(text, hint)
	if err == nil && kg < 0 {
		return 0, fmt.Errorf("%s is below zero; write %s", Quote(text), hint)
	}
	return kg, err
}

// ParseNumber reads a bare number from least to most. what names it, as in "a cost index such as 30".
func ParseNumber(text string, least, most float64, what string) (float64, error) {
	value, unit, err := splitQuantity(text, what)
	if err == nil && (unit != "" || value < least || value > most) {
		return 0, fmt.Errorf("%s is not a number from %g to %g; write %s", Quote(text), least, most, what)
	}
	return value, err
}

// IsZero reports whether a quantity is zero, which needs no unit.
func IsZero(text string) bool {
	value, _, err := splitQuantity(text, "")
	return err == nil && value == 0
}

// levelStep is the 2,000 ft between the levels of one direction, in hundreds of feet.
const levelStep = 20

// parseLevelRange reads one level, or a range such as FL310..FL410.
func parseLevelRange(text string) ([]units.Level, error) {
	lowText, highText, isRange := strings.Cut(text, "..")
	low, err := ParseLevel(lowText)
	if err != nil || !isRange {
		return []units.Level{low}, err
	}
	if IsDigits(highText) {
		highText = "FL" + highText
	}
	high, err := ParseLevel(highText)
	if err != nil {
		return nil, err
	}
	var first, last int
	if n, _ := fmt.Sscanf(low.Name+" "+high.Name, "FL%d FL%d", &first, &last); n != 2 || last < first {
		return nil, fmt.Errorf("%s is not a range of flight levels; write the lower first, as in FL310..FL410", Quote(text))
	}
	var levels []units.Level
	for level := first; level <= last; level += levelStep {
		levels = append(levels, units.FlightLevel(float64(level)))
	}
	return levels, nil
}
