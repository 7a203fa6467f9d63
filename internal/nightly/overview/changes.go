package overview

import (
	"cmp"
	"math"
	"net/url"
	"slices"

	"zermelo/export/wording"
	"zermelo/solve/findings"
)

// mostChanges is the length of each list of changes: together they fit a screen.
const mostChanges = 8

// changes compares the newest forecast with the one before it.
type changes struct {
	Since string // the earlier forecast; empty if no flight is in both
	// Verdicts are the flights that have newly failed, forked or become unverified, and Times the others whose time has moved most.
	Verdicts, Times []change
	MoreVerdicts    int
}

type change struct {
	ID, Series, Link, Time, Shift, FuelShift string
	Was, Now                                 findings.Standing
	Held                                     bool
	sizeS                                    float64
}

// alarms are the standings that call for a look, the most urgent first.
var alarms = []findings.Standing{findings.Unflown, findings.Forked, findings.Uncertain}

func findChanges(p plots) (c changes) {
	newest, before := p.lastTwoForecasts()
	for _, pair := range p.Pairs {
		earlier := map[int]int{} // a series' entry
		for i, result := range pair.Results {
			if r := p.Results[result]; r.ForecastMs == before && before != newest {
				earlier[r.Series] = i
			}
		}
		for now, result := range pair.Results {
			then, flewBefore := earlier[p.Results[result].Series]
			if !flewBefore || p.Results[result].ForecastMs != newest {
				continue
			}
			c.Since = p.Results[pair.Results[then]].Label
			if row := newChange(p, pair, now, then); row.Now != row.Was && slices.Contains(alarms, row.Now) {
				c.Verdicts = append(c.Verdicts, row)
			} else if row.sizeS >= 1 {
				c.Times = append(c.Times, row)
			}
		}
	}
	largestFirst := func(a, b change) int { return cmp.Compare(b.sizeS, a.sizeS) }
	slices.SortStableFunc(c.Times, largestFirst)
	slices.SortStableFunc(c.Verdicts, func(a, b change) int {
		return cmp.Or(slices.Index(alarms, a.Now)-slices.Index(alarms, b.Now), largestFirst(a, b))
	})
	c.MoreVerdicts = max(0, len(c.Verdicts)-mostChanges)
	c.Verdicts, c.Times = c.Verdicts[:len(c.Verdicts)-c.MoreVerdicts], c.Times[:min(len(c.Times), mostChanges)]
	return c
}

// lastTwoForecasts gives the newest twice if there is no other.
func (p plots) lastTwoForecasts() (newestMs, beforeMs int64) {
	for i, r := range slices.Backward(p.Results) {
		if i == len(p.Results)-1 {
			newestMs = r.ForecastMs
		} else if r.ForecastMs != newestMs {
			return newestMs, r.ForecastMs
		}
	}
	return newestMs, newestMs
}

func newChange(p plots, pair *plottedPair, now, then int) change {
	result := p.Results[pair.Results[now]]
	row := change{
		ID: pair.ID, Link: result.Link, Held: slices.Contains(pair.Held, pair.Results[now]),
		Was: standings[pair.Standings[then]], Now: standings[pair.Standings[now]], Time: wording.Signed(pair.TimesS[now]),
	}
	if len(p.Series) > 1 {
		row.Series = p.Series[result.Series]
	}
	if result.IsReport {
		row.Link += "#pair=" + url.QueryEscape(pair.ID)
	}
	withSign := func(text string) string {
		if text == "" || text[0] == '-' {
			return text
		}
		return "+" + text
	}
	if shiftS := pair.TimesS[now] - pair.TimesS[then]; !math.IsNaN(shiftS) {
		row.Shift, row.sizeS = withSign(wording.Signed(shiftS)), math.Abs(shiftS)
	}
	row.FuelShift = withSign(wording.Mass(pair.FuelsKg[now] - pair.FuelsKg[then]))
	return row
}
