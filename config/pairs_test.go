package config

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/internal/spell"
	"zermelo/internal/spell/spelltest"
	"zermelo/internal/table"
	"zermelo/projection"
)

func parseTable(text string) ([]Pair, error) {
	t, err := ParseTable("pairs.csv", strings.NewReader(text), false)
	return t.Pairs, err
}

// listing prints pairs as "id:from>to", or "id:problem".
func listing(pairs []Pair) string {
	var lines []string
	for _, pair := range pairs {
		if pair.Problem != "" {
			lines = append(lines, pair.ID+":"+pair.Problem)
		} else {
			lines = append(lines, pair.ID+":"+pair.From.Name+">"+pair.To.Name)
		}
	}
	return strings.Join(lines, " ")
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for want, tables := range map[string][]string{
		"JFK-LHR:JFK>LHR NAN-SYD:NAN>SYD": {
			"from,to\nJFK,LHR\nNAN,SYD\n",
			"\ufeffFROM;TO\r\njfk;lhr\r\nnan;syd",
			"Origin\tDestination\rJFK\tLHR\rNAN\tSYD\r",
			" From , To \n\n JFK , LHR \n,\n\u00a0NAN,\"SYD\" \n\n\n",
			"Pairs from New York to Europe\nprinted in 2025,,\n\nfrom,to\nJFK,LHR\nNAN,SYD\n",
			"sep=;\nfrom;to\nJFK;LHR\nNAN;SYD\n",
			"note,to,departure,from\n\"a, b\",LHR,10:00,JFK\n\"two\nlines\",SYD,11:00,NAN\n",
			"# winter\nfrom,to\nJFK,LHR\n#LHR,JFK\nfrom,to\nNAN,SYD\n",
			"ADEP|ADES\nJFK|LHR\nNAN|SYD\n",
			"origin_iata,dest_iata,,\nJFK,LHR,,\nNAN,SYD,,\n\x1a",
			"JFK,LHR\nNAN,SYD\n",
			"My pairs\nJFK;LHR\nNAN;SYD\n",
			"JFK LHR\nNAN   SYD\n",
			"JFK,LHR,daily\nNAN,SYD,weekly\n",
			"from to\nJFK LHR\nNAN SYD\n",
			"ORI,DES\nJFK,LHR\nNAN,SYD\n",
			"Dep,Arr,Org,Dst\n1000,2200,JFK,LHR\n1100,1500,NAN,SYD\n",
			"Dep,Dep Stn,Arr,Arr Stn\n10:00,JFK,22:00,LHR\n11:00,NAN,15:00,SYD\n",
			"from,to\n#WINTER\n####\nJFK,LHR\n#JFX,LHR\n# SFO,LHR\n##SFO,LHR\nNAN,SYD\n",
		},
		"a:40.5,-73.75>-33.9,151.2": {
			"id,from_lat,from_lon,to_lat,to_lon\na,40.5,-73.75,-33.9,151.2\n",
			"ID;From Lat;From Lon;To Lat;To Lon\na;40,5;-73,75;-33,9;151,2\n",
			"id,from_lat,from_lon,to_lat,to_lon\na,\"40,5\",\"-73,75\",\"-33,9\",\"151,2\"\n",
			"lon1,lat1,lon2,lat2,id\n286.25,40.5,151.2,-33.9,a\n",
			"id\tOrigin latitude (°)\tOrigin longitude (°)\tdest_lat_deg\tdest_lon_deg\na\t40.5N\t73.75W\t33.9S\t151.2E\n",
			"id,from,to\na,\"40.5,-73.75\",\"-33.9,151.2\"\n",
			"id;from;to\n=\"a\";40.5,-73.75;-33.9,151.2\n",
			"a,40.5,-73.75,-33.9,151.2\n",
			"a;40,5;-73,75;-33,9;151,2\n",
		},
		"007:JFK>LHR":                {"id,from,to\n007,JFK,LHR\n", "007,JFK,LHR\n"},
		"BA112:JFK>LHR":              {"Flight,Dep,Arr\nBA112,JFK,LHR\n", "ARCID,POD,POA\nBA112,JFK,LHR\n", "callsign,estdepartureairport,estarrivalairport\nBA112,JFK,LHR\n", "Callsign,Flt No.,Org,Dst\nBAW12K,BA112,JFK,LHR\n", "flight,id,from,to\n7,BA112,JFK,LHR\n"},
		"#1:JFK>LHR":                 {"id,from,to\n#1,JFK,LHR\n"},
		"JFK to Buoy 7:JFK>Buoy 7":   {"from,to,from_lat,from_lon,to_lat,to_lon\nJFK,Buoy 7,,,50,-30\n"},
		"#1-LHR:#1>LHR":              {"from,from_lat,from_lon,to\n#1,50,-30,LHR\n"},
		"JFK-Kbos:JFK>Kbos":          {"from,to,to_lat,to_lon\nJFK,Kbos,50,-30\n"},
		"a#2:JFK>LHR a:LHR>JFK":      {"id,from,to\na#2,JFK,LHR\na,LHR,JFK\n"},
		"a:JFK>LHR a#2:LHR>JFK":      {"id,from,to\na,JFK,LHR\na,LHR,JFK\n"},
		"two  words [0m:JFK>LHR":     {"id,from,to\n\"two\n\twords\x1b[0m\",JFK,LHR\n"},
		`"open:JFK>LHR b:LHR>JFK`:    {"id,from,to\n\"open,JFK,LHR\nb,LHR,JFK\n"},
		`say "hi", twice:JFK>LHR`:    {"id,from,to\n\"say \"\"hi\"\", twice\",JFK,LHR\n"},
		"Zürich – Genève:ZRH>GVA":    {"id,from,to\nZ\xfcrich \x96 Gen\xe8ve,ZRH,GVA\n"},
		"a:JFK>LHR":                  {"id,from,to,note\na,JFK,LHR,\xcc\xee\xf1\xea\xe2\xe0\n"},
		"JFK-JFK:JFK>JFK":            {"from,to\nJFK,JFK\n"},
		"1,2 to 3,4:1,2>3,4":         {"1,2,3,4\n"},
		"10,20 to 30,40:10,20>30,40": {"Flights, 2025\n\n10,20,30,40\n"},
	} {
		for _, table := range tables {
			if pairs, err := parseTable(table); err != nil || listing(pairs) != want {
				t.Errorf("%q gives %q, %v; want %q", table, listing(pairs), err, want)
			}
		}
	}
}

