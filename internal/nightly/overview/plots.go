package overview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/export/diff"
	"zermelo/internal/places"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// plots is what the page's script reads.
type plots struct {
	Axis    string          `json:"axis"`   // what time runs along the charts
	Series  []string        `json:"series"` // a level and departure, followed from day to day
	Results []plottedResult `json:"results"`
	Pairs   []*plottedPair  `json:"pairs"`
}

type plottedResult struct {
	Forecast string `json:"forecast"`
	Series   int    `json:"series"`
	Link     string `json:"link"`
	IsReport bool   `json:"isReport"`
	IsNewest bool   `json:"isNewest"` // of its series, and of the newest forecast
}

// plottedPair has one entry in each list for each of its flights.
type plottedPair struct {
	ID       string   `json:"id"`
	From     string   `json:"from"`
	To       string   `json:"to"`
	Keywords string   `json:"keywords"`
	Spreads  []string `json:"spreads,omitzero"` // in words, for each level

	Results   []int          `json:"results"`
	Minutes   []int64        `json:"minutes"` // along the axis, since 1970
	TimesS    figures        `json:"times"`
	SavingsS  figures        `json:"savings"`
	FuelsKg   figures        `json:"fuels,omitzero"` // of trips
	Standings []int          `json:"standings"`      // by [standings]
	Held      []int          `json:"held,omitzero"`  // the entries that outlast their forecast
	RowIDs    map[int]string `json:"ids,omitempty"`  // of the entries whose row has an id of its own

	departures []time.Time
}

// standings are in the order of the script's marks.
var standings = []findings.Standing{findings.Clear, findings.Forked, findings.Blurred, findings.Uncertain, findings.Unflown}

// figures have NaN for none.
type figures []float64

// IsZero says whether all are missing.
func (list figures) IsZero() bool {
	return !slices.ContainsFunc(list, func(x float64) bool { return !math.IsNaN(x) })
}

// MarshalJSON gives whole numbers, and null for a missing figure.
func (list figures) MarshalJSON() ([]byte, error) {
	text := []byte{'['}
	for i, x := range list {
		if i > 0 {
			text = append(text, ',')
		}
		if math.IsNaN(x) {
			text = append(text, "null"...)
		} else {
			text = strconv.AppendInt(text, int64(math.Round(x)), 10)
		}
	}
	return append(text, ']'), nil
}

// gatherPlots lists the pairs as the newest result does, then those that were dropped from the table.
func (j Job) gatherPlots(results []Result) (plots, error) {
	var p plots
	var all samples
	plotted := map[pair]*plottedPair{}
	for i, r := range slices.Backward(results) {
		flights, err := j.flights(r)
		if err != nil {
			return plots{}, err
		}
		all.add(r, flights)
		for row, key := range pairsOf(flights) {
			if plotted[key] == nil {
				plotted[key] = &plottedPair{ID: key.id, From: key.from, To: key.to, Keywords: keywords(key), RowIDs: map[int]string{}}
				p.Pairs = append(p.Pairs, plotted[key])
			}
			plotted[key].add(i, flights[row], cmp.Or(flights[row].Depart, r.Settings.Depart))
		}
	}
	for _, s := range all.list {
		plotted[s.pair].describe(s)
	}
	p.layOut(results)
	return p, nil
}

func keywords(p pair) string {
	return places.Keywords(places.Place{Name: p.from}) + " " + places.Keywords(places.Place{Name: p.to})
}

func (p *plottedPair) add(result int, f diff.Flight, depart time.Time) {
	if f.HeldLast {
		p.Held = append(p.Held, len(p.Results))
	}
	if f.ID != p.ID {
		p.RowIDs[len(p.Results)] = f.ID
	}
	fuelKg := math.NaN()
	if f.Aircraft != "" {
		fuelKg = f.Figures[diff.FuelKg]
	}
	p.Results, p.departures = append(p.Results, result), append(p.departures, depart)
	p.TimesS, p.SavingsS = append(p.TimesS, f.Figures[diff.TimeS]), append(p.SavingsS, f.Figures[diff.SavingS])
	p.FuelsKg, p.Standings = append(p.FuelsKg, fuelKg), append(p.Standings, slices.Index(standings, f.Standing()))
}

func (p *plottedPair) describe(s *sample) {
	const fewest = 5 // flights whose percentiles say anything
	if timesS := s.values[0]; len(timesS) >= fewest {
		mean, p10, p90 := spread(timesS)
		p.Spreads = append(p.Spreads, fmt.Sprintf("%s: %s take %s on average; 8 in 10 take from %s to %s.",
			s.level, words.Count(s.flights, "flight"), words.Brief(mean), words.Brief(p10), words.Brief(p90)))
	}
}

// layOut plots flights by their departures. It goes by forecast in frozen wind, and where several forecasts fly one departure.
func (p *plots) layOut(results []Result) {
	byForecast := p.repeatsADeparture(results) || !slices.ContainsFunc(p.Pairs, (*plottedPair).departs)
	p.Axis = "departure"
	if byForecast {
		p.Axis = "forecast"
	}
	for _, r := range results {
		name := seriesName(r, byForecast)
		if !slices.Contains(p.Series, name) {
			p.Series = append(p.Series, name)
		}
		plotted := plottedResult{Forecast: forecastLabel(r), Series: slices.Index(p.Series, name), Link: link(r), IsReport: r.Page == ReportName}
		p.Results = append(p.Results, plotted)
	}
	seen := map[int]bool{}
	for i, r := range slices.Backward(results) {
		series := p.Results[i].Series
		p.Results[i].IsNewest = !seen[series] && r.Forecast.Equal(results[len(results)-1].Forecast)
		seen[series] = true
	}
	for _, pair := range p.Pairs {
		for entry, at := range pair.departures {
			if byForecast || at.IsZero() {
				at = results[pair.Results[entry]].Forecast
			}
			pair.Minutes = append(pair.Minutes, at.Unix()/60)
		}
	}
}

func (p *plottedPair) departs() bool {
	return slices.ContainsFunc(p.departures, func(t time.Time) bool { return !t.IsZero() })
}

func (p *plots) repeatsADeparture(results []Result) bool {
	type point struct {
		series string
		depart int64
	}
	names := make([]string, len(results))
	for i, r := range results {
		names[i] = seriesName(r, false)
	}
	for _, pair := range p.Pairs {
		flownBy := map[point]int{}
		for entry, result := range pair.Results {
			at := point{names[result], pair.departures[entry].Unix()}
			if other, flown := flownBy[at]; flown && other != result && !pair.departures[entry].IsZero() {
				return true
			}
			flownBy[at] = result
		}
	}
	return false
}

// seriesName leaves out a departure that is a UTC time, unless forecasts are followed for each.
func seriesName(r Result, byForecast bool) string {
	parts := []string{r.Settings.Level}
	if r.Settings.Airspeed != "" {
		parts = append(parts, r.Settings.Airspeed)
	}
	if r.DepartsAfterRun() || r.Departure != "" && byForecast {
		parts = append(parts, "departing "+r.Departure)
	}
	return strings.Join(parts, ", ")
}
