package findings

import (
	"github.com/paulmach/orb"

	"zermelo/internal/places"
	"zermelo/projection"
)

// Layers chooses the costly parts of a result. The summary's figures always come.
type Layers struct {
	Paths, Corridors, Plans                         bool
	Isochrones, CutLoci, ConjugatePoints, TrustArea bool
}

// Split parts the layers that each flight has from those that an origin has once.
func (l Layers) Split() (ofFlights, ofOrigin Layers) {
	ofFlights = Layers{Paths: l.Paths, Corridors: l.Corridors, Plans: l.Plans}
	l.Paths, l.Corridors, l.Plans = false, false, false
	return ofFlights, l
}

// Origin is all that one solve finds. Its orb geometry is ready for GeoJSON: longitude first,
// cut at the antimeridian, wound by RFC 7946 and valid as it stands, so it must not be rounded.
type Origin struct {
	From            places.Place
	Flights         []Flight
	Isochrones      []Isochrone
	Loci            []CutLocus
	ConjugatePoints []ConjugatePoint
	Trust           []TrustArea
	// Airports are the large ones that a reach arrives at, soonest first.
	Airports []Arrival
}

// Arrival is the verdict on a place within a reach.
type Arrival struct {
	places.Place
	TimeS   float64
	Verdict Verdict
	Reason  Reason
}

// Isochrone is the line of places first reached at ElapsedS.
type Isochrone struct {
	ElapsedS float64
	Lines    orb.MultiLineString
}

// CutLocus is a stretch of line on which two routes tie.
type CutLocus struct {
	// SeparationKm is the farthest that the two routes get from each other, at its largest on the
	// stretch. A stretch is over [ForkKm] all along or nowhere, and likewise for 100 and 1,000 km.
	SeparationKm float64
	Lines        orb.MultiLineString
}

// ConjugatePoint is where neighbouring fastest routes focus and a cut locus begins.
type ConjugatePoint struct {
	projection.LatLon
	ElapsedS float64
}

// TrustKind names a reason for doubt.
type TrustKind string

// The kinds of trust region.
const (
	Temporal      TrustKind = "temporal"
	NearTie       TrustKind = "near_tie"
	NearConjugate TrustKind = "near_conjugate"
)

// TrustArea is a part of the trust region.
type TrustArea struct {
	Kind     TrustKind
	EpsilonS float64 // the largest mesh error in it
	Area     orb.MultiPolygon
}
