// Package areas reads airspace from GeoJSON, KML, OpenAir and the SIGMET feed, and holds the countries.
//
// What cannot be read is never taken to open an area: it is an error, or no limit and a note.
package areas

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"zermelo/internal/airspace"
)

// The limits of a file. All the world's flight information regions take 2 MB and 60,000 vertices.
const (
	MaxBytes    = 64 << 20 // unpacked too
	MaxVertices = 2_000_000
)

const cutDown = "Keep only the areas needed, or simplify them: ogr2ogr -simplify 0.002 -where \"…\" smaller.geojson FILE"

var (
	errTooLarge        = fmt.Errorf("is over the limit of %d MiB for airspace. %s", MaxBytes>>20, cutDown)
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
	path               string // as GDAL would open it
	features, vertices int
	meanings           map[string]meaning // by a property's name
}

// Read reads a file, whose format it tells by the content.
func Read(name string) (File, error) {
	content, err := readFile(name)
	if err != nil {
		return File{}, fmt.Errorf("%s %w", name, err)
	}
	return parse(name, content)
}

func readFile(name string) ([]byte, error) {
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("does not exist. Give a file of airspace, or countries by their ISO codes, such as RU,UA")
	} else if err != nil {
		return nil, fmt.Errorf("cannot be opened: %w", errors.Unwrap(err))
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.New("is a folder. Name the files in it")
	} else if err == nil && info.Size() > MaxBytes {
		return nil, errTooLarge
	}
	return readAll(file)
}

func readAll(from io.Reader) ([]byte, error) {
	content, err := io.ReadAll(io.LimitReader(from, MaxBytes+1))
	if err != nil {
		return nil, damaged(err)
	}
	if len(content) > MaxBytes {
		return nil, errTooLarge
	}
	return content, nil
}

func damaged(err error) error {
	return fmt.Errorf("is damaged or cut short (%w). Download or save it again", err)
}

func parse(name string, content []byte) (File, error) {
	r := reader{File: File{Name: filepath.Base(name), SHA256: fmt.Sprintf("%x", sha256.Sum256(content))}, path: name, meanings: map[string]meaning{}}
	err := r.readPacked(content)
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

func (r *reader) readPacked(content []byte) error {
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		return r.readZip(content)
	case bytes.HasPrefix(content, []byte("\x1f\x8b")):
		stream, err := gzip.NewReader(bytes.NewReader(content))
		if err != nil {
			return damaged(err)
		}
		if content, err = readAll(stream); err != nil {
			return err
		}
		r.path = "/vsigzip/" + r.path
	}
	return r.readPlain(content)
}

// readZip reads a KMZ, or any archive of airspace files.
func (r *reader) readZip(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return damaged(err)
	}
	whole, room := r.path, uint64(MaxBytes)
	for _, member := range archive.File {
		if !airspaceName.MatchString(member.Name) || strings.HasPrefix(path.Base(member.Name), "._") {
			continue
		}
		if member.UncompressedSize64 > room {
			return errTooLarge
		}
		room -= member.UncompressedSize64
		stream, err := member.Open()
		if err != nil {
			return damaged(err)
		}
		content, err := readAll(stream)
		if err != nil {
			return err
		}
		r.path = "/vsizip/" + whole + "/" + member.Name
		if err := r.readPlain(content); err != nil && !(errors.Is(err, ErrUnknownFormat) && strings.EqualFold(path.Ext(member.Name), ".txt")) {
			return fmt.Errorf("holds %q, which %w", member.Name, err)
		}
	}
	if r.Format == "" {
		return fmt.Errorf("%w, nor an archive of them", ErrUnknownFormat)
	}
	return nil
}

var airspaceName = regexp.MustCompile(`(?i)\.(kml|geojson|json|txt|air|openair|shp|gpkg)$`)

func (r *reader) readPlain(content []byte) error {
	switch extension := strings.ToLower(filepath.Ext(r.path)); {
	case bytes.HasPrefix(content, []byte("\x00\x00\x27\x0a")) || extension == ".dbf" || extension == ".prj":
		if extension == ".dbf" || extension == ".prj" || extension == ".shx" {
			r.path = r.path[:len(r.path)-len(extension)] + ".shp"
		}
		return r.convert("is a Shapefile", "")
	case bytes.HasPrefix(content, []byte("SQLite format 3\x00")):
		return fmt.Errorf("%w (with several layers, add the name of one)", r.convert("is a GeoPackage", ""))
	}
	text := toUTF8(content)
	switch start := bytes.TrimLeft(text, " \t\r\n\x1e"); {
	case len(start) == 0:
		return errors.New("is empty. Download or save it again")
	case start[0] == '{' || start[0] == '[':
		return r.readJSON(text)
	case kmlStart.Match(start[:min(len(start), headBytes)]):
		return r.readKML(text)
	case openAirStart.Match(text[:min(len(text), headBytes)]):
		return r.readOpenAir(text)
	case bytes.Contains(bytes.ToLower(start[:min(len(start), 1024)]), []byte("<html")):
		return fmt.Errorf("%w, but a web page. Check the address, and download the file itself", ErrUnknownFormat)
	}
	return fmt.Errorf("%w. If GDAL reads it, convert it: %s", ErrUnknownFormat, r.ogr2ogr(""))
}

// toUTF8 reads UTF-16 by its mark, and takes what is not UTF-8 for the code page of Western Europe.
func toUTF8(content []byte) []byte {
	var err error
	text := bytes.TrimPrefix(content, []byte("\ufeff"))
	if bytes.HasPrefix(text, []byte("\xff\xfe")) || bytes.HasPrefix(text, []byte("\xfe\xff")) {
		text, err = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(text)
	} else if !utf8.Valid(text) {
		text, err = charmap.Windows1252.NewDecoder().Bytes(text)
	}
	if err != nil {
		return content
	}
	return text
}
