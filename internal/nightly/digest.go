package nightly

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"sync"

	"zermelo/config"
	"zermelo/internal/folder"
	"zermelo/internal/version"
)

// buildKey tells this build's cache from any other's. Builds of edited or unversioned source share a
// version, so the program's own bytes stand in.
var buildKey = sync.OnceValue(func() string {
	if version.IsExact() {
		return version.String()
	}
	path, _ := os.Executable() // failing that, the version is all that there is
	hash, _ := folder.HashFile(path)
	return version.String() + hash
})

// digest names a list of strings.
func digest(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(hash, "%d:%s", len(part), part)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// digestPlaces covers all of a pair that its solve sees.
func digestPlaces(pairs []config.Pair) string {
	hash := sha256.New()
	for _, p := range pairs {
		fmt.Fprintf(hash, "%q %x %x %q %x %x %q\n", p.From.Name, p.From.LatDeg, p.From.LonDeg, p.To.Name, p.To.LatDeg, p.To.LonDeg, p.Problem)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// digestPairs is kept in records: a change to it would make every job redo its results.
func digestPairs(pairs []config.Pair) string {
	parts := []string{digestPlaces(pairs)}
	for _, p := range pairs {
		parts = append(parts, p.ID)
	}
	return digest(parts...)
}
