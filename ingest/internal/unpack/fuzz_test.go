package unpack

import (
	"os"
	"strings"
	"testing"
	"unicode"

	"zermelo/internal/windtest"
)

func FuzzOpen(f *testing.F) {
	for _, seed := range []string{
		"", "GRI", "GRIB\x00\x00\x00\x02", "CDF\x01", HDF5Mark, "<html><title>\x1b[2J</title>", "BZh9", "PK\x05\x06" + strings.Repeat("\x00", 18),
		"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x01\x04\x00\xfb\xffCDF\x01\x00\x00\x00\x00\x04\x00\x00\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		file, err := os.Open(windtest.Write(t, "wind", content))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		parts, _, err := Open(t.Context(), file, int64(len(content)))
		parts.Close()
		if (err == nil) == (len(parts) == 0) || err != nil && strings.ContainsFunc(err.Error(), unicode.IsControl) {
			t.Errorf("got %d parts and the error %q", len(parts), err)
		}
	})
}
