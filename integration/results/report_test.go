//go:build integration

package results

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
)

const (
	ids          = "#table tbody td:first-child"
	chosenID     = "#table [aria-selected=true] td:first-child"
	wide, narrow = 1440, 390
)

func compared(t *testing.T, table string, args ...string) string {
	pairs := filepath.Join(t.TempDir(), "pairs.csv")
	must(t, os.WriteFile(pairs, []byte("id,from,to\n"+table), 0o666))
	return solved(t, cruising(append([]string{"compare", pairs}, args...)...)...)
}

func TestReportComparesPairs(t *testing.T) {
	const markup = "<b>=1&amp;</script>"
	page := openReport(t, compared(t, "west,LHR,JFK\nsouth,JFK,JNB\n"+markup+",JFK,Q?Q\neast,JFK,LHR\npacific,NRT,LAX\n"), "")
	page.expect(ids, "west", "south", markup, "east", "pacific")
	page.expect("#settings dd:nth-of-type(-n+2)", "250hPa", "240m/s")
	page.photograph("all", wide)

	byTime := page.MustElementR("#table th button", "Time")
	byTime.MustClick()
	page.expect(ids, "east", "west", "pacific", "south", markup)
	byTime.MustClick()
	page.expect(ids, "south", "pacific", "west", "east", markup)

	page.MustElementR(ids, "south").MustClick()
	page.expect(chosenID, "south")
	page.expect("#detail p:has(.verdict)", "contested: fork A different way, up to 670 km")
	page.expect("#detail .chart > text:first-child", "Ground speed", "Wind")
	page.photograph("contested", wide)
	withRival := page.mapPixels(0xd5, 0x3e, 0)
	page.MustElement("#legend [name=forkRival]").MustClick()
	if best := page.mapPixels(0xd5, 0x3e, 0); best < 20 || withRival < best+20 {
		t.Errorf("the best route has %d pixels of a fork's colour, and %d with its rival", best, withRival)
	}
	page.expect("#table tfoot td:nth-child(6)", " km")
	page.MustElement("#units select").MustSelect("NM, kt")
	page.expect("#table tfoot td:nth-child(6)", " NM")
	page.expect("#detail p:has(.verdict)", "up to 360 NM")
	page.expect("#outcome p:nth-child(2)", " NM")
	page.expect("#detail .chart > text:first-child", "kt", "kt")
	page.MustElement("#table [aria-selected=true]").MustFocus()

	page.Keyboard.MustType(input.ArrowDown, input.ArrowDown)
	page.expect("#detail h2", "LHR → JFK", "JFK → LHR")
	page.photograph("wide", wide)
	page.photograph("narrow", narrow)
	page.Keyboard.MustType(input.End)
	page.expect("#detail h2", markup)

	for _, filter := range []struct {
		field, value string
		want         []string
	}{
		{"text", "lhr", []string{"west", "east"}},
		{"maxTime", "6", []string{"east"}},
		{"minTime", "12", []string{"south"}},
		{"maxGap", "10", []string{"south"}},
		{"minSaving", "999", nil},
	} {
		field := page.MustElement("[name=" + filter.field + "]").MustInput(filter.value)
		page.expect(ids, filter.want...)
		field.MustSelectAllText().MustType(input.Backspace)
	}
	page.MustElement("[name=verdict]").MustSelect("contested: fork")
	page.expect(ids, "south")
	page.MustElement("[name=verdict]").MustSelect("failed")
	page.expect(ids, markup)
}

// With over a dozen flights, much starts unticked.
func TestEveryBoxOfTheLegendChangesTheMap(t *testing.T) {
	var table strings.Builder
	for code := range strings.FieldsSeq("LHR JNB HND CDG FRA MAD DXB GRU LAX MEX LOS IST SCL") {
		fmt.Fprintf(&table, "%s,JFK,%[1]s\n", code)
	}
	page := openReport(t, compared(t, table.String()), "")
	page.expect("#legend label:has([name=geodesic]:not(:checked))", "Great circle")
	before := page.mapImage()
	for _, box := range page.MustElements("#legend input") {
		box.MustClick()
		after := page.mapImage()
		if after == before {
			t.Errorf("%s changes nothing", *box.MustAttribute("name"))
		}
		before = after
	}
}

