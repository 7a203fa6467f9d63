package table

import (
	"bytes"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text returns a file's text with plain line ends. Bytes of a code page stay as they are, since only
// the parts that are used need a guess at it.
func Text(data []byte) (string, error) {
	if err := refuseOtherFormats(data); err != nil {
		return "", err
	}
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", errors.New("its Unicode text is damaged; save it again as UTF-8")
		}
	}
	// Old DOS programs end a file with Ctrl-Z, and some exports pad it with zero bytes.
	text := strings.TrimRight(string(data), "\x1a\x00")
	if strings.ContainsRune(text, 0) {
		return "", errors.New("it is not a text file; save it as CSV or plain text")
	}
	return unfenced(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)), nil
}

// unfenced empties the lines of a Markdown code fence that was copied with the text.
func unfenced(text string) string {
	inside, fenced := strings.CutSuffix(strings.TrimRight(text, " \n"), "\n```")
	if start := strings.IndexByte(inside, '\n'); fenced && start > 0 && strings.HasPrefix(inside, "```") {
		return inside[start:]
	}
	return text
}

func refuseOtherFormats(data []byte) error {
	for _, format := range []struct{ magic, message string }{
		{zipMagic, "it is a zip archive; unpack it"},
		{"\xd0\xcf\x11\xe0", "it is an old (.xls) or encrypted Excel workbook; save the sheet as CSV, or as .xlsx with no password"},
		{"\x1f\x8b", "it is compressed; unpack it with gunzip"},
		{"GRIB", "it is a GRIB file; wind files go after --wind"},
		{"CDF\x01", "it is a NetCDF file; wind files go after --wind"},
		{"CDF\x02", "it is a NetCDF file; wind files go after --wind"},
		{"\x89HDF", "it is a NetCDF file; wind files go after --wind"},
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

// ReadsAsWestern says whether text that was decoded as Windows-1252 looks as if it was written in it.
// Other code pages come out as runs of accented letters, or as symbols in the middle of words.
func ReadsAsWestern(text string) bool {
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

// OneLine turns control characters into spaces, so that a cell cannot break a line or drive a terminal.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
