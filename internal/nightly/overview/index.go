package overview

import (
	"embed"
	"html/template"
	"io"
	"net/url"
	"path"
	"slices"

	"zermelo/internal/words"
)

// maxPlottedRows keeps the page to about 10 MB. Older forecasts are still listed.
const maxPlottedRows = 400_000

//go:embed assets
var assets embed.FS

// page fills the template.
type page struct {
	Results []listing // newest first
	Files   []string  // the other overviews
	Plots   plots
	Changes changes
	Omitted int // results too old to be plotted
	Style   template.CSS
	Script  template.JS
}

type listing struct {
	Forecast, Level, Depart, Airspeed, Link string
	Pairs, Failed                           int
}

// writeIndex writes a page that lists what has changed most, plots each pair from day to day, and links to the results.
func (j Job) writeIndex(w io.Writer) error {
	results := j.Results
	style, _ := assets.ReadFile("assets/index.css") // embedded files are there
	script, _ := assets.ReadFile("assets/index.js")
	p := page{Omitted: firstPlotted(results, maxPlottedRows), Style: template.CSS(style), Script: template.JS(script)}
	for _, r := range slices.Backward(results) {
		entry := listing{forecastLabel(r), r.Settings.Level, "frozen wind", r.Settings.Airspeed, link(r), r.Pairs.Count, r.Pairs.Failed}
		if slices.Contains(r.Columns, "depart_utc") {
			entry.Depart = "each row's"
		}
		if !r.Settings.Depart.IsZero() {
			entry.Depart = words.Time(r.Settings.Depart)
		}
		p.Results = append(p.Results, entry)
	}
	var err error
	if p.Plots, err = j.gatherPlots(results[p.Omitted:]); err != nil {
		return err
	}
	if p.Changes, err = j.findChanges(results[p.Omitted:], p.Plots); err != nil {
		return err
	}
	for _, file := range j.Files() {
		if file.HasContent && path.Ext(file.Name) != ".qml" && file.Name != IndexName {
			p.Files = append(p.Files, file.Name)
		}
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
