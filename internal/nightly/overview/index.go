package overview

import (
	"embed"
	"html/template"
	"io"
	"net/url"
	"path"
	"slices"
	"strconv"

	"zermelo/internal/findings"
	"zermelo/internal/words"
)

// maxPlottedRows keeps the page to about 10 MB. Older forecasts are still listed.
const maxPlottedRows = 400_000

//go:embed assets
var assets embed.FS

// page fills the template.
type page struct {
	Results []listing // newest first
	Plots   plots
	Omitted int // results too old to be plotted
	Style   template.CSS
	Script  template.JS
}

type listing struct {
	Forecast, Level, Depart, Airspeed, Link, Page string
	Pairs, Failed                                 int
}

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

// plottedPair has one entry in each list for each result that flew the pair.
type plottedPair struct {
	ID       string    `json:"id"`
	From     string    `json:"from"`
	To       string    `json:"to"`
	Results  []int     `json:"results"`
	TimesS   []float64 `json:"times"` // -1 for none
	SavingsS []float64 `json:"savings"`
	Verdicts []int     `json:"verdicts"` // by [verdicts], or -1 for a failure
}

var verdicts = []findings.Verdict{findings.Unique, findings.Contested, findings.Unverified}

// WriteIndex writes a page that plots each pair from forecast to forecast, and links to the results.
func WriteIndex(w io.Writer, results []Result, tables Tables) error {
	style, _ := assets.ReadFile("assets/index.css") // embedded files are there
	script, _ := assets.ReadFile("assets/index.js")
	p := page{Omitted: firstPlotted(results, maxPlottedRows), Style: template.CSS(style), Script: template.JS(script)}
	for _, r := range slices.Backward(results) {
		entry := listing{forecastLabel(r), r.Settings.Level, "frozen wind", r.Settings.Airspeed, link(r), r.Page, r.Pairs.Count, r.Pairs.Failed}
		if !r.Settings.Depart.IsZero() {
			entry.Depart = words.Time(r.Settings.Depart)
		}
		p.Results = append(p.Results, entry)
	}
	var err error
	if p.Plots, err = gatherPlots(results[p.Omitted:], tables); err != nil {
		return err
	}
	layout, err := template.ParseFS(assets, "assets/index.html")
	if err != nil {
		return err
	}
	return layout.Execute(w, p)
}

// firstPlotted returns where the newest whole forecasts start that fit in maxRows. The newest always fits.
func firstPlotted(results []Result, maxRows int) int {
	first, rows := len(results), 0
	for i, r := range slices.Backward(results) {
		rows += r.Pairs.Count
		if rows > maxRows && first < len(results) {
			break
		}
		if i == 0 || !results[i-1].Forecast.Equal(r.Forecast) {
			first = i
		}
	}
	return first
}

func forecastLabel(r Result) string {
	if r.Forecast.IsZero() {
		return "undated"
	}
	return words.Time(r.Forecast)
}

func link(r Result) string {
	if r.Page == "" {
		return ""
	}
	return (&url.URL{Path: path.Join(r.Folder, r.Page)}).String()
}

// gatherPlots lists the pairs as the newest result does, then those that were dropped from the table.
func gatherPlots(results []Result, tables Tables) (plots, error) {
	var p plots
	for _, r := range results {
		series := r.Settings.Level + ", " + r.Settings.Airspeed
		if r.Departure != "" {
			series += ", departing " + r.Departure
		}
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
			pair := pairs[key]
			if pair == nil {
				pair = &plottedPair{ID: key[0], From: key[1], To: key[2]}
				pairs[key], p.Pairs = pair, append(p.Pairs, pair)
			}
			pair.Results = append(pair.Results, i)
			pair.TimesS = append(pair.TimesS, seconds(cell("time_s")))
			pair.SavingsS = append(pair.SavingsS, seconds(cell("saving_s")))
			pair.Verdicts = append(pair.Verdicts, slices.Index(verdicts, findings.Verdict(cell("verdict"))))
		}
	}
	return p, nil
}

func seconds(cell string) float64 {
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return -1
	}
	return value
}
