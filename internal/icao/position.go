// Package icao reads and writes routes as the text of a flight plan (item 15 in ICAO Doc 4444).
package icao

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"zermelo/internal/places"
	"zermelo/projection"
)

// lazy puts off compiling a pattern until a command needs it.
func lazy(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// Degrees may have minutes and seconds after them. Oceanic messages drop a longitude's first zero.
const latDigits, lonDigits = `(\d\d(?:\d\d){0,2})`, `(\d\d|\d{3}(?:\d\d){0,2})`

var (
	lettersLast  = lazy(`^` + latDigits + `([NS])/?` + lonDigits + `([EW])$`) // 4620N07805W
	lettersFirst = lazy(`^([NS])` + latDigits + `/?([EW])` + lonDigits + `$`) // N4620W07805
	// The North Atlantic's tracks are north and west: 57/10, or 6130/30 with minutes.
	atlantic = lazy(`^(\d\d|\d{4})/(\d\d|\d{4})$`)
	// ARINC 424 names a whole-degree point by a letter for its quadrant, which stands last below 100°
	// of longitude (5275N) and in the middle from there on (75N70). H5250 is half a degree north of 5250N.
	shorthand  = lazy(`^(\d\d)(?:(\d\d)([NESW])|([NESW])(\d\d))$`)
	from100Deg = lazy(`^\d\d[NESW]\d\d$`)
	halfDegree = lazy(`^H(\d\d)(\d\d)$`)
)

// parsePosition reads a word that is a position. One of that shape but off the Earth is an error.
func parsePosition(word string) (p projection.LatLon, isPosition bool, err error) {
	var lat, north, lon, east string
	if m := lettersLast().FindStringSubmatch(word); m != nil {
		lat, north, lon, east = m[1], m[2], m[3], m[4]
	} else if m := lettersFirst().FindStringSubmatch(word); m != nil {
		north, lat, east, lon = m[1], m[2], m[3], m[4]
	} else if m := atlantic().FindStringSubmatch(word); m != nil {
		lat, north, lon, east = m[1], "N", m[2], "W"
	} else if m := halfDegree().FindStringSubmatch(word); m != nil {
		lat, north, lon, east = m[1]+"30", "N", m[2], "W"
	} else if m := shorthand().FindStringSubmatch(word); m != nil {
		quadrant := map[string]string{"N": "NW", "E": "NE", "S": "SE", "W": "SW"}[m[3]+m[4]]
		lat, north, lon, east = m[1], quadrant[:1], m[2], quadrant[1:]
		if lon == "" {
			lon = "1" + m[5]
		}
	} else if strings.Contains(word, ",") {
		p, err = places.ParsePosition(word)
		return p, true, err
	} else {
		return p, false, nil
	}
	p = projection.LatLon{LatDeg: degrees(lat, north == "S"), LonDeg: degrees(lon, east == "W")}
	if !(math.Abs(p.LatDeg) <= 90 && math.Abs(p.LonDeg) <= 180) {
		return p, true, fmt.Errorf("%s is no position on the Earth; write one such as 46N078W or 4620N07805W", word)
	}
	return p, true, nil
}

// degrees reads two or three digits of degrees, then pairs for minutes and seconds. It is NaN if a pair is over 59.
func degrees(digits string, negative bool) float64 {
	whole := 2 + len(digits)%2
	value, _ := strconv.ParseFloat(digits[:whole], 64)
	for rest, unit := digits[whole:], 60.0; rest != ""; rest, unit = rest[2:], unit*60 {
		part, _ := strconv.ParseFloat(rest[:2], 64)
		if part >= 60 {
			return math.NaN()
		}
		value += part / unit
	}
	if negative {
		return 0 - value
	}
	return value
}

// Round returns the nearest position that a flight plan can state, which is in whole minutes of arc.
func Round(p projection.LatLon) projection.LatLon {
	return projection.LatLon{LatDeg: math.Round(p.LatDeg*60) / 60, LonDeg: math.Round(math.Remainder(p.LonDeg, 360)*60) / 60}
}

// formatPosition writes 4620N07805W, or 46N078W where it is in whole degrees.
func formatPosition(p projection.LatLon) string {
	split := func(deg float64, letters string) (whole, minutes int, letter byte) {
		total := int(math.Round(deg * 60))
		if total < 0 {
			return -total / 60, -total % 60, letters[1]
		}
		return total / 60, total % 60, letters[0]
	}
	lat, latMinutes, north := split(p.LatDeg, "NS")
	lon, lonMinutes, east := split(math.Remainder(p.LonDeg, 360), "EW")
	if latMinutes+lonMinutes == 0 {
		return fmt.Sprintf("%02d%c%03d%c", lat, north, lon, east)
	}
	return fmt.Sprintf("%02d%02d%c%03d%02d%c", lat, latMinutes, north, lon, lonMinutes, east)
}
