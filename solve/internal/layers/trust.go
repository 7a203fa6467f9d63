package layers

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/contour"
	"zermelo/internal/parallel"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/nearby"
)

// placesAround a circle find a straight edge that cuts off more than its outer 8 %.
const placesAround = 8

// trustKind is how one kind of trust region is drawn.
type trustKind struct {
	name findings.TrustKind
	// margin is at most zero inside, and NaN off the drawing. It also returns ε, if it has looked.
	margin        func(r3.Vector) (margin, epsilonS float64)
	seeds         []projection.LatLon
	scan          []contour.Sample // of the whole drawing; without one, the shapes are searched for holes
	fenced        func(a, b r3.Vector) bool
	sight         sight
	cellKm        float64
	leastEpsilonS float64 // for the places where it does not look
}

// trustRegion returns the kinds that are not empty.
func (s *drawing) trustRegion(ctx context.Context, foci []front.Focus, loci []locus, nearTies []contour.Sample) ([]findings.TrustArea, error) {
	b := s.newBand(loci)
	temporal := trustKind{name: findings.Temporal, margin: s.temporalMargin(b), sight: s.sightTemporal(b), cellKm: s.cellKm, leastEpsilonS: b.epsilonS}
	for _, l := range loci {
		temporal.seeds = append(temporal.seeds, l.places()...)
	}
	crossesLocus := fenceOf(loci)
	temporal.fenced = func(a, b r3.Vector) bool { return crossesLocus(a, b) || s.closed.Crosses(a, b) }
	nearTie := temporal
	nearTie.name, nearTie.margin, nearTie.sight, nearTie.scan = findings.NearTie, s.nearTieMargin(b), s.sightNearTies(b), nearTies
	kinds := []trustKind{temporal, nearTie, s.nearConjugate(foci)}
	areas := make([]findings.TrustArea, len(kinds))
	err := parallel.Each(ctx, len(kinds), func(i int) (err error) {
		areas[i], err = s.trustArea(ctx, kinds[i])
		return err
	})
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(areas, func(a findings.TrustArea) bool { return len(a.Area) == 0 }), nil
}

func (s *drawing) temporalMargin(b *band) func(r3.Vector) (margin, epsilonS float64) {
	var buffer []front.Arrival
	return func(x r3.Vector) (float64, float64) {
		beside := b.at(x)
		if s.isPlain(x, &beside) {
			return beside.marginKm, 0
		}
		if look := s.look(x, &buffer); look.Reached() {
			return min(beside.marginKm, look.Temporal), look.MeshError
		}
		return math.NaN(), 0
	}
}

// isPlain says that the temporal band at a place is just the least that is drawn.
func (s *drawing) isPlain(x r3.Vector, beside *beside) bool {
	return !beside.mayBeWider && !beside.mayEnd && s.surelyHolds(x)
}

func (s *drawing) nearTieMargin(b *band) func(r3.Vector) (margin, epsilonS float64) {
	var buffer []front.Arrival
	return func(x r3.Vector) (float64, float64) {
		beside := b.at(x)
		// Near ties may be any amount wider than the band, and a value that rose to zero at its edge would pass for theirs.
		if beside.marginKm <= 0 && !beside.mayEnd && s.surelyHolds(x) {
			return math.Inf(-1), 0
		}
		if look := s.lookWithFolds(x, &buffer); look.Reached() {
			return min(beside.marginKm, look.NearTie), look.MeshError
		}
		return math.NaN(), 0
	}
}

// nearConjugate is a disc about each focus. It takes a look only in those that the drawing's edge may cut.
func (s *drawing) nearConjugate(foci []front.Focus) trustKind {
	kind := trustKind{name: findings.NearConjugate, cellKm: s.cellKm / 2, fenced: s.closed.Crosses}
	var buffer []front.Arrival
	var whole []nearby.Ball
	for _, focus := range foci {
		kind.seeds = append(kind.seeds, projection.Position(focus.Point))
		radius, isWhole := -s.survey.NearConjugate(focus.Point)*focus.Speed+kind.cellKm/projection.KmPerRad, true
		for x := range circle(projection.Position(focus.Point).Frame(), radius, placesAround) {
			look := s.look(x, &buffer)
			isWhole, kind.leastEpsilonS = isWhole && look.Reached(), max(kind.leastEpsilonS, look.MeshError)
		}
		if isWhole && !s.closed.Meets(focus.Point, radius) {
			whole = append(whole, nearby.NewBall(focus.Point, radius, 0))
		}
	}
	index := nearby.New(whole)
	kind.margin = func(x r3.Vector) (float64, float64) {
		var ids [placesAround]int32
		margin := s.survey.NearConjugate(x)
		if margin > 0 || len(index.Holding(x, ids[:0])) > 0 {
			return margin, 0
		}
		if look := s.look(x, &buffer); look.Reached() {
			return margin, look.MeshError
		}
		return math.NaN(), 0
	}
	return kind
}

func (s *drawing) trustArea(ctx context.Context, kind trustKind) (area findings.TrustArea, err error) {
	area = findings.TrustArea{Kind: kind.name, EpsilonS: kind.leastEpsilonS}
	marginAt := func(x r3.Vector) float64 {
		margin, epsilonS := kind.margin(x)
		if margin <= 0 {
			area.EpsilonS = max(area.EpsilonS, epsilonS)
		}
		return margin
	}
	options := contour.Options{
		CellDeg: kind.cellKm / projection.KmPerDeg, ToleranceKm: kind.cellKm / cellsPerTolerance, SpeckKm: speckCells * kind.cellKm,
		Seeds: slices.Concat(kind.seeds, s.Destinations), Fenced: kind.fenced, Sight: kind.sight,
		Samples: slices.Concat(kind.scan, s.closed.samples(s.closed.allEdges(), kind.cellKm)),
	}
	if kind.scan == nil {
		options.HoleCells = searchCells
	}
	area.Area, err = drawAbout(ctx, s.Destinations, marginAt, options)
	return area, err
}
