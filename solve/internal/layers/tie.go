package layers

import (
	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
)

// arc is an angle between launches, in units that wrap at a full turn.
type arc uint64

const halfTurn arc = 1 << 63

// arcFrom returns the counter-clockwise angle from one launch to another.
func arcFrom(from, to front.Launch) arc { return arc(to-from) << 1 }

// tie is a point of a cut locus.
type tie struct {
	x           r3.Vector
	left, right front.Arrival // the routes from either side, looking downstream
	genuine     bool          // a second route is seen to arrive with the first
	isLoose     bool          // the line ends here with no focus or junction, so the drawing may too
	epsilonS    float64
}

// ended returns the arc of the rays between the two routes, all of which have ended upstream.
func (t *tie) ended() arc { return arcFrom(t.right.Launch, t.left.Launch) }
