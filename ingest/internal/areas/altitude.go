package areas

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/paulmach/orb"

	"zermelo/ingest/internal/ground"
	"zermelo/internal/airspace"
	"zermelo/internal/spell"
)

const (
	feetPerMetre = 1 / 0.3048
	// unlimitedLevel is the flight level by which files say that there is no ceiling. A bare number up
	// to it is far more likely a flight level than so few feet.
	unlimitedLevel = 999
	// A bare ceiling under lowestBareLevel is as likely kilometres, or a flag such as high=1.
	lowestBareLevel = 20
)

// limitKey matches the names of floors and ceilings, in lower case and without punctuation: the side,
// with words before and after it that say what is measured and in which unit.
var limitKey = regexp.MustCompile(`^((?:val|uom|code|dist|vert?|alt|altitude|flight|level|limit|height|fl|ft)*)` +
	`(?:(floor|lower|low|base|bottom|min|minimum|from)|(ceiling|ceil|upper|high|hi|top|max|maximum|to))` +
	`((?:vertical|limit|lim|ceiling|bound|alt|altitude|height|flight|level|lvl|value|val|uom|units?|` +
	`code|ref|reference|datum|desc|fl|ft|feet|km|m|metres|meters|a?msl|agl|[12])*)$`)

// limitRole is what a property says of a floor or a ceiling.
type limitRole struct {
	ceiling         bool
	isUnit, isDatum bool
	unit            string // that its name gives
}

var (
	unitWord   = regexp.MustCompile(`uom|unit`)
	datumWord  = regexp.MustCompile(`code|ref|datum|desc`)
	levelWord  = regexp.MustCompile(`fl`)
	feetWord   = regexp.MustCompile(`ft|feet|^altitude[12]$`)
	metresWord = regexp.MustCompile(`^(?:limit|alt|altitude|height|level)*(?:m|metres|meters)(?:a?msl|agl)?$`)
)

func limitRoleOf(key string) *limitRole {
	match := limitKey.FindStringSubmatch(key)
	if match == nil {
		return nil
	}
	words := match[1] + match[4]
	if vague := "min minimum max maximum from to"; words == "" && spell.HasWord(vague, match[2]+match[3]) {
		return nil
	}
	role := limitRole{ceiling: match[3] != "", isUnit: unitWord.MatchString(words), isDatum: datumWord.MatchString(words)}
	switch {
	case levelWord.MatchString(words):
		role.unit = "FL"
	case feetWord.MatchString(words):
		role.unit = "FT"
	case strings.HasSuffix(words, "km"):
		role.unit = "KM"
	case metresWord.MatchString(words):
		role.unit = "M"
	}
	return &role
}

// A limit is a floor or a ceiling as it is written.
type limit struct {
	value       float64
	unit        string // "FL", "FT", "M", "KM", or empty
	aboveGround bool
}

var (
	limitText = regexp.MustCompile(`^(FL|F)? ?(-?\d+(?:\.\d+)?) ?(FL|FT|FEET|F|'|KM|METRES?|METERS?|M)?\.? ?` +
		`(AMSL|MSL|ASL|ALT|STD|QNH|AGL|AAL|ASFC|SFC|AGND|GND)?$`)
	thousands  = regexp.MustCompile(`(\d)[,' ](\d{3})\b|^([1-9]\d?)\.(\d{3})( ?[MF]|$)`)
	unitByName = map[string]string{
		"FL": "FL", "FT": "FT", "F": "FT", "FEET": "FT", "'": "FT", "KM": "KM",
		"M": "M", "METRE": "M", "METRES": "M", "METER": "M", "METERS": "M",
		"0": "M", "1": "FT", "6": "FL", // openAIP's codes
	}
	groundNames = map[string]bool{"AGL": true, "AAL": true, "ASFC": true, "SFC": true, "AGND": true, "GND": true, "HEI": true, "0": true}
)

// parseLimit reads such as "FL245", "9000 MSL", "3000m AGL", "SFC" or "UNL". A number without a unit has the one given.
func parseLimit(text, unit string) (limit, bool) {
	text = thousands.ReplaceAllString(strings.Join(strings.Fields(strings.ToUpper(text)), " "), "$1$2$3$4$5")
	switch text {
	case "SFC", "GND", "SURFACE", "GROUND", "MSL":
		return limit{unit: "FT"}, true
	case "UNL", "UNLTD", "UNLIM", "UNLIMITED":
		return limit{value: math.Inf(1), unit: "FT"}, true
	}
	match := limitText.FindStringSubmatch(text)
	if match == nil {
		return limit{}, false
	}
	value, err := strconv.ParseFloat(match[2], 64)
	l := limit{value, cmp.Or(unitByName[match[3]], unit), groundNames[match[4]]}
	switch {
	case match[1] != "" || match[3] == "" && match[4] == "STD" && value <= unlimitedLevel:
		l.unit = "FL"
	case match[4] != "" && l.unit == "":
		l.unit = "FT"
	}
	return l, err == nil && l.unit != unknownUnit
}

func (l limit) feet() float64 {
	switch {
	case l.unit == "FL" && l.value >= unlimitedLevel:
		return math.Inf(1)
	case l.unit == "FL":
		return 100 * l.value
	case l.unit == "M":
		return l.value * feetPerMetre
	case l.unit == "KM":
		return l.value * 1000 * feetPerMetre
	}
	return l.value
}

