package airspace

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/airspace/internal/overlay"
	"zermelo/projection"
)

// MaxZones may be charged for at once. The world has about 300 flight information regions.
const MaxZones = 10_000

// Zone is airspace that is charged for at one rate.
type Zone struct {
	Code  string
	Areas []Area
	Rates []Rate // at least one
}

// Rate is the price of 100 km for an aircraft of 50 t, during a period.
type Rate struct {
	Period
	PerUnit float64
}

// Division shares the Earth out among zones. They count from 1, and 0 is the air in none.
type Division struct {
	Borders []Border
	// Anchor is a point of the conformal sphere, in AnchorZone. From it the borders lead to any point's zone.
	Anchor     r3.Vector
	AnchorZone int
	Notes      []string
	outlines   map[int][]ring
}

// Border is a great circle of the conformal sphere, with the zones on its two sides.
type Border struct {
	From, To    r3.Vector
	Left, Right int
}

// Outline returns a zone's share as RFC 7946 wants it: valid, and cut at 180°. It is empty if other zones hide it.
func (d *Division) Outline(zone int) orb.MultiPolygon { return toGeoJSON(d.outlines[zone]) }

// While zones are laid over each other, a label is twice a zone's number, plus 1 where another lies under it.
func labelOf(zone int) int    { return 2 * zone }
func zoneOf(label int) int    { return label / 2 }
func isShared(label int) bool { return label%2 == 1 }

func onTop(upper, lower int) int {
	if upper == 0 || lower == 0 {
		return upper + lower
	}
	if isShared(lower) || zoneOf(lower) != zoneOf(upper) {
		return upper | 1
	}
	return upper
}

// Divide gives each place to one zone. Where areas overlap, one that holds the cruise levels goes first, and
// then the smaller. A sliver between two zones goes to one of them.
func Divide(zones []Zone) (*Division, error) {
	layers, doubts, err := zoneLayers(zones)
	if err != nil {
		return nil, err
	}
	drawn, err := overlay.Combine(layers, onTop)
	if err != nil {
		return nil, fmt.Errorf("laying out the charging zones: %w", err)
	}
	whole, err := fillSlivers(drawn.Relabel(zoneOf))
	if err != nil {
		return nil, fmt.Errorf("closing the slivers between the charging zones: %w", err)
	}
	// Any place would do for the anchor that no border is likely to pass.
	anchor := projection.LatLon{LatDeg: -41.23457, LonDeg: -123.76543}
	return &Division{
		Borders: zoneBorders(whole), Anchor: anchor.Point(), AnchorZone: whole.At(toCorner(anchor)),
		Notes: Notes(nil, append(doubts, overlaps(drawn, zones)...)), outlines: whole.Outlines(),
	}, nil
}

// zoneLayers mends the zones' areas, and returns them from the top down.
func zoneLayers(zones []Zone) (layers []overlay.Partition, doubts []Doubt, err error) {
	const cruiseFt = 35_000
	type piece struct {
		*Part
		zone int
		size float64
	}
	vertices := 0
	for _, z := range zones {
		for _, a := range z.Areas {
			vertices += a.Vertices()
		}
	}
	if len(zones) > MaxZones || vertices > MaxVertices {
		return nil, nil, fmt.Errorf("there are %d charging zones with %d vertices, and the limits are %d and %d; "+
			"keep fewer, or simplify them with ogr2ogr -simplify 0.002", len(zones), vertices, MaxZones, MaxVertices)
	}
	var pieces []piece
	for i, z := range zones {
		for _, a := range z.Areas {
			a.MarginKm = 0
			part, err := NewPart(a)
			if err != nil {
				return nil, nil, err
			}
			pieces, doubts = append(pieces, piece{part, i + 1, area(part.outline)}), append(doubts, part.Mends...)
		}
	}
	offCruiseFt := func(p piece) float64 { return max(0, p.FloorFt-cruiseFt, cruiseFt-p.CeilingFt) }
	slices.SortStableFunc(pieces, func(a, b piece) int {
		return cmp.Or(cmp.Compare(offCruiseFt(a), offCruiseFt(b)), cmp.Compare(a.size, b.size))
	})
	for _, p := range pieces {
		layers = append(layers, overlay.Fill(p.outline, labelOf(p.zone)))
	}
	return layers, doubts, nil
}

// overlaps names the zones that hide more of another than a sliver.
func overlaps(drawn overlay.Partition, zones []Zone) (doubts []Doubt) {
	const text = "zones overlap, and only one is charged there: that which holds FL350, or else the smaller"
	isWide := func(r ring) bool {
		hole := slices.Clone(r)
		slices.Reverse(hole)
		return r.Area() > 0 && !isSliver(hole)
	}
	outlines := drawn.Outlines()
	for _, label := range slices.Sorted(maps.Keys(outlines)) {
		if isShared(label) && slices.ContainsFunc(outlines[label], isWide) {
			z := zones[zoneOf(label)-1]
			doubts = append(doubts, Doubt{Source: z.Areas[0].Source, Area: z.Code, Kind: text, Text: text})
		}
	}
	return doubts
}
