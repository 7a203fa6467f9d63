package columns

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"zermelo/config/internal/clock"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// zoneShape matches the cells that can only be zones: UTC+1, -05:00, +0530 and America/New_York.
var zoneShape = sync.OnceValue(func() *regexp.Regexp {
	const regions = `Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US`
	return regexp.MustCompile(`^(?:(?:UTC|GMT) ?[-+].+|[-+](?:0\d|1[0-4]):?(?:00|30|45)|(?:` + regions + `)/.+)$`)
})

// settleZone keeps a column of zones only where the departures need it, and finds one that no name gave away.
func (s *Schedule) settleZone(head []table.Row) {
	if !s.has(departure) || s.of[departure].saysUTC() {
		s.drop(timeZone)
		return
	}
	found := slices.DeleteFunc(s.free(), func(h heading) bool {
		cells := filled(head, h.column)
		isShaped := len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !zoneShape().MatchString(cell) })
		isNamed := titleHas(h.title, "tz timezone") || titleHas(h.title, "time") && titleHas(h.title, "zone") ||
			titleHas(h.title, "offset") && !titleHas(h.title, "day days carbon co lateral route") ||
			titleHas(h.title, "utc gmt") && (titleHas(h.title, "var variation diff difference") || mostly(cells, isHours))
		isOther := titleHas(h.title, arrivalWords+" delay dly") || strings.HasPrefix(table.Key(h.title), "to")
		return isOther || !isShaped && (!isNamed || len(cells) == 0)
	})
	found = prefer(found, func(h heading) bool { return titleHas(h.title, departureWords+" from") })
	if !s.has(timeZone) && len(found) > 0 {
		s.of[timeZone] = found[0]
	}
}

func isHours(cell string) bool {
	hours, err := strconv.ParseFloat(cell, 64)
	return err == nil && len(cell) <= len("+5.75") && hours >= -12 && hours <= 14 && (cell[0] != '0' || len(cell) == 1)
}

// onTimeNames are columns of the on-time tables of the US Bureau of Transportation Statistics, and of their usual copies.
const onTimeNames = "crsdeptime crsarrtime crselapsedtime fldate dayofmonth depdelay depdel15 lateaircraftdelay originairportid " +
	"opcarrier opuniquecarrier uniquecarrier reportingairline"

// isOnTimeTable knows those tables, whose clock times are local and written as numbers, though their header does not say so.
func isOnTimeTable(header table.Row, times heading, head []table.Row) bool {
	isNumber := func(cell string) bool {
		digits, ok := wholeNumber(cell)
		return ok && len(digits) <= len("hhmm")
	}
	hasName := table.Column(header.Keys(), onTimeNames) != table.Absent
	if times.column == table.Absent {
		return hasName
	}
	return hasName && spell.HasWord("deptime departuretime departure wheelsoff", times.name) &&
		mostly(filled(head, times.column), isNumber)
}

// overnight returns the days by which a delay has moved a flight of an on-time table, whose date stays the scheduled one.
func (s Schedule) overnight(r table.Row, sinceMidnight time.Duration) time.Duration {
	if !s.has(delay) {
		return 0
	}
	minutes, _ := strconv.ParseFloat(s.cell(r, delay), 64)
	scheduled := someDay.Add(sinceMidnight - time.Duration(minutes)*time.Minute)
	return someDay.Sub(scheduled.Truncate(clock.Day))
}
