package scene

import (
	"fmt"
	"math"

	"zermelo/export/wording"
	"zermelo/internal/places"
)

// RateBand is the shade of the charging zones whose unit rate is at least From, and under Below.
type RateBand struct {
	Symbol
	From  float64 `json:"from"`
	Below float64 `json:"-"`
}

// Holds says whether a rate is in the band.
func (b RateBand) Holds(rate float64) bool { return b.From <= rate && rate < b.Below }

// RateBands takes round steps from zero up to the dearest zone, which is the darkest.
func (s *Scene) RateBands() (bands []RateBand) {
	const mostBands, faintest, darkest = 6, 0.04, 0.6
	dearest := 0.0
	for _, z := range s.Zones {
		dearest = max(dearest, z.UnitRate)
	}
	step := 1.0
	if dearest > 0 {
		decade := math.Pow(10, math.Floor(math.Log10(dearest/mostBands)))
		for _, digit := range []float64{10, 5, 2} {
			if mostBands*digit*decade > dearest {
				step = digit * decade
			}
		}
	}
	for i := 0.0; i*step <= dearest && s.Zones != nil; i++ {
		band := RateBand{Zone, i * step, (i + 1) * step}
		band.Label = fmt.Sprintf("Unit rate %.6g to %.6g", band.From, band.Below)
		band.Opacity = faintest + (darkest-faintest)*i/(mostBands-1)
		bands = append(bands, band)
	}
	return bands
}

// ZoneNames returns a place for the code and rate of each zone in view, unless the zones are too many to read.
func (s *Scene) ZoneNames() (names []places.Place) {
	const mostZones = 200
	for i := 0; i < len(s.Zones) && len(s.Zones) <= mostZones; i++ {
		z := s.Zones[i]
		if at, ok := s.View.middleOfArea(z.Outline); ok {
			names = append(names, places.Place{Name: z.Code + " " + wording.Money(z.UnitRate), LatLon: latLon(at)})
		}
	}
	return names
}
