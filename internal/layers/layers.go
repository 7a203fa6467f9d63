// Package layers draws a solution on the Earth: isochrones, cut loci, conjugate points, the trust
// region and corridors. It asks the solution the same question that decides a verdict, so the two agree.
package layers

import (
	"context"
	"iter"
	"runtime"

	"github.com/golang/geo/r3"
	"golang.org/x/sync/errgroup"

	"zermelo/internal/projection"
	"zermelo/internal/result"
	"zermelo/internal/solve"
	"zermelo/internal/solve/front"
)

// Solution is what the layers need of a [solve.Solution], on the conformal sphere and in seconds.
type Solution interface {
	Probe(x r3.Vector) solve.Probe
	Ties() iter.Seq[r3.Vector]
	ConjugatePoints() []front.Focus
}

// Scope says which part of a solution to draw.
type Scope struct {
	From projection.LatLon
	// RangeKm is along the geodesic. Zero draws all that the solution has reached.
	RangeKm float64
	// Destinations end on their true side of the trust region's edge, however close to it they are.
	Destinations []projection.LatLon
}

// Draw fills in those of an origin's layers that are wanted. The error is the context's.
func Draw(ctx context.Context, solution Solution, scope Scope, want result.Layers, into *result.Origin) error {
	if !want.Isochrones && !want.CutLoci && !want.ConjugatePoints && !want.TrustArea {
		return nil
	}
	s := newSheet(solution, scope)
	foci := s.conjugatePoints()
	if want.ConjugatePoints {
		into.ConjugatePoints = foci
	}

	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	if want.Isochrones {
		group.Go(func() (err error) {
			into.Isochrones, err = s.isochrones(ctx)
			return err
		})
	}
	if want.CutLoci || want.TrustArea {
		group.Go(func() error {
			loci, err := s.cutLoci(ctx, foci)
			if err == nil && want.CutLoci {
				into.CutLoci = linesOf(loci)
			}
			if err == nil && want.TrustArea {
				into.Trust, err = s.trustRegion(ctx, loci, foci)
			}
			return err
		})
	}
	return group.Wait()
}

func (s *sheet) conjugatePoints() (points []result.ConjugatePoint) {
	for _, focus := range s.solution.ConjugatePoints() {
		if s.inRange(focus.Point) {
			points = append(points, result.ConjugatePoint{LatLon: projection.Position(focus.Point), ElapsedS: focus.Time})
		}
	}
	return points
}
