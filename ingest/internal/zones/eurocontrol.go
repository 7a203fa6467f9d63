package zones

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/areas"
	"zermelo/internal/airspace"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// EUROCONTROL's areas (.are, sbm_bz_*.txt) are blocks of a header and points. The header has 15 fields: the
// number of points first, the floor and the ceiling as flight levels fifth and sixth, and the code last.
// A point is a latitude and a longitude, in minutes of arc.
const headerFields, floorField, ceilingField = 15, 4, 5

// eurocontrolStart matches a header and a point, after any comments.
var eurocontrolStart = regexp.MustCompile(`^(\s*#.*\n)*\s*\d+([ \t,;]+-?[\d.]+){13}[ \t,;]+[^\s,;]+.*\n` +
	`\s*-?[\d.]+[ \t,;]+-?[\d.]+[ \t,;]*(\n|$)`)

func isEurocontrol(text string) bool {
	const headBytes = 4096
	return eurocontrolStart.MatchString(text[:min(len(text), headBytes)])
}

// readEurocontrol reads the areas of a file that is called source.
func readEurocontrol(text, source string) (read []airspace.Area, err error) {
	line, due, vertices := 0, 0, 0 // due are the points that the last header still promises
	for row := range strings.Lines(text) {
		line++
		fields := strings.FieldsFunc(row, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
		if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
			continue
		}
		if due > 0 {
			point, ok := readPoint(fields)
			last := &read[len(read)-1]
			if !ok {
				return nil, fmt.Errorf("has %s in line %d, where a point of %s is due: a latitude and a longitude, in minutes of arc",
					spell.Quote(row), line, last.Name)
			}
			last.Shape[0][0] = append(last.Shape[0][0], point)
			due--
			continue
		}
		area, points, ok := readHeader(fields, source)
		if !ok {
			return nil, fmt.Errorf("has %s in line %d, where a zone's header is due: %d fields, from its number of points (3 or more) to its code",
				spell.Quote(row), line, headerFields)
		}
		if points > areas.MaxVertices-vertices {
			return nil, fmt.Errorf("has more than the limit of %d vertices. Keep only the zones needed", areas.MaxVertices)
		}
		read, due, vertices = append(read, area), points, vertices+points
	}
	if due > 0 {
		return nil, fmt.Errorf("is cut short: %s lacks %d of its points. Download it again", read[len(read)-1].Name, due)
	}
	return read, nil
}

func readHeader(fields []string, source string) (area airspace.Area, points int, ok bool) {
	if len(fields) < headerFields {
		return area, 0, false
	}
	code := table.OneLine(strings.Join(fields[headerFields-1:], " "))
	area = airspace.NewArea(code, orb.MultiPolygon{{nil}})
	area.Source, area.Properties = source, map[string]string{"code": code}
	floor, ceiling := number(fields[floorField]), number(fields[ceilingField])
	if floor < ceiling {
		area.FloorFt, area.CeilingFt = 100*floor, 100*ceiling
	}
	points, err := strconv.Atoi(fields[0])
	return area, points, err == nil && points >= 3
}

func readPoint(fields []string) (point orb.Point, ok bool) {
	if len(fields) != 2 {
		return point, false
	}
	point = orb.Point{number(fields[1]) / 60, number(fields[0]) / 60}
	return point, airspace.OnEarth(point)
}

// number is NaN for what is none.
func number(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}
