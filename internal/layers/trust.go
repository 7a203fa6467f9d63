package layers

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"golang.org/x/sync/errgroup"

	"zermelo/internal/contour"
	"zermelo/internal/eikonal/front"
	"zermelo/internal/findings"
	"zermelo/projection"
	"zermelo/solve"
)

// pinCells is how close to an edge a destination must be for the lattice to put it on the wrong side,
// or for its shape to pass for a speck.
const pinCells = 2

// trustKind is how one kind of trust region is drawn: where either of two margins is at most zero.
type trustKind struct {
	name   findings.TrustKind
	margin func(solve.Probe) float64
	// widened is cheap, and says whether the probe's margin could change the side.
	widened       func(r3.Vector) (margin float64, needsProbe bool)
	seeds         []projection.LatLon
	cellKm        float64
	leastEpsilonS float64 // for the places that are not probed
}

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
func (s *sheet) trustRegion(ctx context.Context, foci []front.Focus, loci []locus, nearTies []r3.Vector) ([]findings.TrustArea, error) {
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
	b := s.newBand(loci)
	kinds := []trustKind{{
		name: findings.Temporal, cellKm: s.cellKm, seeds: onLoci, leastEpsilonS: b.epsilonS,
		margin: func(p solve.Probe) float64 { return p.Temporal }, widened: b.margin,
	}, {
		name: findings.NearTie, cellKm: s.cellKm, seeds: slices.Concat(onLoci, tied), leastEpsilonS: b.epsilonS,
		margin: func(p solve.Probe) float64 { return p.NearTie }, widened: b.marginWithin,
	}, {
		name: findings.NearConjugate, cellKm: s.cellKm / 2, seeds: atFoci,
		margin:  func(p solve.Probe) float64 { return p.NearConjugate },
		widened: func(r3.Vector) (float64, bool) { return math.Inf(1), true },
	}}
	areas := make([]findings.TrustArea, len(kinds))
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
	return slices.DeleteFunc(areas, func(a findings.TrustArea) bool { return len(a.Area) == 0 }), nil
}

func (s *sheet) trustArea(ctx context.Context, kind trustKind) (area findings.TrustArea, err error) {
	area = findings.TrustArea{Kind: kind.name, EpsilonS: kind.leastEpsilonS}
	marginAt := func(x r3.Vector) float64 {
		margin, needsProbe := kind.widened(x)
		if !needsProbe && s.inRange(x) {
			return margin
		}
		p, ok := s.probe(x)
		if !ok {
			return math.Inf(1)
		}
		if margin = min(margin, kind.margin(p)); margin <= 0 {
			area.EpsilonS = max(area.EpsilonS, p.MeshError)
		}
		return margin
	}
	options := contour.Options{
		CellDeg: kind.cellKm / projection.KmPerDeg, ToleranceKm: kind.cellKm / cellsPerTolerance, SpeckKm: 2 * kind.cellKm,
		Seeds: slices.Concat(kind.seeds, s.Destinations), HoleCells: searchCells,
	}
	for _, place := range s.Destinations {
		if err := ctx.Err(); err != nil {
			return area, err
		}
		// Each pin adds a row and a column to the lattice, which thousands would make slow.
		if nearEdge(marginAt, place, pinCells*kind.cellKm/projection.KmPerRad) {
			options.Pins = append(options.Pins, place)
		}
	}
	area.Area, err = contour.New(func(place projection.LatLon) float64 { return marginAt(place.Point()) }, options).Area(ctx, 0)
	return area, err
}

// nearEdge reports whether a margin changes sign between a place and a circle about it.
func nearEdge(marginAt func(r3.Vector) float64, place projection.LatLon, radius float64) bool {
	const places = 8
	frame := place.Frame()
	inside := marginAt(frame.Point) <= 0
	for x := range circle(frame, radius, places) {
		if (marginAt(x) <= 0) != inside {
			return true
		}
	}
	return false
}
