package spell

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Dates reads the times of one column, whose other cells may settle whether 01/02/2025 starts with
// its day or its month.
type Dates struct{ DayFirst, MonthFirst bool }

var withoutMarks = strings.NewReplacer("/", "", "-", "", ".", "", "_", "", " ", "")

// Learn takes what a cell, or a heading such as "Date (dd/mm/yyyy)", shows about that order.
func (d *Dates) Learn(text string) {
	if first, second, _, ok := cutSlashed(text); ok {
		d.DayFirst, d.MonthFirst = d.DayFirst || first > 12 && second <= 12, d.MonthFirst || second > 12 && first <= 12
		return
	}
	key := withoutMarks.Replace(strings.ToLower(text))
	if strings.Contains(key, "ddmmyyyy") {
		d.DayFirst = true
	} else if strings.Contains(key, "mmddyyyy") {
		d.MonthFirst = true
	}
}

// Parse is [ParseTime], and also reads 31/01/2025, 1/31/2025, 31JAN25 and 31-Jan-25.
func (d Dates) Parse(text string) (Stamp, error) {
	if t, err := time.Parse(time.RFC3339, text); err == nil && t.Year()/100 == 20 { // a short cut for long tracks
		return Stamp{t.UTC(), true, true}, nil
	}
	const firstSerial, lastSerial = 20_000, 80_000 // days from 1900, to 1954 and to 2119
	if days, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && days > firstSerial && days < lastSerial {
		return Stamp{}, fmt.Errorf("%s may be a spreadsheet's serial number for a date; format the column as dates, and save it again",
			Quote(text))
	}
	spelled := withCentury(text)
	if first, second, rest, ok := cutSlashed(text); ok {
		settled := d.DayFirst != d.MonthFirst
		switch {
		case settled && d.DayFirst, !settled && (first > 12 || first == second):
			spelled = fmt.Sprintf("%s-%d-%d%s", rest[:4], second, first, rest[4:])
		case settled, second > 12:
			spelled = fmt.Sprintf("%s-%d-%d%s", rest[:4], first, second, rest[4:])
		}
	}
	if t, err := parseStamp(spelled); err == nil || spelled == text {
		return t, err
	}
	return Stamp{}, fmt.Errorf("%s is not a date and time; %s", Quote(text), timeHint)
}

// ParseStamp is [Dates.Parse], and also reads what feeds write: seconds since 1970 or their thousandths
// or smaller parts, and a NOTAM's 2503011200.
func (d Dates) ParseStamp(text string) (Stamp, error) {
	// From 2001 to 2033 the unit shows in the size, and stays below digits that spell a date, as 2025030112 does.
	const firstSecond, lastSecond = 1e9, 2e9
	number, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	for _, perSecond := range []float64{1, 1e3, 1e6, 1e9} {
		if seconds := number / perSecond; firstSecond <= seconds && seconds < lastSecond {
			return Stamp{time.UnixMilli(int64(math.Round(seconds * 1000))).UTC(), true, true}, nil
		}
	}
	const firstNOTAM = 21_01_01_0000 // as a year of four digits, it would be 2101
	if number >= firstNOTAM {
		if t, err := time.Parse("0601021504", text); err == nil {
			return Stamp{t, true, true}, nil
		}
	}
	// Some receivers' logs have the fraction after the zone, as in 12:00:00Z.500.
	return d.Parse(strings.Replace(text, "Z.", ".", 1))
}

// cutSlashed splits 01/02/2025 or 1-2-2025. The rest starts with the year.
func cutSlashed(text string) (first, second int, rest string, ok bool) {
	at := strings.IndexAny(text, "/-")
	if at < 1 || at > 2 {
		return 0, 0, "", false
	}
	parts := strings.SplitN(text, text[at:at+1], 3)
	if len(parts) < 3 || len(parts[1]) > 2 || len(parts[2]) < 4 || !IsDigits(parts[0]+parts[1]+parts[2][:4]) {
		return 0, 0, "", false
	}
	first, _ = strconv.Atoi(parts[0])
	second, _ = strconv.Atoi(parts[1])
	return first, second, parts[2], true
}

// withCentury spells out the dates of timetables (31JAN25) and of Excel (31-Jan-25).
func withCentury(text string) string {
	day, rest, _ := strings.Cut(text, " ")
	for _, layout := range []string{"2Jan06", "2-Jan-06"} {
		if t, err := time.Parse(layout, day); err == nil {
			return t.Format(time.DateOnly) + " " + rest
		}
	}
	return text
}
