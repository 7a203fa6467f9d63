package job

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/export"
	"zermelo/internal/spell"
)

// shape says how many values a key takes.
type shape int

const (
	single shape = iota
	paths        // a list, or one value
	words        // a list, or one value with commas between the items
)

// key is one setting of a job file. set is called for each of its values.
type key struct {
	name, example string
	shape         shape
	required      bool
	set           func(j *Job, text string) error
}

var keys = []key{
	{"format", "1", single, false, checkFormat},
	{"wind", "[forecasts/*.grib2]", paths, true, addWind},
	{"pairs", "pairs.csv", single, true, func(j *Job, text string) error {
		j.Pairs = resolve(filepath.Dir(j.Path), text)
		return nil
	}},
	{"levels", "[FL340, FL380]", words, true, func(j *Job, text string) error {
		return addOnce(&j.Levels, text, spell.ParseLevel)
	}},
	{"mach", "0.82", single, false, func(j *Job, text string) (err error) {
		j.Airspeed, err = spell.ParseMach(text)
		return err
	}},
	{"tas", "466kt", single, false, func(j *Job, text string) (err error) {
		j.Airspeed, err = spell.ParseTAS(text)
		return err
	}},
	{"departures", "[+6h, +12h]", words, false, func(j *Job, text string) error {
		return addOnce(&j.Departures, text, parseMoment)
	}},
	{"time", "+24h", single, false, func(j *Job, text string) error {
		moment, err := parseMoment(text)
		j.Time = &moment
		return err
	}},
	{"hold_last", "true", single, false, func(j *Job, text string) (err error) {
		j.HoldLast, err = parseSwitch(text)
		return err
	}},
	{"fuel_flow", "6800kg/h", single, false, func(j *Job, text string) (err error) {
		j.FuelFlowKgPerH, err = spell.ParseFuelFlowKgPerH(text)
		return err
	}},
	{"member", "3", single, false, func(j *Job, text string) error {
		member, err := spell.ParseCount(text)
		j.Member = &member
		return err
	}},
	{"spacing", "50km", single, false, func(j *Job, text string) (err error) {
		j.SpacingKm, err = spell.ParseLengthKm(text)
		return err
	}},
	{"slack", "[60s, 300s]", words, false, func(j *Job, text string) error {
		return addOnce(&j.CorridorSlacksS, text, spell.ParseSlackS)
	}},
	{"u_var", "ua", single, false, func(j *Job, text string) error { j.UVar = text; return nil }},
	{"v_var", "va", single, false, func(j *Job, text string) error { j.VVar = text; return nil }},
	{"t_var", "ta", single, false, func(j *Job, text string) error { j.TVar = text; return nil }},
	{"only", "[summary, routes]", words, false, func(j *Job, text string) error {
		return addOnce(&j.Only, text, func(stem string) (string, error) {
			_, err := export.ParseOnly([]string{stem})
			return stem, err
		})
	}},
	{"out", "results", single, true, func(j *Job, text string) error {
		j.Out = resolve(filepath.Dir(j.Path), text)
		return nil
	}},
}

// rivalKeys cannot stand in one file.
var rivalKeys = [][2]string{{"mach", "tas"}, {"time", "departures"}}

// otherWords are what people call a key, where no slip of the finger leads to it.
var otherWords = map[string]string{
	"speed": "tas", "airspeed": "tas", "forecast": "wind", "forecasts": "wind", "files": "wind", "input": "wind",
	"results": "out", "routes": "pairs", "altitude": "levels", "flight_levels": "levels", "version": "format",
	"corridor": "slack",
}

func unknownKey(name string) error {
	names := make([]string, len(keys))
	for i, k := range keys {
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

func addOnce[T comparable](list *[]T, text string, parse func(string) (T, error)) error {
	value, err := parse(text)
	if err == nil && !slices.Contains(*list, value) {
		*list = append(*list, value)
	}
	return err
}

func checkFormat(_ *Job, text string) error {
	format, err := spell.ParseCount(text)
	if err == nil && (format < 1 || format > Format) {
		err = fmt.Errorf("this Zermelo reads format %d, not %d; install a later one, or mend the number", Format, format)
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

func parseMoment(text string) (Moment, error) {
	span, spanErr := spell.ParseDuration(text)
	if spanErr == nil || strings.HasPrefix(text, "+") {
		return Moment{AfterRun: span}, spanErr
	}
	utc, err := spell.ParseTime(text)
	if err != nil {
		return Moment{}, fmt.Errorf("%w; or give a span after the model run, such as +6h", err)
	}
	return Moment{UTC: utc.UTC()}, nil
}

func parseSwitch(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, fmt.Errorf("%q is neither true nor false", text)
}