func TestBadRowFailsAlone(t *testing.T) {
	const places, numbers = "from,to\nJFK,LHR\n%s\nLHR,JFK\n", "from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n%s\n5,6,7,8\n"
	for table, cause := range map[string]string{
		fmt.Sprintf(places, "JFX,LHR"):                                       `unknown airport "JFX"; did you mean JFK`,
		fmt.Sprintf(places, "JFK,"):                                          `the "to" place is empty`,
		fmt.Sprintf(places, "40.6,-73.8,LHR"):                                "3 cells for 2 columns",
		fmt.Sprintf(numbers, "40,5,-73,7,51,4,0,4"):                          "write decimals with a point",
		fmt.Sprintf(numbers, "95,0,1,1"):                                     "latitude 95 is outside",
		fmt.Sprintf(numbers, "1,2,NaN,4"):                                    `cannot read "NaN" as a latitude`,
		fmt.Sprintf(numbers, "1,2,3"):                                        "as a longitude",
		"from,from_lat,from_lon,to\nJFK,,,LHR\nJFK,40.6,73.8,LHR\nLHR,,,JFK": "km from the row's from_lat",
	} {
		pairs, err := parseTable(table)
		if err != nil || len(pairs) != 3 || pairs[0].Problem+pairs[2].Problem != "" ||
			!strings.HasPrefix(pairs[1].Problem, "line 3: ") || !strings.Contains(pairs[1].Problem, cause) {
			t.Errorf("%q gives %q, %v; want only line 3 to fail, with %q", table, listing(pairs), err, cause)
		}
	}
}

func TestASpreadsheetsErrorFailsItsRow(t *testing.T) {
	for _, cell := range []string{"#N/A", "#NV", "#REF!", "#WERT!", "#NAME?", "#¡DIV/0!", "#¿NOMBRE?", "#Н/Д", "#ЗНАЧ!", "#YOK", "#HIÁNYZIK", "#N/D", "#Error", "#INCONNU", "#N/A Invalid Security", "#######"} {
		for _, layout := range []string{"from,to\n%s,LHR\nLHR,JFK\n", "%s,LHR\nLHR,JFK\n", "id,from,to\n%s,%[1]s,LHR\na,LHR,JFK\n"} {
			text := fmt.Sprintf(layout, cell)
			if pairs, err := parseTable(text); err != nil || len(pairs) != 2 || !strings.Contains(pairs[0].Problem, cell) || pairs[1].Problem != "" {
				t.Errorf("%q gives %q, %v", text, listing(pairs), err)
			}
		}
	}
	if pairs, err := parseTable("from,to\n#غيرمتوفر,#غيرمتوفر\n#---,#---\nLHR,JFK\n"); err != nil || len(pairs) != 2 || pairs[0].Problem == "" {
		t.Errorf("an error of no known shape gives %q, %v", listing(pairs), err)
	}
	pairs, err := parseTable("id,from,to\n#N/A,#N/A,#N/A\n#REF!,JFK,LHR\nb,JFX,LHR\n")
	if err != nil || len(pairs) != 3 || pairs[0].Problem == "" || pairs[1].Problem == "" || pairs[0].UnknownPlace || !pairs[2].UnknownPlace {
		t.Errorf("got %+v, %v", pairs, err)
	}
}

