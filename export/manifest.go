package export

import (
	"encoding/json"
	"path/filepath"
	"time"

	"zermelo/config"
	"zermelo/internal/folder"
	"zermelo/solve/findings"
)

// manifest says what a folder was computed from. It holds no clock time and no absolute path, so that
// the same work gives the same bytes.
type manifest struct {
	Format      int             `json:"format"`
	Generator   string          `json:"generator"`
	Version     string          `json:"version"`
	Settings    config.Settings `json:"settings"`
	Sample      bool            `json:"sample_wind"`
	Inputs      []manifestInput `json:"inputs"`
	OtherInputs []findings.File `json:"other_inputs,omitempty"`
	Steps       []manifestStep  `json:"steps"`
	Notes       []string        `json:"notes"`
	Files       []folder.Entry  `json:"files"`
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
	s.Time, s.Depart = s.Time.UTC(), s.Depart.UTC()
	m := manifest{
		Format: folder.Format, Generator: folder.Generator, Version: run.Version,
		Settings: s, OtherInputs: run.Files,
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
