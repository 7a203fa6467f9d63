package solve

import (
	"iter"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
	"zermelo/internal/nearby"
)

const (
	// errorHeadroom covers the mesh's error between the levels at which it is measured.
	errorHeadroom = 1.1
	// thinnestBand, in grazing distances, is the least half-width of the temporal band. Where routes
	// meet at a shallow angle the paper's band is too thin to draw.
	thinnestBand = 2.5
	// samePlace, in widths of the front, is too short a flight to resolve.
	samePlace = 1e-5
)

// Probe is what is known of one place.
type Probe struct {
	// Reached says that an extremal arrives and that the solve has followed all its close rivals.
	// If not, the margins below are +Inf.
	Reached     bool
	Time        float64
	Best, Rival front.Arrival // the rival may only graze the place
	HasRival    bool
	// MeshError is ε: the most by which the mesh is off, here or along the best route, with headroom.
	MeshTime, MeshError float64
	// The margins are times, at or below zero inside that kind of trust region, and +Inf far from it.
	NearTie, Temporal, NearConjugate float64
}

// Contested reports whether the place is in the trust region.
func (p Probe) Contested() bool { return min(p.NearTie, p.Temporal, p.NearConjugate) <= 0 }

// Probe looks at one place.
func (s *Solution) Probe(x r3.Vector) Probe {
	var buffer [8]front.Arrival
	probe := s.probe(x, s.arrivalsOf(s.front, s.problem.Origin, x, buffer[:0]))
	if s.problem.Until > 0 && probe.Time > s.problem.Until {
		probe.Reached, probe.NearTie, probe.Temporal, probe.NearConjugate = false, math.Inf(1), math.Inf(1), math.Inf(1)
	}
	return probe
}

// arrivalsOf is [front.Front.Arrivals], and also holds at the front's own origin.
func (s *Solution) arrivalsOf(f *front.Front, origin, x r3.Vector, buffer []front.Arrival) []front.Arrival {
	if s.coincide(origin, x) {
		return append(buffer[:0], front.Arrival{})
	}
	return f.Arrivals(x, buffer)
}

func (s *Solution) coincide(a, b r3.Vector) bool {
	least := samePlace * s.problem.Scale.Width
	return a.Sub(b).Norm2() < least*least
}

func reaches(arrivals []front.Arrival) bool { return len(arrivals) > 0 && !arrivals[0].Grazes }

func (s *Solution) probe(x r3.Vector, arrivals []front.Arrival) Probe {
	far := math.Inf(1)
	p := Probe{Time: far, MeshTime: s.mesh.at(x), NearTie: far, Temporal: far, NearConjugate: far}
	if !reaches(arrivals) {
		return p
	}
	p.Best, p.Time = arrivals[0], arrivals[0].Time
	p.MeshError = s.meshError(max(p.Best.MaxMeshLag, math.Abs(p.MeshTime-p.Time)))
	window := s.tieWindow(p.MeshError)
	if p.Reached = s.covered.holds(x, p.Time+window, 0); !p.Reached {
		return p
	}
	for _, rival := range arrivals[1:] {
		if !p.HasRival || rival.Time < p.Rival.Time {
			p.Rival, p.HasRival = rival, true
		}
		gap := rival.Time - p.Time
		p.NearTie = min(p.NearTie, gap-window)
		if !rival.Grazes {
			// Along the best route the gap closes at this rate, until the cut locus.
			closing := 1 - rival.Gradient.Dot(p.Best.Velocity)
			thinnest := thinnestBand * s.problem.Scale.Graze * rival.Gradient.Distance(p.Best.Gradient)
			p.Temporal = min(p.Temporal, gap-min(s.problem.Slack, max(2*p.MeshError*closing, thinnest)))
		}
	}
	var ids [8]int32
	for _, id := range s.nearing.Holding(x, ids[:0]) {
		focus := s.foci[id]
		p.NearConjugate = min(p.NearConjugate, x.Distance(focus.Point)/focus.Speed-s.focusWindow(focus))
	}
	return p
}

func (s *Solution) meshError(measured float64) float64 {
	return errorHeadroom*measured + s.problem.Tolerance
}

// tieWindow is the largest gap that makes a near tie. The tolerance is for gaps that are only interpolated.
func (s *Solution) tieWindow(meshError float64) float64 {
	return max(2*meshError, s.problem.TieFloor) + s.problem.Tolerance
}

// focusWindow is the paper's τ: the flight time from a conjugate point within which a place is nearly conjugate.
func (s *Solution) focusWindow(focus front.Focus) float64 {
	return s.tieWindow(s.meshError(focus.MaxMeshLag))
}

func (s *Solution) indexFoci() {
	var balls []nearby.Ball
	var arrivals []front.Arrival
	for _, focus := range s.front.Foci {
		if !s.mayLead(focus.Point, focus.Time) {
			continue
		}
		if arrivals = s.front.Arrivals(focus.Point, arrivals); reaches(arrivals) && arrivals[0].Time < focus.Time-s.problem.Tolerance {
			continue
		}
		// Twice the radius, so that the margin is continuous well beyond its zero.
		balls = append(balls, nearby.NewBall(focus.Point, 2*s.focusWindow(focus)*focus.Speed, int32(len(s.foci))))
		s.foci = append(s.foci, focus)
	}
	s.nearing = nearby.New(balls)
}

// mayLead is a quick test that a ray is not clearly behind another.
func (s *Solution) mayLead(x r3.Vector, t float64) bool {
	return t <= s.mesh.at(x)+s.spacingTime && s.covered.holds(x, t, 0)
}

// ConjugatePoints returns the points at which fastest routes focus and a cut locus begins.
func (s *Solution) ConjugatePoints() (foci []front.Focus) {
	for _, focus := range s.foci {
		if s.Probe(focus.Point).Reached {
			foci = append(foci, focus)
		}
	}
	return foci
}

// Ties lists points of the cut locus, about a width of the front apart.
func (s *Solution) Ties() iter.Seq[r3.Vector] { return s.front.Ties(s.mayLead) }
