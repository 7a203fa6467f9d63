package spell

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Years outside this range are slips of the finger: reanalyses start in 1806, and climate runs end in 2300.
const firstYear, lastYear = 1800, 2400

// Each layout is tried on the text in upper case, with single spaces and no zone.
var (
	dateLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "2.1.2006",
		"2 Jan 2006", "2 January 2006", "2-Jan-2006", "2Jan2006", "Jan 2 2006", "January 2 2006",
	}
	clockLayouts  = []string{"15:04:05", "15:04", "150405", "1504", "15", "15H04", "15H", "3:04:05 PM", "3:04 PM", "3:04PM", "3 PM", "3PM"}
	offsetLayouts = []string{"-07:00", "-0700", "-07"}
	otherLayouts  = []string{"2006010215", "200601021504", "20060102150405", "15Z2Jan2006", "15Z 2 Jan 2006", "15:04Z2Jan2006"}
)

// Stamp is a time, with what its text stated. It is in UTC.
type Stamp struct {
	time.Time
	HasClock bool // or else it is a date's midnight
	HasZone  bool // or else it was taken as UTC
}

// ParseTime reads a time such as 2025-03-01T12:00Z, "2025-03-01 12Z", 2025030112 or "1 Mar 2025 12:00".
// It is UTC unless it carries an offset. A date alone means its midnight.
func ParseTime(text string) (time.Time, error) {
	t, err := parseStamp(text)
	return t.Time, err
}

const timeHint = "write a UTC time such as 2025-03-01T12:00Z"

func parseStamp(text string) (Stamp, error) {
	words := strings.Fields(strings.ToUpper(strings.Map(PlainDash, strings.ReplaceAll(text, ", ", " "))))
	plain := strings.Join(words, " ")
	if t, ok := parseZoned(plain); ok {
		if t.Year() < firstYear || t.Year() > lastYear {
			return Stamp{}, fmt.Errorf("%s falls in the year %d; %s", Quote(text), t.Year(), timeHint)
		}
		return t, nil
	}
	if len(words) > 1 {
		zone := words[len(words)-1]
		if _, ok := parseZoned(strings.TrimSuffix(plain, " "+zone)); ok && strings.Trim(zone, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
			return Stamp{}, fmt.Errorf("%s names a local time zone; %s, or an offset such as -05:00", Quote(text), timeHint)
		}
	}
	parts := strings.SplitN(strings.ReplaceAll(plain, "-", "/"), "/", 3)
	if len(parts) == 3 && len(parts[0]) <= 2 && IsDigits(parts[0]+parts[1]) {
		return Stamp{}, fmt.Errorf("%s does not say whether the day or the month comes first; %s", Quote(text), timeHint)
	}
	return Stamp{}, fmt.Errorf("%s is not a date and time; %s", Quote(text), timeHint)
}

func parseZoned(text string) (Stamp, bool) {
	bare := withoutUTC(text)
	sign := strings.LastIndexAny(bare, "+-")
	if zone, ok := parseAs(offsetLayouts, bare[max(sign, 0):]); ok {
		// Without a clock time, the 12 of 2025-03-01-12 would pass for an offset.
		if t, _ := parseLocal(withoutUTC(bare[:sign])); t.HasClock {
			_, offsetS := zone.Zone()
			return Stamp{t.Add(-time.Duration(offsetS) * time.Second), true, true}, true
		}
	}
	t, ok := parseLocal(bare)
	t.HasZone = strings.Contains(text, "Z") || bare != text
	return t, ok
}

func withoutUTC(text string) string {
	for _, zone := range []string{"UTC", "GMT", "Z"} {
		text = strings.TrimSpace(strings.TrimSuffix(text, zone))
	}
	return text
}

func parseLocal(text string) (Stamp, bool) {
	const longest = len("30 SEPTEMBER 2025 12:00:00.123456789 PM")
	for i := 0; i < len(text) && len(text) <= longest; i++ {
		if !strings.Contains("T _", text[i:i+1]) {
			continue
		}
		if day, ok := parseAs(dateLayouts, text[:i]); ok {
			clock, ok := ParseClock(text[i+1:])
			return Stamp{Time: day.Add(clock), HasClock: ok}, ok
		}
	}
	// Go reads a one-digit hour too, which would let 202503011 through.
	if t, ok := parseAs(otherLayouts, text); ok && (!IsDigits(text) || len(text)%2 == 0) {
		return Stamp{Time: t, HasClock: true}, true
	}
	day, ok := parseAs(dateLayouts, text)
	return Stamp{Time: day}, ok
}

// ParseClock reads a time of day with no zone, such as 23:30, 2330 or 11:30 PM, as the span since midnight.
func ParseClock(text string) (time.Duration, bool) {
	if HasWord("24:00:00 24:00 2400", text) {
		return 24 * time.Hour, true
	}
	t, ok := parseAs(clockLayouts, text)
	return t.Sub(t.Truncate(24 * time.Hour)), ok
}

func parseAs(layouts []string, text string) (time.Time, bool) {
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

// durationUnit returns the length of a unit of time, or zero for an unknown one.
func durationUnit(spelling string) time.Duration {
	switch spelling {
	case "s", "sec", "secs", "second", "seconds":
		return time.Second
	case "m", "min", "mins", "minute", "minutes":
		return time.Minute
	case "h", "hr", "hrs", "hour", "hours":
		return time.Hour
	case "d", "day", "days":
		return 24 * time.Hour
	}
	return 0
}

// ParseDuration reads a span of time such as 300s, 30min, 1.5h, +6h or 1h30m. It is never negative.
func ParseDuration(text string) (time.Duration, error) {
	const hint = "a duration such as 300s, 30min or 1h"
	const longest = 366 * 24 * time.Hour
	rest := strings.TrimPrefix(squeeze(text), "+")
	if strings.HasPrefix(rest, "-") {
		return 0, fmt.Errorf("%s is negative; write %s", Quote(text), hint)
	}
	var total time.Duration
	for {
		afterNumber := strings.TrimLeft(rest, "0123456789.,")
		afterUnit := strings.TrimLeft(afterNumber, "abcdefghijklmnopqrstuvwxyz")
		count, err := strconv.ParseFloat(strings.Replace(rest[:len(rest)-len(afterNumber)], ",", ".", 1), 64)
		unit := durationUnit(afterNumber[:len(afterNumber)-len(afterUnit)])
		switch {
		case err == nil && afterNumber == "":
			return 0, fmt.Errorf("%s has no unit; write %s", Quote(text), hint)
		case err != nil || unit == 0:
			return 0, fmt.Errorf("cannot read %s; write %s", Quote(text), hint)
		case count*float64(unit) > float64(longest-total):
			return 0, fmt.Errorf("%s is over a year; write %s", Quote(text), hint)
		}
		total += time.Duration(count * float64(unit)).Round(time.Millisecond)
		rest = afterUnit
		if rest == "" {
			return total, nil
		}
	}
}
