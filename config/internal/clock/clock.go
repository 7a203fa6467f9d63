// Package clock turns what the clocks of a time zone show into moments. What they show is held as a time in UTC.
package clock

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"zermelo/internal/places"
	"zermelo/internal/spell"
)

const (
	// Day is a day with no change of the clocks.
	Day = 24 * time.Hour
	// Local names the zone of a flight's origin.
	Local = "local"

	offsetHint = "give the time in UTC, or with its offset, as in 18:30-05:00"
	layout     = "2006-01-02 15:04"
)

// Zone is a time zone as a table names it.
type Zone struct {
	location *time.Location
	isFixed  bool
	// hint is a name such as EST or -300, which is believed only at times when it fits the origin's zone.
	hint string
}

// offsetShape matches +1, UTC-3.5, 05:30 and -0500.
var offsetShape = sync.OnceValue(func() *regexp.Regexp {
	const (
		hours     = `(\d\d?(?:[.,](?:0+|25|50?|75))?) ?H?`
		withColon = `(\d\d?):([0-5]\d)(?::00)?`
		packed    = `(0\d|1[0-4])(00|30|45)`
	)
	return regexp.MustCompile(`^(?:UTC|GMT)? ?([-+]?) ?(?:` + hours + `|` + withColon + `|` + packed + `)$`)
})

// ParseZone reads "UTC" or nothing, an offset, a name in IANA's database, or a word for the origin's own zone.
func ParseZone(text string, origin places.Place) (Zone, error) {
	upper := strings.ToUpper(text)
	if text == "" || spell.HasWord("UTC GMT Z ZULU U", upper) {
		return Zone{location: time.UTC, isFixed: true}, nil
	}
	if offset, ok := parseOffset(upper); ok {
		return Zone{location: time.FixedZone(text, int(offset.Seconds())), isFixed: true}, nil
	}
	if strings.Contains(text, "/") {
		location, err := places.ZoneNamed(text)
		if err != nil {
			return Zone{}, fmt.Errorf("the time zone %s is unknown; write one such as America/New_York or -05:00", spell.Quote(text))
		}
		return Zone{location: location}, nil
	}
	location, err := places.Zone(origin)
	if err != nil {
		return Zone{}, fmt.Errorf("it holds local time, but %w; %s", err, offsetHint)
	}
	if spell.HasWord("LOCAL LOC LT L", upper) {
		upper = ""
	}
	return Zone{location: location, hint: upper}, nil
}

func parseOffset(text string) (time.Duration, bool) {
	const mostHours = 14
	if strings.HasSuffix(text, "LOCAL") { // a short cut for long tables
		return 0, false
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && strings.Contains(text, "E") {
		text = spell.FormatNumber(number)
	}
	m := offsetShape().FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	hours, _ := strconv.ParseFloat(strings.Replace(m[2]+m[3]+m[5], ",", ".", 1), 64)
	minutes, _ := strconv.ParseFloat("0"+m[4]+m[6], 64)
	offset := time.Duration(math.Round(60*hours+minutes)) * time.Minute
	if m[1] == "-" {
		offset = -offset
	}
	return offset, hours <= mostHours
}

// fits says whether the hint names the zone at a moment: by its letters, in minutes, or in hours and minutes.
func (z Zone) fits(at time.Time) bool {
	name, offsetS := at.In(z.location).Zone()
	number, err := strconv.ParseFloat(z.hint, 64)
	minutes := offsetS / 60
	isOffset := err == nil && (number == float64(minutes) || number == float64(minutes/60*100+minutes%60))
	return z.hint == "" || z.hint == strings.ToUpper(name) || isOffset
}

// Instant returns the one moment at which the zone's clocks show a time.
func (z Zone) Instant(shown time.Time) (time.Time, error) {
	// No zone changes its clocks twice in two days, so the offset is that of the day before or the day after.
	var moments []time.Time
	for _, near := range [...]time.Time{shown.Add(-Day), shown.Add(Day)} {
		at := shown.Add(-z.offset(near))
		if z.shows(at).Equal(shown) && !slices.Contains(moments, at) {
			moments = append(moments, at)
		}
	}
	if moments == nil {
		return time.Time{}, fmt.Errorf("the clocks in %s skip %s as they go forward; %s", z.location, shown.Format(layout), offsetHint)
	}
	moments = slices.DeleteFunc(moments, func(at time.Time) bool { return !z.fits(at) })
	switch len(moments) {
	case 0:
		return time.Time{}, fmt.Errorf("%s is not the origin's local time on %s, which is that of %s; %s",
			spell.Quote(z.hint), shown.Format(time.DateOnly), z.location, offsetHint)
	case 2:
		return time.Time{}, fmt.Errorf("the clocks in %s show %s twice as they go back; %s", z.location, shown.Format(layout), offsetHint)
	}
	return moments[0], nil
}

func (z Zone) offset(at time.Time) time.Duration {
	_, seconds := at.In(z.location).Zone()
	return time.Duration(seconds) * time.Second
}

// shows returns what the zone's clocks show at a moment.
func (z Zone) shows(at time.Time) time.Time { return at.UTC().Add(z.offset(at)) }

// InstantOn returns the moment at which the zone's clocks show a time of day, within a day of another zone.
func (z Zone) InstantOn(day time.Time, dayZone Zone, sinceMidnight time.Duration) (time.Time, error) {
	day = day.Truncate(Day)
	var found []time.Time
	for _, shift := range [...]time.Duration{-Day, 0, Day} {
		shown := day.Add(shift + sinceMidnight)
		if dayZone.shows(z.roughly(shown)).Truncate(Day).Equal(day) {
			found = append(found, shown)
		}
	}
	if len(found) != 1 {
		return time.Time{}, fmt.Errorf("the clocks change on %s, which has this time twice or never; give both in one zone",
			day.Format(time.DateOnly))
	}
	return z.Instant(found[0])
}

// roughly is Instant for choosing a day: where the clocks skip or repeat a time, it gives one beside it.
func (z Zone) roughly(shown time.Time) time.Time {
	return time.Date(shown.Year(), shown.Month(), shown.Day(), shown.Hour(), shown.Minute(), shown.Second(), 0, z.location)
}

// Next returns the first moment, from a given one on, at which the zone's clocks show a time of day.
func (z Zone) Next(sinceMidnight time.Duration, from time.Time) (time.Time, error) {
	shown := z.shows(from).Truncate(Day).Add(sinceMidnight)
	if z.roughly(shown).Before(from) {
		shown = shown.Add(Day)
	}
	return z.Instant(shown)
}

// Daily returns a time of day as it is kept until a forecast dates it: in UTC, or with the name of a zone whose offset may change.
func (z Zone) Daily(sinceMidnight time.Duration) (daily time.Duration, zoneName string, err error) {
	switch {
	case z.hint != "":
		return 0, "", fmt.Errorf("with no date, %s cannot be checked against the origin's zone; write local, or an offset such as -05:00",
			spell.Quote(z.hint))
	case z.isFixed:
		return (sinceMidnight - z.offset(time.Time{}) + 2*Day) % Day, "", nil
	}
	return sinceMidnight % Day, z.location.String(), nil
}
