package config

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// ownSettings prints what the rows set, or their problems, a row between bars.
func ownSettings(pairs []Pair) string {
	var rows []string
	for _, pair := range pairs {
		own, words := pair.Own, []string{pair.Problem}
		if !own.Depart.IsZero() {
			words = append(words, own.Depart.Format("2006-01-02T15:04Z07"))
		}
		if own.Clock != nil {
			words = append(words, own.Clock.String(), own.Zone)
		}
		for _, level := range own.Levels {
			words = append(words, level.Name)
		}
		words = append(words, own.Airspeed.Name, own.Aircraft, own.Route)
		if own.MassKg > 0 {
			words = append(words, fmt.Sprintf("mass=%.0f", own.MassKg))
		}
		if own.ZeroFuelKg > 0 {
			words = append(words, fmt.Sprintf("zfw=%.0f", own.ZeroFuelKg))
		}
		if own.PayloadKg != nil {
			words = append(words, fmt.Sprintf("payload=%.0f", *own.PayloadKg))
		}
		if own.CostIndex != nil {
			words = append(words, fmt.Sprint("ci=", *own.CostIndex))
		}
		rows = append(rows, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	return strings.Join(rows, "|")
}

// parseSchedule puts a pair in front of each of the rows, which stand between bars like their header.
func parseSchedule(t *testing.T, rows string) Table {
	t.Helper()
	read, err := ParseTable("s.csv", strings.NewReader("from;to;"+strings.ReplaceAll(rows, "|", "\nJFK;LHR;")), true)
	if err != nil {
		t.Fatalf("%q: %v", rows, err)
	}
	return read
}

func TestScheduleCells(t *testing.T) {
	for want, tables := range map[string][]string{
		"2025-03-14T23:30Z": {
			"depart|2025-03-14T23:30Z", "STD (UTC)|2025-03-14 23:30:00", "Scheduled departure|14/03/2025 23:30", "ETD|3/14/2025 11:30 PM",
			"Date;STD|2025-03-14;23:30", "Dep Date;Dep Time|14MAR25;2330", "DOF;EOBT|250314;2330Z", "date|14.03.2025 23:30",
			"Date;STD|2025-03-14 00:00:00;2330.0", "Date;STD|2025-03-15;00:30+01:00", "STD local|2025-03-14T18:30-05:00",
			"STD LT;STD UTC|2025-03-14 18:30;2025-03-14 23:30", "Date;STD;Time zone|2025-03-14;18:30;UTC-5", "Date;STD|2025-03-01;2025-03-14 23:30",
			"dep_time_utc|202503142330", "STD (yyyy-mm-dd hh:mm)|2025-03-14 23:30",
		},
		"2025-02-01T09:30Z":                   {"Date (dd/mm/yyyy);STD|01/02/2025;930"},
		"2025-02-01T09:30Z|2025-02-13T09:30Z": {"STD|01/02/2025 09:30|13/02/2025 09:30", "Date;Time|2/1/2025;0930|2/13/2025;9:30"},
		"23h30m0s":                            {"STD|23:30", "STD|2330", "Departure|11:30 pm", "Departure|00:30+01:00", "STD (Z)|23:30:00"},
		"0s":                                  {"STD|0000", "STD|24:00"},
		"FL330":                               {"Level|330", "FL|330.0", "RFL|F330", "Cruise altitude|33000", "Alt (ft)|33,000", "altitude_ft|33 000", "Level (hPa)|FL330", "Alt (100 ft)|330"},
		"250hPa":                              {"level|250hPa", "level_hpa|250"},
		"FL310 FL330 FL350":                   {"level|FL310..FL350"},
		"Mach 0.84":                           {"Mach|0.84", "Mach|0,84", "Cruise Mach|M.84", "Speed|M084", "speed|.84", "Mach;TAS|8.4E-01;480"},
		"480kt":                               {"TAS|480", "KTAS|480", "Speed (kts)|480", "tas|N0480", "Mach;TAS|;480 kt"},
		"240m/s":                              {"tas_ms|240", "TAS (kt)|240m/s"},
		"B789 mass=230500":                    {"A/C Type;TOW (kg)|b789;230,500", "Eqp;Mass|B789;230.5t", "Aircraft;Type;tow_t|G-ZBKA;B789;230,5", "Equipment;TOW (1000 kg);Payload|B789;230.5;9t"},
		"zfw=150000":                          {"ZFW (kg)|150000", "TOW;Zero-fuel weight;Payload|;150t;9t", "ezfw_t|150"},
		"789":                                 {"Eqp|789", "Equipment|789.0"},
		"mass=226796":                         {"Take-off weight [lb]|500.000"},
		"payload=0 ci=0":                      {"Payload;CI|0;0"},
		"payload=25000 ci=30":                 {"payload_kg;Cost Index|25000;30"},
		"4700N05000W 50N030W":                 {"route|4700N05000W 50N030W"},
		"DCT 50N050W DCT":                     {"ATC route|DCT 50N050W DCT"},
		"":                                    {"STD;FL;Mach;Remark|;-;;x", "Date|2025-03-14", "MTOW;STA;Route|254t;0630;JFK-LHR"},
	} {
		for _, rows := range tables {
			if got := ownSettings(parseSchedule(t, rows).Pairs); got != want {
				t.Errorf("%q gives %q; want %q", rows, got, want)
			}
		}
	}
}

func TestABadCellFailsItsOwnRow(t *testing.T) {
	for rows, cause := range map[string]string{
		"STD|01/02/2025 09:30": "whether the day or the month comes first",
		"STD|2025-03-14":       "no time of day",
		"STD|45730.98":         "serial number",
		"STD|12":               "not a date and time",
		"STD|25:00":            "not a date and time",
		"Date;STD|2025-03-14;": "no time of day",
		"Date;STD|;23:30":      "has no date",
		"Altitude|10100":       "feet or metres",
		"FL|#N/A":              "spreadsheet's error",
		"Mach|84":              "not a cruise Mach number",
		"TAS|240":              "has no unit",
		"TOW|230500":           "has no unit",
		"TOW (100 kg)|2305":    "unknown unit",
		"ZFW|150000":           "has no unit",
		"TOW (t)|0":            "no aircraft's mass",
		"CI|-5":                "not a number from 0",
		"Mach|0;84":            "4 cells for 3 columns",
	} {
		pairs := parseSchedule(t, rows+"|").Pairs
		if len(pairs) != 2 || !strings.HasPrefix(pairs[0].Problem, "line 2: ") || !strings.Contains(pairs[0].Problem, cause) || pairs[1].Problem != "" {
			t.Errorf("%q gives %q; want only line 2 to fail, with %q", rows, ownSettings(pairs), cause)
		}
	}
}

func TestOtherColumnsAreCarried(t *testing.T) {
	read := parseSchedule(t, "Remark;FL;remark;;Flight;Pax|a\tb;0x;c;d;BA1")
	if want := []string{"Remark", "remark_5", "column_6", "Pax"}; !slices.Equal(read.Carried, want) {
		t.Errorf("carried %q; want %q", read.Carried, want)
	}
	if got, want := read.Pairs[0].Own.Carried, []string{"a b", "c", "d", ""}; !slices.Equal(got, want) || read.Pairs[0].Problem == "" {
		t.Errorf("the failed row carries %q; want %q", got, want)
	}
}

func TestWorkbook(t *testing.T) {
	for _, from1904 := range []bool{false, true} {
		book := excelize.NewFile()
		must := func(err error) {
			t.Helper()
			if err != nil {
				t.Fatal(err)
			}
		}
		must(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
		must(book.SetCellStr("Sheet1", "A1", "Read me first"))
		_, err := book.NewSheet("Winter")
		must(err)
		day := time.Date(2025, 2, 1, 0, 0, 0, 0, time.UTC)
		for cell, row := range map[string][]any{
			"B2": {"Flight", "From", "To", "Date", "STD", "Mach", "Remark"},
			"B3": {7, "JFK", "LHR", day, 23.5 / 24, 0.845, "two\nlines, \"quoted\""},
			"B5": {8, "JFX", "LHR", day, 0.0, 0.8},
		} {
			must(book.SetSheetRow("Winter", cell, &row))
		}
		for column, style := range map[string]*excelize.Style{"B": {CustomNumFmt: new("000")}, "E": {CustomNumFmt: new("[$-409]m/d/yy")}, "F": {NumFmt: 20}, "G": {NumFmt: 2}} {
			id, err := book.NewStyle(style)
			must(err)
			must(book.SetCellStyle("Winter", column+"2", column+"5", id))
		}
		var saved bytes.Buffer
		must(book.Write(&saved))

		read, err := ParseTable("s.xlsx", &saved, true)
		must(err)
		got := read.Pairs[0].ID + " " + read.Pairs[0].Own.Carried[0] + " " + ownSettings(read.Pairs)
		if want := `007 two lines, "quoted" 2025-02-01T23:30Z Mach 0.845|line 5: unknown airport`; !strings.HasPrefix(got, want) || !strings.HasSuffix(got, "2025-02-01T00:00Z Mach 0.8") {
			t.Errorf("got %q; want it to start with %q", got, want)
		}
		if notes := strings.Join(read.Notes, "\n"); !strings.Contains(notes, `only "Winter" is read`) {
			t.Errorf("the notes are %q", notes)
		}
	}
}

func FuzzSchedule(f *testing.F) {
	f.Add("from,to,Date,STD,TZ,FL,Mach,TOW (kg),CI,route,x\nJFK,LHR,1/13/2025,930,+5:30,340,.8,\"230,500\",30,DCT,y\n")
	f.Add("Dep;Arr;STD (local);Level;TAS;Payload\nJFK;LHR;14MAR25 18:30-05:00;FL310..FL350;466;0\n")
	f.Add("Origin,Dest,Year,Month,DayofMonth,DepTime,DepDelay,Offset,Op day,ZFW\nJFK,LHR,2025,3,9,5,10,-300,9MAR25,150t\n")
	f.Fuzz(func(t *testing.T, text string) {
		read, _ := ParseTable("s.csv", strings.NewReader(text), true)
		for _, pair := range read.Pairs {
			own := pair.Own
			at, err := Settings{LocalTimes: true}.Departure(own, time.Unix(1e9, 0))
			if err == nil && own.Clock != nil && at.Unix() < 1e9 {
				t.Errorf("%+v leaves at %v, before the model run", own, at)
			}
			if len(own.Carried) != len(read.Carried) || own.Clock != nil && (*own.Clock < 0 || *own.Clock >= 24*time.Hour || !own.Depart.IsZero()) {
				t.Errorf("%+v under %q", own, read.Carried)
			}
		}
	})
}

func BenchmarkSchedule(b *testing.B) {
	text := "Flight,From,To,Date,STD,FL,Mach,Remark\n" + strings.Repeat("BA112,JFK,LHR,14/03/2025,23:30,340,0.84,x\n", 1000)
	for b.Loop() {
		if _, err := ParseTable("s.csv", strings.NewReader(text), true); err != nil {
			b.Fatal(err)
		}
	}
}
