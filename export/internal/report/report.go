// Package report writes report.html: one offline page for comparing routes. The page's frame is a
// template; its map, table and plots are drawn by the scripts in assets, from embedded JSON.
package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"zermelo/export/internal/scene"
	"zermelo/internal/findings"
	"zermelo/internal/words"
)

//go:embed assets
var assets embed.FS

// scripts are joined in this order.
var scripts = []string{"d3.min.js", "common.js", "camera.js", "map.js", "legend.js", "table.js", "chart.js", "detail.js", "ranking.js", "main.js"}

// page is what the template sees.
type page struct {
	Title, Forecast, Outcome string
	Notes                    []string
	Settings                 []fact
	Inputs                   []input
	Data                     data
	Style                    template.CSS
	Script                   template.JS
	ScriptHash, Licences     string
}

type fact struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

type input struct{ Name, Producer, Runs, ValidTimes, SHA256 string }

// Write writes the report.
func Write(w io.Writer, s *scene.Scene) (err error) {
	read := func(name string) string {
		var text []byte
		if err == nil {
			text, err = assets.ReadFile("assets/" + name)
		}
		return string(text)
	}
	var script strings.Builder
	for _, name := range scripts {
		script.WriteString(read(name))
	}
	// The page's policy allows this one script, and nothing from the network.
	digest := sha256.Sum256([]byte(script.String()))
	p := page{
		Title: s.Title(), Forecast: words.Forecast(s.Run), Outcome: s.Outcome(), Notes: notes(s),
		Settings: settings(s.Run), Inputs: inputs(s.Run),
		Style: template.CSS(read("report.css")), Script: template.JS(script.String()),
		ScriptHash: base64.StdEncoding.EncodeToString(digest[:]), Licences: read("licences.txt"),
	}
	frame := read("report.html")
	if err != nil {
		return err
	}
	if p.Data, err = newData(s); err != nil {
		return err
	}
	parsed, err := template.New("report").Parse(frame)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}

func notes(s *scene.Scene) []string {
	var notes []string
	for _, note := range s.Run.Notes {
		notes = append(notes, words.Sentence(note))
	}
	if len(s.Flights) < s.Tally.Pairs() {
		notes = append(notes, "This page holds the first "+words.Count(len(s.Flights), "pair")+"; summary.csv holds all.")
	}
	if s.OriginsLeftOut {
		notes = append(notes, "This page holds the trust regions of "+words.Count(len(s.Origins), "origin")+"; trust_region.geojson holds all.")
	}
	return notes
}

func settings(run findings.Run) []fact {
	s := run.Settings
	level := fmt.Sprintf("%s (about FL%.0f)", s.Level.Name, s.Level.HundredsOfFeet())
	if strings.HasPrefix(s.Level.Name, "FL") {
		level = fmt.Sprintf("%s (%.1f hPa)", s.Level.Name, s.Level.HPa)
	}
	facts := []fact{
		{"Level", level},
		{"Airspeed", s.Airspeed.Name},
		{"Wind", words.Forecast(run)},
	}
	add := func(applies bool, name, value string) {
		if applies {
			facts = append(facts, fact{name, value})
		}
	}
	var slacks []string
	for _, slackS := range s.CorridorSlacksS {
		slacks = append(slacks, words.Exact(slackS))
	}
	add(!s.Depart.IsZero(), "Wind on the map", "as it is at departure")
	add(s.HoldLast, "After the forecast ends", "its last step is held")
	add(run.Settings.RangeKm > 0, "Range", words.Whole(run.Settings.RangeKm)+" km")
	add(s.SpacingKm > 0, "Mesh spacing", strconv.FormatFloat(s.SpacingKm, 'g', 4, 64)+" km")
	add(slacks != nil && run.Settings.RangeKm == 0, "Corridors", "within "+strings.Join(slacks, " and ")+" of the best time")
	add(s.FuelFlowKgPerH > 0, "Fuel flow", words.Whole(s.FuelFlowKgPerH)+" kg/h, constant, in cruise only")
	return append(facts, fact{"Zermelo", run.Version})
}

func inputs(run findings.Run) []input {
	var rows []input
	for _, in := range run.Inputs {
		rows = append(rows, input{filepath.Base(in.Name), in.Producer, span(in.Runs), span(in.ValidTimes), in.SHA256})
	}
	return rows
}

func span(times []time.Time) string {
	switch {
	case len(times) == 0 || times[0].IsZero():
		return "not given"
	case len(times) == 1:
		return words.Time(times[0])
	}
	return words.Time(times[0]) + " to " + words.Time(times[len(times)-1]) + " (" + words.Whole(float64(len(times))) + ")"
}
