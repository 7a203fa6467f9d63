package table

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/xuri/excelize/v2"

	"zermelo/internal/spell"
)

// A workbook's dates and times are numbers of days, which only their cells' formats tell from other
// numbers. These marks, of Unicode's private use, carry that fact out of the library's streaming reader.
const dateMark, clockMark = "\ue000", "\ue001"

// readWorkbook writes each sheet as text with tabs between its cells.
func readWorkbook(data []byte) (sheets []Sheet, err error) {
	damaged := func(cause error) error {
		return fmt.Errorf("it cannot be read as an .xlsx workbook of up to %d MiB unpacked (%v); save the sheet as CSV",
			MaxBytes>>20, cause)
	}
	// The library indexes by numbers from the file, not all of which it checks.
	defer func() {
		if recover() != nil {
			sheets, err = nil, damaged(errors.New("its parts do not fit together"))
		}
	}()
	// Equal limits keep it from unpacking to disk.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return nil, damaged(err)
	}
	defer book.Close()
	if err := markDates(book); err != nil {
		return nil, damaged(err)
	}
	room := MaxBytes
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		gaps, err := findGaps(book, name)
		if err != nil {
			return nil, damaged(err)
		}
		text, err := sheetText(book, name, gaps, room)
		if err != nil {
			return nil, damaged(err)
		}
		room -= len(text)
		if sheet := (Sheet{Name: OneLine(name), Separators: []byte{'\t'}, text: text}); sheet.FilledLines() > 0 {
			sheets = append(sheets, sheet)
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("it is a zip archive or a workbook with no .xlsx sheet that holds anything; save the sheet as CSV")
	}
	return sheets, nil
}

func sheetText(book *excelize.File, name string, gaps *gaps, room int) (string, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return "", err
	}
	defer rows.Close()
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return "", err
	}
	from1904 := properties.Date1904 != nil && *properties.Date1904
	escape := strings.NewReplacer(`"`, `""`, "\n", " ", "\r", " ")
	var text strings.Builder
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns()
		if err != nil {
			return "", err
		}
		for _, cell := range gaps.fill(line, cells) {
			if cell != "" {
				text.WriteString(`"` + escape.Replace(spellDays(cell, from1904)) + `"`)
			}
			text.WriteByte('\t')
		}
		text.WriteByte('\n')
		if text.Len() > room {
			return "", errors.New("it has too many cells")
		}
	}
	return text.String(), rows.Error()
}

// markDates changes the workbook's formats, so that dates and times come out as marked numbers and
// other numbers as they are, unrounded. Leading zeros stay, as in 0030 for a time or 007 for an id.
func markDates(book *excelize.File) error {
	formatOf := map[string]*int{"": new(-1)} // no format has that number
	for _, mark := range []string{dateMark, clockMark} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: new(`"` + mark + `"0.00000000`)})
		if err != nil {
			return err
		}
		formatOf[mark] = book.Styles.CellXfs.Xf[style].NumFmtID
	}
	codes := map[int]string{}
	for _, format := range book.Styles.NumFmts.NumFmt {
		codes[format.NumFmtID] = format.FormatCode
	}
	for i, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		if code := codes[*style.NumFmtID]; len(code) < 3 || !spell.IsDigits(code) {
			book.Styles.CellXfs.Xf[i].NumFmtID = formatOf[markOf(*style.NumFmtID, code)]
		}
	}
	return nil
}

// formatLiterals matches what a format prints as it stands, and its colours and locales.
var formatLiterals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]`) })

// markOf classes a format by its code, or if it has none by its number in ECMA-376 (part 1, 18.8.30).
func markOf(number int, code string) string {
	code = strings.ToLower(formatLiterals().ReplaceAllString(code, ""))
	within := func(first, last int) bool { return code == "" && number >= first && number <= last }
	switch {
	case strings.ContainsAny(code, "hs"), within(18, 22), within(32, 35), within(45, 47):
		return clockMark
	case strings.ContainsAny(code, "ymd"), within(14, 17), within(27, 36), within(50, 58):
		return dateMark
	}
	return ""
}

// spellDays writes a marked number of days as a date, a time of day or both.
func spellDays(cell string, from1904 bool) string {
	const (
		secondsPerDay = 86400
		longestSpan   = 366       // days; a smaller number is a time of day or a duration, not a day in 1900
		lastDay       = 2_958_465 // 31 December 9999
	)
	number := strings.TrimLeft(cell, dateMark+clockMark)
	days, err := strconv.ParseFloat(number, 64)
	if number == cell || err != nil || !(days >= 0 && days <= lastDay) {
		return number
	}
	seconds := int64(math.Round(days * secondsPerDay))
	if days < longestSpan {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	t := time.Unix(epoch.Unix()+seconds, 0).UTC()
	if strings.HasPrefix(cell, dateMark) && seconds%secondsPerDay == 0 {
		return t.Format(time.DateOnly)
	}
	return t.Format(time.DateTime)
}
