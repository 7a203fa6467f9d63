package areas

import (
	"context"
	"io"
	"os"
	"regexp"
	"strings"

	"zermelo/internal/input"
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
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() { // a pipe can be read only once
		return false
	}
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headBytes)) // what was read before an error will do
	if input.Is(head, input.Zip) {
		found := false
		_ = input.Unpack(context.Background(), io.NewSectionReader(file, 0, info.Size()), func(member input.Member) error {
			found = found || sureName.MatchString(member.Name)
			return nil
		}) // whoever reads the archive will name its fault
		return found
	}
	text, _ := input.Text(head)
	text = strings.TrimSpace(text)
	return jsonStart.MatchString(text) || kmlStart.MatchString(text) || openAirStart.MatchString(text)
}
