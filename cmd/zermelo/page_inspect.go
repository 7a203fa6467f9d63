package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"zermelo/export/page"
	"zermelo/ingest"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/projection"
)

const maxItemsShown = 8

// abridged returns the words for some items, leaving out the middle of a long list.
func abridged[T any](items []T, word func(T) string) (shown []string) {
	for i, item := range items {
		if i < maxItemsShown-2 || i == len(items)-1 || len(items) <= maxItemsShown {
			shown = append(shown, word(item))
		} else if i == maxItemsShown-2 {
			shown = append(shown, fmt.Sprintf("… %d more …", len(items)-maxItemsShown+1))
		}
	}
	return shown
}

func (found *inspection) write(p *page.Page) {
	p.Facts("Source", abridged(found.Files, describeFile)...)
	p.Facts("Run", describeTimes(found.Runs)...)
	p.Facts("Valid", describeTimes(found.ValidTimes)...)
	p.Facts("Levels", levelLines(found.WindHPa)...)
	if len(found.TemperatureHPa) == 0 && found.wind.TemperatureK == nil {
		p.Fact("", "No temperature, so --mach assumes the standard atmosphere.")
	}
	p.Fact("Humidity", found.humiditySummary())
	p.Facts("Grid", found.Grids...)
	p.Fact("Extent", found.wind.Grid.Extent())
	if len(found.Members) > 0 {
		p.Fact("Members", strings.Join(abridged(found.Members, strconv.Itoa), ", "))
	}
	p.Fact("Wind", found.windSummary())

	if len(found.samples) > 0 {
		p.Paragraph()
		var rows [][]string
		for _, s := range found.samples {
			rows = append(rows, s.row())
		}
		p.Table([]page.Column{{Heading: "Place"}, {Heading: "East", Right: true}, {Heading: "North", Right: true}, {Heading: "From", Right: true}, {Heading: "Speed", Right: true}}, rows)
	}
	if found.route != "" {
		p.Paragraph()
		p.Line("Try:")
		p.Line("  %s", found.route)
	}
}

func describeFile(f ingest.FileDescription) string {
	facts := f.Format
	if f.Producer != "" {
		facts += " from " + f.Producer
	}
	if len(f.Variables) == 0 {
		return fmt.Sprintf("%s (%s; nothing of use)", f.Path, facts)
	}
	return fmt.Sprintf("%s (%s; %s)", f.Path, facts, strings.Join(abridged(f.Variables, strings.TrimSpace), ", "))
}

func describeTimes(times []time.Time) []string {
	if len(times) == 0 {
		return []string{"not named"}
	}
	even := len(times) > 2
	for i := 2; i < len(times); i++ {
		even = even && times[i].Sub(times[i-1]) == times[1].Sub(times[0])
	}
	if even {
		return []string{fmt.Sprintf("%s to %s, every %.4g h (%d times)",
			words.Time(times[0]), words.Time(times[len(times)-1]), times[1].Sub(times[0]).Hours(), len(times))}
	}
	return abridged(times, words.Time)
}

func levelLines(heldHPa []float64) (lines []string) {
	if len(heldHPa) == 0 {
		return []string{"one, unlabelled; it is taken to be whichever --level names"}
	}
	const perLine = 4
	rising := slices.Clone(heldHPa)
	slices.Reverse(rising)
	for levels := range slices.Chunk(rising, perLine) {
		var cells []string
		for _, hPa := range levels {
			cells = append(cells, fmt.Sprintf("%4.5g hPa %-6s", hPa, units.NearestFlightLevel(hPa)))
		}
		lines = append(lines, strings.TrimRight(strings.Join(cells, "  "), " "))
	}
	if len(heldHPa) == 1 {
		lines[0] = strings.TrimSpace(lines[0])
	}
	return lines
}

// extremes returns the strongest wind of the level that was read, and how many of its nodes have none.
func (found *inspection) extremes() (strongestMs float64, missing int) {
	var square float32
	for i, east := range found.wind.EastMs {
		if north := found.wind.NorthMs[i]; math.IsNaN(float64(east)) {
			missing++
		} else {
			square = max(square, east*east+north*north)
		}
	}
	return math.Sqrt(float64(square)), missing
}

