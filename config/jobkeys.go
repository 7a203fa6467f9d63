package config

import (
	"fmt"
	"path/filepath"
	"strings"

	"zermelo/internal/resultfile"
	"zermelo/internal/spell"
)

// jobKey is one line of a job file. set is called for each of its values.
type jobKey struct {
	name, example string
	shape         shape
	required      bool
	set           func(j *Job, text string) error
}

// jobKeys are a job's own, and one for each option.
var jobKeys = func() []jobKey {
	keys := []jobKey{
		{"format", "1", single, false, checkFormat},
		{"wind", "[forecasts/*.grib2]", paths, true, addWind},
		{"pairs", "pairs.csv", single, true, func(j *Job, text string) error { j.Pairs = resolve(j.dir, text); return nil }},
		{"out", "results", single, true, func(j *Job, text string) error { j.Out = resolve(j.dir, text); return nil }},
		{"only", "[summary, routes]", list, false, func(j *Job, text string) error {
			return addOnce(&j.Only, text, func(stem string) ([]string, error) {
				_, err := resultfile.Parse([]string{stem})
				return []string{stem}, err
			})
		}},
	}
	for _, o := range options {
		if o.key != "" && o.key != "wind" {
			keys = append(keys, jobKey{o.key, o.example, o.shape, false, func(j *Job, text string) error { return o.set(&j.Run, text) }})
		}
	}
	return keys
}()

// otherWords are what people call a key, where no slip of the finger leads to it.
var otherWords = map[string]string{
	"speed": "tas", "airspeed": "tas", "forecast": "wind", "forecasts": "wind", "files": "wind", "input": "wind",
	"results": "out", "routes": "pairs", "altitude": "levels", "flight_levels": "levels", "version": "format",
	"corridor": "slack", "depart": "departures", "airspace": "avoid", "closed": "avoid", "type": "aircraft",
}

func unknownKey(name string) error {
	names := make([]string, len(jobKeys))
	for i, k := range jobKeys {
		names[i] = k.name
	}
	likely, ok := otherWords[strings.ToLower(name)]
	if !ok {
		likely, ok = spell.Closest(name, names)
	}
	if ok {
		return fmt.Errorf("unknown key %q; did you mean %q?", name, likely)
	}
	return fmt.Errorf("unknown key %q; the keys are %s", name, strings.Join(names, ", "))
}

func checkFormat(_ *Job, text string) error {
	format, err := spell.ParseCount(text)
	if err == nil && (format < 1 || format > jobFormat) {
		err = fmt.Errorf("this Zermelo reads format %d, not %d; install a later one, or mend the number", jobFormat, format)
	}
	return err
}

func addWind(j *Job, text string) error {
	if strings.Contains(text, "://") {
		return fmt.Errorf("%s is a URL, and Zermelo opens none; download the files and give their paths", text)
	}
	if _, err := filepath.Match(text, ""); err != nil {
		return fmt.Errorf("%s is not a valid pattern; check its brackets", text)
	}
	j.Wind = append(j.Wind, text)
	return nil
}
