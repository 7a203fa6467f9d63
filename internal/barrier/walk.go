package barrier

import (
	"math/bits"

	"github.com/golang/geo/r3"
)

// probe is the part of a ball that lies within aside of a plane through its centre.
type probe struct {
	x, y, z, reach                   float32
	normalX, normalY, normalZ, aside float32
}

func (p *probe) setBall(x r3.Vector, reach float64) {
	p.x, p.y, p.z, p.reach = float32(x.X), float32(x.Y), float32(x.Z), float32(reach*(1+rounding))
}

// meeting returns a bit for each ball that comes within both of a probe's distances.
func (b *branch) meeting(p *probe) uint32 {
	if hasAVX2 {
		return meetingAVX2(b, p)
	}
	return b.meetingPortably(p)
}

func (b *branch) meetingPortably(p *probe) (balls uint32) {
	for k := branching - 1; k >= 0; k-- {
		dx, dy, dz, most, widest := b.x[k]-p.x, b.y[k]-p.y, b.z[k]-p.z, b.radius[k]+p.reach, b.radius[k]+p.aside
		balls *= 2
		if side := dx*p.normalX + dy*p.normalY + dz*p.normalZ; dx*dx+dy*dy+dz*dz <= most*most && side*side <= widest*widest {
			balls++
		}
	}
	return balls
}

// walk lists the leaves that meet a probe, and some that nearly do.
type walk struct {
	tree []branch
	probe
	depth int
	path  [deepestTree]struct {
		branch int32
		left   uint32 // a bit for each ball that is still to be looked into
	}
}

// start begins a walk of the leaves within reach of x.
func (w *walk) start(s *Set, x r3.Vector, reach float64) {
	w.setBall(x, reach)
	w.tree, w.path[0].left = s.tree, s.tree[0].meeting(&w.probe)
}

// startAlong leaves out those that are further than aside from a line through x.
func (w *walk) startAlong(s *Set, line *Line, x r3.Vector, reach, aside float64) {
	w.normalX, w.normalY, w.normalZ, w.aside = float32(line.Left.X), float32(line.Left.Y), float32(line.Left.Z), float32(aside+rounding*(aside+reach))
	w.start(s, x, reach)
}

// next returns a leaf, or one with no edges when all have been listed.
func (w *walk) next() part {
	for depth := w.depth; depth >= 0; {
		at := &w.path[depth]
		if at.left == 0 {
			depth--
			continue
		}
		p := w.tree[at.branch].parts[bits.TrailingZeros32(at.left)%branching]
		if at.left &= at.left - 1; p.end > 0 {
			w.depth = depth
			return p
		}
		depth++
		w.path[depth].branch, w.path[depth].left = p.first, w.tree[p.first].meeting(&w.probe)
	}
	return part{}
}
