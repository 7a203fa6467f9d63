package columns

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zermelo/config/internal/clock"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// Schedule says which columns of a table hold the rows' own settings, and which are carried along.
type Schedule struct {
	Carried []string // the carried columns' names, no two alike

	layout  Layout
	of      [settingCount]heading
	carried []int

	dates            spell.Dates
	clocksAreNumbers bool  // such as 930, so that 5 is 00:05
	isOnTimeTable    bool  // see isOnTimeTable
	unclearDate      error // why the table's dates cannot be joined to its times of day
}

// FindSchedule finds the settings among the columns that a layout leaves over.
func FindSchedule(l Layout, sheet table.Sheet) Schedule {
	s := Schedule{layout: l}
	head := slices.DeleteFunc(sheet.Head(l.Separator), func(r table.Row) bool { return r.Line < l.FirstLine || r.Repeats(l.Header) })
	taken := l.columns()
	for kind := range settingCount {
		s.of[kind] = s.choose(kind, headingsOf(kind, l.Header, taken), head)
		taken = append(taken, s.of[kind].column)
	}
	s.isOnTimeTable = isOnTimeTable(l.Header, s.of[departure], head)
	if s.isOnTimeTable {
		// Its dates are the scheduled ones, so its scheduled times go first.
		scheduled := prefer(headingsOf(departure, l.Header, l.columns()), heading.isScheduled)
		s.of[departure] = s.choose(departure, scheduled, head)
		s.clocksAreNumbers, s.dates.MonthFirst = true, true
	}
	if !s.isOnTimeTable || !s.has(departure) || s.of[departure].isScheduled() {
		s.drop(delay)
	}
	s.settleDate(head)
	s.settleZone(head)
	s.carry(head)
	return s
}

func (s *Schedule) drop(kinds ...setting) {
	for _, kind := range kinds {
		s.of[kind] = heading{column: table.Absent}
	}
}

// free returns the columns that hold neither a pair nor a setting.
func (s Schedule) free() []heading {
	var found []heading
	taken := s.layout.columns()
	for _, h := range s.of {
		taken = append(taken, h.column)
	}
	for column := range s.layout.Header.Cells {
		if slices.Contains(taken, column) {
			continue
		}
		h := heading{column: column, title: table.OneLine(s.layout.Header.Cell(column))}
		if titleHas(h.title, "local lt") {
			h.unit = clock.Local
		} else if titleHas(h.title, "utc gmt z zulu") {
			h.unit = "utc"
		}
		found = append(found, h)
	}
	return found
}

// carry passes the free columns on, each under a name of its own.
func (s *Schedule) carry(head []table.Row) {
	for _, h := range s.free() {
		name, column := h.title, h.column
		if name == "" && len(filled(head, column)) == 0 {
			continue
		}
		for name == "" || slices.ContainsFunc(s.Carried, func(other string) bool { return strings.EqualFold(other, name) }) {
			name = fmt.Sprintf("%s_%d", cmp.Or(name, "column"), column+1)
		}
		s.carried, s.Carried = append(s.carried, column), append(s.Carried, name)
	}
}

