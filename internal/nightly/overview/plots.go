package overview

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"zermelo/solve/findings"
)

// plots is what the page's script reads.
type plots struct {
	Series  []string        `json:"series"` // a level and departure, followed from forecast to forecast
	Results []plottedResult `json:"results"`
	Pairs   []*plottedPair  `json:"pairs"`
}

type plottedResult struct {
	ForecastMs int64  `json:"forecast"`
	Label      string `json:"label"`
	Series     int    `json:"series"`
	Link       string `json:"link"`
	IsReport   bool   `json:"isReport"`
}

// plottedPair has one entry in each list for each result that flew the pair, newest first.
type plottedPair struct {
	ID        string  `json:"id"`
	From      string  `json:"from"`
	To        string  `json:"to"`
	Results   []int   `json:"results"`
	TimesS    figures `json:"times"`
	SavingsS  figures `json:"savings"`
	FuelsKg   figures `json:"fuels,omitzero"` // of trips
	Standings []int   `json:"standings"`      // by [standings]
	Held      []int   `json:"held,omitzero"`  // the results whose forecast it outlasts
}

// standings are in the order of the script's marks.
var standings = []findings.Standing{findings.Clear, findings.Forked, findings.Blurred, findings.Uncertain, findings.Unflown}

// figures have NaN for none.
type figures []float64

// IsZero says whether all are missing.
func (list figures) IsZero() bool {
	return !slices.ContainsFunc(list, func(x float64) bool { return !math.IsNaN(x) })
}

// MarshalJSON gives null for a missing figure.
func (list figures) MarshalJSON() ([]byte, error) {
	text := []byte{'['}
	for i, x := range list {
		if i > 0 {
			text = append(text, ',')
		}
		if math.IsNaN(x) {
			text = append(text, "null"...)
		} else {
			text = strconv.AppendFloat(text, x, 'f', -1, 64)
		}
	}
	return append(text, ']'), nil
}

// gatherPlots lists the pairs as the newest result does, then those that were dropped from the table.
func gatherPlots(results []Result, tables Tables) (plots, error) {
	var p plots
	for _, r := range results {
		series := seriesName(r)
		if !slices.Contains(p.Series, series) {
			p.Series = append(p.Series, series)
		}
		p.Results = append(p.Results, plottedResult{
			r.Forecast.UnixMilli(), forecastLabel(r), slices.Index(p.Series, series), link(r), r.Page == ReportName,
		})
	}
	pairs := map[[3]string]*plottedPair{}
	for i, r := range slices.Backward(results) {
		table, err := tables(r.Record)
		if err != nil {
			return plots{}, err
		}
		for _, row := range table {
			cell := func(column string) string {
				if place := slices.Index(r.Columns, column); place >= 0 {
					return row.Cells[place]
				}
				return ""
			}
			key := [3]string{row.ID, cell("from"), cell("to")}
			if pairs[key] == nil {
				pairs[key] = &plottedPair{ID: key[0], From: key[1], To: key[2]}
				p.Pairs = append(p.Pairs, pairs[key])
			}
			pairs[key].add(i, cell)
		}
	}
	return p, nil
}

func seriesName(r Result) string {
	parts := []string{r.Settings.Level, r.Settings.Airspeed}
	if r.Departure != "" {
		parts = append(parts, "departing "+r.Departure)
	}
	return cmp.Or(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", "), "all flights")
}

func (pair *plottedPair) add(result int, cell func(column string) string) {
	number := func(column string) float64 {
		if value, err := strconv.ParseFloat(cell(column), 64); err == nil && !math.IsInf(value, 0) {
			return value
		}
		return math.NaN()
	}
	fuelKg := math.NaN()
	if !math.IsNaN(number("cost_kg")) {
		fuelKg = number("fuel_kg")
	}
	pair.Results = append(pair.Results, result)
	pair.TimesS, pair.SavingsS, pair.FuelsKg = append(pair.TimesS, number("time_s")), append(pair.SavingsS, number("saving_s")), append(pair.FuelsKg, fuelKg)
	pair.Standings = append(pair.Standings, slices.Index(standings, findings.StandingOf(findings.Verdict(cell("verdict")), findings.Reason(cell("reason")))))
	if cell("held_last") == "true" {
		pair.Held = append(pair.Held, result)
	}
}
