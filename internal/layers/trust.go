package layers

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"golang.org/x/sync/errgroup"

	"zermelo/internal/contour"
	"zermelo/internal/projection"
	"zermelo/internal/result"
	"zermelo/internal/solve"
	"zermelo/internal/solve/front"
)

// nearTies scans the sheet, since a rival may come close and yet never win.
func (s *sheet) nearTies(ctx context.Context) (points []r3.Vector, err error) {
	for x := range s.scan(searchCells * s.cellKm) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if p, ok := s.probe(x); ok && p.NearTie <= 0 {
			points = append(points, x)
		}
	}
	return points, nil
}

// trustRegion returns the kinds that are not empty.
func (s *sheet) trustRegion(ctx context.Context, foci []front.Focus, loci []locus, nearTies []r3.Vector) ([]result.TrustArea, error) {
	var atFoci, onLoci, tied []projection.LatLon
	for _, focus := range foci {
		atFoci = append(atFoci, projection.Position(focus.Point))
	}
	for _, l := range loci {
		onLoci = append(onLoci, l.places()...)
	}
	for _, x := range nearTies {
		tied = append(tied, projection.Position(x))
	}
	areas := make([]result.TrustArea, 3)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		areas[0], err = s.temporalArea(ctx, loci, onLoci)
		return err
	})
	group.Go(func() (err error) {
		areas[1], err = s.probedArea(ctx, result.NearTie, func(p solve.Probe) float64 { return p.NearTie }, s.cellKm, slices.Concat(onLoci, tied))
		return err
	})
	group.Go(func() (err error) {
		areas[2], err = s.probedArea(ctx, result.NearConjugate, func(p solve.Probe) float64 { return p.NearConjugate }, s.cellKm/2, atFoci)
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(areas, func(a result.TrustArea) bool { return len(a.Area) == 0 }), nil
}

func (s *sheet) temporalArea(ctx context.Context, loci []locus, seeds []projection.LatLon) (result.TrustArea, error) {
	b := s.newBand(loci)
	area, err := s.outline(ctx, b.margin, s.cellKm, seeds)
	return result.TrustArea{Kind: result.Temporal, EpsilonS: b.epsilonS, Area: area}, err
}

// probedArea draws where one of a probe's margins is at most zero.
func (s *sheet) probedArea(ctx context.Context, kind result.TrustKind, marginOf func(solve.Probe) float64, cellKm float64, seeds []projection.LatLon) (area result.TrustArea, err error) {
	area.Kind = kind
	area.Area, err = s.outline(ctx, func(x r3.Vector) float64 {
		p, ok := s.probe(x)
		if !ok {
			return math.Inf(1)
		}
		margin := marginOf(p)
		if margin <= 0 {
			area.EpsilonS = max(area.EpsilonS, p.MeshError)
		}
		return margin
	}, cellKm, seeds)
	return area, err
}

func (s *sheet) outline(ctx context.Context, margin func(r3.Vector) float64, cellKm float64, seeds []projection.LatLon) (orb.MultiPolygon, error) {
	return contour.New(func(place projection.LatLon) float64 { return margin(place.Point()) }, contour.Options{
		CellDeg: cellKm / kmPerDeg, ToleranceKm: cellKm / cellsPerTolerance, SpeckKm: 2 * cellKm,
		Seeds: seeds, HoleCells: searchCells, Pins: s.Destinations,
	}).Area(ctx, 0)
}
