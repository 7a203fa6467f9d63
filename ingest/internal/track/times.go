package track

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

const timeNames = "timestamp timestamputc utc timeutc utctime datetimeutc datetime positiontime timeposition eventtime gpstime " +
	"time timez epoch unixtime ts t clock when date"

// timeHint matches the names of other columns that are meant as a position's time.
var timeHint = regexp.MustCompile(`time|utc|zulu|elapsed|^sec(ond)?s`)

// A timing is the times of a file's positions. Those that cannot be read are zero.
type timing struct {
	times []time.Time
	doubt string // why they do not say on which day, or at what hour in UTC, the flight left
}

// someDay stands for the date of times that have none.
var someDay = time.Date(2000, 1, 2, 0, 0, 0, 0, time.UTC)

// timeColumn is a column of times, with that of their dates if they have none.
type timeColumn struct{ clock, date int }

func (c timeColumn) cells(rows []table.Row) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.Cell(c.clock)
		if c.date != table.Absent && cells[i] != "" {
			cells[i] = r.Cell(c.date) + " " + cells[i]
		}
	}
	return cells
}

// timingOf reads the column that tells when each row's position was passed. It is an error if one
// that is named so cannot be read, since the rows may be in any order.
func timingOf(header table.Row, rows []table.Row) (timing, error) {
	column, found := findTimes(header.Keys(), rows)
	if !found {
		return timing{times: make([]time.Time, len(rows))}, nil
	}
	title := header.Cell(column.clock)
	t, err := readTimes(column.cells(rows), title+" "+header.Cell(column.date))
	if err != nil {
		return t, fmt.Errorf("has in column %s %w, or delete the column if the rows are in the flight's order", spell.Quote(title), err)
	}
	if strings.Contains(table.Key(title), "local") {
		t.doubt = "its times are local"
	}
	return t, nil
}

// findTimes prefers dates and times under any name to a bare clock or count under a likely one. It passes over
// a column that hardly changes, such as a flight's departure.
func findTimes(keys []string, rows []table.Row) (timeColumn, bool) {
	const sampled = 24
	var sample []table.Row
	for i := 0; i < len(rows); i += 1 + len(rows)/sampled {
		sample = append(sample, rows[i])
	}
	date := table.Absent
	for column := range keys {
		isDate := func(t spell.Stamp) bool { return !t.HasClock }
		if date == table.Absent && variety(timeColumn{column, table.Absent}.cells(sample), isDate) > 0 {
			date = column
		}
	}
	var best, named timeColumn
	most, isNamed := 0, false
	for _, column := range byLikelihood(keys) {
		alone, dated := timeColumn{column, table.Absent}, timeColumn{column, date}
		isLikely := spell.HasWord(timeNames, keys[column]) || timeHint.MatchString(keys[column])
		for _, c := range slices.Compact([]timeColumn{alone, dated}) {
			cells := c.cells(sample)
			hasColon := strings.Contains(sample[0].Cell(column), ":")
			count := variety(cells, func(t spell.Stamp) bool { return t.HasClock && (c == alone || isLikely || hasColon) })
			if count >= max(1, 2*most) && (isLikely || 2*count > len(sample)) {
				best, most = c, count
			}
		}
		varies := len(slices.Compact(alone.cells(sample))) > 1
		if isLikely && varies && column != date && !isNamed {
			named, isNamed = alone, true
		}
	}
	if most > 1 || most == 1 && !isNamed {
		return best, true
	}
	return named, isNamed
}

