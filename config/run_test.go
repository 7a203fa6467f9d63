package config

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/internal/spell"
	"zermelo/internal/spell/spelltest"
	"zermelo/internal/units"
)

func runOf(t *testing.T, flags string) (*Run, error) {
	t.Helper()
	r := &Run{}
	for flag := range strings.FieldsSeq(flags) {
		name, value, _ := strings.Cut(flag, "=")
		if err := r.Set(name, value); err != nil {
			return r, err
		}
	}
	return r, r.Check(AsFlags)
}

func TestFlagsAndJobKeysSpellOneRun(t *testing.T) {
	flags, err := runOf(t, "wind=a.grib2 level=FL310..FL360 aircraft=b789 payload=25t cost-index=30 avoid=ru,NO avoid=/x/firs.geojson avoid-where=id=UKBV,UM* margin=0km depart=+6h..+8h members=all")
	if err != nil {
		t.Fatal(err)
	}
	job, err := parseText("wind: a.grib2\npairs: p.csv\nout: o\nlevels: FL310..FL360\naircraft: B789\npayload: 25000kg\ncost_index: 30\n" +
		"avoid: [RU, NO, /x/firs.geojson]\navoid_where: [id=UKBV,UM*]\nmargin: 0\ndepartures: [+6h, +7h, +8h]\nmembers: all\n")
	if job.dir = ""; err != nil || !reflect.DeepEqual(&job.Run, flags) {
		t.Fatalf("the job is %+v, %v\nthe flags are %+v", job.Run, err, flags)
	}
	choices := flags.Choices(time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC))
	got, _ := json.Marshal(choices[len(choices)-1])
	for _, want := range []string{
		`"depart":"2025-03-01T08:00:00Z"`, `"files":["firs.geojson"],"countries":["RU","NO"],"where":["id=UKBV,UM*"],"margin_km":0`,
		`"type":"B789","payload_kg":25000,"cost_index_kg_min":30,"levels":[{"level":"FL310"`, `{"level":"FL350"`,
	} {
		if !strings.Contains(string(got), want) || len(choices) != 3 {
			t.Errorf("%d choices; no %s in %s", len(choices), want, got)
		}
	}
}

// A setting that the JSON left out would be missing from the manifest, and could reuse a stale solve.
func TestEveryOptionReachesTheSettingsJSON(t *testing.T) {
	for _, o := range options {
		if spell.HasWord("wind every workers", o.flag) {
			continue
		}
		r := &Run{Settings: Settings{Avoid: Avoid{Countries: []string{"UA"}}}}
		plain, _ := json.Marshal(r.Choices(time.Time{}))
		value, _, _ := strings.Cut(strings.Trim(cmp.Or(o.example, "5km"), "[]"), ", ")
		if err := r.Set(o.flag, value); err != nil {
			t.Errorf("the example of %s: %v", o.flag, err)
		}
		if got, _ := json.Marshal(r.Choices(time.Time{})); bytes.Equal(got, plain) {
			t.Errorf("%s leaves no trace", o.flag)
		}
	}
}

func TestMistakesNameTheirFlags(t *testing.T) {
	var slacks []string
	for s := range 3000 {
		slacks = append(slacks, fmt.Sprint(s+1, "s"))
	}
	spelltest.CheckRefusals(t, func(flags string) (*Run, error) { return runOf(t, flags) }, map[string]string{
		"mach=0.8 slack=" + strings.Join(slacks, ","):     "--slack has 3000 values, and the limit is 32",
		"aircraft=B789 tas=466kt":                         "such as --mach 0.85",
		"aircraft=B789 mass=200t payload=0":               "keep one",
		"mach=0.8 cost-index=30":                          "--cost-index needs an aircraft",
		"aircraft=B789 level=FL410..FL310":                "the lower first",
		"aircraft=B789 mass=230":                          "has no unit",
		"mach=0.8 avoid=RU avoid-where=id=X":              "chooses among a file's areas",
		"mach=0.8 avoid=a.kml avoid-where=UKBV":           "a property and its values",
		"mach=0.8 member=1 members=all":                   "keep one",
		"mach=0.8 depart=+6h..+3h|mach=0.8 depart=+6h..x": "the shorter first",
	})
	if r, err := runOf(t, "mach=0.8 workers=1000000"); err != nil || r.Workers != runtime.NumCPU() {
		t.Errorf("%d workers, %v", r.Workers, err)
	}
}

