package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"zermelo/export/page"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/spell"
	"zermelo/internal/units"
	"zermelo/internal/words"
)

// humidLevels returns those at which contrails can be told, or why the humidity cannot be used if there is some.
func humidLevels(ctx context.Context, source *ingest.Source) (hPa []float64, err error) {
	layers, err := source.Humidity(ctx)
	if errors.Is(err, ingest.ErrNoHumidity) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return pressuresOf(layers.Levels), nil
}

func pressuresOf(levels []units.Level) (hPa []float64) {
	for _, level := range levels {
		hPa = append(hPa, level.HPa)
	}
	return hPa
}

func (found *inspection) humiditySummary() string {
	span := func(hPa []float64) string {
		if len(hPa) == 1 {
			return fmt.Sprintf("at %.5g hPa", hPa[0])
		}
		return fmt.Sprintf("on %d levels from %.5g to %.5g hPa", len(hPa), hPa[len(hPa)-1], hPa[0])
	}
	switch {
	case len(found.humidHPa) > 0:
		return span(found.humidHPa) + ", for --contrails humidity"
	case len(found.HumidityHPa) > 0:
		return span(found.HumidityHPa)
	}
	return "none"
}

type inspectedContrails struct {
	Files          []inspectedFile `json:"files"`
	Runs           []time.Time     `json:"runs"`
	ValidTimes     []time.Time     `json:"valid_times"`
	LevelsHPa      []float64       `json:"levels_hpa"`
	Grids          []string        `json:"grids"`
	Extent         string          `json:"extent"`
	Level          string          `json:"level"`
	Time           time.Time       `json:"time,omitzero"`
	ContrailShare  float64         `json:"contrail_share"`
	StrongestJPerM float64         `json:"strongest_forcing_j_per_m"`
	Notes          []string        `json:"notes"`
}

// inspectContrails describes files that hold no wind, if they are a contrail forecast. Otherwise it returns noWind.
func (f *inspectFlags) inspectContrails(cmd *cobra.Command, patterns []string, noWind error) error {
	paths, err := spell.ExpandGlobs(patterns)
	if err != nil {
		return err
	}
	forecast, err := ingest.OpenContrails(cmd.Context(), paths)
	if errors.Is(err, ingest.ErrNoContrails) {
		return noWind
	}
	if err != nil {
		return err
	}
	defer forecast.Close()
	if len(f.at) > 0 {
		return usageError(errors.New("--at gives the wind, and a contrail forecast has none; leave it out"))
	}
	found, err := f.readContrails(cmd.Context(), forecast)
	if err != nil {
		return err
	}
	printNotes(cmd, found.Notes...)
	if f.json {
		return printInspected(cmd.OutOrStdout(), found)
	}
	var text page.Page
	text.Facts("Source", abridged(forecast.Describe().Files, describeFile)...)
	text.Facts("Run", describeTimes(found.Runs)...)
	text.Facts("Valid", describeTimes(found.ValidTimes)...)
	text.Facts("Levels", levelLines(found.LevelsHPa)...)
	text.Facts("Grid", found.Grids...)
	text.Fact("Extent", found.Extent)
	text.Fact("Contrails", found.summary())
	return printPage(cmd, &text)
}

// readContrails reads one level at one time, to check its values.
func (f *inspectFlags) readContrails(ctx context.Context, forecast *ingest.ContrailForecast) (inspectedContrails, error) {
	level, when := f.level, f.time
	if level.HPa == 0 {
		level = units.FlightLevel(sampleFlightLevel)
	}
	if when.IsZero() {
		when = forecast.Times[0]
	}
	reader, err := field.NewContrails(forecast.Layers).Frozen(ctx, when)
	if err != nil {
		return inspectedContrails{}, err
	}
	nodes, described := reader.Nodes(0, level.HPa), forecast.Describe()
	found := inspectedContrails{
		Files: inspectedFiles(described.Files), Runs: listed(described.Runs), ValidTimes: listed(described.ValidTimes),
		LevelsHPa: pressuresOf(forecast.Levels), Grids: described.Grids, Extent: forecast.Grid.Extent(),
		Level: level.Name, Time: when, Notes: listed(forecast.Notes()),
	}
	for _, node := range nodes {
		found.ContrailShare += node.Share
		found.StrongestJPerM = max(found.StrongestJPerM, node.ForcingJPerM)
	}
	found.ContrailShare /= float64(len(nodes))
	return found, reader.Err()
}

func (found inspectedContrails) summary() string {
	when := ""
	if len(found.ValidTimes) > 1 {
		when = ", " + words.Time(found.Time)
	}
	return fmt.Sprintf("at %.0f %% of the points at %s%s; up to %s kg CO₂e a kilometre",
		100*found.ContrailShare, found.Level, when, words.Whole(1000*found.StrongestJPerM/field.JoulesPerKgCO2))
}
