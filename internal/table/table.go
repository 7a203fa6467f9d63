// Package table reads tables as people and spreadsheets save them: CSV in any usual encoding and
// with any usual separator, and .xlsx workbooks.
package table

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"zermelo/internal/input"
)

const (
	// MaxBytes bounds a file, and what a workbook unpacks to.
	MaxBytes = 128 << 20
	// Absent is the column of a name that the header lacks. Its cells are empty.
	Absent = -1
	// rowsExamined is how far down a header is looked for, and how many rows settle what columns hold.
	rowsExamined = 100
	// separators are tried in this order. Commas come late, since they may be decimal marks.
	separators = "\t;,| "
)

// Load returns a file's bytes. wanted says what kind of file to give, for when there is none.
func Load(path, wanted string) ([]byte, error) { return input.Load(path, wanted, MaxBytes) }

// Sheet is a text file, or one sheet of a workbook, whose rows' numbers are then its lines.
type Sheet struct {
	Name       string // empty for a text file
	Separators []byte // those that it may have, the likeliest first
	text       string
}

// Sheets returns a workbook's sheets that are visible and not empty, or a text file as one sheet.
// There is at least one.
func Sheets(data []byte) ([]Sheet, error) {
	if input.Is(data, input.Zip) {
		return readWorkbook(data)
	}
	text, err := input.Text(data)
	if err != nil {
		return nil, fmt.Errorf("it %w", err)
	}
	return []Sheet{SheetOf(text)}, nil
}

// SheetOf returns a text as a sheet.
func SheetOf(text string) Sheet { return Sheet{Separators: []byte(separators), text: text} }

// Head returns the first rows, among which a header must stand.
func (s Sheet) Head(separator byte) []Row {
	var head []Row
	for r := range s.Rows(separator) {
		head = append(head, r)
		if len(head) == rowsExamined {
			break
		}
	}
	return head
}

// FilledLines counts the lines that hold more than separators.
func (s Sheet) FilledLines() int {
	count := 0
	for line := range strings.Lines(s.text) {
		if strings.Trim(line, separators+"\"\n") != "" {
			count++
		}
	}
	return count
}

// Find looks for the first row that passes for a header, by its keys and the first rows below it. It
// returns all rows below it, less comments and repeats of the header.
func Find(sheets []Sheet, isHeader func(keys []string, below []Row) bool) (header Row, rows iter.Seq[Row], found bool) {
	for _, sheet := range sheets {
		for _, separator := range sheet.Separators {
			head := sheet.Head(separator)
			for len(head) > 0 && !isHeader(head[0].Keys(), head[1:]) {
				head = head[1:]
			}
			if len(head) == 0 {
				continue
			}
			header = head[0]
			return header, func(yield func(Row) bool) {
				for r := range sheet.Rows(separator) {
					isComment := strings.HasPrefix(r.Cell(0), "#") && !IsError(r.Cell(0))
					if r.Line > header.Line && !r.Repeats(header) && !isComment && !yield(r) {
						return
					}
				}
			}, true
		}
	}
	return Row{}, nil, false
}

// Key returns a column's name in lower case, with no punctuation, and without "degrees" at its end.
func Key(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
	return strings.TrimSuffix(strings.TrimSuffix(key, "degrees"), "deg")
}

// Column returns where the first of some names, between spaces, stands among keys, or [Absent].
func Column(keys []string, names string) int {
	for name := range strings.FieldsSeq(names) {
		if column := slices.Index(keys, name); column >= 0 {
			return column
		}
	}
	return Absent
}

// OneLine turns control characters into spaces, so that a cell cannot break a line or drive a terminal.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