// filled returns the cells of a column that are not empty.
func filled(rows []table.Row, column int) []string {
	var cells []string
	for _, r := range rows {
		if cell := r.Cell(column); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

func (s Schedule) choose(kind setting, candidates []heading, head []table.Row) heading {
	candidates = slices.DeleteFunc(candidates, func(h heading) bool { return meansOtherwise(kind, h, filled(head, h.column)) })
	// UTC goes before local time, and a designator such as B789 before a registration or a name.
	isDesignator := func(cell string) bool { return len(cell) <= len("B789") }
	rank := func(h heading) int {
		switch {
		case kind <= date && h.saysUTC():
			return -1
		case kind <= date && h.zone() != "", kind == aircraft && !slices.ContainsFunc(filled(head, h.column), isDesignator):
			return 1
		}
		return 0
	}
	slices.SortStableFunc(candidates, func(a, b heading) int { return rank(a) - rank(b) })
	if len(candidates) == 0 {
		return heading{column: table.Absent}
	}
	return candidates[0]
}

// meansOtherwise tells by its cells when a name has its other meaning: a Type of charter, a Route
// of JFK-LHR, an Alt of alternates, or a Dep of airports beside an Origin.
func meansOtherwise(kind setting, h heading, cells []string) bool {
	all := func(test func(string) bool) bool {
		return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
	}
	hasNoDigit := func(cell string) bool { return !strings.ContainsAny(cell, "0123456789") }
	switch kind {
	case departure:
		return spell.HasWord("dep depart departure out off", h.name) && all(hasNoDigit) && !slices.ContainsFunc(cells, table.IsError)
	case dayOfMonth:
		return all(hasNoDigit) || mostly(cells, dateShape().MatchString)
	case level:
		return spell.HasWord("alt level", h.name) && all(hasNoDigit) && !slices.ContainsFunc(cells, table.IsError)
	case aircraft:
		return spell.HasWord("type fleet subfleet", h.name) && all(hasNoDigit)
	case route:
		return all(isCityPair)
	}
	return false
}

func isCityPair(cell string) bool {
	ends := strings.FieldsFunc(strings.Map(spell.PlainDash, cell), func(r rune) bool { return strings.ContainsRune(" -/>→_", r) })
	if len(ends) == 1 && len(cell) == len("JFKLHR") {
		ends = []string{cell[:3], cell[3:]}
	}
	isAirport := func(code string) bool { _, found := places.FindAirport(code); return found }
	return len(ends) == 2 && isAirport(ends[0]) && isAirport(ends[1])
}

// Used names the columns that hold settings.
func (s Schedule) Used() []string {
	var titles []string
	for _, h := range s.of {
		if h.column != table.Absent {
			titles = append(titles, spell.Quote(h.title))
		}
	}
	return titles
}

// Notes says how the columns are read.
func (s Schedule) Notes() []string {
	var readings []string
	for kind, h := range s.of {
		if h.column == table.Absent {
			continue
		}
		reading := spellings[kind].label + " from " + spell.Quote(h.title)
		switch {
		case setting(kind) == departure && s.zoneOfTitles() == "" && !s.has(timeZone):
			reading += " (taken for UTC, unless --local-times is given)"
		case setting(kind) == departure && s.zoneOfTitles() == clock.Local:
			reading += " (local to its airport)"
		case setting(kind) == level && h.unit == "" && !spell.HasWord("flightlevel fl rfl cfl", h.name):
			reading += " (a bare 340 is FL340)"
		case setting(kind) == speed && s.has(mach):
			reading += " (where there is no Mach number)"
		case setting(kind) == speed && h.unit == "" && h.name != "ktas":
			reading += " (a bare 466 is in knots)"
		case setting(kind) == zeroFuel && s.has(mass), setting(kind) == payload && (s.has(mass) || s.has(zeroFuel)):
			reading += " (where there is no mass)"
		}
		readings = append(readings, reading)
	}
	if len(readings) == 0 {
		return []string{"no column holds a setting, so all rows are flown alike; " +
			"name columns departure, level, mach, tas, aircraft, mass, zfw, payload, cost_index or route"}
	}
	return []string{"each row takes its " + strings.Join(readings, ", ")}
}

func (s Schedule) has(kind setting) bool { return s.of[kind].column != table.Absent }

// CarriedCells returns a row's cells under [Schedule.Carried].
func (s Schedule) CarriedCells(r table.Row) []string {
	var cells []string
	for _, column := range s.carried {
		cells = append(cells, table.OneLine(r.Cell(column)))
	}
	return cells
}

// Check refuses a row whose cells may have shifted, or with a spreadsheet's error for a setting.
func (s Schedule) Check(r table.Row) error {
	if len(r.Cells) > s.layout.width && len(s.Used()) > 0 {
		return s.layout.errSurplus(r)
	}
	for kind, h := range s.of {
		if cell := r.Cell(h.column); table.IsError(cell) {
			return s.inColumn(setting(kind), errInCell(cell))
		}
	}
	return nil
}

func (s Schedule) inColumn(kind setting, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("column %s: %w", spell.Quote(s.of[kind].title), err)
}
