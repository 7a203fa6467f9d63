package layers

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
	"zermelo/solve"
)

// arc is an angle between launches, in units that wrap at a full turn.
type arc uint64

const halfTurn arc = 1 << 63

// arcFrom returns the counter-clockwise angle from one launch to another.
func arcFrom(from, to front.Launch) arc { return arc(to-from) << 1 }

// tie is a point of a cut locus.
type tie struct {
	x           r3.Vector
	left, right front.Launch // of the routes from either side, looking downstream
	genuine     bool         // a second route is seen to arrive with the first
	epsilonS    float64
	bandRad     float64 // about half the width of the temporal band
}

func tieAt(x r3.Vector, p *solve.Probe, left, right front.Launch) tie {
	at := tie{x: x, left: left, right: right, epsilonS: p.MeshError}
	if p.HasRival && !p.Rival.Grazes && p.Temporal < 0 {
		at.bandRad = min(2*p.MeshError*p.Best.Velocity.Norm(), -p.Temporal/p.Rival.Gradient.Distance(p.Best.Gradient))
	}
	return at
}

// ended returns the arc of the rays between the two routes, all of which have ended upstream.
func (t tie) ended() arc { return arcFrom(t.right, t.left) }
