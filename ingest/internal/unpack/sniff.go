package unpack

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/grib"
	"zermelo/internal/input"
)

// headBytes is how much of a file decides its format.
const headBytes = 256 << 10

// Format is a kind of file, told by its content.
type Format int

// The formats.
const (
	unknown Format = iota
	GRIB
	NetCDF3
	NetCDF4
	packed
)

// ErrIndexFile is wrapped by the refusal of a list of a GRIB file's fields, which a glob often
// matches along with the file.
var ErrIndexFile = errors.New("is the index of a GRIB file, not the file itself")

// HDF5Mark starts an HDF5 file's superblock.
const HDF5Mark = "\x89HDF\r\n\x1a\n"

func startsWith(head []byte, marks ...string) bool {
	for _, mark := range marks {
		if bytes.HasPrefix(head, []byte(mark)) {
			return true
		}
	}
	return false
}

// FindHDF5 returns where the superblock starts, which may be after a block of the user's, or -1.
func FindHDF5(head []byte) int {
	for offset := 0; offset < len(head); offset = max(512, 2*offset) {
		if startsWith(head[offset:], HDF5Mark) {
			return offset
		}
	}
	return -1
}

func sniff(head []byte) Format {
	switch {
	case startsWith(head, "CDF\x01", "CDF\x02", "CDF\x05"):
		return NetCDF3
	case input.IsPacked(head):
		return packed
	case FindHDF5(head) >= 0:
		return NetCDF4
	case foreign(head) == nil && grib.Find(head) >= 0:
		return GRIB
	}
	return unknown
}

// foreign names a binary format that cannot be read, with the mend.
func foreign(head []byte) error {
	for _, known := range []struct{ mark, text string }{
		{"\x1f\x9d", "is compressed with Unix compress. Unpack it first: uncompress FILE"},
		{"7z\xbc\xaf", "is a 7-Zip archive. Unpack it first: 7z x FILE"},
		{"Rar!", "is a RAR archive. Unpack it first: unrar x FILE"},
		{"\x0e\x03\x13\x01", "is HDF4, not NetCDF. Download it as NetCDF, or convert it: ncl_convert2nc FILE"},
		{"BUFR", "is BUFR, which holds observations and no grid of wind. Download a forecast as GRIB or NetCDF"},
	} {
		if startsWith(head, known.mark) {
			return errors.New(known.text)
		}
	}
	return nil
}

// explain says what a file of unknown format is.
func explain(head []byte) error {
	if err := foreign(head); err != nil {
		return err
	}
	start := bytes.TrimSpace(bytes.TrimPrefix(head[:min(len(head), 4096)], []byte("\ufeff")))
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).Match(start) }
	switch {
	case len(head) == 0:
		return errors.New("is empty (0 bytes). Download it again")
	case len(head) < 8 && (startsWith([]byte("GRIB"), string(head[:min(len(head), 4)])) || startsWith([]byte("CDF"), string(head)) || startsWith([]byte(HDF5Mark), string(head))):
		return catalog.CutShort("it has only %d bytes", len(head))
	case len(bytes.Trim(head, "\x00")) == 0:
		return errors.New("starts with nothing but zeros, as an unfinished download does. Wait for it to finish, or download it again")
	case startsWith(head, "GRIB"):
		return catalog.Damaged("its first message is of neither GRIB edition 1 nor 2")
	case matches(`^\d+(\.\d+)?:\d+:d=\d+`) || matches(`^\{.*"_offset"`) || bytes.Contains(start, []byte("cfgrib.messages")):
		return fmt.Errorf("%w. Give the file that it is named after", ErrIndexFile)
	case startsWith(start, "version https://git-lfs"):
		return errors.New("is a Git LFS pointer, not the data. Fetch the data: git lfs pull")
	case matches(`^netcdf \S+ \{`):
		return errors.New("is the text form (CDL) of a NetCDF file. Convert it: ncgen -o OUT.nc FILE")
	case matches(`(?i)<(!doctype html|html|head|body)\b`):
		return serverReply("an HTML page", start)
	case startsWith(start, "<"):
		return serverReply("XML", start)
	case utf8.Valid(start[:max(0, len(start)-utf8.UTFMax)]) && !bytes.ContainsRune(start, 0):
		return serverReply("text", start)
	}
	return errors.New("is neither GRIB nor NetCDF, nor a zip, tar or compressed file of them. Download the wind in one of those formats")
}

func serverReply(kind string, text []byte) error {
	if title := regexp.MustCompile(`(?is)<(?:title|message)>(.*?)</`).FindSubmatch(text); title != nil {
		text = title[1]
	}
	words := strings.FieldsFunc(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(string(text), " "),
		func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
	return fmt.Errorf("is %s (%.60q), not GRIB or NetCDF. If a server sent it in place of the data, check the address and the login, and download it again",
		kind, strings.Join(words, " "))
}
