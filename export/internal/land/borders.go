package land

import (
	_ "embed"

	"github.com/paulmach/orb"
)

//go:embed borders-50m.twkb
var encodedBorders []byte

// Borders returns the land borders between countries, within an angle of a position.
func Borders(centre orb.Point, radiusDeg float64) orb.MultiLineString {
	disc := capAround(centre, radiusDeg)
	var kept orb.MultiLineString
	for _, part := range decode(encodedBorders).Dump() {
		line, start := points(part.DumpCoordinates()), 0
		for i := 0; i <= len(line); i++ {
			if i == len(line) || !disc.ContainsPoint(toSphere(line[i])) {
				if i-start > 1 {
					kept = append(kept, line[start:i])
				}
				start = i + 1
			}
		}
	}
	return kept
}
