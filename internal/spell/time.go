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
	clockLayouts = []string{"15:04:05", "15:04", "150405", "1504", "15", "15H04", "15H", "3:04:05 PM", "3:04 PM", "3:04PM", "3 PM", "3PM"}
	otherLayouts = []string{"2006010215", "200601021504", "20060102150405", "15Z2Jan2006", "15Z 2 Jan 2006", "15:04Z2Jan2006"}
)

// ParseTime reads a time such as 2025-03-01T12:00Z, "2025-03-01 12Z", 2025030112 or "1 Mar 2025 12:00".
// It is UTC unless it carries an offset. A date alone means its midnight.
func ParseTime(text string) (time.Time, error) {
	const hint = "a UTC time such as 2025-03-01T12:00Z"
	words := strings.Fields(strings.ToUpper(strings.Map(PlainDash, strings.ReplaceAll(text, ", ", " "))))
	plain := strings.Join(words, " ")
	if t, ok := parseZoned(plain); ok {
		if t.Year() < firstYear || t.Year() > lastYear {
			return time.Time{}, fmt.Errorf("%s falls in the year %d; write %s", Quote(text), t.Year(), hint)
		}
		return t, nil
	}
	if len(words) > 1 {
		zone := words[len(words)-1]
		if _, ok := parseZoned(strings.TrimSuffix(plain, " "+zone)); ok && strings.Trim(zone, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
			return time.Time{}, fmt.Errorf("%s names a local time zone; write %s, or an offset such as -05:00", Quote(text), hint)
		}
	}
	if parts := strings.SplitN(strings.ReplaceAll(plain, "-", "/"), "/", 3); len(parts) == 3 && len(parts[0]) <= 2 && IsDigits(parts[0]+parts[1]) {
		return time.Time{}, fmt.Errorf("%s does not say whether the day or the month comes first; write %s", Quote(text), hint)
	}
	return time.Time{}, fmt.Errorf("%s is not a date and time; write %s", Quote(text), hint)
}

func parseZoned(text string) (time.Time, bool) {
	for _, zone := range []string{"UTC", "GMT", "Z"} {
		text = strings.TrimSpace(strings.TrimSuffix(text, zone))
	}
	if t, _, ok := parseLocal(text); ok {
		return t, true
	}
	sign := strings.LastIndexAny(text, "+-")
	if sign < 0 {
		return time.Time{}, false
	}
	local := strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(text[:sign], "UTC"), "GMT"))
	// Without a clock time, the 12 of 2025-03-01-12 would pass for an offset.
	t, hasClock, ok := parseLocal(local)
	for _, layout := range []string{"-07:00", "-0700", "-07"} {
		if zone, err := time.Parse(layout, text[sign:]); ok && hasClock && err == nil {
			_, offsetS := zone.Zone()
			return t.Add(-time.Duration(offsetS) * time.Second), true
		}
	}
	return time.Time{}, false
}

func parseLocal(text string) (t time.Time, hasClock, ok bool) {
	for _, layout := range otherLayouts {
		// Go reads a one-digit hour too, which would let 202503011 through.
		if t, err := time.Parse(layout, text); err == nil && (!IsDigits(text) || len(text) == len(layout)) {
			return t, true, true
		}
	}
	for _, date := range dateLayouts {
		if t, err := time.Parse(date, text); err == nil {
			return t, false, true
		}
		for _, joint := range []string{"T", " ", "_"} {
			for _, midnight := range []string{"24:00:00", "24:00", "2400"} {
				if day, ok := strings.CutSuffix(text, joint+midnight); ok {
					if t, err := time.Parse(date, day); err == nil {
						return t.AddDate(0, 0, 1), true, true
					}
				}
			}
			for _, clock := range clockLayouts {
				if t, err := time.Parse(date+joint+clock, text); err == nil {
					return t, true, true
				}
			}
		}
	}
	return time.Time{}, false, false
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
		if rest = afterUnit; rest == "" {
			return total, nil
		}
	}
}