// byLikelihood lists the columns with the usual names of a time first.
func byLikelihood(keys []string) (columns []int) {
	for name := range strings.FieldsSeq(timeNames) {
		if column := slices.Index(keys, name); column != table.Absent {
			columns = append(columns, column)
		}
	}
	for _, wanted := range []func(string) bool{func(key string) bool { return strings.Contains(key, "utc") }, timeHint.MatchString, nil} {
		for column, key := range keys {
			if (wanted == nil || wanted(key)) && !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
	}
	return columns
}

// variety counts the different times in some cells, if most of those that are filled hold a time of a wanted kind.
func variety(cells []string, wanted func(spell.Stamp) bool) int {
	const shortest = len("1/1/25")
	seen, balance := map[time.Time]bool{}, 0
	for i, cell := range cells {
		if cell == "" {
			continue
		}
		if len(cell) < shortest || balance < -2 && balance == -i {
			balance-- // unread, since a failure is slow
		} else if t, ok := inEitherOrder(withCentury(cell)); ok && wanted(t) {
			seen[t.Time] = true
			balance++
		} else {
			balance--
		}
	}
	if balance <= 0 {
		return 0
	}
	return len(seen)
}

func inEitherOrder(cell string) (spell.Stamp, bool) {
	t, err := spell.Dates{DayFirst: true}.ParseStamp(cell)
	if err != nil {
		t, err = spell.Dates{MonthFirst: true}.ParseStamp(cell)
	}
	return t, err == nil
}

var shortYear = regexp.MustCompile(`^(\d\d?[/.]\d\d?[/.])(\d\d)( |$)`)

// withCentury spells out the year of 3/1/25.
func withCentury(cell string) string {
	if !strings.ContainsAny(cell[:min(len(cell), 3)], "/.") {
		return cell
	}
	return shortYear.ReplaceAllString(cell, "${1}20$2$3")
}

// readTimes reads dates and times, or else times of day, or else numbers. The title may say whether days come first.
func readTimes(cells []string, title string) (timing, error) {
	filled := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
	if len(filled) == 0 {
		return timing{times: make([]time.Time, len(cells))}, nil
	}
	for _, read := range []func() timing{
		func() timing { return readStamps(cells, title) },
		func() timing { return readClocks(cells) },
		func() timing { return readNumbers(cells) },
	} {
		t := read()
		if 2*countSteps(t.times, func(time.Duration) bool { return true })+2 > len(filled) {
			return t, nil
		}
	}
	example := spell.Quote(filled[len(filled)/2])
	return timing{}, fmt.Errorf("times that cannot be read, such as %s; write them as in 2025-03-01T12:00:00Z", example)
}

// countSteps counts those steps from each time that is there to the next which pass a test.
func countSteps(times []time.Time, test func(time.Duration) bool) (count int) {
	var previous time.Time
	for _, t := range times {
		if !t.IsZero() && !previous.IsZero() && test(t.Sub(previous)) {
			count++
		}
		previous = cmp.Or(t, previous)
	}
	if previous.IsZero() {
		return -1
	}
	return count
}

// parseAll gives up on a column at its first few failures, which are slow.
func parseAll(cells []string, parse func(string) (time.Time, bool)) []time.Time {
	const trials = 20
	times, balance := make([]time.Time, len(cells)), trials
	for i := 0; i < len(cells) && balance > 0; i++ {
		if cells[i] == "" {
			continue
		}
		if t, ok := parse(cells[i]); ok {
			times[i] = t
			balance++
		} else {
			balance--
		}
	}
	return times
}

func readStamps(cells []string, title string) timing {
	var dates spell.Dates
	dates.Learn(title)
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i] = withCentury(cells[i])
		dates.Learn(cells[i])
	}
	read := func(dates spell.Dates) []time.Time {
		return parseAll(cells, func(cell string) (time.Time, bool) {
			t, err := dates.ParseStamp(cell)
			return t.Time, err == nil
		})
	}
	startsWithDayOrMonth := func(cell string) bool { return strings.ContainsAny(cell[:min(len(cell), 3)], "/-") }
	if dates.DayFirst != dates.MonthFirst || !slices.ContainsFunc(cells, startsWithDayOrMonth) {
		return timing{times: read(dates)}
	}
	// A flight through midnight shows the order: in the wrong one it would take a month.
	dayFirst, monthFirst := read(spell.Dates{DayFirst: true}), read(spell.Dates{MonthFirst: true})
	isShort := func(step time.Duration) bool { return step.Abs() < shortestLayover }
	switch lead := countSteps(dayFirst, isShort) - countSteps(monthFirst, isShort); {
	case lead < 0:
		return timing{times: monthFirst}
	case lead > 0, slices.Equal(dayFirst, monthFirst):
		return timing{times: dayFirst}
	}
	return timing{dayFirst, "its dates do not say whether the day or the month comes first, as a header with dd/mm/yyyy would"}
}

var weekday = regexp.MustCompile(`^(MON|TUE|WED|THU|FRI|SAT|SUN)\w*,? `)

// readClocks reads times of day, each on the day that puts it nearest to the one before.
func readClocks(cells []string) timing {
	const day = 24 * time.Hour
	previous := someDay
	times := parseAll(cells, func(cell string) (time.Time, bool) {
		text := strings.TrimSuffix(weekday.ReplaceAllString(strings.ToUpper(cell), ""), "Z")
		clock, ok := spell.ParseClock(text)
		if !ok || !strings.Contains(text, ":") {
			return time.Time{}, false
		}
		t := someDay.Add(clock)
		previous = t.Add(previous.Sub(t).Round(day))
		return previous, true
	})
	return ifInOrder(timing{times, "its times have no date"})
}

// readNumbers reads a spreadsheet's serial numbers of days, or else seconds from any start.
func readNumbers(cells []string) timing {
	const firstSerial, lastSerial = 36_526, 73_051 // 2000 and 2100
	const largest = 1e9
	read := func(start time.Time, unit time.Duration, least, most float64) []time.Time {
		return parseAll(cells, func(cell string) (time.Time, bool) {
			number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
			return start.Add(time.Duration(number * float64(unit))).Round(time.Millisecond), err == nil && least <= number && number <= most
		})
	}
	serials := read(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC), 24*time.Hour, firstSerial, lastSerial)
	if 2*countSteps(serials, func(step time.Duration) bool { return step != 0 && step.Abs() < shortestReuse }) >= len(cells)/2+1 {
		return timing{times: serials}
	}
	return ifInOrder(timing{read(someDay, time.Second, -largest, largest), "its times are numbers with no date"})
}

// ifInOrder refuses times with no date unless most run one way, since they may be a plan's minutes for each leg.
func ifInOrder(t timing) timing {
	forth := countSteps(t.times, func(step time.Duration) bool { return step > 0 })
	back := countSteps(t.times, func(step time.Duration) bool { return step < 0 })
	if 3*min(forth, back) > max(forth, back) {
		return timing{}
	}
	return t
}
