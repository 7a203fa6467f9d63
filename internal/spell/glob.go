package spell

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// ExpandGlobs turns file names and patterns into file names, in the order given and each once.
// A name that exists is taken as it stands, brackets and all. One with no wildcard is passed on even
// if it is missing, for its reader to complain about; a pattern that matches no file is an error.
func ExpandGlobs(patterns []string) ([]string, error) {
	var paths []string
	seen := map[string]bool{}
	for _, pattern := range patterns {
		matches, err := expandGlob(pattern)
		if err != nil {
			return nil, err
		}
		for _, path := range matches {
			if clean := filepath.Clean(path); !seen[clean] {
				seen[clean] = true
				paths = append(paths, path)
			}
		}
	}
	return paths, nil
}

// IsSidecar tells an index, a checksum or a download in progress from wind. A wildcard leaves them out.
func IsSidecar(path string) bool {
	return HasWord(".idx .index .md5 .sha256 .part .partial .tmp .crdownload .aria2", strings.ToLower(filepath.Ext(path)))
}

func expandGlob(pattern string) ([]string, error) {
	if _, err := os.Lstat(pattern); err == nil {
		return []string{pattern}, nil
	}
	if strings.Contains(pattern, "://") {
		return nil, fmt.Errorf("%s is a URL, and Zermelo opens none; download the file and give its path", pattern)
	}
	// The shell leaves the tilde alone in a quoted pattern.
	if rest, ok := strings.CutPrefix(pattern, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			pattern = filepath.Join(home, rest)
		}
	}
	if !strings.ContainsAny(pattern, "*?[") {
		return []string{pattern}, nil
	}
	matches, err := filepath.Glob(pattern)
	if err != nil {
		return nil, fmt.Errorf("%s is neither a file nor a valid pattern; check its brackets", pattern)
	}
	var files []string
	for _, path := range matches {
		// As in a shell, a wildcard skips hidden files, such as those of a download in progress.
		hidden := strings.HasPrefix(filepath.Base(path), ".") && !strings.HasPrefix(filepath.Base(pattern), ".")
		if info, err := os.Stat(path); !hidden && (err != nil || !info.IsDir()) && (!IsSidecar(path) || IsSidecar(pattern)) {
			files = append(files, path)
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("no file matches %s; check the folder and the pattern", pattern)
	}
	return files, nil
}
