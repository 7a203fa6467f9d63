// Package input is the way from a file that a user gives to its text: loading, unpacking and decoding.
// Its errors read on from the file's name, as in "pairs.csv is a folder".
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/gabriel-vasile/mimetype"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limit is the most bytes that a kind of file may have.
type Limit int64

// Refusal is the error for a file that is larger.
func (l Limit) Refusal() error {
	return fmt.Errorf("is over the limit of %d MiB; split it, or drop what is unused", l>>20)
}

// Load returns a file's bytes. Its errors name the file, and wanted says what to give when there is none.
func Load(path, wanted string, limit Limit) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: no such file; give %s", path, wanted)
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder; give %s", path, wanted)
	case info.Size() > int64(limit):
		return nil, fmt.Errorf("%s %w", path, limit.Refusal())
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := ReadAll(file, limit)
	if err != nil {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	return data, nil
}

// ReadAll is [io.ReadAll] up to a limit.
func ReadAll(r io.Reader, limit Limit) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil, Damaged(err)
	}
	if len(data) > int(limit) {
		return nil, limit.Refusal()
	}
	return data, nil
}

// Damaged is the error for a file that a decoder gave up on.
func Damaged(cause error) error {
	return fmt.Errorf("is damaged or cut short (%w). Download or save it again", cause)
}

// Text decodes UTF-8, UTF-16 with its byte-order mark, or else the Windows-1252 that Excel saves.
// Each line of the result ends in a plain newline.
func Text(data []byte) (string, error) {
	unmarked := charmap.Windows1252.NewDecoder().Transformer
	if utf8.Valid(data) {
		unmarked = transform.Nop
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked), data)
	text := strings.TrimRight(string(decoded), "\x1a\x00") // DOS ends a file with Ctrl-Z, and some exports pad it
	if err != nil || strings.ContainsRune(text, 0) {
		return "", notText(data)
	}
	text = strings.ReplaceAll(text, "\ufeff", "") // of files joined end to end
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n"), nil
}

func notText(data []byte) error {
	switch {
	case IsPacked(data):
		return errors.New("is compressed or an archive; unpack it")
	case Is(data, "application/x-ole-storage"):
		return errors.New("is an old (.xls) or encrypted Excel workbook; save the sheet as CSV, or as .xlsx with no password")
	}
	return errors.New("is not a text file; save it as UTF-8 (wind files go after --wind)")
}

// Is says whether a file's first bytes show a media type, or one built on it, as a workbook is on a zip archive.
func Is(head []byte, mediaType string) bool {
	for kind := mimetype.Detect(head); kind != nil; kind = kind.Parent() {
		if kind.Is(mediaType) {
			return true
		}
	}
	return false
}
