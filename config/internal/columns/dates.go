package columns

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// Words in the title of a column of dates or zones.
const (
	departureWords = "dep depart departure departs std flight fl flt op ops operating operation operational origin orig"
	arrivalWords   = "arr arrival arrive arrives sta eta ata dest destination ades landing return"
	// These dates are a timetable's period or its bookkeeping. Days of the week, as in 12.4.67, may look like a date too.
	otherDateWords = "valid validity effective eff from until till to start end begin period since disc discontinue discontinued " +
		"updated update modified changed created issued published booked booking expiry expires delivery delivered built " +
		"days dow freq frequency"
)

var (
	titleWord = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+`) })
	// dateShape matches more than can be read, so that a column of such dates fails its rows and is not passed over.
	dateShape = sync.OnceValue(func() *regexp.Regexp {
		const month = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`
		const day = `\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}|(?:19|20)\d\d[01]\d[0-3]\d(?:\.0)?|` +
			`\d\d?[-. ]*` + month + `(?:[-., ]*\d{2,4})?|` + month + `[-. ]+\d\d?(?:,? \d{4})?|\d\d?[-. ]+\pL{3,9}[-. ]+\d{4}`
		const midnight = `[T ]0?0:00(?::00(?:\.0+)?)?(?:Z|[-+][\d:]+)?| 12:00(?::00)? AM`
		return regexp.MustCompile(`(?i)^(?:\pL{2,9}[.,]? )?(?:` + day + `)(?:` + midnight + `)?$`)
	})
)

// titleHas says whether a title such as "Operating date", "FL_DATE" or "DepDate" has one of some words.
func titleHas(title, words string) bool {
	return slices.ContainsFunc(titleWord().FindAllString(title, -1), func(word string) bool {
		return spell.HasWord(words, strings.ToLower(word))
	})
}

// mostly says whether there are cells, and at least half of them pass a test.
func mostly(cells []string, test func(string) bool) bool {
	passed := 0
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return passed > 0 && 2*passed >= len(cells)
}

// settleDate keeps the columns of the date only where the departures need them, and finds one that no name gave away.
func (s *Schedule) settleDate(head []table.Row) {
	hasClock := func(cell string) bool {
		t, err := spell.Dates{}.Parse(cell)
		return err == nil && t.HasClock || strings.Contains(cell, ":")
	}
	isClock := func(cell string) bool {
		cell, _ = cutZone(cell)
		_, ok := parseClock(cell)
		return ok
	}
	times, days := filled(head, s.of[departure].column), filled(head, s.of[date].column)
	switch {
	case !s.has(departure) && !s.isOnTimeTable && slices.ContainsFunc(days, hasClock):
		s.of[departure] = s.of[date]
		s.drop(date, year, month, dayOfMonth)
	case !s.has(departure), !slices.ContainsFunc(times, isClock) && slices.ContainsFunc(times, hasClock):
		s.drop(date, year, month, dayOfMonth)
	case s.has(date):
		s.drop(year, month, dayOfMonth)
	default:
		s.findDate(head)
		s.settleParts()
	}
	s.dates.Learn(s.of[departure].unit)
	s.dates.Learn(s.of[date].title)
}

// settleParts keeps the columns of the year, the month and the day where they are whole, and there is no other date.
func (s *Schedule) settleParts() {
	switch {
	case s.has(date):
	case s.has(year) && s.has(month) && s.has(dayOfMonth):
		s.unclearDate = nil
		return
	case s.has(dayOfMonth) && (s.has(month) || s.of[dayOfMonth].name != "day"): // a Day alone may be a weekday
		s.unclearDate = errors.New("its date needs a year, a month and a day; add the columns that are missing")
	}
	s.drop(year, month, dayOfMonth)
}

// findDate tells the column of the departures' dates by its cells.
func (s *Schedule) findDate(head []table.Row) {
	found := slices.DeleteFunc(s.free(), func(h heading) bool {
		cells := filled(head, h.column)
		isDate := mostly(cells, dateShape().MatchString) || len(cells) > 0 && titleHas(h.title, "date")
		return !isDate || titleHas(h.title, otherDateWords)
	})
	isArrival := func(h heading) bool { return titleHas(h.title, arrivalWords) }
	found = prefer(found, func(h heading) bool { return !isArrival(h) })
	found = prefer(found, func(h heading) bool { return titleHas(h.title, departureWords) })
	found = prefer(found, func(h heading) bool { return h.zone() != "" })
	switch {
	case len(found) == 0:
	case isArrival(found[0]):
		s.unclearDate = fmt.Errorf("%s holds the dates of arrival; add a column Date with those of departure", spell.Quote(found[0].title))
	case len(found) > 1 && found[0].zone() == "":
		s.unclearDate = fmt.Errorf("its date could be in %s or %s; rename the right one to Date",
			spell.Quote(found[0].title), spell.Quote(found[1].title))
	default:
		s.of[date] = found[0]
	}
}

// prefer keeps the headings that pass a test, unless none does.
func prefer(found []heading, test func(heading) bool) []heading {
	if !slices.ContainsFunc(found, test) {
		return found
	}
	return slices.DeleteFunc(found, func(h heading) bool { return !test(h) })
}

// day returns the text of a row's date, which is empty if it has none.
func (s Schedule) day(r table.Row) string {
	number := func(kind setting) string { return strings.TrimSuffix(s.cell(r, kind), ".0") }
	if s.has(dayOfMonth) {
		y, m, d := number(year), number(month), number(dayOfMonth)
		if spell.IsDigits(m) {
			return y + "-" + m + "-" + d
		}
		return strings.TrimSpace(d + " " + m + " " + y)
	}
	day := number(date)
	if s.of[date].name == "dof" && len(day) == len("YYMMDD") && spell.IsDigits(day) {
		return "20" + day
	}
	if strings.IndexByte(day, 'T') == len(time.DateOnly) { // with its offset, a midnight would be another day's evening
		return day[:len(time.DateOnly)]
	}
	return day
}
