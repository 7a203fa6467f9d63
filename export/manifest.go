package export

import (
	"encoding/json"
	"path/filepath"
	"time"

	"zermelo/internal/findings"
	"zermelo/internal/folder"
)

// manifest says what a folder was computed from. It holds no clock time and no absolute path, so that
// the same work gives the same bytes.
type manifest struct {
	Format    int              `json:"format"`
	Generator string           `json:"generator"`
	Version   string           `json:"version"`
	Settings  manifestSettings `json:"settings"`
	Sample    bool             `json:"sample_wind"`
	Inputs    []manifestInput  `json:"inputs"`
	Steps     []manifestStep   `json:"steps"`
	Notes     []string         `json:"notes"`
	Files     []folder.Entry   `json:"files"`
}

type manifestSettings struct {
	Level           string    `json:"level"`
	LevelHPa        float64   `json:"level_hpa"`
	Airspeed        string    `json:"airspeed"`
	TrueMs          float64   `json:"tas_ms,omitzero"`
	Mach            float64   `json:"mach,omitzero"`
	Time            time.Time `json:"time,omitzero"`
	Depart          time.Time `json:"depart,omitzero"`
	HoldLast        bool      `json:"hold_last,omitzero"`
	Member          *int      `json:"member,omitzero"`
	SpacingKm       float64   `json:"spacing_km,omitzero"`
	RangeKm         float64   `json:"range_km,omitzero"`
	FuelFlowKgPerH  float64   `json:"fuel_flow_kg_h,omitzero"`
	CorridorSlacksS []float64 `json:"corridor_slacks_s,omitempty"`
}

type manifestInput struct {
	Name       string      `json:"name"`
	SHA256     string      `json:"sha256"`
	Producer   string      `json:"producer,omitzero"`
	ModelRuns  []time.Time `json:"model_runs"`
	ValidTimes []time.Time `json:"valid_times"`
}

type manifestStep struct {
	ValidTime time.Time `json:"valid_time,omitzero"`
	ModelRun  time.Time `json:"model_run,omitzero"`
}

func encodeManifest(run findings.Run, files []folder.Entry) ([]byte, error) {
	s := run.Settings
	m := manifest{
		Format: folder.Format, Generator: folder.Generator, Version: run.Version,
		Settings: manifestSettings{
			Level: s.Level.Name, LevelHPa: s.Level.HPa,
			Airspeed: s.Airspeed.Name, TrueMs: s.Airspeed.TrueMs, Mach: s.Airspeed.Mach,
			Time: s.Time.UTC(), Depart: s.Depart.UTC(), HoldLast: s.HoldLast, Member: s.Member,
			SpacingKm: s.SpacingKm, RangeKm: run.Settings.RangeKm, FuelFlowKgPerH: s.FuelFlowKgPerH, CorridorSlacksS: s.CorridorSlacksS,
		},
		Sample: run.Sample, Inputs: []manifestInput{}, Steps: []manifestStep{},
		Notes: append([]string{}, run.Notes...), Files: files,
	}
	for _, in := range run.Inputs {
		m.Inputs = append(m.Inputs, manifestInput{filepath.Base(in.Name), in.SHA256, in.Producer, inUTC(in.Runs), inUTC(in.ValidTimes)})
	}
	for _, step := range run.Steps {
		m.Steps = append(m.Steps, manifestStep{step.Valid.UTC(), step.Run.UTC()})
	}
	encoded, err := json.MarshalIndent(m, "", "  ")
	return append(encoded, '\n'), err
}

func inUTC(times []time.Time) []time.Time {
	utc := []time.Time{}
	for _, t := range times {
		if !t.IsZero() {
			utc = append(utc, t.UTC())
		}
	}
	return utc
}
