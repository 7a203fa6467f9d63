package zones

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/internal/airspace"
	"zermelo/internal/seeded"
	"zermelo/internal/windtest"
)

const eurocontrolZones = `4 3030 30 1 0 660 0 0 0 0 0 0 0 0 EG
3000 -60
3000 60
3060.5 60
3000 -60
3 3030 90 1 0 245 0 0 0 0 0 0 0 0 LF
3000 60
3000 120
3060 60
`

const eurocontrolRates = "EG\t2020/02/01\t2020/02/29\t6512\t0.848504\t   GBP\tUnited Kingdom\n" +
	"LF\t2020/02/01\t2020/02/29\t5882\t\t\tFrance\n"

// geoJSON has a feature for each set of properties.
func geoJSON(properties ...string) string {
	var features []string
	for _, p := range properties {
		const triangle = `{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]}`
		features = append(features, `{"type":"Feature","properties":{`+p+`},"geometry":`+triangle+`}`)
	}
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

func read(t *testing.T, zones, rates string) (Set, error) {
	ratesPath := ""
	if rates != "" {
		ratesPath = windtest.Write(t, "rates", []byte(rates))
	}
	return Read(windtest.Write(t, "zones", []byte(zones)), ratesPath)
}

// summary writes each zone as its code, the number of its areas, and its rates.
func summary(zones []airspace.Zone) string {
	var parts []string
	for _, z := range zones {
		text := fmt.Sprintf("%s/%d", z.Code, len(z.Areas))
		for _, rate := range z.Rates {
			text += fmt.Sprint(" ", rate.PerUnit)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", ")
}

func TestEurocontrolsOwnFiles(t *testing.T) {
	set, err := read(t, eurocontrolZones, eurocontrolRates)
	if err != nil || summary(set.Zones) != "EG/1 65.12, LF/1 58.82" || len(set.Files) != 2 {
		t.Fatalf("got %v, %v", set, err)
	}
	if got := set.Zones[0].Areas[0].Shape[0][0]; !got.Equal(orb.Ring{{-1, 50}, {1, 50}, {1, 3060.5 / 60}, {-1, 50}}) {
		t.Errorf("got the ring %v", got)
	}
	period, february := set.Zones[1].Rates[0].Period, time.Date(2020, time.February, 1, 0, 0, 0, 0, time.UTC)
	if !period.From.Equal(february) || !period.Until.Round(time.Second).Equal(february.AddDate(0, 1, 0)) {
		t.Errorf("got the period %v", period)
	}
	if got := set.Zones[1].Areas[0].CeilingFt; got != 24500 {
		t.Errorf("got the ceiling %v", got)
	}
}

func TestRatesAsPeopleSaveThem(t *testing.T) {
	for _, rates := range []string{
		"zone,rate\nEG,65.12\nLF,58.82\n",
		"Rates for February\n\nCharging zone;Unit rate (EUR);Currency\neg;65,12;GBP\nlf;58,82;EUR\nSource: a bulletin\n",
		"Unit_Rate\tCode\n€ 65.12\tEG\n58.82 EUR\tLF\n",
		"zone,national unit rate,unit rate EUR\nEG,55.25,65.12\nLF,58.82,58.82\n",
		"zone,rate_cents\nEG,6512\nLF,5882\n",
		"EG,6.512E+01\nLF,58.82\nLI,1\n",
		"EG;65,12\nLF;58,82\n",
		"EG 65.12\nLF 58.82\n",
		"Rates 2020\nEG 2020/02/01 2020/02/29 6512\nLF 2020/02/01 2020/02/29 5882\n",
		"EG;01/02/2020;29/02/2020;6512;0,85;GBP\nLF;01/02/2020;29/02/2020;5882\n",
		"EG,2020-02-01,2020-02-29,65.12\nLF,2020-02-01,2020-02-29,58.82\n",
	} {
		if set, err := read(t, eurocontrolZones, rates); err != nil || summary(set.Zones) != "EG/1 65.12, LF/1 58.82" {
			t.Errorf("%q: got %s, %v", rates, summary(set.Zones), err)
		}
	}
}

func TestZonesFindTheirRates(t *testing.T) {
	for _, c := range []struct{ zones, rates, want string }{
		{geoJSON(`"name":"A","unit_rate":10`, `"name":"B","Unit Rate":"0"`, `"name":"A","unit_rate":10`), "", "A/2 10, B/1 0"},
		{geoJSON(`"name":"A","unit_rate":10`, `"name":"A","unit_rate":20`), "", "A/1 10, A/1 20"},
		{geoJSON(`"name":"France","code":"LF","id":7,"rate":"58,82"`), "", "LF/1 58.82"},
		{geoJSON(`"name":"A","unit_rate":10`, `"name":"B","unit_rate":20`), "B,5", "A/1 10, B/1 5"},
		{geoJSON(`"name":"Paris","crco":"LF"`, `"name":"Brest","crco":"LF"`), "LF,5", "LF/2 5"},
		{geoJSON(`"name":"A"`), "zone,from,rate\nA,2021-01-01,6\nA,2020-01-01,5", "A/1 5 6"},
		{geoJSON(`"name":"A"`), "zone,rate_jpy\nA,9000", "A/1 9000"},
		{geoJSON(`"name":"A","unit_rate":5,"valid_to":"2020-12-31"`, `"name":"A","unit_rate":6,"valid_from":"2021-01-02"`), "", "A/2 5 6"},
	} {
		if set, err := read(t, c.zones, c.rates); err != nil || summary(set.Zones) != c.want {
			t.Errorf("%+v: got %s, %v", c, summary(set.Zones), err)
		}
	}
}

func TestFaultsNameTheirCause(t *testing.T) {
	for _, c := range []struct{ zones, rates, want string }{
		{eurocontrolZones, "", "no rate for EG, LF. Give each zone a unit_rate"},
		{eurocontrolZones, "EG,65.12", "gives no rate for: LF. Add a row"},
		{eurocontrolZones, "zone,rate\nEG,65.12\nLF,", "gives no rate for: LF"},
		{geoJSON(`"name":"A","unit_rate":10`, `"name":"B","unit_rate":null`), "", "no rate for B"},
		{geoJSON(`"name":"A","unit_rate":-1`), "", "bad unit rate for A"},
		{geoJSON(`"name":"A","unit_rate":10`), "B,5", "none of the zones"},
		{eurocontrolZones, "zone,rate\nEG,6512\nLF,5882", "may be in cents"},
		{eurocontrolZones, "zone,rate,currency\nEG,55.25,GBP\nLF,58.82,EUR", `in "GBP" and in "EUR"`},
		{eurocontrolZones, "zone,rate\nEG,n/a", "line 2"},
		{eurocontrolZones, "zone;rate\nEG;6,512", "thousands or decimals"},
		{eurocontrolZones, "EG,65.12\nEG,66", "different rates for EG"},
		{eurocontrolZones, "EG 2020/03/01 2020/02/01 6512", "is before"},
		{eurocontrolZones, "EG 2020/02/01 2020/02/29 6.512", "thousands of cents"},
		{eurocontrolZones, "from,to\nLHR,JFK", "no table of rates"},
		{strings.TrimSuffix(eurocontrolZones, "3060 60\n"), "", "cut short: LF lacks 1"},
		{strings.Replace(eurocontrolZones, "4 3030", "5 3030", 1), "", "line 6, where a point of EG is due"},
		{strings.Replace(eurocontrolZones, "4 3030", "3 3030", 1), "", "line 5, where a zone's header is due"},
		{strings.Replace(eurocontrolZones, "3060.5", "9000", 1), "", "minutes of arc"},
		{strings.Replace(eurocontrolZones, "4 3030", "3000000 3030", 1), "", "limit of 2000000 vertices"},
		{eurocontrolZones, strings.Repeat("EG,1\n", maxRates+1), "limit of 100000 rates"},
	} {
		if _, err := read(t, c.zones, c.rates); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v; want an error with %q", err, c.want)
		}
	}
}

func TestWrittenZonesAreReadBack(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		gap := rapid.SampledFrom([]string{" ", "\t", "  ", ";"}).Draw(t, "gap")
		var text string
		var want []orb.Ring
		for i := range rapid.IntRange(1, 4).Draw(t, "zones") {
			ring := make(orb.Ring, rapid.IntRange(3, 9).Draw(t, "points"))
			text += fmt.Sprintf("%d 0 0 1 0 660 0 0 0 0 0 0 0 0 Z%d\n", len(ring), i)
			for k := range ring {
				lat, lon := float64(rapid.IntRange(-540000, 540000).Draw(t, "lat"))/100, float64(rapid.IntRange(-10800, 10800).Draw(t, "lon"))
				ring[k] = orb.Point{lon / 60, lat / 60}
				text += fmt.Sprintf("%.2f %.0f\n", lat, lon)
			}
			want = append(want, ring)
		}
		text = strings.ReplaceAll(text, " ", gap)
		got, err := readEurocontrol(text, "zones")
		same := func(a airspace.Area, ring orb.Ring) bool { return a.Shape[0][0].Equal(ring) }
		if err != nil || !isEurocontrol(text) || !slices.EqualFunc(got, want, same) {
			t.Fatalf("got %v, %v", got, err)
		}
	})
}

