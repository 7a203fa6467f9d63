package spell

import (
	"os"
	"slices"
	"strings"
	"testing"

	"zermelo/internal/spell/spelltest"
)

func TestExpandGlobs(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.grib", "b.grib", ".c.grib", "d[1].nc", "gfs.f000", "gfs.f000.idx", "gfs.f003.part"} {
		if err := os.WriteFile(name, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir("folder.grib", 0o755); err != nil {
		t.Fatal(err)
	}
	expand := func(patterns string) ([]string, error) { return ExpandGlobs(strings.Fields(patterns)) }
	for patterns, want := range map[string]string{
		"*.grib": "a.grib b.grib", "b.grib ./b.grib *.grib": "b.grib a.grib", "d[1].nc": "d[1].nc", "missing.nc": "missing.nc",
		"gfs.f*": "gfs.f000", "*.idx": "gfs.f000.idx",
	} {
		if got, err := expand(patterns); err != nil || !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%q gives %q, %v; want %q", patterns, got, err, want)
		}
	}
	spelltest.CheckRefusals(t, expand, map[string]string{"*.grb": "no file matches", "a[": "check its brackets", "https://example.invalid/a.nc": "is a URL"})
}

func TestClosest(t *testing.T) {
	for word, want := range map[string]string{"levle": "level", "Levels": "level", "work": "workers", "output": "out", "x": "", "colour": ""} {
		if got, _ := Closest(word, []string{"level", "workers", "out"}); got != want {
			t.Errorf("%q gives %q; want %q", word, got, want)
		}
	}
}
