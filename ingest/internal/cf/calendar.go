package cf

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

const secondsPerDay = 86400

// secondsPer returns the size of a unit of time that has a fixed one.
func secondsPer(unit string) (float64, bool) {
	size, ok := map[string]float64{
		"": 1, "sec": 1, "second": 1, "min": 60, "minute": 60, "h": 3600, "hr": 3600, "hour": 3600, "d": secondsPerDay, "day": secondsPerDay,
		"week": 7 * secondsPerDay, "m": 1e-3, "millisecond": 1e-3, "u": 1e-6, "microsecond": 1e-6, "n": 1e-9, "nanosecond": 1e-9,
	}[strings.TrimSuffix(unit, "s")]
	return size, ok && unit != "" && unit != "m"
}

// calendar counts days. All but the real ones have years of one length.
type calendar struct {
	monthDays []int // nil for a real calendar
	// julianUntil is the first Gregorian day, counted from 1970.
	julianUntil int
}

func parseCalendar(name string) (calendar, bool) {
	const gregorianReform = -141427 // 1582-10-15
	months := func(february int) []int { return []int{31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31} }
	switch name {
	case "", "standard", "gregorian", "utc", "tai":
		return calendar{julianUntil: gregorianReform}, true
	case "proleptic_gregorian":
		return calendar{julianUntil: math.MinInt}, true
	case "julian":
		return calendar{julianUntil: math.MaxInt}, true
	case "noleap", "no_leap", "365_day", "365_days":
		return calendar{monthDays: months(28)}, true
	case "all_leap", "366_day":
		return calendar{monthDays: months(29)}, true
	case "360_day", "360":
		return calendar{monthDays: []int{30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30}}, true
	}
	return calendar{}, false
}

func floorDiv(a, b int) int { return int(math.Floor(float64(a) / float64(b))) }

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

// The Julian calendar's formulas count from 1 March of the year 0, so that a leap day ends its year.
const julianMarch0 = -719470

