package layers

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
	"zermelo/internal/survey"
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
	isLoose     bool          // the line ends here with no focus or junction, so the sheet may too
	epsilonS    float64
	bandRad     float64 // about half the width of the temporal band
}

// tieAt takes ε and the band from a look at or just beside x. Across the locus the gap between two routes
// grows at |∇u₁ − ∇u₂|, so the band's half-width is the gap at its edge over that.
func tieAt(x r3.Vector, look survey.Look, left, right front.Arrival) tie {
	at := tie{x: x, left: left, right: right, epsilonS: look.MeshError}
	if look.Temporal < 0 {
		best, rival := &look.Arrivals[0], &look.Arrivals[1]
		at.bandRad = min(2*look.MeshError*best.Velocity.Norm(), (rival.Time-best.Time-look.Temporal)/rival.Gradient.Distance(best.Gradient))
	}
	return at
}

// ended returns the arc of the rays between the two routes, all of which have ended upstream.
func (t *tie) ended() arc { return arcFrom(t.right.Launch, t.left.Launch) }
