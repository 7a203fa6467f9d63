// Package job reads job files, which tell a nightly run what to fly and where to put it.
package job

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"zermelo/internal/spell"
	"zermelo/internal/units"
)

// Format is the version of the job file that this release reads. A file that
// names none is of format 1.
const Format = 1

// Job is a checked job file. Its paths are absolute.
type Job struct {
	Path       string
	Wind       []string // names and patterns as written; see [Job.WindFiles]
	Pairs, Out string
	Levels     []units.Level
	Airspeed   units.Airspeed
	// Departures fly through the forecast. With none the wind is frozen, at Time if that is set.
	Departures       []Moment
	Time             *Moment
	HoldLast         bool
	Member           *int
	SpacingKm        float64
	FuelFlowKgPerH   float64
	CorridorSlacksS  []float64
	UVar, VVar, TVar string
	Only             []string // stems of result files; nil for all
}

// Moment is a UTC time or, if that is zero, a span after each forecast's model run.
type Moment struct {
	UTC      time.Time
	AfterRun time.Duration
}

// In returns the moment's time in the forecast of a model run.
func (m Moment) In(run time.Time) time.Time {
	if m.UTC.IsZero() {
		return run.Add(m.AfterRun)
	}
	return m.UTC
}

func (m Moment) String() string {
	if m.UTC.IsZero() {
		return "+" + strconv.FormatFloat(m.AfterRun.Hours(), 'g', 6, 64) + "h"
	}
	return m.UTC.Format(time.RFC3339)
}

// WindFiles returns the wind files that are there now, each once, and the entries that match none.
// An empty match is no error, since forecasts come and go.
func (j *Job) WindFiles() (paths, unmatched []string) {
	literal := strings.NewReplacer(`\`, `\\`, `*`, `\*`, `?`, `\?`, `[`, `\[`)
	dir := filepath.Dir(j.Path)
	seen := map[string]bool{}
	for _, entry := range j.Wind {
		pattern := resolve(dir, entry)
		if info, err := os.Stat(pattern); err != nil {
			pattern = resolve(literal.Replace(dir), entry)
		} else if info.IsDir() {
			pattern = filepath.Join(literal.Replace(pattern), "*")
		}
		// Patterns were checked on reading, so an error here only says that nothing matches.
		matches, _ := spell.ExpandGlobs([]string{pattern})
		found := false
		for _, path := range matches {
			if _, err := os.Lstat(path); os.IsNotExist(err) || path != pattern && j.isBesideWind(path) {
				continue
			}
			found = true
			if !seen[path] {
				seen[path] = true
				paths = append(paths, path)
			}
		}
		if !found {
			unmatched = append(unmatched, entry)
		}
	}
	return paths, unmatched
}

func (j *Job) isBesideWind(path string) bool {
	return path == j.Path || path == j.Pairs || spell.IsSidecar(path)
}

// Relative returns a path as the job file would spell it.
func (j *Job) Relative(path string) string {
	if relative, err := filepath.Rel(filepath.Dir(j.Path), path); err == nil {
		return relative
	}
	return path
}

func resolve(dir, path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}
