// Package places knows airports by their codes, and reads positions as people write them.
package places

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"zermelo/internal/spell"
	"zermelo/projection"
)

// Place is an airport or a bare position.
type Place struct {
	Name  string // "JFK" or "40.6394,-73.7793"
	Title string // the airport's full name; empty for a position
	projection.LatLon
	ElevationFt float64 // zero for a position, and where it is unknown
}

// ErrUnknown is the error for a name that is no airport's code.
var ErrUnknown = errors.New("unknown airport")

const positionHint = "LAT,LON in degrees, such as -33.9,151.2 or 33.9S,151.2E"

// Parse reads an airport's IATA or ICAO code in any letter case, or a position.
// On an error the place still has the text as its name.
func Parse(text string) (Place, error) {
	text = strings.TrimSpace(text)
	unknown := Place{Name: text}
	if text == "" {
		return unknown, errors.New("the place is empty; give an IATA or ICAO code, or LAT,LON")
	}
	if airport, ok := FindAirport(text); ok {
		return airport.Place, nil
	}
	if !looksLikePosition(text) {
		return unknown, unknownAirport(text)
	}
	position, err := ParsePosition(text)
	if err != nil {
		return unknown, err
	}
	return At(position), nil
}

// IsValid is a quick Parse for when the reason for a failure is of no use.
func IsValid(text string) bool {
	if _, ok := FindAirport(text); ok {
		return true
	}
	_, err := ParsePosition(text)
	return err == nil
}

func looksLikePosition(text string) bool {
	const digits = "0123456789"
	startsWithNumber := len(text) > 4 && strings.IndexAny(text, digits) < 2
	return strings.ContainsAny(text, digits) &&
		(strings.ContainsAny(text, ",.;°") || startsWithNumber || spell.IsDigits(strings.TrimPrefix(text, "-")))
}

// At returns the place at a position, named by its coordinates.
func At(p projection.LatLon) Place {
	// Eight decimals are a millimetre; more would only show rounding.
	short := func(deg float64) string { return spell.FormatNumber(math.Round(deg*1e8)/1e8 + 0) }
	return Place{Name: short(p.LatDeg) + "," + short(p.LonDeg), LatLon: p}
}

// ParsePosition reads a position such as -33.9,151.2, 33.9S,151.2E, 33°54'S 151°12'E or a flight
// plan's 3354S15112E.
func ParsePosition(text string) (projection.LatLon, error) {
	plain := strings.ToUpper(strings.Trim(strings.Map(spell.PlainDash, strings.TrimSpace(text)), "()[] "))
	lat, lon, ok := splitPosition(plain)
	if !ok {
		return projection.LatLon{}, fmt.Errorf("cannot read %s as a position; write %s", spell.Quote(text), positionHint)
	}
	if strings.ContainsAny(lat, "EW") && strings.ContainsAny(lon, "NS") {
		lat, lon = lon, lat
	}
	return ParseCoordinates(lat, lon)
}

func splitPosition(text string) (lat, lon string, ok bool) {
	if lat, lon, ok := splitFlightPlanPosition(text); ok {
		return lat, lon, true
	}
	// Commas come last, since they may be decimal marks.
	for _, separator := range []string{";", "/", ", "} {
		if strings.Count(text, separator) == 1 {
			return strings.Cut(text, separator)
		}
	}
	if i := strings.IndexAny(text, "NS"); i > 0 && strings.IndexAny(text, "EW") == len(text)-1 {
		return text[:i+1], strings.TrimLeft(text[i+1:], ", "), true
	}
	if i := strings.IndexAny(text, "EW"); i > 0 && strings.IndexAny(text, "NS") == 0 {
		return strings.TrimRight(text[:i], ", "), text[i:], true
	}
	if words := strings.Fields(strings.Replace(text, " ,", " ", 1)); len(words) == 2 {
		return words[0], words[1], true
	}
	switch parts := strings.Split(text, ","); len(parts) {
	case 2:
		return parts[0], parts[1], true
	case 4:
		return parts[0] + "," + parts[1], parts[2] + "," + parts[3], !strings.Contains(text, ".")
	}
	return "", "", false
}

// splitFlightPlanPosition reads ddmmNdddmmE, with or without seconds.
func splitFlightPlanPosition(text string) (lat, lon string, ok bool) {
	n := strings.IndexAny(text, "NS")
	if n != 4 && n != 6 || len(text) != 2*n+3 || !spell.IsDigits(text[:n]) || !spell.IsDigits(text[n+1:2*n+2]) {
		return "", "", false
	}
	return text[:2] + " " + text[2:4] + " " + text[4:n+1], text[n+1:n+4] + " " + text[n+4:n+6] + " " + text[n+6:], true
}

func ParseCoordinates(latText, lonText string) (projection.LatLon, error) {
	lat, ok := parseDegrees(latText, "N", "S")
	if !ok {
		return projection.LatLon{}, fmt.Errorf("cannot read %s as a latitude; write degrees, such as -33.9 or 33.9S", spell.Quote(latText))
	}
	lon, ok := parseDegrees(lonText, "E", "W")
	if !ok {
		return projection.LatLon{}, fmt.Errorf("cannot read %s as a longitude; write degrees, such as -73.8 or 73.8W",
			spell.Quote(lonText))
	}
	return Position(lat, lon)
}

// Position checks a latitude and a longitude. It brings a longitude of 180° to 360° within ±180°.
func Position(latDeg, lonDeg float64) (projection.LatLon, error) {
	if !(math.Abs(latDeg) <= 90) {
		return projection.LatLon{}, fmt.Errorf("latitude %v is outside -90 to 90; the latitude comes first, then the longitude", latDeg)
	}
	if !(lonDeg >= -180 && lonDeg <= 360) {
		return projection.LatLon{}, fmt.Errorf("longitude %v is outside -180 to 360; write degrees, with west negative", lonDeg)
	}
	if lonDeg > 180 {
		lonDeg = math.Round((lonDeg-360)*1e11) / 1e11 // so that 286.2 is exactly -73.8
	}
	return projection.LatLon{LatDeg: latDeg + 0, LonDeg: lonDeg + 0}, nil // adding zero turns -0 into 0
}

// parseDegrees reads decimal degrees, or degrees, minutes and seconds, with a sign or a hemisphere.
func parseDegrees(text, positive, negative string) (degrees float64, ok bool) {
	text = strings.TrimSpace(strings.ToUpper(strings.Map(spell.PlainDash, text)))
	sign := 1.0
	for _, mark := range []string{negative, positive, "-", "+"} {
		rest, found := strings.CutPrefix(text, mark)
		if !found && (mark == negative || mark == positive) {
			rest, found = strings.CutSuffix(text, mark)
		}
		if found {
			text = rest
			if mark == negative || mark == "-" {
				sign = -1
			}
			break
		}
	}
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \u00a0°º˚:'′’\"″”", r) })
	if len(parts) == 0 || len(parts) > 3 {
		return 0, false
	}
	for i, part := range parts {
		// Spreadsheets write small numbers as 5E-05.
		value, err := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64)
		decimal := strings.Trim(part, "0123456789.,E+-") == "" && part[0] != '-' && part[0] != '+'
		if err != nil || !decimal || i > 0 && value >= 60 || i < len(parts)-1 && !spell.IsDigits(part) {
			return 0, false
		}
		degrees += value / math.Pow(60, float64(i))
	}
	return sign * degrees, true
}

// ApartKm returns the distance between two positions on a sphere, which is within about half a per cent.
func ApartKm(a, b projection.LatLon) float64 {
	return a.Point().Angle(b.Point()).Radians() * projection.KmPerRad
}