func TestAClickOnARouteChoosesIt(t *testing.T) {
	page := openReport(t, compared(t, "out,\"0,-20\",\"0,-10\"\nfailed,JFK,Q?Q\n", "--only", "report,routes"), "")
	page.settle()
	page.expect(chosenID)
	page.MustElement("#map").MustClick() // in the middle, where the view puts the route
	page.expect(chosenID, "out")
}

func TestReportMapPansAndZooms(t *testing.T) {
	page := openReport(t, solved(t, cruising("reach", "JFK", "--range", "18000km")...), "")
	whole := page.mapImage()
	seen := map[string]bool{whole: true}
	for i, gesture := range []func(){
		func() { page.MustElement("#zoom-in").MustClick() },
		func() { page.Mouse.MustMoveTo(600, 400).MustScroll(0, -300) },
		func() { page.Mouse.MustDown("left").MustMoveTo(400, 300).MustUp("left") },
		func() { page.MustElement("#map").MustType(input.ArrowLeft) },
	} {
		gesture()
		image := page.mapImage()
		if seen[image] {
			t.Errorf("gesture %d moved nothing", i)
		}
		seen[image] = true
	}
	if page.MustElement("#show-all").MustClick(); page.mapImage() != whole {
		t.Error("All did not bring the first view back")
	}
	page.photograph("wide", wide)
}

func TestReportRanksLevelsAndDepartures(t *testing.T) {
	page := openReport(t, solved(t, "route", "JFK", "HKG", "--level", "FL300,FL340,FL380", "--mach", "0.84", "--fuel-flow", "6800kg/h",
		"--depart", "2011-01-15T12:00Z..2011-01-15T14:00Z", "--every", "1h", "--hold-last"), "")
	page.expect("#ranking-note", "ranked by time alone")
	page.expect("#ranking-plot .key span", "FL300", "FL340", "FL380")
	if dots, rows := page.texts("#ranking-plot circle"), page.texts("#table tbody tr"); len(dots) != 9 || len(rows) != 9 {
		t.Errorf("the plot shows %q and the table %q", dots, rows)
	}
	page.expect("#table .tag", slices.Repeat([]string{"held"}, 9)...)
	page.MustElement("#table tbody tr:last-child").MustClick()
	page.expect("#detail h2", "departing", "the fastest")
	page.expect("#detail .chart > text:first-child", "Ground speed", "Wind", "Ground speed", "Wind")
	if facts := strings.Join(page.texts("#detail dt"), " "); !strings.Contains(facts, "Departure Arrival") || !strings.Contains(facts, "Fuel CO₂") {
		t.Errorf("the details are %s", facts)
	}
	page.photograph("wide", wide)
	page.photograph("narrow", narrow)
}

func TestReportOfTwoThousandPairs(t *testing.T) {
	var table strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&table, "pair %d,%s,\"%d,%d\"\n", i, []string{"JFK", "LHR"}[i%2], 20+i%40, -100+i/40*2)
	}
	page := openReport(t, compared(t, table.String(), "--only", "report"), "#pair="+url.PathEscape("pair 1299"))
	page.expect(chosenID, "pair 1299")
	page.expect("#count", "1,201 to 1,300 of 2,000 pairs")
	page.MustElement("#table [aria-selected=true]").MustType(input.ArrowDown)
	page.expect(chosenID, "pair 1300")
	page.expect("#count", "1,301 to 1,400")
	page.photograph("chosen", wide)
	page.MustElement("#show-all").MustClick()
	page.MustElementR("#table th button", "Id").MustType(input.Enter, input.Enter)
	page.expect("#table tbody tr:nth-child(-n+2) td:first-child", "pair 1999", "pair 1998")
	page.photograph("all", wide)
}