func TestWrittenRatesAreReadBack(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		cents := rapid.SliceOfN(rapid.IntRange(0, 20000), 1, 24).Draw(t, "cents")
		gap := rapid.SampledFrom([]string{" ", "\t", ",", ";"}).Draw(t, "gap")
		day := rapid.SampledFrom([]string{"2006/01/02", time.DateOnly, "02.01.2006", "02/01/2006", "1/2/2006"}).Draw(t, "day")
		var rows []string
		for month, rate := range cents {
			first := time.Date(2020, time.Month(1+month), 1, 0, 0, 0, 0, time.UTC)
			rows = append(rows, strings.Join([]string{"EG", first.Format(day), first.AddDate(0, 1, -1).Format(day), fmt.Sprint(rate)}, gap))
		}
		rates, err := readRates([]byte(strings.Join(rapid.Permutation(rows).Draw(t, "order"), "\r\n")))
		same := func(r airspace.Rate, cents int) bool { return r.PerUnit == float64(cents)/100 }
		if err != nil || !slices.EqualFunc(rates["eg"], cents, same) {
			t.Fatalf("got %v, %v", rates, err)
		}
	})
}

func FuzzEurocontrol(f *testing.F) {
	f.Add(eurocontrolZones)
	f.Fuzz(func(t *testing.T, text string) {
		read, _ := readEurocontrol(text, "zones")
		for _, area := range read {
			ring := area.Shape[0][0]
			if len(ring) < 3 || slices.ContainsFunc(ring, func(p orb.Point) bool { return !airspace.OnEarth(p) }) {
				t.Fatalf("got the ring %v", ring)
			}
		}
	})
}

func FuzzRates(f *testing.F) {
	f.Add([]byte(eurocontrolRates))
	f.Add([]byte("zone;from;to;unit rate\nEG;2020-02-01;;65,12 €\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		rates, _ := readRates(data)
		for code, own := range rates {
			if len(own) == 0 || slices.ContainsFunc(own, func(r airspace.Rate) bool { return !(r.PerUnit >= 0) || math.IsInf(r.PerUnit, 0) }) {
				t.Fatalf("%s has the rates %v", code, own)
			}
		}
	})
}
