package input

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/mholt/archives"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestEncodingsReadAlikeWhenTheFirstAccentComesLate(t *testing.T) {
	want := strings.Repeat("JFK,LHR\n", 100_000) + "Zürich – Genève €\n"
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		data, _ := saved.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", "\r\n")))
		if got, err := Text(data); err != nil || got != want {
			t.Errorf("%v ends in %q, %v", saved, got[max(0, len(got)-30):], err)
		}
	}
}

func TestWhatIsNoTextIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		"\x1f\x8b\x08\x00\x01":                     "unpack it",
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x01": "Excel workbook",
		"J\x00F\x00K\x00":                          "save it as UTF-8",
	} {
		if _, err := Text([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v; want %q", data, err, want)
		}
	}
}

func TestEachCompressionIsUnpacked(t *testing.T) {
	for _, format := range []archives.Compressor{archives.Gz{}, archives.Bz2{}, archives.Xz{}, archives.Zstd{}} {
		var packed bytes.Buffer
		w, _ := format.OpenWriter(&packed)
		io.WriteString(w, strings.Repeat("wind", 1000))
		w.Close()
		read := func(limit Limit) (data []byte, err error) {
			err = Unpack(t.Context(), io.NewSectionReader(bytes.NewReader(packed.Bytes()), 0, int64(packed.Len())), func(m Member) error {
				data, err = ReadAll(m, limit)
				return err
			})
			return data, err
		}
		if data, err := read(4000); err != nil || string(data) != strings.Repeat("wind", 1000) {
			t.Errorf("%T gives %d bytes, %v", format, len(data), err)
		}
		if _, err := read(3999); err == nil || !strings.Contains(err.Error(), "over the limit") {
			t.Errorf("%T past the limit gives %v", format, err)
		}
	}
}