func TestARowOverridesTheSettingsThatItHas(t *testing.T) {
	r, _ := runOf(t, "schedule=true level=FL340 mach=0.8 depart=2025-03-01 mass=200t")
	modelRun := time.Date(2025, 3, 1, 18, 0, 0, 0, time.UTC)
	flags := r.Choices(modelRun)[0]
	for clock, want := range map[time.Duration]time.Duration{23 * time.Hour: 5 * time.Hour, 18 * time.Hour: 0, 6 * time.Hour: 12 * time.Hour} {
		s, err := flags.For(&Row{Clock: &clock, Levels: []Level{units.FlightLevel(380)}}, modelRun)
		if err != nil || s.Depart.Sub(modelRun) != want || !s.Time.IsZero() || s.Level.Name != "FL380" || s.Mach != 0.8 || s.Aircraft.MassKg != 0 {
			t.Errorf("at %v: %+v, %v", clock, s, err)
		}
	}
	s, err := flags.For(&Row{Aircraft: "A359", PayloadKg: new(20e3)}, modelRun)
	if a := s.Aircraft; err != nil || a.MassKg != 0 || *a.PayloadKg != 20e3 || len(a.Levels) != 1 || a.Levels[0].Name != "FL340" {
		t.Errorf("got %+v, %v", s, err)
	}
	s, err = flags.For(&Row{Aircraft: "A359", ZeroFuelKg: 170e3}, modelRun)
	if err != nil || s.Aircraft.MassKg != 0 || s.Aircraft.ZeroFuelKg != 170e3 {
		t.Errorf("got %+v, %v", s, err)
	}
	if _, err := (Settings{}).For(&Row{}, modelRun); err == nil || !strings.Contains(err.Error(), "no level") {
		t.Errorf("a bare row gives %v", err)
	}
}

func TestGroupsFollowPositionsAndConditionsAndEndWithTheUnreadable(t *testing.T) {
	table, err := ParseTable("pairs", strings.NewReader("from,to\nJFK,LHR\nJFX,LHR\nLHR,JFK\nKJFK,BOS\nJFK,JFX\nJFK,CDG\nJFK,FRA\n"), false)
	if err != nil {
		t.Fatal(err)
	}
	table.Pairs[5].Own, table.Pairs[6].Own = &Row{Aircraft: "B789", Route: "DCT"}, &Row{Aircraft: "B789"}
	var got [][]int
	for _, group := range table.Groups() {
		var indexes []int
		for _, pair := range group {
			indexes = append(indexes, pair.Index)
		}
		got = append(got, indexes)
	}
	if want := [][]int{{0, 3}, {2}, {5, 6}, {1, 4}}; !reflect.DeepEqual(got, want) {
		t.Errorf("groups %v, want %v", got, want)
	}
}

func TestAColumnOfAlternatesIsNoLevel(t *testing.T) {
	table, err := ParseTable("schedule", strings.NewReader("from,to,ALT\nJFK,LHR,EGKK\n"), true)
	if err != nil || table.Pairs[0].Problem != "" || !slices.Equal(table.Carried, []string{"ALT"}) {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestATrackersNameForTheDepartureIsRead(t *testing.T) {
	for _, name := range []string{"scheduled_out", "actual_off", "firstseen"} {
		table, err := ParseTable("schedule", strings.NewReader("from,to,"+name+"\nJFK,LHR,2025-03-01T12:00Z\n"), true)
		if err != nil || table.Pairs[0].Own.Depart.Hour() != 12 {
			t.Errorf("%s: got %+v, %v", name, table, err)
		}
	}
}

func TestARangeOfDeparturesIsSpreadOut(t *testing.T) {
	utc := func(day, hour, minute int) time.Time { return time.Date(2025, 3, day, hour, minute, 0, 0, time.UTC) }
	for text, want := range map[string][]time.Time{
		"2025-03-01T06:00Z":                    {utc(1, 6, 0)},
		"2025-03-01T06:00Z..2025-03-01T09:00Z": {utc(1, 6, 0), utc(1, 7, 30), utc(1, 9, 0)},
		"2025-03-01 23:00 .. +2h":              {utc(1, 23, 0), utc(2, 0, 30)},
	} {
		r := &Run{}
		if len(want) > 1 {
			r.every = 90 * time.Minute
		}
		err := errors.Join(r.Set("mach", "0.8"), r.Set("depart", text), r.Check(AsFlags))
		var got []time.Time
		for _, s := range r.Choices(time.Time{}) {
			got = append(got, s.Depart)
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}
