// Package survey says what a map asks of a solution, beside the probe that decides a verdict. These
// questions are narrower, and so cheaper. Points are on the solver's surface, in its units.
package survey

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
)

// Survey is safe for concurrent use.
type Survey interface {
	// Look reuses the buffer, which may be nil.
	Look(x r3.Vector, buffer []front.Arrival) Look
	// NearConjugate is the probe's margin of that name, whether or not x is reached.
	NearConjugate(x r3.Vector) float64
	// Route returns the points of an arrival's route, from the origin to x.
	Route(a front.Arrival, x r3.Vector) []r3.Vector
}

// Look is a probe that is blind to the folds which only graze a place.
type Look struct {
	// Arrivals are by time. There are none if the place is not reached.
	Arrivals            []front.Arrival
	MeshError, Temporal float64
}

// Reached reports whether the solution tells of the place.
func (l Look) Reached() bool { return len(l.Arrivals) > 0 }
