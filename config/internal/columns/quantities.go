package columns

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"zermelo/internal/spell"
	"zermelo/internal/table"
	"zermelo/internal/units"
)

const (
	// A bare altitude from lowestBareFt up is in feet, since no airliner cruises that high in metres.
	lowestBareFt = 15_000
	// A bare speed in this range is in knots: it is supersonic in m/s, and slow for an airliner in km/h.
	slowestBareKt, fastestBareKt = 350, 560
	maxCostIndex                 = 999 // the most that a flight management system takes in kg a minute
)

// cell returns a setting's text, with full-width characters and no-break spaces made plain. A dash is empty.
func (s Schedule) cell(r table.Row, kind setting) string {
	text := strings.Map(spell.PlainDash, norm.NFKC.String(table.OneLine(r.Cell(s.of[kind].column))))
	if text == "-" {
		return ""
	}
	return text
}

// quantity splits a cell into a plain number and its unit, or else the column's. A cell that does
// not start with a number comes back whole as the unit.
func (s Schedule) quantity(r table.Row, kind setting) (number, unit string) {
	text := s.cell(r, kind)
	if value, err := strconv.ParseFloat(text, 64); err == nil && strings.ContainsAny(text, "eE") && value < 1e9 {
		text = spell.FormatNumber(value)
	}
	unit = strings.TrimLeft(text, "0123456789.,' ")
	number = strings.ReplaceAll(strings.ReplaceAll(text[:len(text)-len(unit)], " ", ""), "'", "")
	if number != "" {
		unit = cmp.Or(strings.ToLower(unit), s.of[kind].plainUnit())
	}
	if spell.HasWord("kg kgs lb lbs ft feet m", unit) || kind == level && unit == "" {
		number = withoutThousands(number)
	}
	return number, unit
}

// plainUnit spells a title's unit so that it can follow a number: a leading digit would join that.
func (h heading) plainUnit() string {
	unit := strings.TrimPrefix(h.unit, "in ")
	switch strings.TrimSuffix(strings.TrimPrefix(table.Key(unit), "x"), "s") {
	case "1000kg":
		return "t"
	case "100ft":
		return "fl"
	}
	if strings.IndexAny(unit, "0123456789.,+-") == 0 {
		return "×" + unit
	}
	return unit
}

// withoutThousands takes the marks out of 230,500 and 230.500,5, for units in which nobody gives three decimals.
func withoutThousands(number string) string {
	at := strings.IndexAny(number, ".,")
	if at < 1 || at > 3 || number[0] == '0' {
		return number
	}
	if rest := number[at+1:]; len(rest)-len(strings.TrimLeft(rest, "0123456789")) != 3 {
		return number
	}
	return strings.ReplaceAll(number, number[at:at+1], "")
}

// numberOf is zero for what is no number.
func numberOf(number string) float64 {
	value, _ := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	return value
}

// Levels returns a row's level, or its range of them.
func (s Schedule) Levels(r table.Row) ([]units.Level, error) {
	text := s.cell(r, level)
	if text == "" {
		return nil, nil
	}
	if !strings.Contains(text, "..") {
		number, unit := s.quantity(r, level)
		switch value := numberOf(number); {
		case unit != "":
		case value >= lowestBareFt:
			unit = "ft"
		case value >= 1000:
			return nil, s.inColumn(level, fmt.Errorf("%s could be in feet or metres; put the unit in the cell or the header",
				spell.Quote(text)))
		default:
			unit = "fl"
		}
		one, err := spell.ParseLevel(number + unit)
		return []units.Level{one}, s.inColumn(level, err)
	}
	levels, err := spell.ParseLevels(text)
	return levels, s.inColumn(level, err)
}

// Airspeed returns a row's Mach number, or else its true airspeed.
func (s Schedule) Airspeed(r table.Row) (units.Airspeed, error) {
	if number, unit := s.quantity(r, mach); number+unit != "" {
		if unit == s.of[mach].plainUnit() {
			unit = ""
		}
		airspeed, err := spell.ParseMach(number + unit)
		return airspeed, s.inColumn(mach, err)
	}
	number, unit := s.quantity(r, speed)
	if number+unit == "" {
		return units.Airspeed{}, nil
	}
	if value := numberOf(number); unit == "" && (s.of[speed].name == "ktas" || value >= slowestBareKt && value <= fastestBareKt) {
		unit = "kt"
	}
	airspeed, err := spell.ParseSpeed(number + unit)
	return airspeed, s.inColumn(speed, err)
}

// Load is what a row says of its aircraft's mass. At most one field is set.
type Load struct {
	TakeoffKg, ZeroFuelKg float64
	PayloadKg             *float64
}

// Load returns a row's take-off mass, or else its zero-fuel mass, or else its payload.
func (s Schedule) Load(r table.Row) (Load, error) {
	for _, kind := range []setting{mass, zeroFuel, payload} {
		number, unit := s.quantity(r, kind)
		if number+unit == "" {
			continue
		}
		kg, err := spell.ParseMassKg(number + unit)
		switch {
		case err != nil:
			return Load{}, s.inColumn(kind, err)
		case kind == payload:
			return Load{PayloadKg: &kg}, nil
		case kg == 0:
			return Load{}, s.inColumn(kind, fmt.Errorf("%s is no aircraft's mass; correct it, or leave it empty",
				spell.Quote(number+unit)))
		case kind == zeroFuel:
			return Load{ZeroFuelKg: kg}, nil
		}
		return Load{TakeoffKg: kg}, nil
	}
	return Load{}, nil
}

// CostIndex returns a row's cost index in kg a minute.
func (s Schedule) CostIndex(r table.Row) (*float64, error) {
	number, unit := s.quantity(r, costIndex)
	if number+unit == "" {
		return nil, nil
	}
	if table.Key(unit) == "kgmin" {
		unit = ""
	}
	index, err := spell.ParseNumber(number+unit, 0, maxCostIndex, "a cost index in kg a minute, such as 30")
	return &index, s.inColumn(costIndex, err)
}

// Route returns the text of a row's filed route.
func (s Schedule) Route(r table.Row) string { return s.cell(r, route) }

// Aircraft returns a row's type of aircraft, by any name that the fleet knows.
func (s Schedule) Aircraft(r table.Row) string {
	return strings.ToUpper(strings.TrimSuffix(s.cell(r, aircraft), ".0")) // a data frame writes IATA's 789 as 789.0
}
