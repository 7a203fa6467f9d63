package config

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/internal/places"
	"zermelo/internal/seeded"
)

// departureOf gives when the first row of a schedule from JFK leaves, or why it fails. In March 2025,
// New York is 4 hours behind UTC from the 9th on, and 5 before.
func departureOf(t *testing.T, s Settings, rows string) string {
	t.Helper()
	pair := parseSchedule(t, rows).Pairs[0]
	at, err := s.Departure(pair.Own, time.Date(2025, 3, 8, 12, 0, 0, 0, time.UTC))
	if pair.Problem != "" || err != nil {
		return fmt.Sprint(pair.Problem, err)
	}
	return at.Format("2006-01-02T15:04Z07")
}

func checkDepartures(t *testing.T, s Settings, cases map[string][]string) {
	t.Helper()
	for want, tables := range cases {
		for _, rows := range tables {
			if got := departureOf(t, s, rows); !strings.Contains(got, want) {
				t.Errorf("%q gives %q; want %q", rows, got, want)
			}
		}
	}
}

func TestTheDateIsToldByItsCells(t *testing.T) {
	checkDepartures(t, Settings{}, map[string][]string{
		"2025-03-14T23:30Z": {
			"FL_DATE;DEP_TIME_UTC|2025-03-14;2330", "Operating date;STD|2025-03-14;23:30", "Flugtag;STD|14.03.2025;23:30",
			"Day;STD|14MAR25;2330", "x;STD|20250314;2330", "Jour;STD|14/03/2025;23:30", "When;STD|2025-03-14T00:00:00+01:00;23:30",
			"Year;Month;Day;STD|2025;3;14;23:30", "yyyy;mon;dd;STD|2025.0;Mar;14.0;2330",
			"Year;Month;Day;Datum;STD|2025;3;5;2025-03-14;2330",
			"Booked;Arrival date;Tag;STD|2025-01-01;2025-03-15;2025-03-14;23:30", "Tag;OpDay;STD|2025-01-01;2025-03-14;23:30",
		},
		"2025-03-08T23:30Z": {
			"Valid from;Valid to;STD|2025-01-01;2025-10-25;23:30", "Day;Days;STD|5;12.4.67;23:30", "Last updated;STD|2025-01-01;23:30",
		},
		`could be in "A" or "B"`: {"A;B;STD|2025-03-14;2025-03-15;23:30"},
		"the dates of arrival":   {"Arr date;STD|2025-03-15;23:30"},
		"needs a year":           {"Month;Day;STD|3;14;23:30"},
		"its date: ": {
			"Tag;STD|01/02/2025;23:30", "Tag;STD|14MAR;23:30", "Tag;STD|14/03/25;23:30", "Operating date;STD|45730;23:30",
			"Year;Month;Day;STD|2025;2;30;23:30", "Tag;STD|14 März 2025;23:30",
		},
	})
}

func TestLocalTimes(t *testing.T) {
	checkDepartures(t, Settings{}, map[string][]string{
		"2025-03-15T01:30Z": {
			"STD (local)|2025-03-14 21:30", "Date;STD LT|2025-03-14;2130", "Local date;STD|2025-03-14;21:30", "Date;STD|2025-03-14;2130L",
			"STD|2025-03-14 9:30 PM EDT", "Date;STD (EDT)|2025-03-14;21:30", "Date;STD (UTC+1)|2025-03-15;02:30",
			"Date (local);STD (UTC)|2025-03-14;01:30", "Date (UTC);STD (local)|2025-03-15;21:30",
			"Date;STD;Time mode|2025-03-14;21:30;L", "Date;STD;Zone|2025-03-14;20:30;America/Chicago",
			"Date;STD;Offset|2025-03-14;21:30;-4", "Date;STD;Arr offset;Dep offset (min)|2025-03-14;21:30;0;-240",
			"Date;STD;UTC var|2025-03-14;21:30;-400", "Date;STD;x|2025-03-15;07:00;+05:30", "Date;STD;Offset to UTC|2025-03-14;22:00;-3,5",
			"Date;STD;Offset|2025-03-14;21:30;-4.0E+00",
			"Date;STD;Delay|2025-03-15;01:30;+00:30", "Date;STD (UTC);Offset|2025-03-15;01:30;-4",
		},
		"2025-03-02T02:30Z": {"STD (local)|2025-03-01 21:30"},
		"2025-03-15T04:00Z": {"Date;STD (local)|2025-03-14;24:00"},
		// With no date, the time is the next after the model run, here on each side of the clocks' change.
		"2025-03-08T23:30Z":           {"Local departure time|18:30", "STD;TZ|17:30;America/Chicago", "STD;UTC offset|18:30;-05:00"},
		"2025-03-09T10:00Z":           {"STD (local)|06:00"},
		"skip 2025-03-09 02:30":       {"STD (local)|2025-03-09 02:30", "STD (local)|02:30"},
		"show 2025-11-02 01:30 twice": {"Date;STD (local)|2025-11-02;01:30"},
		"2025-11-02T06:30Z":           {"STD|2025-11-02 01:30 EST"},
		"not the origin's local time": {"STD (MST)|2025-03-14 18:30", "STD|2025-07-01 12:00 EST", "STD;Offset|2025-03-14 18:30;240"},
		"cannot be checked":           {"STD (EST)|18:30"},
		"has no zone":                 {"STD;Time zone|18:30;"},
		"is unknown":                  {"STD;TZ|18:30;America/Gotham"},
	})
	read, err := ParseTable("s.csv", strings.NewReader("from;to;STD (local)\n50,-30;LHR;12:00"), true)
	if err != nil || !strings.Contains(read.Pairs[0].Problem, "50,-30 is no airport") {
		t.Errorf("local time at sea gives %+v, %v", read, err)
	}
}

