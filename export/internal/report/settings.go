package report

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

func settings(run findings.Run) (facts wording.Facts) {
	s := run.Settings
	level := fmt.Sprintf("%s (about FL%.0f)", s.Level.Name, s.Level.HundredsOfFeet())
	if strings.HasPrefix(s.Level.Name, "FL") {
		level = fmt.Sprintf("%s (%.1f hPa)", s.Level.Name, s.Level.HPa)
	}
	var slacks []string
	for _, slackS := range s.CorridorSlacksS {
		slacks = append(slacks, words.Exact(slackS))
	}
	cruise, flying := s.Aircraft.Type == "" && !s.Schedule, wording.Flying(s)
	facts.AddIf(cruise, "Level", level)
	facts.AddIf(cruise, "Airspeed", s.Airspeed.Name)
	facts.AddIf(!cruise, flying.Name, flying.Value)
	facts.AddIf(s.Aircraft.MassKg > 0, "Take-off mass", wording.Mass(s.Aircraft.MassKg))
	if kg := s.Aircraft.PayloadKg; kg != nil {
		facts.AddIf(true, "Payload", wording.Mass(*kg))
	}
	facts.AddIf(wording.Prices(s) != "", "Prices", wording.Prices(s))
	facts.AddIf(s.Contrails.Humidity, "Contrails", "from the humidity, which knows neither day nor night; their warming is very uncertain")
	facts.AddIf(s.Contrails.Files != nil, "Contrails", "from a contrail forecast; their warming is very uncertain")
	facts.AddIf(true, "Wind", wording.Forecast(run))
	facts.AddIf(s.HoldLast, "After the forecast ends", "its last step is held")
	facts.AddIf(wording.Closures(run) != "", "Closed airspace", wording.Closures(run))
	if km := s.Avoid.MarginKm; km != nil {
		facts.AddIf(true, "Margin", wording.UnitsOf(s).Distance(*km))
	}
	facts.AddIf(s.RangeKm > 0, "Range", wording.UnitsOf(s).Distance(s.RangeKm))
	facts.AddIf(s.SpacingKm > 0, "Mesh spacing", strconv.FormatFloat(s.SpacingKm, 'g', 4, 64)+" km")
	corridors := "within " + strings.Join(slacks, " and ") + " of the best time"
	if run.Trips {
		corridors += " of a cruise"
	}
	facts.AddIf(slacks != nil && s.RangeKm == 0, "Corridors", corridors)
	facts.AddIf(s.FuelFlowKgPerH > 0, "Fuel flow", words.Whole(s.FuelFlowKgPerH)+" kg/h, constant, in cruise only")
	facts.AddIf(true, "Zermelo", run.Version)
	return facts
}

type input struct{ Name, Source, Runs, ValidTimes, SHA256 string }

func inputs(run findings.Run) []input {
	var rows []input
	for _, in := range run.Inputs {
		rows = append(rows, input{filepath.Base(in.Name), in.Producer, span(in.Runs), span(in.ValidTimes), in.SHA256})
	}
	for _, file := range run.Files {
		rows = append(rows, input{Name: file.Name, Source: file.Role, SHA256: file.SHA256})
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