// dayOf returns the number of a date. The month is from 1 to 12.
func (c calendar) dayOf(year, month, day int) int {
	if c.monthDays != nil {
		return year*sum(c.monthDays) + sum(c.monthDays[:month-1]) + day - 1
	}
	gregorian := int(time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
	if gregorian >= c.julianUntil {
		return gregorian
	}
	if month < 3 {
		year, month = year-1, month+12
	}
	return julianMarch0 + floorDiv(1461*year, 4) + (153*(month-3)+2)/5 + day - 1
}

// dateOf is the inverse of dayOf.
func (c calendar) dateOf(number int) (year, month, day int) {
	switch {
	case c.monthDays != nil:
		year = floorDiv(number, sum(c.monthDays))
		for day = number - year*sum(c.monthDays); day >= c.monthDays[month]; month++ {
			day -= c.monthDays[month]
		}
		return year, month + 1, day + 1
	case number >= c.julianUntil:
		year, named, day := time.Unix(int64(number)*secondsPerDay, 0).UTC().Date()
		return year, int(named), day
	}
	year = floorDiv(4*(number-julianMarch0)+3, 1461)
	ofYear := number - julianMarch0 - floorDiv(1461*year, 4)
	month = (5*ofYear + 2) / 153
	return year + (month+2)/12, (month+2)%12 + 1, ofYear - (153*month+2)/5 + 1
}

// clock turns a time coordinate's numbers into times.
type clock struct {
	calendar
	year, month, day int
	second           float64 // of the epoch's day, in UTC
	unitS            float64
	unitMonths       int
	// absolute says that the numbers spell the date, as in CDO's 20250301.5.
	absolute bool
}

var timeUnit = lazy(`^(?:calendar )?(\w+) +(?:since|after|from) +(\d{1,4})[-/](\d\d?)(?:[-/](\d\d?))?` +
	`(?:[ t_]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)? *(?:z|utc|gmt)? *(?:([+-]?)(\d\d?)(?::?(\d\d))?)? *(?:z|utc|gmt)?$`)

// UDUNITS also takes a date and a clock with no separators, as in 20250301T0630.
var (
	packedDate  = lazy(` (\d{4})(\d\d)(\d\d)([ t_z]|$)`)
	packedClock = lazy(`(-\d\d?[ t_]+)(\d\d?)(\d\d)(\d\d(?:\.\d*)?)?([ z+-]|utc|$)`)
	shortClock  = lazy(`:([ z+-]|utc|$)`)
)

func withSeparators(unit string) string {
	unit = packedDate().ReplaceAllString(unit, " $1-$2-$3$4")
	return shortClock().ReplaceAllString(packedClock().ReplaceAllString(unit, "$1$2:$3:$4$5"), "$1")
}

func isTimeUnit(unit string) bool {
	return strings.Contains(unit, " since ") || strings.Contains(unit, " after ") || strings.HasPrefix(unit, "day as ") || timeUnit.matches(unit)
}

// parseClock reads a unit such as "hours since 1900-01-01 00:00:0.0". Both arguments are in lower case.
func parseClock(unit, calendarName string) (c clock, err error) {
	var ok bool
	if c.calendar, ok = parseCalendar(calendarName); !ok {
		return c, fmt.Errorf("the unknown calendar %q", calendarName)
	}
	if c.absolute = unit == "day as %y%m%d.%f"; c.absolute {
		return c, nil
	}
	unknown := fmt.Errorf("the unknown unit %q", unit)
	parts := timeUnit().FindStringSubmatch(withSeparators(unit))
	if parts == nil {
		return c, unknown
	}
	number := func(part int) float64 {
		value, _ := strconv.ParseFloat(parts[part], 64) // an absent part is zero
		return value
	}
	zoneS := 3600*number(9) + 60*number(10)
	if parts[8] == "-" {
		zoneS = -zoneS
	}
	c.year, c.month, c.day = int(number(2)), int(number(3)), max(1, int(number(4)))
	c.second = 3600*number(5) + 60*number(6) + number(7) - zoneS
	c.unitMonths = map[string]int{"month": 1, "year": 12}[strings.TrimSuffix(parts[1], "s")]
	if c.unitS, ok = secondsPer(parts[1]); !ok && c.unitMonths == 0 || c.month < 1 || c.month > 12 || c.day > 31 {
		return c, unknown
	}
	return c, nil
}

// at returns the time that bears the same date as a number does in the clock's calendar, if there
// is one: 30 February has none. The number's relative precision says how far it may be rounded.
func (c clock) at(number, precision float64) (time.Time, bool) {
	const farS = 1e12 // past the year 9999, from any epoch
	if !(math.Abs(number)*max(c.unitS, float64(c.unitMonths)*31*secondsPerDay) < farS) || c.absolute && !(number > 0 && number < 1e8) {
		return time.Time{}, false
	}
	seconds := c.second + number*c.unitS
	if whole, part := math.Modf(number); c.absolute {
		c.year, c.month, c.day, seconds = int(whole)/10000, int(whole)/100%100, int(whole)%100, part*secondsPerDay
		if c.month < 1 || c.month > 12 {
			return time.Time{}, false
		}
	} else if c.unitMonths > 0 {
		months := number * float64(c.unitMonths)
		total := 12*c.year + c.month - 1 + int(math.Floor(months))
		c.year = floorDiv(total, 12)
		c.month = total - 12*c.year + 1
		seconds += (months - math.Floor(months)) * 30 * secondsPerDay
	}
	// Days with a few decimals, or in single precision, miss the round time that was meant.
	errorS := max(precision*math.Abs(number)*c.unitS, 0.5)
	for _, roundS := range []float64{3600, 60, 1} {
		if rounded := roundS * math.Round(seconds/roundS); math.Abs(rounded-seconds) <= errorS {
			seconds = rounded
			break
		}
	}
	days := floorDiv(int(seconds), secondsPerDay)
	year, month, day := c.dateOf(c.dayOf(c.year, c.month, c.day) + days)
	t := time.Date(year, time.Month(month), day, 0, 0, int(seconds)-days*secondsPerDay, 0, time.UTC)
	if t.IsZero() { // which stands for no time at all, but is where climatologies start
		t = t.Add(time.Second)
	}
	return t, t.Day() == day && year >= 0 && year <= 9999
}
