// Package survey says what a map asks of a solution, beside the probe that decides a verdict. These
// questions are narrower, and so cheaper. Points are on the solver's surface, in its units.
package survey

import (
	"context"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/solve/internal/eikonal/front"
)

// Survey is safe for concurrent use.
type Survey interface {
	// Earliest returns the time of the first arrival at x, or +Inf where the solve does not tell.
	Earliest(x, offset r3.Vector) Transect
	// MeshTime is a rough and cheap Earliest. It is +Inf where the mesh does not reach.
	MeshTime(x r3.Vector) float64
	// Look reuses the buffer, which may be nil.
	Look(x r3.Vector, buffer []front.Arrival) Look
	// LookWithFolds is Look, but sees the folds that graze x too, as a probe does.
	LookWithFolds(x r3.Vector, buffer []front.Arrival) Look
	// NearConjugate is the probe's margin of that name, whether or not x is reached.
	NearConjugate(x r3.Vector) float64
	// Temporal is the probe's margin of that name, for one rival.
	Temporal(best, rival *front.Arrival, meshError float64) float64
	// Route returns some points of an arrival's route, from the origin to x.
	Route(a front.Arrival, x r3.Vector) []r3.Vector
	// Corridor solves back from a goal. The slack must not exceed the problem's Slack and Leeway together.
	Corridor(ctx context.Context, goal r3.Vector, slack float64) (Corridor, error)
	// Closed returns the closed air, which is nil if there is none.
	Closed() *barrier.Set
}

// Corridor tells where a flight to a goal can pass and still arrive within a slack of the best time.
type Corridor interface {
	// Excess is at most zero in the corridor. Elsewhere it is how much too late a flight through x is,
	// or +Inf when far or in closed air.
	Excess(x, offset r3.Vector) Transect
	// Release lends the corridor's memory to a later solve. The corridor must not be used after it.
	Release()
}

// Transect is a time at a place. Before and After are its estimates at an offset back and on, by the
// gradients of the routes that pass the place. They are NaN where there are none.
type Transect struct{ Before, At, After float64 }

// Look is a probe that is blind to the folds which only graze a place.
type Look struct {
	// Arrivals are by time. There are none if the place is not reached.
	Arrivals             []front.Arrival
	MeshError, TieWindow float64
	NearTie, Temporal    float64
}

// Reached reports whether the solution tells of the place.
func (l Look) Reached() bool { return len(l.Arrivals) > 0 }
