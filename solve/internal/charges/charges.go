// Package charges prices a route through charging zones by EUROCONTROL's rule (Regulation (EU) 2019/317, Annex VIII).
package charges

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/airspace"
)

// Map is some charging zones, laid out on the Earth. It is safe for concurrent use.
type Map struct {
	zones    []airspace.Zone // zone n is zones[n-1], and zone 0 is the free air
	division *airspace.Division
	borders  borderTree
	cells    cellCache
	outlines func() []orb.MultiPolygon
}

// New lays out zones. Where they overlap, only one is charged.
func New(zones []airspace.Zone) (*Map, error) {
	division, err := airspace.Divide(zones)
	if err != nil {
		return nil, err
	}
	m := &Map{zones: zones, division: division, borders: newBorderTree(division.Borders), cells: newCellCache()}
	m.outlines = sync.OnceValue(func() (outlines []orb.MultiPolygon) {
		for i := range zones {
			outlines = append(outlines, division.Outline(i+1))
		}
		return outlines
	})
	return m, nil
}

// Notes says what was mended, and which zones overlap.
func (m *Map) Notes() []string { return m.division.Notes }

// Tariff is a map with the rates of one day. It is safe for concurrent use.
type Tariff struct {
	// Notes says which rates are of another day.
	Notes []string
	m     *Map
	rates []float64 // by zone
}

// On returns the rates that are in force at a time, or for a zone that has none then, those of the nearest
// period. The zero time stands for the latest.
func (m *Map) On(day time.Time) *Tariff {
	t := &Tariff{m: m, rates: []float64{0}}
	var periods []airspace.Period
	stale := map[airspace.Period][]string{}
	for _, z := range m.zones {
		rate := slices.MinFunc(z.Rates, func(a, b airspace.Rate) int { return nearer(a.Period, b.Period, day) })
		t.rates = append(t.rates, rate.PerUnit)
		if secondsOutside(rate.Period, day) == 0 {
			continue
		}
		if stale[rate.Period] == nil {
			periods = append(periods, rate.Period)
		}
		stale[rate.Period] = append(stale[rate.Period], z.Code)
	}
	for _, p := range periods {
		t.Notes = append(t.Notes, fmt.Sprintf("No unit rate is given for the day flown in %s. That of %s is used.",
			airspace.List(stale[p], 3), describe(p)))
	}
	return t
}

func nearer(a, b airspace.Period, day time.Time) int {
	if day.IsZero() {
		return b.From.Compare(a.From)
	}
	return int(secondsOutside(a, day) - secondsOutside(b, day))
}

// secondsOutside is no [time.Duration], since that spans only 292 years.
func secondsOutside(p airspace.Period, day time.Time) int64 {
	if !p.Until.IsZero() && day.After(p.Until) {
		return day.Unix() - p.Until.Unix()
	}
	return max(0, p.From.Unix()-day.Unix())
}

func describe(p airspace.Period) string {
	from, until := p.From.Format(time.DateOnly), p.Until.Format(time.DateOnly)
	switch {
	case p.From.IsZero():
		return "the days up to " + until
	case p.Until.IsZero():
		return "the days from " + from
	}
	return from + " to " + until
}

// Zone is a zone as it is charged, without what other zones hide of it.
type Zone struct {
	Code     string
	UnitRate float64
	Outline  orb.MultiPolygon // valid, and cut at 180°
}

// Zones returns those that are charged anywhere, in their file's order. The caller must not change the outlines.
func (t *Tariff) Zones() (zones []Zone) {
	for i, outline := range t.m.outlines() {
		if len(outline) > 0 {
			zones = append(zones, Zone{t.m.zones[i].Code, t.rates[i+1], outline})
		}
	}
	return zones
}

// WeightFactor is √(tonnes / 50) to two decimals, for the maximum take-off mass in tonnes to one.
func WeightFactor(maxTakeoffKg float64) float64 {
	tonnes := math.Round(maxTakeoffKg/100) / 10
	return math.Round(100*math.Sqrt(tonnes/50)) / 100
}

// MeanRate returns the mean unit rate along the great circle between two points of the conformal sphere.
// It is the rate at a, plus each border's step times the share of the leg that lies beyond it.
func (t *Tariff) MeanRate(a, b r3.Vector) float64 {
	home := t.m.cellOf(a)
	rate := t.rates[home.zone]
	if home.isClear(a) && home.isClear(b) {
		return rate
	}
	if !home.isClear(a) {
		for crossed := range t.m.borders.crossings(home.middle, a) {
			rate += t.rates[crossed.to] - t.rates[crossed.from]
		}
	}
	for crossed := range t.m.borders.crossings(a, b) {
		rate += (t.rates[crossed.to] - t.rates[crossed.from]) * (1 - crossed.share(a, b))
	}
	return max(0, rate)
}
