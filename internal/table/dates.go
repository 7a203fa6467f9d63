package table

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"zermelo/internal/spell"
)

// Dates reads the times of one column, whose other cells may settle whether 01/02/2025 starts with
// its day or its month.
type Dates struct{ dayFirst, monthFirst bool }

// Learn takes what a cell, or a heading such as "Date (dd/mm/yyyy)", shows about that order.
func (d *Dates) Learn(text string) {
	if first, second, _, ok := cutSlashed(text); ok {
		d.dayFirst, d.monthFirst = d.dayFirst || first > 12 && second <= 12, d.monthFirst || second > 12 && first <= 12
		return
	}
	if key := Key(text); strings.Contains(key, "ddmmyyyy") {
		d.dayFirst = true
	} else if strings.Contains(key, "mmddyyyy") {
		d.monthFirst = true
	}
}

// Parse is [spell.ParseTime], and also reads 31/01/2025, 1/31/2025, 31JAN25 and 31-Jan-25.
func (d Dates) Parse(text string) (time.Time, error) {
	for _, layout := range []string{time.RFC3339, time.DateTime} { // a short cut for long tracks
		if t, err := time.Parse(layout, text); err == nil && t.Year()/100 == 20 {
			return t.UTC(), nil
		}
	}
	const firstSerial, lastSerial = 20_000, 80_000 // days from 1900, to 1954 and to 2119
	if days, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil && days > firstSerial && days < lastSerial {
		return time.Time{}, fmt.Errorf("%s may be a spreadsheet's serial number for a date; format the column as dates, and save it again", spell.Quote(text))
	}
	spelled := withCentury(text)
	if first, second, rest, ok := cutSlashed(text); ok {
		settled := d.dayFirst != d.monthFirst
		switch {
		case settled && d.dayFirst, !settled && (first > 12 || first == second):
			spelled = fmt.Sprintf("%s-%d-%d%s", rest[:4], second, first, rest[4:])
		case settled, second > 12:
			spelled = fmt.Sprintf("%s-%d-%d%s", rest[:4], first, second, rest[4:])
		}
	}
	if t, err := spell.ParseTime(spelled); err == nil || spelled == text {
		return t, err
	}
	return time.Time{}, fmt.Errorf("%s is not a date and time; write a UTC time such as 2025-03-01T12:00Z", spell.Quote(text))
}

// cutSlashed splits 01/02/2025 or 1-2-2025. The rest starts with the year.
func cutSlashed(text string) (first, second int, rest string, ok bool) {
	at := strings.IndexAny(text, "/-")
	if at < 1 || at > 2 {
		return 0, 0, "", false
	}
	parts := strings.SplitN(text, text[at:at+1], 3)
	if len(parts) < 3 || len(parts[1]) > 2 || len(parts[2]) < 4 || !spell.IsDigits(parts[0]+parts[1]+parts[2][:4]) {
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
