package charges

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

// freeKm are taken off in the zone of the take-off, and in that of the landing.
const freeKm = 20

// Passage is all of a route that lies in one zone.
type Passage struct {
	Zone string
	// Km is the great circle from where the route enters to where it leaves, summed over each time that it does.
	Km     float64
	Charge float64
}

// stretch is a part of a route that stays in one zone.
type stretch struct {
	zone     int
	from, to r3.Vector
	flownRad float64
}

// Passages returns the zones that a path of geodesics passes, in the order in which it first enters them. Each charges
//
//	unit rate · (km − 20 for each take-off and landing in it) / 100 · [WeightFactor]
func (t *Tariff) Passages(path []projection.LatLon, maxTakeoffKg float64) ([]Passage, error) {
	const longestLegM = 200e3 // over which a geodesic is within a metre or two of the sphere's great circle
	path, err := projection.Divide(path, longestLegM)
	if err != nil {
		return nil, err
	}
	stretches := t.m.stretches(projection.Points(path))
	var entered []int
	km := map[int]float64{}
	for _, s := range stretches {
		if s.zone == 0 {
			continue
		}
		direct, err := projection.NewGeodesic(projection.Position(s.from), projection.Position(s.to))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(entered, s.zone) {
			entered = append(entered, s.zone)
		}
		km[s.zone] += direct.LengthM / 1000
	}
	var passages []Passage
	for _, zone := range entered {
		chargedKm := km[zone]
		for _, end := range []stretch{stretches[0], stretches[len(stretches)-1]} {
			if end.zone == zone {
				chargedKm -= freeKm
			}
		}
		charge := t.rates[zone] * max(0, chargedKm) / 100 * WeightFactor(maxTakeoffKg)
		passages = append(passages, Passage{t.m.zones[zone-1].Code, km[zone], charge})
	}
	return passages, nil
}

// stretches cuts a line at the borders. To graze a zone for a few metres, as rounding makes a route that
// touches its corner do, is not to enter it.
func (m *Map) stretches(points []r3.Vector) (stretches []stretch) {
	const grazeRad = 0.05 * projection.RadPerKm
	for _, piece := range m.pieces(points) {
		last := len(stretches) - 1
		if last > 0 && stretches[last].zone != piece.zone && stretches[last].flownRad < grazeRad {
			stretches, last = stretches[:last], last-1
			stretches[last].to = piece.from
		}
		if last >= 0 && stretches[last].zone == piece.zone {
			stretches[last].to = piece.to
			stretches[last].flownRad += piece.flownRad
		} else {
			stretches = append(stretches, piece)
		}
	}
	return stretches
}

// pieces cuts each leg of a line at the borders.
func (m *Map) pieces(points []r3.Vector) (pieces []stretch) {
	var cuts []r3.Vector
	for i := 1; i < len(points); i++ {
		from, end := points[i-1], points[i]
		cuts = cuts[:0]
		for crossed := range m.borders.crossings(from, end) {
			cuts = append(cuts, crossed.point(from, end))
		}
		slices.SortFunc(cuts, func(p, q r3.Vector) int { return cmp.Compare(from.Sub(p).Norm2(), from.Sub(q).Norm2()) })
		for _, to := range append(cuts, end) {
			pieces = append(pieces, stretch{m.zoneAt(from.Add(to).Normalize()), from, to, from.Distance(to)})
			from = to
		}
	}
	return pieces
}