func (found *inspection) windSummary() string {
	strongestMs, missing := found.extremes()
	text := fmt.Sprintf("up to %.0f m/s (%.0f kt) at %s", strongestMs, strongestMs/units.MsPerKnot, found.level.Name)
	if len(found.ValidTimes) > 1 {
		text += ", " + words.Time(found.time)
	}
	if missing > 0 {
		text += fmt.Sprintf("; missing at %s of %s points", words.Whole(float64(missing)), words.Whole(float64(found.wind.Grid.Len())))
	}
	return text
}

func (s windSample) row() []string {
	if math.IsNaN(s.eastMs) {
		return []string{s.Name, "no value", "", "", ""}
	}
	fromDeg := math.Mod(math.Round(math.Atan2(s.eastMs, s.northMs)/projection.RadPerDeg)+179+360, 360) + 1
	return []string{
		s.Name, fmt.Sprintf("%.2f m/s", s.eastMs), fmt.Sprintf("%.2f m/s", s.northMs),
		fmt.Sprintf("%03.0f°", fromDeg), fmt.Sprintf("%.0f kt", math.Hypot(s.eastMs, s.northMs)/units.MsPerKnot),
	}
}

type inspectedFile struct {
	Path      string   `json:"path"`
	Format    string   `json:"format"`
	Producer  string   `json:"producer"`
	Variables []string `json:"variables"`
}

type inspectedSample struct {
	Lat float64  `json:"lat"`
	Lon float64  `json:"lon"`
	UMs *float64 `json:"u_ms"`
	VMs *float64 `json:"v_ms"`
}

type inspectedWind struct {
	Files           []inspectedFile   `json:"files"`
	Runs            []time.Time       `json:"runs"`
	ValidTimes      []time.Time       `json:"valid_times"`
	LevelsHPa       []float64         `json:"levels_hpa"`
	FlightLevels    []string          `json:"flight_levels"`
	TemperatureHPa  []float64         `json:"temperature_levels_hpa"`
	Grids           []string          `json:"grids"`
	Extent          string            `json:"extent"`
	Members         []int             `json:"members"`
	Level           string            `json:"level"`
	Time            time.Time         `json:"time,omitzero"`
	StrongestWindMs float64           `json:"strongest_wind_ms"`
	MissingPoints   int               `json:"missing_points"`
	Samples         []inspectedSample `json:"samples,omitempty"`
	RouteCommand    string            `json:"route_command"`
	Notes           []string          `json:"notes"`
	HumidityHPa     []float64         `json:"humidity_levels_hpa"`
}

// listed makes an empty list print as one, not as null.
func listed[T any](items []T) []T { return append([]T{}, items...) }

func (found *inspection) writeJSON(w io.Writer) error {
	rounded := func(ms float64) *float64 {
		if math.IsNaN(ms) {
			return nil
		}
		return new(math.Round(ms*1e4)/1e4 + 0)
	}
	strongestMs, missing := found.extremes()
	out := inspectedWind{
		Runs: listed(found.Runs), ValidTimes: listed(found.ValidTimes), LevelsHPa: listed(found.WindHPa), FlightLevels: []string{},
		TemperatureHPa: listed(found.TemperatureHPa), Grids: found.Grids, Extent: found.wind.Grid.Extent(), Members: listed(found.Members),
		Level: found.level.Name, Time: found.time, StrongestWindMs: *rounded(strongestMs), MissingPoints: missing,
		RouteCommand: found.route, Notes: listed(found.notes), HumidityHPa: listed(found.HumidityHPa),
	}
	out.Files = inspectedFiles(found.Files)
	for _, hPa := range found.WindHPa {
		out.FlightLevels = append(out.FlightLevels, units.NearestFlightLevel(hPa))
	}
	for _, s := range found.samples {
		out.Samples = append(out.Samples, inspectedSample{s.LatDeg, s.LonDeg, rounded(s.eastMs), rounded(s.northMs)})
	}
	return printInspected(w, out)
}

func inspectedFiles(files []ingest.FileDescription) (inspected []inspectedFile) {
	for _, f := range files {
		inspected = append(inspected, inspectedFile{f.Path, f.Format, f.Producer, listed(f.Variables)})
	}
	return inspected
}

func printInspected[T inspectedWind | inspectedContrails](w io.Writer, out T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(out)
}