func TestOnTimeTablesAreLocal(t *testing.T) {
	checkDepartures(t, Settings{}, map[string][]string{
		"2025-03-01T05:05Z": {
			"FlightDate;DepTime;CRSDepTime|2025-03-01;0030;0005", "FL_DATE;DEP_TIME|3/1/2025 12:00:00 AM;5",
			"Year;Month;DayofMonth;DayOfWeek;DepTime|2025;3;1;6;5.0", "year;month;day;dep_time;sched_dep_time;dep_delay|2025;3;1;30;5;25",
			"FL_DATE;DEP_TIME;DEP_DELAY|2025-02-28;0005;15.00", "FL_DATE;DEP_TIME;DEP_DELAY|2025-03-01;0005;-3",
		},
		"2025-03-01T04:58Z": {"FL_DATE;DEP_TIME;DEP_DELAY|2025-03-01;2358;-7"},
		"2025-03-01T00:05Z": {"Date;Dep time;Dep delay|2025-03-01;00:05;3", "Date;STD|2025-03-01;5|2025-03-01;930"},
	})
}

func TestLocalTimesSettingIsForTimesWithNoZone(t *testing.T) {
	checkDepartures(t, Settings{LocalTimes: true}, map[string][]string{
		"2025-03-15T01:30Z": {
			"STD|2025-03-14 21:30", "Date;STD|2025-03-14;2130", "STD|2025-03-15T01:30Z", "STD (UTC)|2025-03-15 01:30",
			"STD (local)|2025-03-14 21:30", "Date (UTC);STD|2025-03-15;01:30",
		},
		"2025-03-09T10:00Z":     {"STD|06:00", "STD|1000Z"},
		"skip 2025-03-09 02:30": {"STD|2025-03-09 02:30"},
	})
	if groups := parseSchedule(t, "STD|12:00|12:00Z|1200").Groups(); len(groups) != 2 {
		t.Errorf("a time with a zone and the same with none make %d groups", len(groups))
	}
}

func TestAFrozenTimeHoldsForEveryRow(t *testing.T) {
	r, _ := runOf(t, "schedule=true level=FL340 mach=0.8 time=2025-03-01")
	flags := r.Choices(time.Time{})[0]
	for _, pair := range parseSchedule(t, "STD|2025-03-14 23:30|23:30|").Pairs {
		if s, err := flags.For(pair.Own, flags.Time); err != nil || !s.Depart.IsZero() || !s.Time.Equal(flags.Time) {
			t.Errorf("%+v gives %+v, %v", pair.Own, s, err)
		}
	}
}

func TestAnyMomentReadsBackFromItsLocalTime(t *testing.T) {
	airports := places.LargeAirports()
	seeded.Check(t, func(t *rapid.T) {
		origin := rapid.SampledFrom(airports).Draw(t, "origin")
		zone, _ := places.Zone(origin)
		// Near a change of the clocks, where the zone has one.
		at := time.Date(2025, time.Month(rapid.IntRange(1, 12).Draw(t, "month")), 1, 0, 0, 0, 0, zone)
		if _, change := at.ZoneBounds(); !change.IsZero() {
			at = change.Truncate(time.Minute)
		}
		at = at.Add(time.Duration(rapid.IntRange(-200, 200).Draw(t, "steps")) * 10 * time.Minute)
		const clock = "2006-01-02,15:04"
		shownTwice := at.Add(time.Hour).Format(clock) == at.Format(clock) || at.Add(-time.Hour).Format(clock) == at.Format(clock)
		read, err := ParseTable("s.csv", strings.NewReader("from,to,Date,STD (local)\n"+origin.Name+",LHR,"+at.Format(clock)), true)
		if err != nil {
			t.Fatal(err)
		}
		if pair := read.Pairs[0]; shownTwice != strings.Contains(pair.Problem, "twice") || !shownTwice && !pair.Own.Depart.Equal(at) {
			t.Fatalf("%v gives %v %s", at, pair.Own.Depart, pair.Problem)
		}
	})
}
