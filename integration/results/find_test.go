//go:build integration

package results

import (
	"testing"

	"github.com/go-rod/rod/lib/input"
)

func (p tab) find(text string) {
	p.MustElement("[name=text]").MustSelectAllText().MustType(input.Backspace).MustInput(text)
}

func TestFindKnowsCitiesAndBothCodes(t *testing.T) {
	pairs := "a,LHR,JNB\nb,LHR,RJAA\nc,LHR,HND\nd,BCN,TOS\nBA117,BCN,GRU\n"
	page := openReport(t, compared(t, pairs, "--only", "report,routes"), "")
	for text, want := range map[string][]string{
		"Johannesburg": {"a"}, "FAOR": {"a"}, "Tokyo": {"b", "c"}, "nrt": {"b"}, " heathrow  tokyo ": {"b", "c"}, "lon": {"a", "b", "c"},
		"tromso": {"d"}, "São Paulo": {"BA117"}, "117": {"BA117"}, "lhr-hnd": {"c"}, "?": nil,
	} {
		page.find(text)
		page.expect(ids, want...)
	}
	page.find("Oslo")
	page.expect("#empty:not([hidden])", "None of this page's 5 pairs matches")
}

func TestAnAirportOfAReachIsFoundAndShown(t *testing.T) {
	page := openReport(t, solved(t, cruising("reach", "JFK", "--only", "report")...), "")
	page.expect("#table tbody tr:is(:first-child, :last-child) .verdict", "fork", "unique")
	page.find("Tokyo")
	page.expect(ids, "NRT", "HND")
	page.find("Sydney")
	page.expect("#empty:not([hidden])", "is not listed and has no verdict here")
	page.find("new york")
	page.expect(ids, "LGA", "EWR")
	page.find("Johannesburg")
	page.expect("#table tbody td", "JNB", "fork", "13 h", "OR Tambo")

	if page.mapPixels(0, 0x72, 0xb2) > 0 {
		t.Error("an airport is marked before one is chosen")
	}
	page.MustElement(ids).MustClick()
	page.expect("#detail h2", "JFK → JNB")
	page.expect("#detail p:has(.verdict)", "contested: fork A different way")
	page.expect("#detail dd", "13 h", "zermelo route JFK JNB")
	page.expectAddress("#text=Johannesburg&airport=JNB")
	if page.mapPixels(0, 0x72, 0xb2) == 0 {
		t.Error("the chosen airport is not marked")
	}
	page.photograph("wide", wide)
	page.photograph("narrow", narrow)
}