// altitudes returns the floor and the ceiling. Of several it takes the widest, and one that cannot be read is no limit.
func (r *reader) altitudes(area *airspace.Area, fields []field) (floorFt, ceilingFt float64) {
	floors, ceilings := r.limits(area, fields, false), r.limits(area, fields, true)
	floorFt, ceilingFt = math.Inf(-1), math.Inf(1)
	outline := sync.OnceValue(func() orb.MultiPolygon { return outlineOf(*area) })
	isSigmet, bareLevels := has(fields, "hazard"), false
	for i, l := range ceilings {
		switch {
		case l.unit == "" && l.value > 0 && l.value <= unlimitedLevel:
			l.unit, bareLevels = "FL", true
			r.doubt(area, "a ceiling under 1,000 has no unit, and is taken as a flight level")
		case l.unit == "" && l.value > 0 && !isSigmet:
			r.doubt(area, "a ceiling has no unit, and is taken as feet")
		}
		feet := l.feet()
		if l.aboveGround && l.value > 0 {
			feet += ground.HighestM(outline()) * feetPerMetre
		}
		if i == 0 || feet > ceilingFt {
			ceilingFt = feet
		}
	}
	for i, l := range floors {
		if l.unit == "" && bareLevels && 100*l.value < ceilingFt && l.value < unlimitedLevel {
			l.unit = "FL"
		}
		feet := l.feet()
		if l.aboveGround && l.value > 0 {
			feet += ground.LowestM(outline()) * feetPerMetre
		}
		if i == 0 || feet < floorFt {
			floorFt = feet
		}
	}
	for _, f := range fields {
		if strings.HasPrefix(f.key, "raw") {
			floorFt, ceilingFt = widenByText(f.value, floorFt, ceilingFt)
		}
	}
	if ceilingFt <= 0 || floorFt > ceilingFt || math.IsInf(floorFt, 1) {
		r.doubt(area, "the ceiling is not above the floor, so every level is closed")
		return math.Inf(-1), math.Inf(1)
	}
	return floorFt, ceilingFt
}

// outlineOf mends an area's shape. One that is past mending fails when it is closed, and till then may lie anywhere.
func outlineOf(area airspace.Area) orb.MultiPolygon {
	part, err := airspace.NewPart(area)
	if err != nil {
		return orb.MultiPolygon{orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}.ToPolygon()}
	}
	return part.Outline()
}

// limits returns the ceilings or the floors that the fields give, or none if one cannot be read.
func (r *reader) limits(area *airspace.Area, fields []field, ceiling bool) (limits []limit) {
	isOfSide := func(f field) bool { return f.limit != nil && f.limit.ceiling == ceiling }
	isValue := func(f field) bool { return isOfSide(f) && !f.limit.isUnit && !f.limit.isDatum }
	// A unit or a datum holds for the values beside it, and for those nested there.
	units, datums := map[string]string{}, map[string]string{}
	for _, f := range fields {
		word := strings.ToUpper(f.value)
		switch {
		case isOfSide(f) && f.limit.isUnit, units[f.parent] == "" && sharedUnitKey.MatchString(f.key):
			units[f.parent] = cmp.Or(unitByName[word], unknownUnit)
		case datums[f.parent] == "" && sharedDatumKey.MatchString(f.key):
			datums[f.parent] = word
		case !isOfSide(f) || !f.limit.isDatum:
		case ceiling && (word == "AA" || word == "UNLTD"): // the FAA's "and above"
			return nil
		case !groundNames[datums[f.parent]]:
			datums[f.parent] = word
		}
	}
	if lacksInSomeItem(fields, isValue) {
		return nil
	}
	isGridCell := has(fields, "left") // as QGIS makes them, with a top and a bottom that are latitudes
	for _, f := range fields {
		if !isValue(f) || isGridCell && (f.key == "top" || f.key == "bottom") {
			continue
		}
		l, ok := parseLimit(f.value, cmp.Or(f.limit.unit, nearest(units, f.name)))
		if !ok || ceiling && l.unit == "" && l.value > 0 && l.value < lowestBareLevel {
			r.doubt(area, "%s or its unit cannot be read (such as %.40q), so it is no limit", f.name, f.value)
			return nil
		}
		l.aboveGround = l.aboveGround || groundNames[nearest(datums, f.name)] || strings.HasSuffix(f.key, "agl")
		limits = append(limits, l)
	}
	return limits
}

// nearest returns the value of the closest parent of a name that has one.
func nearest(byParent map[string]string, name string) string {
	for {
		name = name[:strings.LastIndexByte(strings.TrimSuffix(name, "."), '.')+1]
		if byParent[name] != "" || name == "" {
			return byParent[name]
		}
	}
}

// sharedUnitKey and sharedDatumKey match the names that give those of both floor and ceiling.
var sharedDatumKey = regexp.MustCompile(`^(?:alt|altitude|vertical|vert|height)*(?:ref|reference|datum)$`)
var sharedUnitKey = regexp.MustCompile(`^(?:alt|altitude|vertical|vert|height|level|limit)*(?:units?|uom|uomdimensions)$`)

// unknownUnit stands for a unit that is given but not known. A number in it could be any height.
const unknownUnit = "?"
