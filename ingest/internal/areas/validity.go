package areas

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"zermelo/internal/airspace"
	"zermelo/internal/spell"
)

// periodKey matches the names of the start and the end of a validity, in lower case and without punctuation.
var periodKey = regexp.MustCompile(`^(?:validity|valid|active|effective|date|time)*` +
	`(?:(from|start|starts|begin|onset|effective)|(to|until|till|end|ends|expires|expire|expiry|expiration))(?:validity|date|time|at|utc)*$`)

// validity returns when the area is in force. Of several ends it takes the widest, and one that cannot be read is open.
func (r *reader) validity(area *airspace.Area, fields []field) []airspace.Period {
	var ends [2]time.Time
	var open [2]bool
	for _, f := range fields {
		if !f.starts && !f.ends {
			continue
		}
		t, ok := parseMoment(f.value, f.ends)
		if !ok {
			r.doubt(area, "%s cannot be read as a time (such as %.40q), so it is no limit", f.name, f.value)
		}
		i := 0
		if f.ends {
			i = 1
		}
		if open[i] = open[i] || t.IsZero(); open[i] {
			ends[i] = time.Time{}
		} else if ends[i].IsZero() || t.After(ends[i]) == f.ends {
			ends[i] = t
		}
	}
	if ends[0].IsZero() && ends[1].IsZero() {
		return nil
	}
	return []airspace.Period{r.period(area, ends[0], ends[1])}
}

func (r *reader) period(area *airspace.Area, from, until time.Time) airspace.Period {
	if !until.IsZero() && until.Before(from) {
		r.doubt(area, "the validity ends before it starts, so it is always in force")
		return airspace.Period{}
	}
	return airspace.Period{From: from, Until: until}
}

var dateAlone = regexp.MustCompile(`^(\d{4}[-/.]?\d\d?[-/.]?\d\d?|\d\d?\.\d\d?\.\d{4}|\d\d?[ -]?[A-Z]+[ -]?\d{4}|[A-Z]+ \d\d?,? \d{4})Z?$`)

// parseMoment reads a time, which is zero for an open end. A date alone includes its whole day.
func parseMoment(text string, isEnd bool) (time.Time, bool) {
	text = strings.ToUpper(strings.TrimSpace(text))
	switch text {
	case "NONE", "PERM", "PERMANENT", "UFN", "WIE":
		return time.Time{}, true
	}
	// Seconds since 1970 stay below ten digits that spell a date of this century, as 2025030112 does, until 2033.
	const firstSecond, lastSecond = 1e9, 2e9
	number, _ := strconv.ParseFloat(text, 64)
	for _, perSecond := range [...]float64{1, 1000} {
		if seconds := number / perSecond; firstSecond <= seconds && seconds < lastSecond {
			return time.Unix(int64(seconds), 0).UTC(), true
		}
	}
	if day, _, isMidnight := strings.Cut(text, "T24:00"); isMidnight {
		if t, err := spell.ParseTime(day); err == nil {
			return t.AddDate(0, 0, 1), true
		}
	}
	t, err := spell.ParseTime(text)
	if err != nil || t.Year() >= 2100 && spell.IsDigits(text) {
		t, err = time.Parse("0601021504", text) // as in a NOTAM
		return t, err == nil
	}
	if t.Year() <= 1970 { // what a database or a spreadsheet writes for an empty date
		return time.Time{}, true
	}
	if isEnd && len(text) < len("2025-03-01T12:00:00") && dateAlone.MatchString(text) {
		t = t.Add(24*time.Hour - time.Second)
	}
	return t.UTC(), true
}
