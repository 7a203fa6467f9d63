//go:build integration

package results

import (
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/go-rod/rod/lib/input"
)

const fivePairs = "west,LHR,JFK\nsouth & far,JFK,JNB\ntypo,JFK,Q?Q\neast,JFK,LHR\npacific,NRT,LAX\n"

func TestTheAddressHoldsAllThatIsChosen(t *testing.T) {
	page := openReport(t, compared(t, fivePairs, "--only", "report"), "#pair=west")
	page.MustElementR(ids, "south").MustClick()
	page.MustElement("[name=text]").MustInput("jfk")
	page.MustElement("[name=minTime]").MustInput("6.5")
	page.MustElement("#units select").MustSelect("NM, kt")
	page.MustElementR("#table th button", "Time").MustClick().MustClick()
	page.MustElement("#legend [name=doubt]").MustClick()
	page.expectAddress("#pair=south+%26+far&text=jfk&minTime=6.5&units=nautical&sort=-Time&hide=doubt")
	before := page.mapImage()

	page.MustReload().MustWaitLoad()
	page.expect(ids, "south & far", "west")
	page.expect(chosenID, "south & far")
	page.expect("#detail p:has(.verdict)", "360 NM")
	page.expect("#legend label:has([name=doubt]:not(:checked))", "In doubt")
	if page.mapImage() != before {
		t.Error("the map differs after a reload")
	}
	page.MustElement("#clear").MustClick()
	page.expect(ids, "south", "pacific", "west", "east", "typo")
	page.expectAddress("#pair=south+%26+far&units=nautical&sort=-Time&hide=doubt")
}

func TestAnUnknownPairIsNamed(t *testing.T) {
	const markup = "<b>gone</b>"
	nonsense := "&verdict=odd&maxTime=soon&units=constructor&sort=x"
	page := openReport(t, compared(t, fivePairs, "--only", "report,routes"), "#pair="+url.QueryEscape(markup)+nonsense)
	page.expect("#unknown:not([hidden])", "no pair “"+markup+"”")
	page.expect(ids, "west", "south", "typo", "east", "pacific")
	page.MustEval(`() => { location.hash = "pair=east" }`)
	page.settle()
	page.expect(chosenID, "east")
	page.expect("#unknown:not([hidden])")
}

func TestBackReturnsToTheFilteredPage(t *testing.T) {
	folder := compared(t, fivePairs, "--only", "report,routes")
	other := filepath.Join(folder, "index.html")
	must(t, os.WriteFile(other, []byte("<!doctype html><title>Another page</title>"), 0o666))
	page := openReport(t, folder, "")
	page.MustElement("[name=text]").MustInput("lhr")
	page.MustElement("[name=verdict]").MustSelect("unique")
	page.MustNavigate((&url.URL{Scheme: "file", Path: other}).String()).MustWaitLoad()
	page.back()
	page.expect(ids, "west", "east")
	page.expect("#caption", "2 of 5 pairs")
	if text := page.MustElement("[name=text]").MustText(); text != "lhr" {
		t.Errorf("Find shows %q", text)
	}
}

func TestTheTableTheMapAndTheCardStayInStep(t *testing.T) {
	page := openReport(t, compared(t, fivePairs, "--only", "report"), "")
	whole := page.mapImage()
	expectNoChoice := func() {
		t.Helper()
		page.expect(chosenID)
		page.expect("#detail h2")
	}
	for _, showAll := range []func(){
		func() { page.MustElement("#show-all").MustClick() },
		func() { page.MustElement("#map").MustType(input.Digit0) },
	} {
		page.MustElementR(ids, "south").MustClick()
		showAll()
		expectNoChoice()
		page.expectAddress("")
		if page.mapImage() != whole {
			t.Error("the map does not show everything")
		}
	}

	page.MustElementR(ids, "south").MustClick()
	page.MustElementR(ids, "typo").MustClick()
	page.expect("#detail p:has(.verdict)", "unknown airport")
	page.expect("#caption", "typo: no route")
	page.expect("#legend label", "Wind direction")
	if page.mapPixels(0xd5, 0x3e, 0) > 0 {
		t.Error("the last pair's route stays on a failed pair's map")
	}

	page.MustElementR(ids, "south").MustClick()
	page.MustElement("[name=text]").MustInput("nrt")
	expectNoChoice()
	page.expectAddress("#text=nrt")
	page.expect("#legend strong", "From NRT")
	if page.mapPixels(0xd5, 0x3e, 0) > 0 {
		t.Error("a route that the filter hides stays on the map")
	}
}
