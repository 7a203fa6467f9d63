package config

import (
	"bytes"
	"errors"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decodeTable returns a table's text with plain line ends. Bytes of a code page stay as they are,
// since only the cells that are used need a guess at it.
func decodeTable(data []byte) (string, error) {
	if err := refuseOtherFormats(data); err != nil {
		return "", err
	}
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", errors.New("its Unicode text is damaged; save it again as CSV UTF-8")
		}
	}
	// Old DOS programs end a file with Ctrl-Z, and some exports pad it with zero bytes.
	text := strings.TrimRight(string(data), "\x1a\x00")
	if strings.ContainsRune(text, 0) {
		return "", errors.New("it is not a text file; save the pairs as CSV")
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text), nil
}

func refuseOtherFormats(data []byte) error {
	for _, format := range []struct{ magic, message string }{
		{"PK\x03\x04", "it is a spreadsheet workbook or a zip archive; save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "it is an Excel workbook; save the sheet as CSV"},
		{"\x1f\x8b", "it is compressed; unpack it with gunzip"},
		{"GRIB", "it is a GRIB file, not a pair table; wind files go after --wind"},
		{"CDF\x01", "it is a NetCDF file, not a pair table; wind files go after --wind"},
		{"CDF\x02", "it is a NetCDF file, not a pair table; wind files go after --wind"},
		{"\x89HDF", "it is a NetCDF file, not a pair table; wind files go after --wind"},
	} {
		if bytes.HasPrefix(data, []byte(format.magic)) && (format.magic != "GRIB" || bytes.IndexByte(data, 0) >= 0) {
			return errors.New(format.message)
		}
	}
	return nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by the zero
// halves of its first letters.
func wideEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(4, len(data))])
	switch {
	case len(head) < 4:
		return nil
	case head == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case head[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// row is a record of a table, without the empty cells at its end.
type row struct {
	line  int // where it starts, from 1
	cells []string
}

// cell returns the text in a column, which is empty for an absent one. What is not UTF-8 is read
// as Windows-1252.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	text := r.cells[column]
	if r.isCodePage(column) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // every byte has a reading
	}
	return trimCell(text)
}

func (r row) isCodePage(column int) bool {
	return column >= 0 && column < len(r.cells) && !utf8.ValidString(r.cells[column])
}

func trimCell(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

// readsAsWestern says whether text that was decoded as Windows-1252 looks as if it was written in it.
// Other code pages come out as runs of accented letters, or as symbols in the middle of words.
func readsAsWestern(text string) bool {
	run := 0
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf, strings.ContainsRune("\u00a0–—‘’“”„«»°ºª€…·•×©®™§", r):
			run = 0
		case r >= 'À' && r <= 'ÿ', strings.ContainsRune("ŠšŽžŒœ", r):
			if run++; run > 2 {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// maxCells is a spreadsheet's width. What lies beyond it in a row is dropped.
const maxCells = 16384

// rows splits text into its rows that are not empty. A space as the separator stands for any run
// of spaces. Unlike encoding/csv, it allows spaces around quotes, and a quote that is never closed
// spoils one cell and not the rest of the file.
func rows(text string, separator byte) iter.Seq[row] {
	return func(yield func(row) bool) {
		for rest, line := text, 1; rest != ""; {
			current, start := row{line: line}, rest
			for more := true; more; {
				var cell string
				if cell, rest, more = cutCell(rest, separator); len(current.cells) < maxCells {
					current.cells = append(current.cells, cell)
				}
			}
			line += strings.Count(start[:len(start)-len(rest)], "\n")
			for len(current.cells) > 0 && current.cell(len(current.cells)-1) == "" {
				current.cells = current.cells[:len(current.cells)-1]
			}
			if len(current.cells) > 0 && !yield(current) {
				return
			}
		}
	}
}

// cutCell takes the first cell off text, and says whether its row has more.
func cutCell(text string, separator byte) (cell, rest string, more bool) {
	padding := " \t"
	if separator == '\t' {
		padding = " "
	}
	text = strings.TrimLeft(text, padding)
	if cell, after, ok := cutQuoted(text); ok {
		if separator != ' ' {
			after = strings.TrimLeft(after, padding)
		}
		if after == "" {
			return cell, "", false
		}
		if after[0] == separator || after[0] == '\n' {
			return cell, after[1:], after[0] == separator
		}
	}
	for i := range len(text) {
		if text[i] == separator || text[i] == '\n' {
			return text[:i], text[i+1:], text[i] == separator
		}
	}
	return text, "", false
}

// cutQuoted takes "a ""quoted"" cell" off text. Excel's ="text" counts as one.
func cutQuoted(text string) (cell, after string, ok bool) {
	inside, ok := strings.CutPrefix(strings.TrimPrefix(text, "="), `"`)
	if !ok {
		return "", "", false
	}
	for end := 0; ; end += 2 {
		next := strings.IndexByte(inside[end:], '"')
		if next < 0 {
			return "", "", false
		}
		if end += next; !strings.HasPrefix(inside[end:], `""`) {
			return strings.ReplaceAll(inside[:end], `""`, `"`), inside[end+1:], true
		}
	}
}
