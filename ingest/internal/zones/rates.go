package zones

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"zermelo/internal/airspace"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// maxRates are a century of monthly rates for all of EUROCONTROL's zones, twice over.
const maxRates = 100_000

// rateTable holds the rates of each zone, by the [table.Key] of its code.
type rateTable map[string][]airspace.Rate

// readRates reads a table of zones and rates.
func readRates(data []byte) (rateTable, error) {
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	c, rows, err := rateRows(sheets)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errors.New("has no rates below its header. Add a row for each zone")
	}
	values, err := c.readValues(rows)
	if err != nil {
		return nil, err
	}
	var dates spell.Dates
	for _, row := range rows {
		dates.Learn(row.Cell(c.from))
		dates.Learn(row.Cell(c.until))
	}
	rates := rateTable{}
	for i, row := range rows {
		period, err := readPeriod(dates, row.Cell(c.from), row.Cell(c.until))
		if err != nil {
			return nil, fmt.Errorf("has a bad day in line %d: %w", row.Line, err)
		}
		code := table.Key(row.Cell(c.zone))
		if code == "" {
			return nil, fmt.Errorf("has a rate for no zone in line %d. Give its zone's code", row.Line)
		}
		rates[code] = append(rates[code], airspace.Rate{Period: period, PerUnit: values[i]})
	}
	for _, code := range slices.Sorted(maps.Keys(rates)) {
		if !putInOrder(rates[code]) {
			return nil, fmt.Errorf("has different rates for %s on the same day. Keep one, or give each its days in the columns from and to",
				strings.ToUpper(code))
		}
	}
	return rates, nil
}

// readValues returns each row's rate, in whole units of one currency.
func (c rateColumns) readValues(rows []table.Row) (values []float64, err error) {
	currency, whole := "", true
	for _, row := range rows {
		value, named, err := readRate(row.Cell(c.rate))
		if err != nil {
			return nil, fmt.Errorf("has a bad rate in line %d: %w", row.Line, err)
		}
		if c.heading == "" && c.from != table.Absent && groupedCents.MatchString(row.Cell(c.rate)) {
			return nil, fmt.Errorf("has the rate %s in line %d, whose point may mark thousands of cents. Write it without one",
				row.Cell(c.rate), row.Line)
		}
		// Beside a rate that is headed EUR, a column of currencies goes with a rate of exchange.
		if named == "" && bareEnding.MatchString(c.heading) {
			named = strings.ToUpper(row.Cell(c.currency))
		}
		if named != "" && currency != "" && named != currency {
			return nil, fmt.Errorf("has rates in %s and in %s. Give them all in the currency of the other prices",
				spell.Quote(currency), spell.Quote(named))
		}
		values, currency, whole = append(values, value), cmp.Or(named, currency), whole && value == math.Round(value)
	}
	const dearestUsual = 500 // four times EUROCONTROL's dearest rate in euros, and under its cheapest in cents
	isEurocontrols := c.heading == "" && c.from != table.Absent && whole
	switch middle := slices.Sorted(slices.Values(values))[len(values)/2]; {
	case isEurocontrols || centsEnding.MatchString(c.heading):
		for i := range values {
			values[i] /= 100
		}
	case whole && middle > dearestUsual && currency == "" && bareEnding.MatchString(c.heading):
		return nil, fmt.Errorf("has rates such as %.0f, which may be in cents. Head their column rate_cents if so, "+
			"or else with their currency, as in rate_jpy", middle)
	}
	return values, nil
}

var groupedCents = regexp.MustCompile(`^[1-9]\d?\.\d{3}$`)

var pricedRate = regexp.MustCompile(`^(\pL{3}|\p{Sc})?[\s\pZ]*(.*?)[\s\pZ]*(\pL{3}|\p{Sc})?$`)

// readRate reads a number such as 91.14, "91,14 €" or "EUR 91.14", and its currency if it names one.
func readRate(text string) (value float64, currency string, err error) {
	const dearest = 1e9                                        // in any currency
	if value := number(text); 0 <= value && value <= dearest { // also with an exponent
		return value, "", nil
	}
	parts := pricedRate.FindStringSubmatch(table.OneLine(text))
	if parts == nil || parts[2] == "" {
		parts = []string{"", "", text, ""}
	}
	value, err = spell.ParseNumber(parts[2], 0, dearest, "the price of 100 km, such as 63.74")
	return value, strings.NewReplacer("€", "EUR", "£", "GBP").Replace(strings.ToUpper(parts[1] + parts[3])), err
}

// readPeriod takes a last day to its end.
func readPeriod(dates spell.Dates, from, until string) (period airspace.Period, err error) {
	var first, last spell.Stamp
	if from != "" {
		first, err = dates.Parse(from)
	}
	if until != "" && err == nil {
		last, err = dates.Parse(until)
	}
	if !last.IsZero() && !last.HasClock {
		last.Time = last.Add(24*time.Hour - time.Nanosecond)
	}
	if err == nil && !last.IsZero() && last.Before(first.Time) {
		err = fmt.Errorf("%s is before %s; give the first day first", spell.Quote(until), spell.Quote(from))
	}
	return airspace.Period{From: first.Time, Until: last.Time}, err
}

// putInOrder sorts one zone's rates by their start. One with no end then lasts until the next starts. It
// reports whether each day has only one rate.
func putInOrder(rates []airspace.Rate) bool {
	slices.SortStableFunc(rates, func(a, b airspace.Rate) int { return a.From.Compare(b.From) })
	var longest airspace.Rate // of those before, that which ends last
	for i := 1; i < len(rates); i++ {
		before, next := &rates[i-1], rates[i]
		if before.Until.IsZero() && before.From.Before(next.From) {
			before.Until = next.From.Add(-time.Nanosecond)
		}
		if before.Until.IsZero() || !before.Until.Before(longest.Until) {
			longest = *before
		}
		if longest.PerUnit != next.PerUnit && (longest.Until.IsZero() || longest.Until.After(next.From)) {
			return false
		}
	}
	return true
}
