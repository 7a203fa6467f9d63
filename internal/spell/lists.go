package spell

import (
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"zermelo/internal/units"
)

// ParseLevels reads levels between commas, such as FL300,FL340,250hPa or FL310..FL410.
func ParseLevels(text string) ([]units.Level, error) {
	if strings.Contains(text, ",") {
		// The comma of 34,000ft parts nothing.
		text = regexp.MustCompile(`(?i)\b(\d\d?),(\d00 ?(?:f|pa))`).ReplaceAllString(text, "$1$2")
	}
	ranges, err := parseList(text, parseLevelRange)
	return slices.Concat(ranges...), err
}

// ParseSlacksS reads a corridor's slacks between commas, such as 60s,5min.
func ParseSlacksS(text string) ([]float64, error) { return parseList(text, ParseSlackS) }

// ParseSlackS reads how much later than the best a flight in a corridor may arrive.
func ParseSlackS(text string) (float64, error) {
	slack, err := ParseDuration(text)
	if err == nil && (slack < time.Second || slack > time.Hour) {
		return 0, fmt.Errorf("%s is outside 1 s to 1 h; write a slack such as 60s or 5min", Quote(text))
	}
	return slack.Seconds(), err
}

// ParseWorkers holds the number to the cores, since each worker takes memory and more would gain nothing.
func ParseWorkers(text string) (int, error) {
	workers, err := ParseCount(text)
	if err == nil && workers == 0 {
		err = errors.New("give 1 or more, or leave the flag out to use every core")
	}
	return min(workers, runtime.NumCPU()), err
}

// parseList reads quantities between commas. It allows no decimal comma, or 30,60s would pass for one number.
func parseList[T any](text string, parse func(string) (T, error)) ([]T, error) {
	var values []T
	for item := range strings.SplitSeq(strings.TrimRight(text, ", "), ",") {
		value, err := parse(item)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// TimeRange runs from First to Last, both included.
type TimeRange struct{ First, Last time.Time }

// ParseTimeRange reads FIRST..LAST, or one time, which is then both. LAST may be a span after FIRST, such as +12h.
func ParseTimeRange(text string) (TimeRange, error) {
	firstText, lastText, isRange := strings.Cut(text, "..")
	if isRange && (strings.TrimSpace(firstText) == "" || strings.TrimSpace(lastText) == "") {
		return TimeRange{}, fmt.Errorf("%s lacks an end; write a range such as 2025-03-01T06:00Z..2025-03-01T18:00Z", Quote(text))
	}
	first, err := ParseTime(firstText)
	if err != nil || !isRange {
		return TimeRange{first, first}, err
	}
	if strings.HasPrefix(strings.TrimSpace(lastText), "+") {
		span, err := ParseDuration(lastText)
		return TimeRange{first, first.Add(span)}, err
	}
	last, err := ParseTime(lastText)
	if err == nil && last.Before(first) {
		err = fmt.Errorf("the range ends at %s, before it starts; put the earlier time first", Quote(lastText))
	}
	return TimeRange{first, last}, err
}
