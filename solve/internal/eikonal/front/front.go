// Package front advances the front of extremals from one origin: the solutions of the Hamiltonian
// system, with their Jacobi fields. Rays are inserted where neighbours part and dropped once they are
// conjugate, so the one front holds every locally fastest route to every place that it sweeps.
//
// Closed air cuts the front. Each corner that casts a shadow starts a fan of rays that fills it.
package front

import (
	"math"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
)

// Scale sets how finely a front is resolved, in the medium's units.
type Scale struct {
	Step     float64 // the time between stored levels
	Substeps int     // the fewest Runge–Kutta steps between levels
	Width    float64 // the greatest distance between neighbouring rays
	// Tolerance is the error in time at which the front between two rays is split.
	Tolerance float64
	// Graze is how closely a fold of the front must miss a place to be reported there. A fold's place
	// is ill-conditioned and its error builds up, so the distance grows at GrazeSpeed.
	Graze, GrazeSpeed float64
	// Crowd, if above zero, is the number of rays in a level from which trailing sheets are dropped.
	Crowd int
	// MostRays, if above zero, replaces the usual limit on the ray states that a front may hold.
	MostRays int
	// Post is the greatest distance between the points at which a route that follows an edge of closed air may leave it.
	Post float64
}

// ScaleFor suits a medium whose air changes little within the length detail.
func ScaleFor(detail, airspeed float64) Scale {
	return Scale{
		Step: detail / airspeed / 2, Substeps: 1, Width: detail,
		Tolerance: 1e-5 * detail / airspeed, Graze: detail / 100, Post: detail / 8,
	}
}

// Problem says where a front starts, at time zero, and how far to follow it.
type Problem struct {
	Medium medium.Medium
	Origin r3.Vector
	// Barrier is closed air, or nil. The origin must not be inside.
	Barrier *barrier.Set
	// FirstOnly follows only the fastest way to each corner of the barrier, so rivals beyond may be missing.
	FirstOnly bool
	Scale
	Horizon float64 // the latest time of interest
	Prune   Pruner  // without one, the front grows exponentially in vortices
}

// A Pruner sees the rays of each level, but for those that a corner or a wall has just made. The front is
// dropped between two rays that are not wanted, so a ray stands for the front within halfGap of it. It
// also sees each route at a corner that it rounds, with a halfGap of zero. The maxMeshLag is the caller's
// own number, carried along the ray from zero and interpolated between rays.
type Pruner func(x r3.Vector, t, halfGap, maxMeshLag float64) (newMaxMeshLag float64, wanted bool)

// Launch names a ray by its heading at the origin. It is a whole number because the routes to far
// places can leave too close together for a float. Where corners of closed air start fans of their
// own, launches still rise from right to left along the whole front, but are no longer angles.
type Launch uint64

const fullTurn Launch = 1 << 63

// Radians returns the angle from the first ray, counter-clockwise.
func (l Launch) Radians() float64 { return float64(int64(l>>1)) * (4 * math.Pi / float64(fullTurn)) }

// Apart returns the angle between two launches, the short way round.
func (l Launch) Apart(other Launch) Launch { return min((l-other)%fullTurn, (other-l)%fullTurn) }

// Front is the swept front. It is safe for concurrent use.
type Front struct {
	// Foci are the first conjugate points of each fold, on fastest routes or not.
	Foci []Focus
	// Blocked lists where and when rays first met air that is unknown or too strong to fly in.
	Blocked []Sample
	// Tears lists where and when the front tore for want of resolution. Arrivals beyond may be missing.
	Tears []Sample

	integrator
	scale  Scale
	posts  *barrier.Set
	fringe float64
	fans   []fan                      // the origin's is first
	arcs   []atomic.Pointer[[]Sample] // by fan: see [Front.arcOfWay]
	// labelsPerFan is zero if launches are their own labels.
	labelsPerFan Launch

	store  store
	levels [][]ray // each by fan, and in order of launch
	cells  []cell
	index  *index
}

// cell is the strip swept in one step between a ray and the next.
type cell struct{ level, ray int32 }

func (f *Front) timeOf(level int32) float64 { return float64(level) * f.scale.Step }

func (f *Front) grazeAt(level int32) float64 {
	return f.scale.Graze + f.scale.GrazeSpeed*f.timeOf(level)
}

// corners returns a cell's right and left ray at its start and at its end.
func (f *Front) corners(c cell) (right, left, nextRight, nextLeft *ray) {
	right, left = &f.levels[c.level][c.ray], &f.levels[c.level][c.ray+1]
	return right, left, &f.levels[c.level+1][right.next], &f.levels[c.level+1][left.next]
}
