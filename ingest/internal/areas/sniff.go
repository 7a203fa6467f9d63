package areas

import (
	"archive/zip"
	"bytes"
	"os"
	"regexp"
	"slices"
)

// headBytes is how much of a file decides its format. OpenAir may start with pages of comments.
const headBytes = 256 << 10

var (
	kmlStart  = regexp.MustCompile(`(?s)^<(.*<)?(\w+:)?(kml|Placemark)\b`)
	jsonStart = regexp.MustCompile(`(?s)^[\s\x1e]*[{\[].*"(FeatureCollection|coordinates|coords)"`)
	// sureName matches the names that nothing but a map has.
	sureName = regexp.MustCompile(`(?i)\.(km[lz]|geojson[ls]?|openair|shp|gpkg)(\.gz)?$`)
)

// Resembles reports whether a file's name or its start say that it is meant as airspace.
func Resembles(name string) bool {
	if sureName.MatchString(name) {
		return true
	}
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() { // a pipe can be read only once
		return false
	}
	if archive, err := zip.OpenReader(name); err == nil {
		defer archive.Close()
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return sureName.MatchString(f.Name) })
	}
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	head := make([]byte, headBytes)
	n, _ := file.ReadAt(head, 0) // what was read before an error will do
	text := bytes.TrimSpace(toUTF8(head[:n]))
	return !bytes.ContainsRune(text, 0) && (jsonStart.Match(text) || kmlStart.Match(text) || openAirStart.Match(text))
}