func TestUnreadableOrAmbiguousTables(t *testing.T) {
	spelltest.CheckRefusals(t, parseTable, map[string]string{
		"|\n \n":                               "pairs.csv: it is empty",
		"from,to\n":                            "line 1: no pair follows",
		"from,where\nJFK,LHR\n":                `line 1: the header "from,where" has no "to" column`,
		"from_lat,from_lon,to_lat\n1,2,3\n":    `has no "to_lon" column`,
		"from,to,From\nJFK,LHR,SFO\n":          "two columns are named",
		"nach,von\nJFK,LHR\n":                  "line 1: \"nach,von\" is neither a known header nor a pair",
		"JFK,SFO,LHR\n":                        "could be from,to or id,from,to",
		"JFK,LHR\nfrom,to\nLHR,JFK\n":          "line 1: a pair stands above the header",
		"from,to\nJFK,LHR\nto,from\nJFK,SFO\n": "line 3: a second header",
		"PK\x03\x04rest|\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00rest": "save the sheet as CSV",
		"GRIB\x00\x00\x00\x02|CDF\x01\x00\x01":                    "wind files go after --wind",
		"from,to\nJF\x00K,LHR\n":                                  "not a text file",
		"<html><body>404</body></html>":                           "neither a header nor a pair",
	})
}

func TestAssumptionsAreNoted(t *testing.T) {
	for table, want := range map[string]string{
		"from,to\nJFK,LHR\n":                          "",
		"ORI,DES\nJFK,LHR\n":                          "its names are airports too",
		"from,to,STD,FL,pax\nJFK,LHR,1200,340,7\n":    `not used: "STD", "FL"; to fly each row by its own settings, add --schedule`,
		"from,to,type,route\nJFK,LHR,cargo,JFK-LHR\n": "",
		"1,2,3,4\n":                       "read as from_lat,from_lon,to_lat,to_lon",
		"id,from,to\nZ\xfcrich,ZRH,JFK\n": "",
		"from,to\nJFK,LHR\nJFK,LHR\n":     `"JFK-LHR#2"`,
	} {
		read, err := ParseTable("pairs.csv", strings.NewReader(table), false)
		if got := strings.Join(read.Notes, "\n"); err != nil || !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q gives the notes %q, %v; want %q", table, got, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	pairs, err := parseTable("from,to\n" + strings.Repeat("JFK,LHR\n", 100_000))
	if err != nil || len(pairs) != 100_000 || pairs[99_999].ID != "JFK-LHR#100000" {
		t.Errorf("%d pairs, %v", len(pairs), err)
	}
	for _, header := range []string{"from,to\n", ""} {
		if _, err := parseTable(header + strings.Repeat("JFK,LHR\n", maxPairs+2)); err == nil || !strings.Contains(err.Error(), "the limit is 1000000 pairs") {
			t.Errorf("too many rows give %v", err)
		}
	}

	dir := t.TempDir()
	huge := filepath.Join(dir, "huge.csv")
	if err := os.WriteFile(huge, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(huge, table.MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	spelltest.CheckRefusals(t, func(path string) ([]Pair, error) {
		read, err := ReadTable(path, false)
		return read.Pairs, err
	}, map[string]string{huge: "over the limit of 128 MiB", dir: "is a folder", huge + "x": "no such file"})
}

func TestEveryWayOfSavingGivesTheSamePairs(t *testing.T) {
	encodings := []encoding.Encoding{
		utf16.UTF8, utf16.UTF8BOM, charmap.Windows1252, utf16.UTF16(utf16.LittleEndian, utf16.UseBOM),
		utf16.UTF16(utf16.BigEndian, utf16.UseBOM),
	}
	seeded.Check(t, func(t *rapid.T) {
		pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
		separator, decimal, padding := pick("separator", ",", ";", "\t"), pick("decimal", ".", ","), pick("padding", "", " ")
		lineEnd, quoteAll := pick("line end", "\n", "\r\n", "\r", "\n\n"), rapid.Bool().Draw(t, "quote all")
		order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5}).Draw(t, "columns")
		table := pick("title", "", "Routes from A to B"+lineEnd, "Winter"+separator+"2025"+lineEnd)
		addRow := func(cells ...string) {
			var line []string
			for _, column := range order {
				cell := cells[column]
				if quoteAll || strings.ContainsAny(cell, separator+`"`) {
					cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
				}
				line = append(line, padding+cell+padding)
			}
			table += strings.Join(line, separator) + lineEnd
		}
		addRow(strings.Split(pick("header", "id,from_lat,from_lon,to_lat,to_lon,note", "ID,Origin Lat,Origin Lon,Destination Lat,Destination Lon,Note"), ",")...)

		var want []Pair
		for i := range rapid.IntRange(1, 5).Draw(t, "rows") {
			degrees := func(most int) float64 {
				return float64(rapid.IntRange(-most*1000, most*1000).Draw(t, "degrees")) / 1000
			}
			from, to := projection.LatLon{LatDeg: degrees(90), LonDeg: degrees(180)}, projection.LatLon{LatDeg: degrees(90), LonDeg: degrees(180)}
			id := rapid.StringMatching(`[a-c]é?[a-c ,;"]{0,5}`).Draw(t, "id") + fmt.Sprint(i)
			number := func(x float64) string { return strings.Replace(spell.FormatNumber(x), ".", decimal, 1) }
			addRow(id, number(from.LatDeg), number(from.LonDeg), number(to.LatDeg), number(to.LonDeg), pick("note", "", "a, b; c"))
			want = append(want, Pair{Index: i, ID: id, From: places.At(from), To: places.At(to)})
		}
		saved, err := rapid.SampledFrom(encodings).Draw(t, "encoding").NewEncoder().String(table)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := parseTable(saved); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q gives %q, %v; want %q", table, listing(got), err, listing(want))
		}
	})
}

