package airspace

import (
	"github.com/paulmach/orb"

	"zermelo/internal/airspace/internal/overlay"
)

// SeaKm is how far out a country's sea reaches at most: 200 NM.
const SeaKm = 200 * 1.852

// SeaWithin returns the part of an area's sea that lies within a distance of its shape.
func (a Area) SeaWithin(km float64) (orb.MultiPolygon, error) {
	if km == 0 || a.Sea == nil {
		return nil, nil
	}
	if km >= SeaKm {
		return a.Sea, nil
	}
	near, err := NewPart(Area{Name: a.Name, Source: a.Source, Shape: a.Shape, MarginKm: km})
	if err != nil {
		return nil, err
	}
	sea, _, err := mend(a.Sea)
	if err != nil {
		return nil, err
	}
	inBoth, _, err := overlay.Outline(append(sea, near.outline...), func(winding int) bool { return winding == 2 })
	return toGeoJSON(inBoth), err
}

// withSea joins a sea to an outline.
func withSea(outline []ring, sea orb.MultiPolygon) ([]ring, error) {
	rings, _, err := mend(sea)
	if err != nil || rings == nil {
		return outline, err
	}
	return union(append(rings, outline...))
}

// Seas names the countries whose sea is closed.
func (c *Closed) Seas() (names []string) {
	for _, part := range c.all() {
		if part.Sea != nil {
			names = append(names, part.Name)
		}
	}
	return names
}
