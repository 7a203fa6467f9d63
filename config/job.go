package config

import (
	"os"
	"path/filepath"
	"strings"

	"zermelo/internal/spell"
)

// jobFormat is the version of the job file that this release reads. A file that names none is of format 1.
const jobFormat = 1

// Job is a checked job file, which tells a nightly run what to fly and where to put it. Its paths are
// absolute, but for the wind's; see [Job.WindFiles].
type Job struct {
	Run
	Path       string
	Pairs, Out string
	Only       []string // stems of result files; nil for all
}

// literal keeps a folder's name from being read as a pattern.
var literal = strings.NewReplacer(`\`, `\\`, `*`, `\*`, `?`, `\?`, `[`, `\[`)

// WindFiles returns the wind files that are there now, each once, and the entries that match none.
// An empty match is no error, since forecasts come and go.
func (j *Job) WindFiles() (paths, unmatched []string) {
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
