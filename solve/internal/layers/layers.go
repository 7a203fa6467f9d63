// Package layers draws a solution on the Earth: isochrones, cut loci, conjugate points, the trust
// region and corridors. It asks the solution the same question that decides a verdict, so the two agree.
package layers

import (
	"cmp"
	"context"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/parallel"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/survey"
)

// Solution is what the layers need of a [eikonal.Solution], on the conformal sphere and in seconds.
type Solution interface {
	Probe(x r3.Vector) eikonal.Probe
	ConjugatePoints() []front.Focus
	Survey() survey.Survey
}

// Scope says which part of a solution to draw.
type Scope struct {
	From projection.LatLon
	// RangeKm is along the geodesic. Zero draws all that the solution has reached.
	RangeKm float64
	// Destinations end on their true side of the trust region's edge, however close to it they are.
	Destinations []projection.LatLon
}

// Draw fills in those of an origin's layers that are wanted. The error is the context's, or a panic's.
func Draw(ctx context.Context, solution Solution, scope Scope, want findings.Layers, into *findings.Origin) error {
	if !want.Isochrones && !want.CutLoci && !want.ConjugatePoints && !want.TrustArea {
		return nil
	}
	s := newDrawing(solution, scope)
	foci := slices.DeleteFunc(solution.ConjugatePoints(), func(f front.Focus) bool { return !s.inRange(f.Point) })
	slices.SortStableFunc(foci, func(a, b front.Focus) int { return cmp.Compare(a.Time, b.Time) })
	if want.ConjugatePoints {
		for _, focus := range foci {
			into.ConjugatePoints = append(into.ConjugatePoints, findings.ConjugatePoint{LatLon: projection.Position(focus.Point), ElapsedS: focus.Time})
		}
	}
	parts := [...]func() error{
		func() error { return s.drawDoubt(ctx, foci, want, into) },
		func() (err error) {
			if want.Isochrones {
				into.Isochrones, err = s.isochrones(ctx)
			}
			return err
		},
	}
	return parallel.Each(ctx, len(parts), func(i int) error { return parts[i]() })
}

// drawDoubt draws the cut loci and the trust region about them.
func (s *drawing) drawDoubt(ctx context.Context, foci []front.Focus, want findings.Layers, into *findings.Origin) error {
	if !want.CutLoci && !want.TrustArea {
		return nil
	}
	loci, nearTies, err := s.findDoubt(ctx, foci)
	if err != nil {
		return err
	}
	if want.CutLoci {
		for _, l := range loci {
			into.Loci = append(into.Loci, s.stretches(l)...)
		}
	}
	if want.TrustArea {
		into.Trust, err = s.trustRegion(ctx, foci, loci, nearTies)
	}
	return err
}
