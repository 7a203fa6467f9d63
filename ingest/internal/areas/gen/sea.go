package main

import (
	"context"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/airspace"
	"zermelo/internal/barrier"
	"zermelo/internal/contour"
	"zermelo/projection"
)

const (
	// inlandKm is how far a sea's shape reaches into its own land, where it can be drawn with far fewer corners than a coast.
	inlandKm = 80
	// toleranceKm keeps the gaps between two countries' seas under the 2 km that are closed anyway.
	toleranceKm = 1
	cellDeg     = 0.02
)

// world is all the lands.
type world struct {
	lands []*land
	shore *barrier.Set
}

func newWorld(lands []*land) (*world, error) {
	var all orb.MultiPolygon
	for _, l := range lands {
		all = append(all, l.shape...)
	}
	shore, err := outline(all)
	return &world{lands, shore}, err
}

func outline(shape orb.MultiPolygon) (*barrier.Set, error) {
	closed, err := airspace.Close([]airspace.Area{airspace.NewArea("", shape)}, nil)
	return closed.Barrier(), err
}

func toLatLon(p orb.Point) projection.LatLon {
	return projection.LatLon{LatDeg: p.Lat(), LonDeg: p.Lon()}
}

// distanceKm is negative within the outline.
func distanceKm(outline *barrier.Set, x r3.Vector) float64 {
	_, chord := outline.Nearest(x)
	return chord / projection.RadPerM(x) / 1000
}

// seaOf returns the sea that is nearer to a land than to any other, out to [airspace.SeaKm]. That is where
//
//	max(d_own − d_others + inland/2,  d_shape − SeaKm,  inland − inlandKm) ≤ 0.
//
// The term inland/2 keeps the part that lies on land clear of the neighbours.
func (w *world) seaOf(l *land) (orb.MultiPolygon, error) {
	shape, err := outline(l.shape)
	if err != nil {
		return nil, err
	}
	ownPieces := slices.Concat(l.shape, l.islets)
	own, err := outline(ownPieces)
	if err != nil {
		return nil, err
	}
	otherPieces := w.piecesNear(shape, ownPieces)
	others, err := outline(otherPieces)
	if err != nil {
		return nil, err
	}
	beyondKm := func(p projection.LatLon) float64 {
		x := p.Point()
		inland := max(0, -distanceKm(w.shore, x))
		return max(distanceKm(own, x)-distanceKm(others, x)+inland/2, distanceKm(shape, x)-airspace.SeaKm, inland-inlandKm)
	}
	seeds := w.coastOf(ownPieces)
	if seeds == nil {
		return nil, nil
	}
	for _, piece := range otherPieces { // its sea may be a hole in this one
		seeds = append(seeds, toLatLon(piece[0][0]))
	}
	options := contour.Options{CellDeg: cellDeg, ToleranceKm: toleranceKm, SpeckKm: 3, Seeds: seeds, HoleCells: 25}
	return contour.New(beyondKm, options).Area(context.Background(), 0)
}

// piecesNear returns the other lands' polygons that are near enough to a shape to take some of its sea.
func (w *world) piecesNear(shape *barrier.Set, own orb.MultiPolygon) (near orb.MultiPolygon) {
	const reach = 2.1 * airspace.SeaKm * projection.RadPerKm
	isNear := func(p orb.Point) bool { return shape.Meets(toLatLon(p).Point(), reach) }
	for _, l := range w.lands {
		for _, piece := range slices.Concat(l.shape, l.islets) {
			if !slices.ContainsFunc(own, piece.Equal) && slices.ContainsFunc(piece[0], isNear) {
				near = append(near, piece)
			}
		}
	}
	return near
}

// coastOf returns the corners of some polygons that are not inland.
func (w *world) coastOf(pieces orb.MultiPolygon) (coast []projection.LatLon) {
	const roundingKm = 0.1
	for _, piece := range pieces {
		for _, p := range piece[0] {
			if distanceKm(w.shore, toLatLon(p).Point()) > -roundingKm {
				coast = append(coast, toLatLon(p))
			}
		}
	}
	return coast
}
