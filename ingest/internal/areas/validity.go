package areas

import (
	"regexp"
	"slices"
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
	from := r.widest(area, fields, func(f field) bool { return f.starts }, slices.MinFunc)
	until := r.widest(area, fields, func(f field) bool { return f.ends }, slices.MaxFunc)
	if from.IsZero() && until.IsZero() {
		return nil
	}
	return []airspace.Period{r.period(area, from, until)}
}

// widest picks among the times of one end. It is zero if that end is open.
func (r *reader) widest(area *airspace.Area, fields []field, isOfEnd func(field) bool, pick picker) time.Time {
	var times []time.Time
	for _, f := range fields {
		if !isOfEnd(f) || f.parent != "" && hoursOfDay.MatchString(f.value) {
			continue
		}
		t, ok := parseMoment(f.value, f.ends)
		if !ok {
			r.doubt(area, "%s cannot be read as a time (such as %.40q), so it is no limit", f.name, f.value)
		}
		times = append(times, t)
	}
	isDate := func(f field) bool { return isOfEnd(f) && !hoursOfDay.MatchString(f.value) }
	if len(times) == 0 || slices.ContainsFunc(times, time.Time.IsZero) || lacksInSomeItem(fields, isDate) {
		return time.Time{}
	}
	return pick(times, time.Time.Compare)
}

type picker func([]time.Time, func(a, b time.Time) int) time.Time

// hoursOfDay matches the times of a daily schedule, which only narrows a validity.
var hoursOfDay = regexp.MustCompile(`^\d\d:\d\d`)

func (r *reader) period(area *airspace.Area, from, until time.Time) airspace.Period {
	if !until.IsZero() && until.Before(from) {
		r.doubt(area, "the validity ends before it starts, so it is always in force")
		return airspace.Period{}
	}
	return airspace.Period{From: from, Until: until}
}

// parseMoment reads a time, which is zero for an open end. A date alone includes its whole day.
func parseMoment(text string, isEnd bool) (time.Time, bool) {
	text = strings.ToUpper(strings.TrimSpace(text))
	switch text {
	case "NONE", "PERM", "PERMANENT", "UFN", "WIE":
		return time.Time{}, true
	}
	t, err := spell.Dates{}.ParseStamp(text)
	switch {
	case err != nil:
		return time.Time{}, false
	case t.Year() <= 1970: // what a database or a spreadsheet writes for an empty date
		return time.Time{}, true
	case isEnd && !t.HasClock:
		return t.Add(24*time.Hour - time.Second), true
	}
	return t.Time, true
}
