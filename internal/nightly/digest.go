package nightly

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"sync"

	"zermelo/config"
	"zermelo/ingest"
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

// digestGroup covers all of a pair that its solve sees.
func digestGroup(pairs []config.Pair) string {
	hash := sha256.New()
	for _, p := range pairs {
		fmt.Fprintf(hash, "%q %x %x %q %x %x %q\n", p.From.Name, p.From.LatDeg, p.From.LonDeg, p.To.Name, p.To.LatDeg, p.To.LonDeg, p.Problem)
		if p.Own != nil {
			own := *p.Own
			own.Carried = nil
			hash.Write(plainJSON(own))
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// digestTable is kept in records, so a table must keep its digest from release to release.
func digestTable(table config.Table) string {
	parts := append([]string{digestGroup(table.Pairs)}, table.Carried...)
	for _, p := range table.Pairs {
		if parts = append(parts, p.ID); p.Own != nil {
			parts = append(parts, p.Own.Carried...)
		}
	}
	return digest(parts...)
}

// digestFiles covers the contents of the inputs that are no wind. It is empty if there are none.
func digestFiles(s config.Settings) (string, error) {
	var hashes []string
	for option, path := range s.Files() {
		hash, err := folder.HashFile(string(path))
		if err != nil {
			return "", fmt.Errorf("the job's %s: %w", strings.ReplaceAll(option, "-", "_"), err)
		}
		hashes = append(hashes, hash)
	}
	if hashes == nil {
		return "", nil
	}
	return digest(hashes...), nil
}

func plainJSON[T config.Row | config.Settings | ingest.Options](value T) []byte {
	encoded, _ := json.Marshal(value) // plain values cannot fail
	return encoded
}
