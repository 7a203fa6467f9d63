package config

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"zermelo/internal/spell"
)

// Moment is a UTC time or, if that is zero, a span after a forecast's model run.
type Moment struct {
	UTC      time.Time
	AfterRun time.Duration
}

// In returns the moment's time in the forecast of a model run.
func (m Moment) In(run time.Time) time.Time {
	if m.UTC.IsZero() {
		return run.Add(m.AfterRun)
	}
	return m.UTC
}

func (m Moment) String() string {
	if m.UTC.IsZero() {
		return "+" + strconv.FormatFloat(m.AfterRun.Hours(), 'g', 6, 64) + "h"
	}
	return m.UTC.Format(time.RFC3339)
}

func parseMoment(text string) (Moment, error) {
	span, spanErr := spell.ParseDuration(text)
	if spanErr == nil || strings.HasPrefix(text, "+") {
		return Moment{AfterRun: span}, spanErr
	}
	utc, err := spell.ParseTime(text)
	if err != nil {
		return Moment{}, fmt.Errorf("%w; or give a span after the model run, such as +6h", err)
	}
	return Moment{UTC: utc.UTC()}, nil
}

// parseDepartures reads FIRST or FIRST..LAST, and returns the span between them. After a UTC time,
// LAST may be a span from it; after a span, both count from the model run.
func parseDepartures(text string) (first Moment, span time.Duration, err error) {
	firstText, lastText, isRange := strings.Cut(text, "..")
	first, err = parseMoment(firstText)
	if !isRange {
		return first, 0, err
	}
	if err != nil || !first.UTC.IsZero() {
		times, err := spell.ParseTimeRange(text)
		return Moment{UTC: times.First.UTC()}, times.Last.Sub(times.First), err
	}
	last, err := spell.ParseDuration(lastText)
	if err != nil || last < first.AfterRun {
		return first, 0, fmt.Errorf("%s is not a range; write two spans after the model run, the shorter first, such as +6h..+18h",
			spell.Quote(text))
	}
	return first, last - first.AfterRun, nil
}
