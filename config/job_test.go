package config

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"zermelo/internal/units"
)

const plain = `wind: [forecasts/*.grib2]
pairs: pairs.csv
levels: [FL340, FL380]
mach: 0.82
out: results
`

func parseText(text string) (*Job, error) {
	j := &Job{Path: "/jobs/job.yaml"}
	return j, j.parse([]byte(text))
}

// The file in testdata stands for those that users have: it must keep its meaning, unchanged.
func TestFormatOneKeepsItsMeaning(t *testing.T) {
	got, err := ReadJob("testdata/format1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Dir(got.Path)
	want := &Job{
		Path: got.Path, Pairs: filepath.Join(dir, "pairs.csv"), Out: filepath.Join(filepath.Dir(dir), "results"), Only: []string{"summary", "routes"},
		Run: Run{
			dir: dir, Wind: []string{"forecasts/*.grib2", "/data/extra.nc"}, Levels: []units.Level{units.FlightLevel(340), units.Pressure(200)},
			Departures: []Moment{
				{AfterRun: 6 * time.Hour}, {AfterRun: 90 * time.Minute}, {UTC: time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)},
			},
			Settings: Settings{
				Airspeed: units.Airspeed{Mach: 0.82, Name: "Mach 0.82"},
				HoldLast: true, Member: new(0), SpacingKm: 80, FuelFlowKgPerH: 6800, CorridorSlacksS: []float64{60, 120},
				UVar: "ua", VVar: "va", TVar: "ta",
			},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestSpellingsOfOneJobAgree(t *testing.T) {
	want, err := parseText(plain)
	if err != nil {
		t.Fatal(err)
	}
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	for name, text := range map[string]string{
		"BOM and CRLF":  "\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"UTF-16":        utf16,
		"no brackets":   strings.NewReplacer("[", "", "]", "").Replace(plain),
		"block list":    strings.Replace(plain, "[FL340, FL380]", "\n  - fl340\n  - FL380\n  - FL340", 1),
		"documents":     "---\n" + strings.Replace(plain, "mach", "---\nmach", 1) + "---\n",
		"decimal comma": strings.Replace(plain, "0.82", "0,82", 1),
		"empty list":    plain + "departures: []\n",
	} {
		if got, err := parseText(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

var mistakes = []struct{ from, to, want string }{
	{"levels", "levles", `line 3: unknown key "levles"; did you mean "levels"?`},
	{"out:", "output:", `line 5: unknown key "output"; did you mean "out"?`},
	{"mach:", "speed:", `line 4: unknown key "speed"; did you mean "tas"?`},
	{"out:", "fuel-flow: 1t/h\nout:", `line 5: unknown key "fuel-flow"; did you mean "fuel_flow"?`},
	{"out:", "colour: red\nout:", `line 5: unknown key "colour"; the keys are format, wind,`},
	{"out:", "colour: red\nformat: 2\nout:", "line 6: format: this Zermelo reads format 1, not 2"},
	{"out:", "mach: 0.8\nout:", "line 5: mach is also set on line 4"},
	{"out:", "tas: 466kt\nout:", "line 5: tas: the speed is given already, as Mach 0.82"},
	{"out:", "time: +6h\ndepartures: +6h\nout:", "line 6: time freezes the wind and departures flies through it"},
	{"out:", "departures:\n- +6h\n- soon\nout:", "line 7: departures: "},
	{"out:", "departures: [+6]\nout:", "line 5: departures: "},
	{"out:", "hold_last: true\nout:", "line 5: hold_last goes with departures"},
	{"out:", "mass: 230t\nout:", "line 5: mass needs an aircraft, such as aircraft: B789"},
	{"out:", "margin: 20km\nout:", "line 5: margin is kept from closed airspace"},
	{"out:", "members: 5\nout:", `line 5: members: "5" is not "all"`},
	{"levels: [FL340, FL380]", "", "give the level, such as levels: FL340"},
	{"out:", "only: [sumary]\nout:", "line 5: only: "},
	{"mach: 0.82", "tas: 466", "line 4: tas: "},
	{"mach: 0.82", "", "give the speed, such as mach: 0.82"},
	{"mach: 0.82", "mach: [0.8, 0.82]", "line 4: write mach like this: mach: 0.82"},
	{"mach: 0.82", "mach:0.82", "line 4: put a space after the colon"},
	{"pairs: pairs.csv", "", "pairs is missing"},
	{"pairs.csv", "", "line 2: write pairs like this"},
	{"[FL340, FL380]", "[]", "line 3: write levels like this"},
	{"[FL340, FL380]", "\n\t- FL340", "line 4: YAML does not indent with tabs"},
	{"forecasts/", "", "line 1: put a pattern that starts with * in quotes"},
	{"*", "f00[0-3]", "line 1: put a pattern with ? or [ in quotes"},
	{"forecasts/", "https://example.org/", "is a URL"},
	{"results", "r\x00sultats", "not a text file"},
	{"wind:", "```yaml\nwind:", "line 1: remove this line of backticks"},
	{"wind: ", "wind:\u00a0", "line 1: this line has a no-break space"},
	{"mach: ", "mach:\u00a0", "line 4: this line has a no-break space"},
	{plain, "from,to\nJFK,LHR\n", "line 1: a job file has lines of key: value"},
	{plain, "", "wind is missing"},
}

func TestMistakesNameTheLineAndTheMend(t *testing.T) {
	for _, m := range mistakes {
		_, err := parseText(strings.Replace(plain, m.from, m.to, 1))
		if err == nil || !strings.Contains(err.Error(), m.want) {
			t.Errorf("%q: got %v, want %q", m.to, err, m.want)
		}
	}
}

func FuzzJob(f *testing.F) {
	for _, m := range mistakes {
		f.Add(strings.Replace(plain, m.from, m.to, 1))
	}
	f.Add(plain + "only: &a [*a]\n")
	f.Fuzz(func(t *testing.T, text string) {
		j, err := parseText(text)
		if err == nil && (len(j.Wind) == 0 || (len(j.Levels) == 0 || j.Airspeed.Name == "") && j.Aircraft.Type == "" && !j.Schedule || !filepath.IsAbs(j.Out)) {
			t.Errorf("accepted an incomplete job: %+v", j)
		}
	})
}

func TestWindFilesAreFoundBesideTheJob(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "jobs [2025]")
	for _, name := range []string{"gfs/a.grib2", "gfs/.b.grib2", "gfs/c.grib2.part", "gfs/d.grib2/x", "ifs/e", "ifs/e.index", "f[1].nc"} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	j := Job{Path: filepath.Join(dir, "job.yaml"), Run: Run{Wind: []string{"gfs/*.grib2", "gfs/a.grib2", "ifs", "f[1].nc", "*.zip", "gone.nc"}}}
	paths, unmatched := j.WindFiles()
	for i, path := range paths {
		paths[i] = j.Relative(path)
	}
	if !slices.Equal(paths, []string{"gfs/a.grib2", "ifs/e", "f[1].nc"}) || !slices.Equal(unmatched, []string{"*.zip", "gone.nc"}) {
		t.Errorf("found %q, unmatched %q", paths, unmatched)
	}
}
