//go:build integration

package results

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func scheduled(t *testing.T, table string, args ...string) string {
	schedule := filepath.Join(t.TempDir(), "schedule.csv")
	must(t, os.WriteFile(schedule, []byte(table), 0o666))
	return solved(t, append([]string{"compare", schedule, "--schedule", "--hold-last"}, args...)...)
}

func TestAScheduleOfTrips(t *testing.T) {
	page := openReport(t, scheduled(t, `flight,from,to,std (UTC),aircraft,route
ZM1,JFK,LHR,2011-01-15 12:00,B789,DCT 47N050W DCT 50N030W DCT
ZM2,LHR,JFK,2011-01-15 20:00,XXXX,
ZM4,LHR,JFK,2011-01-15 21:00,B789,
ZM5,HEL,IST,2011-01-15 14:00,A21N,
`, "--avoid", "BY", "--only", "report,routes"), "")

	t.Run("every column shows at a desk", func(t *testing.T) {
		page := tab{page.Page, t}
		page.expect("#table th", "Id", "Pair", "Type", "Departs", "Verdict", "Fork", "Given fuel", "Excess", "Best time",
			"Best distance", "Best fuel", "Saving", "Detour", "Return")
		if !page.inSight("#table th:first-child") || !page.inSight("#table th:last-child") {
			t.Error("the table is cut off")
		}
		if widthPx := page.MustElement("#map").MustShape().Box().Width; widthPx < 460 {
			t.Errorf("the table leaves the map %g px", widthPx)
		}
	})
	t.Run("filters are in the columns' units", func(t *testing.T) {
		page := tab{page.Page, t}
		page.expect("#filters label:nth-child(n+5)", "Excess from, kg", "Saving from, kg", "Fork within, kg")
		page.MustElement("[name=minSaving]").MustInput("200") // no flight saves 200 minutes
		page.expect(ids, "ZM1", "ZM4")
		page.MustElement("#clear").MustClick()
	})
	t.Run("the return has a route", func(t *testing.T) {
		page := tab{page.Page, t}
		page.MustElementR(ids, "ZM1").MustClick()
		page.expect("#detail h2", "ZM1", "ZM4 (the return)")
		page.photograph("wide", wide)
	})
	t.Run("a phone keeps the id and the choice in sight", func(t *testing.T) {
		page := tab{page.Page, t}
		page.MustSetViewport(narrow, 844, 1, false)
		page.MustElement("#to-table").MustClick()
		page.MustEval(`() => { document.querySelector("#list .scroll").scrollLeft = 9999 }`)
		if !page.inSight(ids) || !page.inSight("#table th:last-child") {
			t.Error("the id and the last column do not show together")
		}
		page.MustElementR(ids, "ZM5").MustClick()
		page.expect("#detail h2", "HEL → IST")
		if !page.inSight("#map") || !page.inSight("#detail h2") {
			t.Error("the map or the card is off the screen")
		}
		page.photograph("narrow", narrow)
	})
}

func TestAScoreSaysWhoseEachFigureIs(t *testing.T) {
	page := openReport(t, solved(t, cruising("score", "KJFK 46N060W 50N050W 55N020W EGLL", "--only", "report,routes")...), "")
	page.expect("#detail h3", "The given route", "The best route")
	page.expect("#detail .given dt", "Given", "Excess")
	page.expect("#detail h3 + p", "unique")
	page.expect("#outcome .faint", "Best route", "Given route")
	page.expect("#index")
	page.photograph("wide", wide)
}

func TestATripStartsWithoutTheCruisesLayers(t *testing.T) {
	folder := solved(t, "route", "JFK", "JNB", "--aircraft", "A359", "--payload", "10t")
	found := openInQGIS(t, folder)
	ofCruise := 0
	for _, l := range found.Layers {
		if strings.HasSuffix(l.Name, "not of the trip") {
			ofCruise++
		}
	}
	isOfCruise := func(name string) bool { return strings.Contains(name, " of a cruise at ") }
	if ofCruise != 5 || slices.ContainsFunc(found.Shown, isOfCruise) || !slices.Contains(found.Shown, "Best routes") {
		t.Errorf("%d layers are named as a cruise's, and the project shows %q", ofCruise, found.Shown)
	}

	page := openReport(t, folder, "")
	const cruiseLayers = "[name=corridor], [name=doubt], [name$=Locus], [name=isochrone], [name=conjugate]"
	page.expect("#legend :checked:is(" + cruiseLayers + ")")
	page.expect("#legend strong", "and not for the trip")
	page.expect("#legend label:has([name=corridor])", "A cruise, not the trip")
	before := page.mapImage()
	page.MustElement("#legend [name=doubt]").MustClick()
	if page.mapImage() == before {
		t.Error("the zone of doubt cannot be shown")
	}
}

func TestARowShowsOnlyTheZonesOfItsOwnLevel(t *testing.T) {
	const levels = "flight,from,to,level\nlow,JFK,JNB,FL310\nhigh,JFK,JNB,FL380\n"
	page := openReport(t, scheduled(t, levels, "--mach", "0.82", "--only", "report"), "")
	const shown = "#legend label:has([name=doubt]:checked)"
	page.expect(shown)
	page.MustElementR(ids, "low").MustClick()
	page.expect(shown, "In doubt")
	page.MustElementR(ids, "high").MustClick()
	page.expect(shown)
	page.expect("#legend strong", "From JFK at FL310")
}
