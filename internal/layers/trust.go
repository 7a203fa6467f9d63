package layers

import (
	"context"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"zermelo/internal/contour"
	"zermelo/internal/projection"
	"zermelo/internal/result"
	"zermelo/internal/solve"
)

const (
	// islandCells is the spacing of the search for near ties that touch no cut locus, and for holes.
	islandCells = 6
	// thinnestBandCells is the half-width at which a band holds an unbroken chain of nodes.
	thinnestBandCells = 0.75
)

// trustKind is how one kind of trust region is drawn.
type trustKind struct {
	name   result.TrustKind
	margin func(*solve.Probe) float64
	cellKm float64
	seeds  func() []projection.LatLon
	pins   []projection.LatLon
}

// trustRegion returns the kinds that are not empty.
func (s *sheet) trustRegion(ctx context.Context, loci [][]projection.LatLon, foci []result.ConjugatePoint) ([]result.TrustArea, error) {
	onLoci := slices.Concat(loci...)
	var atFoci []projection.LatLon
	for _, focus := range foci {
		atFoci = append(atFoci, focus.LatLon)
	}
	bandCellKm := s.cellKm
	kinds := []trustKind{
		{
			name: result.Temporal, cellKm: bandCellKm, seeds: func() []projection.LatLon { return onLoci },
			margin: func(p *solve.Probe) float64 { return widenedBand(p, thinnestBandCells*bandCellKm) },
		},
		{
			name: result.NearTie, cellKm: s.cellKm, seeds: func() []projection.LatLon { return slices.Concat(onLoci, s.nearTies(ctx)) },
			margin: func(p *solve.Probe) float64 { return p.NearTie },
		},
		{
			name: result.NearConjugate, cellKm: s.cellKm / 2, seeds: func() []projection.LatLon { return atFoci },
			margin: func(p *solve.Probe) float64 { return p.NearConjugate },
		},
	}
	areas := make([]result.TrustArea, len(kinds))
	group, ctx := errgroup.WithContext(ctx)
	for i, kind := range kinds {
		group.Go(func() (err error) {
			areas[i], err = s.trustArea(ctx, kind)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(areas, func(a result.TrustArea) bool { return len(a.Area) == 0 }), nil
}

func (s *sheet) trustArea(ctx context.Context, kind trustKind) (area result.TrustArea, err error) {
	area.Kind = kind.name
	area.Area, err = contour.New(func(place projection.LatLon) float64 {
		p, ok := s.probe(place.Point())
		if !ok {
			return math.Inf(1)
		}
		margin := kind.margin(&p)
		if margin <= 0 {
			area.EpsilonS = max(area.EpsilonS, p.MeshError)
		}
		return margin
	}, contour.Options{
		CellDeg: kind.cellKm / kmPerDeg, ToleranceKm: s.cellKm / cellsPerTolerance, SpeckKm: 2 * kind.cellKm,
		Seeds: kind.seeds(), HoleCells: islandCells, Pins: s.Destinations,
	}).Area(ctx, 0)
	return area, err
}

// widenedBand is the margin of the temporal band, made wide enough to draw. It grows only into near
// ties, so the trust region as a whole stays as it is.
func widenedBand(p *solve.Probe, halfWidthKm float64) float64 {
	if !p.HasRival || p.Rival.Grazes {
		return p.Temporal
	}
	gapAtEdge := halfWidthKm / kmPerRad * p.Rival.Gradient.Distance(p.Best.Gradient)
	return min(p.Temporal, max(p.NearTie, p.Rival.Time-p.Time-gapAtEdge))
}

// nearTies scans the sheet, since a rival may come close and yet never win.
func (s *sheet) nearTies(ctx context.Context) (places []projection.LatLon) {
	for x := range s.scan(islandCells * s.cellKm) {
		if ctx.Err() != nil {
			break
		}
		if p, ok := s.probe(x); ok && p.NearTie <= 0 {
			places = append(places, projection.Position(x))
		}
	}
	return places
}
