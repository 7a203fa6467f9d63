package columns

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"time"

	"zermelo/config/internal/clock"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// Departure is when a row leaves: at a time, at a time of day if the table has no dates, or neither.
type Departure struct {
	At    time.Time
	Clock *time.Duration
	Zone  string // IANA's name for the zone of Clock; empty for UTC
	// Unzoned says that nothing names a zone, so that UTC was assumed.
	Unzoned bool
}

// Learn takes what a row shows about how its dates and times are written. All rows do so before any is read.
func (s *Schedule) Learn(r table.Row) {
	text := r.Cell(s.of[departure].column)
	s.dates.Learn(text)
	s.dates.Learn(r.Cell(s.of[date].column))
	digits, isNumber := wholeNumber(text)
	s.clocksAreNumbers = s.clocksAreNumbers || isNumber && (len(digits) == 3 || len(digits) == 4)
}

// wholeNumber returns a cell without the ".0" that data frames add, and whether that leaves only digits.
func wholeNumber(text string) (digits string, ok bool) {
	digits = strings.TrimSuffix(text, ".0")
	return digits, spell.IsDigits(digits)
}

// Departure reads when a row leaves its origin.
func (s Schedule) Departure(r table.Row, origin places.Place) (Departure, error) {
	d, err := s.departure(r, origin)
	return d, s.inColumn(departure, err)
}

func (s Schedule) departure(r table.Row, origin places.Place) (Departure, error) {
	text, day := s.cell(r, departure), s.day(r)
	if text == "" && day == "" {
		return Departure{}, nil
	} else if text == "" {
		return Departure{}, fmt.Errorf("the date %s has no time of day; fill it in", spell.Quote(day))
	}
	text, ownZone := cutZone(text)
	shown, hasDate, err := s.parseTime(text)
	if err != nil {
		return Departure{}, err
	}
	zoneText := cmp.Or(ownZone, s.cell(r, timeZone), s.zoneOfTitles())
	if shown.HasZone {
		zoneText = "UTC" // its offset is taken off already
	} else if zoneText == "" && s.has(timeZone) {
		return Departure{}, fmt.Errorf("%s has no zone in column %s; fill it in", spell.Quote(text), spell.Quote(s.of[timeZone].title))
	}
	zone, err := clock.ParseZone(zoneText, origin)
	if err != nil {
		return Departure{}, err
	}

	d := Departure{Unzoned: zoneText == ""}
	switch {
	case hasDate:
		d.At, err = zone.Instant(shown.Time)
	case s.unclearDate != nil:
		err = s.unclearDate
	case !s.has(date) && !s.has(dayOfMonth):
		var daily time.Duration
		daily, d.Zone, err = zone.Daily(shown.Sub(someDay))
		d.Clock = &daily
	case day == "":
		err = fmt.Errorf("%s has no date; fill it in", spell.Quote(text))
	default:
		d.At, err = s.onDay(day, shown.Sub(someDay)+s.overnight(r, shown.Sub(someDay)), zone, origin)
	}
	return d, err
}

// zoneOfTitles returns the zone that the header gives the departures, or nothing.
func (s Schedule) zoneOfTitles() string {
	zone := cmp.Or(s.of[departure].zone(), s.of[date].zone())
	if zone == "" && s.isOnTimeTable {
		return clock.Local
	}
	return zone
}

// onDay joins a date and a time of day, each of which may be local or UTC.
func (s Schedule) onDay(day string, sinceMidnight time.Duration, zone clock.Zone, origin places.Place) (time.Time, error) {
	midnight, err := s.dates.Parse(day)
	if err != nil {
		return time.Time{}, fmt.Errorf("its date: %w", err)
	}
	shown := midnight.Truncate(clock.Day).Add(sinceMidnight)
	if s.of[date].zone() == "" || sinceMidnight == clock.Day {
		return zone.Instant(shown)
	}
	dayZone, err := clock.ParseZone(s.of[date].zone(), origin)
	if err != nil {
		return time.Time{}, fmt.Errorf("its date: %w", err)
	}
	return zone.InstantOn(midnight.Time, dayZone, sinceMidnight)
}

// someDay carries a time of day that has no date.
var someDay = time.Date(2000, 1, 2, 0, 0, 0, 0, time.UTC)

// parseTime reads a date and time, or else a time of day, which it puts on someDay.
func (s Schedule) parseTime(text string) (shown spell.Stamp, hasDate bool, err error) {
	if digits, ok := wholeNumber(text); ok && len(digits) < 3 && s.clocksAreNumbers {
		text = fmt.Sprintf("%04s", digits) // a spreadsheet has dropped the zeros of 0005
	}
	if shown, ok := parseClock(text); ok {
		return shown, false, nil
	}
	shown, err = s.dates.Parse(text)
	if err == nil && !shown.HasClock {
		err = fmt.Errorf("%s has no time of day; add one, such as 12:00", spell.Quote(text))
	}
	return shown, true, err
}

// parseClock reads a time of day such as 23:30, 930, 2330Z or 18:30-05:00, and puts it on someDay.
func parseClock(text string) (spell.Stamp, bool) {
	if digits, ok := wholeNumber(text); ok {
		// A spreadsheet drops the zero of 0930. Fewer digits could be hours or minutes, and more a date.
		if len(digits) < 3 || len(digits) > 4 {
			return spell.Stamp{}, false
		}
		text = digits[:len(digits)-2] + ":" + digits[len(digits)-2:]
	}
	if sinceMidnight, ok := spell.ParseClock(text); ok {
		return spell.Stamp{Time: someDay.Add(sinceMidnight), HasClock: true}, true
	}
	startsWithDate := strings.ContainsAny(text[:min(len(text), 3)], "-/.") || strings.Count(text, "-") > 1
	if startsWithDate {
		return spell.Stamp{}, false
	}
	shown, err := spell.Dates{}.Parse(someDay.Format(time.DateOnly) + "T" + text)
	return shown, err == nil
}

// zoneSuffix matches a time that ends with a zone's name, as 1830L and 6:30 PM EST do.
var zoneSuffix = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(.*\d(?: ?[AP]M)?) ?[(\[]?(LT?|LOC|LOCAL|[A-Z]{2,4}T|[A-Z]+/[A-Z_/-]+)[)\]]?$`)
})

// cutZone takes a zone's name off the end of a time. An offset stays.
func cutZone(text string) (rest, zone string) {
	if text[len(text)-1] <= '9' && text[len(text)-1] != ')' { // a short cut for long tables
		return text, ""
	}
	if m := zoneSuffix().FindStringSubmatch(text); m != nil {
		return m[1], m[2]
	}
	return text, ""
}
