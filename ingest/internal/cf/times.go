package cf

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
)

var (
	runName  = lazy(`^(reftime\d*|(forecast_)?reference_time|init(ial|ialization)?_?time\w*|analysis_time|base_time|run)$`)
	leadName = lazy(`^(step|lead(_?time)?|forecast_(period|time\d*|hour)|prediction_timedelta|(time\d*_)?offset)$`)
)

// timing holds a variable's times as Unix seconds, which are NaN for a date that cannot be. Any
// of them may be absent.
type timing struct{ valid, run, leadS coordinate }

func (v *variable) timing(ctx context.Context, coordinates []*variable, into *catalog.Variable) (t timing, err error) {
	var valid, run, lead *variable
	for _, c := range coordinates {
		_, isSpan := secondsPer(c.units())
		switch isTime := isTimeUnit(c.units()); {
		case isTime && (c.standardName() == "forecast_reference_time" || runName.matches(c.lowerName())):
			run = firstOf(run, c)
		case isTime && c.lowerName() == "valid_time":
			valid = c
		case isTime:
			valid = firstOf(valid, c)
		case isSpan && (c.standardName() == "forecast_period" || leadName.matches(c.lowerName())):
			lead = firstOf(lead, c)
		}
	}
	// A time that does not change along the lead time's own dimension is the run's.
	if valid != nil && lead != nil && valid.lowerName() != "valid_time" &&
		slices.ContainsFunc(lead.axesIn(v), func(axis int) bool { return !slices.Contains(valid.axesIn(v), axis) }) {
		valid, run = nil, firstOf(run, valid)
	}
	if t.valid, err = v.instants(ctx, valid, into); err != nil {
		return t, err
	}
	if t.run, err = v.instants(ctx, run, into); err != nil {
		return t, err
	}
	if lead != nil && (valid == nil || run == nil) {
		unitS, _ := secondsPer(lead.units())
		t.leadS, err = lead.over(ctx, v)
		t.leadS = t.leadS.mapped(func(count float64) float64 { return math.Round(count * unitS) })
	}
	t.addAttributes(v, valid)
	return t, err
}

func firstOf(first, second *variable) *variable {
	if first != nil {
		return first
	}
	return second
}

// addAttributes adds the times that wgrib2 and NCL give as attributes.
func (t *timing) addAttributes(v, valid *variable) {
	const varyingRuns = 0 // wgrib2's reference_time_type; 1 is a series of analyses
	if valid != nil && t.run.absent() && valid.numberOr("reference_time_type", varyingRuns) > 1 {
		t.run = constant(valid.numberOr("reference_time", math.NaN()))
	}
	if initial, err := time.Parse("01/02/2006 (15:04)", v.text("initial_time")); err == nil && t.run.absent() {
		t.run = constant(float64(initial.Unix()))
	}
	if unitS, ok := secondsPer(v.text("forecast_time_units")); ok && t.leadS.absent() && v.numbers("forecast_time") != nil {
		t.leadS = constant(unitS * v.numbers("forecast_time")[0])
	}
	// A series of analyses is one record of the weather, not as many forecasts.
	if t.valid.absent() && len(t.run.values) > 1 && !slices.ContainsFunc(t.leadS.values, func(s float64) bool { return s != 0 }) {
		t.valid, t.run = t.run, coordinate{}
		t.leadS.values = nil
	}
}

// instants reads a time coordinate, which may be nil.
func (v *variable) instants(ctx context.Context, c *variable, into *catalog.Variable) (coordinate, error) {
	if c == nil {
		return coordinate{}, nil
	}
	calendarName := c.text("calendar")
	clock, err := parseClock(strings.Join(strings.Fields(c.units()), " "), calendarName)
	if err != nil {
		into.Notes = append(into.Notes, fmt.Sprintf("The time (%s) is counted in %v, so the wind has no dates.", c.label(), err))
		return coordinate{}, nil
	}
	if clock.monthDays != nil {
		into.Notes = append(into.Notes, "The file's calendar is "+calendarName+". Its dates are used as they are written.")
	}
	precision := 0x1p-53
	if c.Type == native.Float {
		precision = 0x1p-24
	}
	numbers, err := c.over(ctx, v)
	return numbers.mapped(func(number float64) float64 {
		if t, ok := clock.at(number, precision); ok {
			return float64(t.Unix())
		}
		return math.NaN()
	}), err
}

// instant returns the zero time for seconds that give no date.
func instant(unixS float64) time.Time {
	if !(math.Abs(unixS) < 2.5e11) { // the year 9892
		return time.Time{}
	}
	return time.Unix(int64(unixS), 0).UTC()
}

// at returns the times of a field, unless it has a valid time that cannot be.
func (t timing) at(index []int) (valid, run time.Time, ok bool) {
	validS, runS, leadS := t.valid.at(index), t.run.at(index), t.leadS.at(index)
	switch {
	case t.valid.absent() && t.run.absent():
		return valid, run, true
	case t.valid.absent() && t.leadS.absent():
		validS = runS
	case t.valid.absent():
		validS = runS + leadS
	case t.run.absent():
		runS = validS - leadS
	}
	return instant(validS), instant(runS), !instant(validS).IsZero()
}

// spans says whether the times differ along a dimension.
func (t timing) spans(axis int) bool {
	return t.valid.spans(axis) || t.valid.absent() && !t.run.absent() && t.leadS.spans(axis) || t.run.spans(axis)
}
