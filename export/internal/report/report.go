// Package report writes report.html: one offline page for comparing routes. The page's frame is a
// template; its map, table and plots are drawn by the scripts in assets, from embedded JSON.
package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"zermelo/config"
	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/words"
)

//go:embed assets
var assets embed.FS

var pageTemplate = template.Must(template.New("report").Parse(read("report.html")))

func read(asset string) string {
	text, err := assets.ReadFile("assets/" + asset)
	if err != nil {
		panic(err) // it is embedded
	}
	return string(text)
}

// scripts are joined in this order.
var scripts = []string{
	"d3.min.js", "common.js", "state.js", "units.js", "camera.js", "paint.js", "backdrop.js", "map.js", "legend.js",
	"table.js", "filters.js", "chart.js", "profile.js", "section.js", "cards.js", "pairs.js",
	"ranking.js", "arrivals.js", "diff.js", "main.js",
}

// content is what the template sees.
type content struct {
	Title                fact
	Forecast, Index      string
	Trips                bool
	Outcome              []fact
	Notes                []string
	Settings             []fact
	Inputs               []input
	Data                 data
	Style                template.CSS
	Script               template.JS
	ScriptHash, Licences string
}

// Write writes the report.
func Write(w io.Writer, s *scene.Scene) error { return pageTemplate.Execute(w, newContent(s)) }

func newContent(s *scene.Scene) content {
	var script strings.Builder
	for _, name := range scripts {
		script.WriteString(read(name))
	}
	// The page's policy allows this one script, and nothing from the network.
	digest := sha256.Sum256([]byte(script.String()))
	tell := func(facts func(*scene.Scene) []wording.Fact) []fact {
		return inBothUnits(s.Run.Settings, func(settings config.Settings) []wording.Fact {
			retold := *s
			retold.Run.Settings = settings
			return facts(&retold)
		})
	}
	return content{
		Title:    tell(func(s *scene.Scene) []wording.Fact { return []wording.Fact{{Value: s.Title()}} })[0],
		Forecast: wording.Pictured(s.Run), Index: s.Run.Index, Trips: s.Run.Trips,
		Outcome: tell((*scene.Scene).Outcome), Notes: notes(s),
		Settings: tell(func(s *scene.Scene) []wording.Fact { return settings(s.Run) }), Inputs: inputs(s.Run),
		Style: template.CSS(read("report.css")), Script: template.JS(script.String()),
		ScriptHash: base64.StdEncoding.EncodeToString(digest[:]), Licences: read("licences.txt"), Data: newData(s),
	}
}

func notes(s *scene.Scene) []string {
	var notes []string
	for _, note := range s.Run.Notes {
		notes = append(notes, "Note: "+words.Sentence(note))
	}
	if len(s.Flights) < s.Tally.Count {
		notes = append(notes, "This page holds the first "+words.Count(len(s.Flights), "pair")+"; summary.csv holds all.")
	}
	if n := s.Tally.HeldLast; n > 0 && s.Run.Ranking == nil { // which counts only the best
		notes = append(notes, "The forecast's last step is held for "+words.Count(n, "flight")+", marked “held”.")
	}
	if s.OriginsLeftOut {
		held := words.Count(len(s.Origins), "origin")
		notes = append(notes, "This page holds the zones of doubt of "+held+"; trust_region.geojson holds all.")
	}
	return notes
}
