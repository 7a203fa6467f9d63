package areas

import (
	"regexp"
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
