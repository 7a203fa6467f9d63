// Package areas reads airspace from GeoJSON, KML, OpenAir and the SIGMET feed, and holds the countries.
//
// What cannot be read is never taken to open an area: it is an error, or no limit and a note.
package areas

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/airspace"
	"zermelo/internal/input"
)

// The limits of a file. All the world's flight information regions take 2 MB and 60,000 vertices.
const (
	MaxBytes    input.Limit = 64 << 20 // unpacked too
	MaxVertices             = 2_000_000
)

const cutDown = "Keep only the areas needed, or simplify them: ogr2ogr -simplify 0.002 -where \"…\" smaller.geojson FILE"

var (
	errTooManyVertices = fmt.Errorf("has more than the limit of %d vertices. %s", MaxVertices, cutDown)
	// ErrUnknownFormat is wrapped by the refusal of a file that is not airspace at all.
	ErrUnknownFormat = errors.New("is not GeoJSON, KML, OpenAir or the SIGMET feed's JSON")
)

// File is an airspace file that has been read.
type File struct {
	Name   string // the base name
	Format string
	SHA256 string
	Areas  []airspace.Area // at least one
	// Skipped is what the file holds beside areas.
	Skipped []airspace.Doubt
}

type reader struct {
	File
	document           mapfile.Document // that is being read
	features, vertices int
	meanings           map[string]meaning // by a property's name
}

// Read reads a file, whose format it tells by the content.
func Read(name string) (File, error) {
	content, err := input.Load(name, "a file of airspace, or countries by their ISO codes, such as RU,UA", MaxBytes)
	if err != nil {
		return File{}, err
	}
	return parse(name, content)
}

func parse(name string, content []byte) (File, error) {
	r := reader{meanings: map[string]meaning{}}
	r.Name, r.SHA256 = filepath.Base(name), fmt.Sprintf("%x", sha256.Sum256(content))
	err := mapfile.Open(name, content, airspaceName, MaxBytes, r.read)
	if err == nil && r.Format == "" {
		err = fmt.Errorf("%w, nor an archive of them", ErrUnknownFormat)
	}
	if err == nil && len(r.Areas) == 0 {
		err = errors.New("has no area in it")
		if r.features > 0 {
			err = fmt.Errorf("%w: none of its features is a polygon. Draw areas as polygons, or buffer points and lines first", err)
		}
	}
	if err != nil {
		return File{}, fmt.Errorf("%s %w", name, err)
	}
	return r.File, nil
}

var airspaceName = regexp.MustCompile(`(?i)\.(kml|geojson|json|txt|air|openair|shp|gpkg)$`)

func (r *reader) read(d mapfile.Document) error {
	r.document = d
	head := strings.TrimSpace(d.Text[:min(len(d.Text), headBytes)])
	switch {
	case d.Starts("[") && strings.Contains(head, `"coords"`):
		r.Format = "SIGMET"
		return r.readSigmets()
	case d.Starts("{["):
		r.Format = "GeoJSON"
		return d.ReadGeoJSON(r.addFeature)
	case kmlStart.MatchString(head):
		r.Format = "KML"
		return d.ReadXML(r.addFeature)
	case openAirStart.MatchString(head):
		r.Format = "OpenAir"
		return r.readOpenAir()
	case head == "":
		return errors.New("is empty. Download or save it again")
	case strings.EqualFold(filepath.Ext(d.Member), ".txt"): // an archive's notes
		return nil
	case input.Is([]byte(head), "text/html"):
		return fmt.Errorf("%w, but a web page. Check the address, and download the file itself", ErrUnknownFormat)
	}
	return fmt.Errorf("%w. If GDAL reads it, convert it: %s", ErrUnknownFormat, d.Conversion())
}
