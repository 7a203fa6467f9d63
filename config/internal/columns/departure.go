package columns

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// settleDeparture keeps the date and the zone only where the departure needs them.
func (s *Schedule) settleDeparture(head []table.Row) {
	none := heading{column: table.Absent}
	for _, h := range []heading{s.of[departure], s.of[date]} {
		s.dates.Learn(h.unit)
	}
	isClock := func(cell string) bool { _, ok := parseClock(cell); return ok }
	times := filled(head, s.of[departure].column)
	switch {
	case !s.has(departure) && slices.ContainsFunc(filled(head, s.of[date].column), hasClock):
		s.of[departure], s.of[date] = s.of[date], none
	case !s.has(departure), !slices.ContainsFunc(times, isClock) && slices.ContainsFunc(times, hasClock):
		s.of[date] = none
	}
	if !s.has(departure) || s.of[departure].saysUTC() {
		s.of[zone] = none
	}
}

// Learn takes what a row shows about the order of day and month. All rows do so before any is read.
func (s *Schedule) Learn(r table.Row) {
	s.dates.Learn(r.Cell(s.of[departure].column))
	s.dates.Learn(r.Cell(s.of[date].column))
}

// Departure returns a row's departure, or its time of day if the table has no dates, or neither.
func (s Schedule) Departure(r table.Row) (at time.Time, clock *time.Duration, err error) {
	at, clock, err = s.departure(s.cell(r, departure), s.cell(r, date), s.cell(r, zone))
	return at, clock, s.inColumn(departure, err)
}

func (s Schedule) departure(text, day, zoneText string) (time.Time, *time.Duration, error) {
	if text == "" && day == "" {
		return time.Time{}, nil, nil
	} else if text == "" {
		return time.Time{}, nil, fmt.Errorf("the date %s has no time of day; fill it in", spell.Quote(day))
	}
	offset, err := s.offset(text, zoneText)
	if err != nil {
		return time.Time{}, nil, err
	}
	clock, isClock := parseClock(text)
	switch {
	case !isClock:
		at, err := s.dates.Parse(text)
		if err == nil && !at.HasClock {
			err = fmt.Errorf("%s has no time of day; add one, such as 12:00", spell.Quote(text))
		}
		return at.Add(-offset), nil, err
	case !s.has(date):
		return time.Time{}, new((clock - offset + 48*time.Hour) % (24 * time.Hour)), nil
	case day == "":
		return time.Time{}, nil, fmt.Errorf("%s has no date in column %s; fill it in", spell.Quote(text), spell.Quote(s.of[date].title))
	case s.of[date].saysLocal() && offset == 0 && !hasOffset(text):
		return time.Time{}, nil, fmt.Errorf("column %s holds local dates, which may be a day off; give the UTC date", spell.Quote(s.of[date].title))
	}
	if day = strings.TrimSuffix(day, ".0"); s.of[date].name == "dof" && len(day) == len("YYMMDD") && spell.IsDigits(day) {
		day = "20" + day
	}
	midnight, err := s.dates.Parse(day)
	if err != nil {
		return time.Time{}, nil, fmt.Errorf("its date in %w", s.inColumn(date, err))
	}
	return midnight.Truncate(24 * time.Hour).Add(clock - offset), nil, nil
}

// offset returns how far a time is ahead of UTC by its row's zone. It refuses a local time with none.
func (s Schedule) offset(text, zoneText string) (time.Duration, error) {
	errLocal := errors.New("it holds local time; give the departure in UTC, or with its offset, as in 18:30-05:00")
	switch zoneText = strings.ToUpper(zoneText); {
	case hasOffset(text), spell.HasWord("UTC GMT Z U 0", zoneText):
		return 0, nil
	case zoneText == "" && (s.of[departure].saysLocal() || s.has(zone)):
		return 0, errLocal
	case zoneText == "":
		return 0, nil
	}
	signed := strings.TrimPrefix(strings.TrimPrefix(zoneText, "UTC"), "GMT")
	if len(signed) == len("-5") || len(signed) == len("+5:30") && signed[2] == ':' {
		signed = signed[:1] + "0" + signed[1:]
	}
	if noon, ok := parseClock("12:00" + signed); ok && hasOffset("12:00"+signed) {
		return 12*time.Hour - noon, nil
	}
	return 0, errLocal
}

// parseClock reads a time of day such as 23:30, 2330Z or 18:30-05:00 as a span after UTC's midnight.
func parseClock(text string) (time.Duration, bool) {
	if whole := strings.TrimSuffix(text, ".0"); spell.IsDigits(whole) {
		// A spreadsheet drops the zero of 0930. Fewer digits could be hours or minutes, and more a date.
		if len(whole) < 3 || len(whole) > 4 {
			return 0, false
		}
		text = whole[:len(whole)-2] + ":" + whole[len(whole)-2:]
	}
	if at, err := time.Parse("15:04", text); err == nil { // a short cut for long tables
		return at.Sub(at.Truncate(24 * time.Hour)), true
	}
	if startsWithDate := strings.ContainsAny(text[:min(len(text), 3)], "-/.") || strings.Count(text, "-") > 1; startsWithDate {
		return 0, false
	}
	day := time.Date(2000, 1, 2, 0, 0, 0, 0, time.UTC)
	at, err := spell.ParseTime(day.Format(time.DateOnly) + "T" + text)
	return at.Sub(day), err == nil
}

// hasClock tells a date and time from a date alone.
func hasClock(text string) bool {
	if strings.Contains(text, ":") {
		return true
	}
	t, err := spell.Dates{}.Parse(text)
	return err == nil && t.HasClock
}

// hasOffset says that a time ends with its own zone: Z, UTC or the likes of -05:00.
func hasOffset(text string) bool {
	text = strings.ToUpper(text)
	if strings.HasSuffix(text, "Z") || strings.Contains(text, "UTC") || strings.Contains(text, "GMT") {
		return true
	}
	sign := strings.LastIndexAny(text, "+-")
	if sign < 0 || !spell.IsDigits(strings.ReplaceAll(text[sign+1:], ":", "")) {
		return false
	}
	_, afterClock := parseClock(strings.TrimSpace(text[:sign]))
	return afterClock || strings.Contains(text[:sign], ":")
}