func FuzzPairs(f *testing.F) {
	for _, seed := range []string{
		"from,to\nJFK,LHR\n", "title\nid;lat1;lon1;lat2;lon2\na;1,5;2;3;4\n", "\xff\xfeJ\x00F\x00K\x00 \x00L\x00H\x00R\x00",
		"id,from,to\n\"a\"\"\n\",JFK,\"1,2\"\n#\n", "1,2,3,4,5\n", "from|to|to_lat|to_lon\nJFK|x|1|2",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		pairs, err := parseTable(text)
		if (err == nil) == (len(pairs) == 0) {
			t.Fatalf("%d pairs and the error %v", len(pairs), err)
		}
		ids := map[string]bool{"": true}
		for i, pair := range pairs {
			if ids[pair.ID] || pair.Index != i || pair.ID != table.OneLine(pair.ID) {
				t.Errorf("pair %d has the index %d and the id %q", i, pair.Index, pair.ID)
			}
			ids[pair.ID] = true
			if pair.Problem == "" && !(onEarth(pair.From) && onEarth(pair.To)) {
				t.Errorf("pair %d is off the Earth: %+v", i, pair)
			}
		}
	})
}

func BenchmarkParsePairs(b *testing.B) {
	for name, row := range map[string]string{"codes": "JFK,LHR\n", "unknown": "JFX,LHR\n"} {
		table := "from,to\n" + strings.Repeat(row, 10_000)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := parseTable(table); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestARowOfTotalsIsNotFlown(t *testing.T) {
	pairs, err := parseTable("id,from_lat,from_lon,to_lat,to_lon\na,10,20,30,40\nb,1,2,3,4\nGrand Total:,11,22,33,44\n")
	if err != nil || len(pairs) != 3 || pairs[1].Problem != "" || !strings.Contains(pairs[2].Problem, "line 4") {
		t.Errorf("got %+v, %v", pairs, err)
	}
}

func onEarth(p places.Place) bool { return math.Abs(p.LatDeg) <= 180 && math.Abs(p.LonDeg) <= 180 }

func TestAHiddenSheetIsNotRead(t *testing.T) {
	book := excelize.NewFile()
	shown, err := book.NewSheet("Shown")
	book.SetActiveSheet(shown)
	for sheet, to := range map[string]string{"Sheet1": "SFO", "Shown": "LHR"} {
		err = errors.Join(err, book.SetSheetRow(sheet, "A1", &[]string{"from", "to"}), book.SetSheetRow(sheet, "A2", &[]string{"JFK", to}))
	}
	var saved strings.Builder
	if err = errors.Join(err, book.SetSheetVisible("Sheet1", false), book.Write(&saved)); err != nil {
		t.Fatal(err)
	}
	if pairs, err := parseTable(saved.String()); err != nil || len(pairs) != 1 || pairs[0].To.Name != "LHR" {
		t.Errorf("got %q, %v", listing(pairs), err)
	}
}
