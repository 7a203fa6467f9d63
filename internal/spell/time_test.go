package spell

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/internal/spell/spelltest"
)

func utc(day, hour, minute int) time.Time {
	return time.Date(2025, 3, day, hour, minute, 0, 0, time.UTC)
}

func TestTime(t *testing.T) {
	for spellings, want := range map[string]time.Time{
		"2025-03-01T12:00:00Z|2025-03-01T12:00Z|2025-03-01t12z|2025-03-01 12:00|2025-03-01 12 UTC|2025-3-1 12:00:00.000": utc(1, 12, 0),
		"2025030112|202503011200|20250301T1200Z|20250301 12Z|2025-03-01_12:00:00|2025/03/01 12:00|1.3.2025 12:00":        utc(1, 12, 0),
		"1 Mar 2025 12:00|March 1, 2025 12:00 PM|12Z01MAR2025|01-Mar-2025 12:00 GMT":                                     utc(1, 12, 0),
		"2025-03-01T13:00+01:00|2025-03-01 07:00 -0500|2025-03-01T12:00:00+00:00|2025-03-01 14:00 UTC+02":                utc(1, 12, 0),
		"2025-03-01T09:30Z|2025-03-01 0930Z|2025-03-01 9:30|2025-03-01T15:00+05:30":                                      utc(1, 9, 30),
		"2025-03-02|20250302|2025-03-01T24:00Z":                                                                          utc(2, 0, 0),
	} {
		for text := range strings.SplitSeq(spellings, "|") {
			if got, err := ParseTime(text); err != nil || got != want {
				t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
			}
		}
	}
	spelltest.CheckRefusals(t, ParseTime, map[string]string{
		"01/03/2025|03-01-2025 12:00": "day or the month",
		"2025-03-01 12:00 EST":        "local time zone",
		"0025-03-01":                  "the year 25",
		"|noon|12:00|2025-02-30|2025-03-01T25:00Z|2025-03-01T24:30Z|202503011|2025-03-01-12": "not a date and time",
	})
}

func TestPrintedTimesReadBack(t *testing.T) {
	layouts := []string{time.RFC3339, "2006-01-02 15:04 -0700", "2 Jan 2006 3:04 PM -07:00", "20060102T1504Z0700"}
	seeded.Check(t, func(t *rapid.T) {
		want := time.Unix(60*rapid.Int64Range(-20e6, 60e6).Draw(t, "minute"), 0)
		zone := time.FixedZone("", 900*rapid.IntRange(-48, 56).Draw(t, "quarter hours"))
		text := want.In(zone).Format(rapid.SampledFrom(layouts).Draw(t, "layout"))
		if got, err := ParseTime(text); err != nil || !got.Equal(want) {
			t.Fatalf("%q gives %v, %v", text, got, err)
		}
	})
}

func TestDuration(t *testing.T) {
	checkValues(t, func(text string) (float64, error) {
		span, err := ParseDuration(text)
		return span.Seconds(), err
	}, map[string]float64{"90min|1.5h|1,5 hours|1h30m|1 h 30 min|+5400s|90M": 5400, "2d": 172800})
	spelltest.CheckRefusals(t, ParseDuration, map[string]string{"60|1h30": "no unit", "-1h": "negative", "400d": "over a year", "|h|1 week": "cannot read"})
}

func TestTimeRangeRefusals(t *testing.T) {
	spelltest.CheckRefusals(t, ParseTimeRange, map[string]string{
		"2025-03-02..2025-03-01": "before it starts", "2025-03-01..|..2025-03-01": "lacks an end", "2025-03-01..soon": "not a date",
	})
}

func FuzzTime(f *testing.F) {
	for _, seed := range []string{"2025-03-01T12:00Z", "2025030112", "1 Mar 2025 3 PM -05", "12Z01MAR2025", "2025-03-01..+6h", "2025-03-01T24:00", "1/2/3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		span, err := ParseTimeRange(text)
		if err != nil {
			return
		}
		again, err := ParseTime(span.First.Format(time.RFC3339Nano))
		if err != nil || again != span.First || span.Last.Before(span.First) {
			t.Errorf("%q gives %v, whose start reads back as %v, %v", text, span, again, err)
		}
	})
}
