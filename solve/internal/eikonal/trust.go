package eikonal

import (
	"iter"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/nearby"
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

// probe places x in or out of the trust region. The paper's theorem "Cut Loci Position" says that the
// singular set Σ ∪ Γ, of cut loci and conjugate points, lies within its "2ε trust region". A place
// outside that has one fastest route.
func (s *Solution) probe(x r3.Vector, arrivals []front.Arrival) Probe {
	p := s.probeRivals(x, arrivals)
	if p.Reached {
		p.NearConjugate = s.conjugateMargin(x)
	}
	return p
}

// probeRivals leaves out the conjugate points.
func (s *Solution) probeRivals(x r3.Vector, arrivals []front.Arrival) Probe {
	far := math.Inf(1)
	p := Probe{Time: far, MeshTime: s.mesh.at(x), NearTie: far, Temporal: far, NearConjugate: far}
	if !reaches(arrivals) {
		return p
	}
	p.Best, p.Time = arrivals[0], arrivals[0].Time
	p.MeshError = s.meshError(max(p.Best.MaxMeshLag, math.Abs(p.MeshTime-p.Time)))
	window := s.tieWindow(p.MeshError)
	p.Reached = s.covered.holds(x, p.Time+window, 0)
	if !p.Reached {
		return p
	}
	for _, rival := range arrivals[1:] {
		if !p.HasRival || rival.Time < p.Rival.Time {
			p.Rival, p.HasRival = rival, true
		}
		p.NearTie = min(p.NearTie, rival.Time-p.Time-window)
		if !rival.Grazes {
			p.Temporal = min(p.Temporal, s.temporalMargin(&p.Best, &rival, p.MeshError))
		}
	}
	return p
}

// meshError is ε, the paper's "discretization error", from the largest difference that was measured:
//
//	ε = max |u_h(x) − u(x)|
//
// u_h is the mesh's time and u the extremals'. The paper takes the maximum over all places; here it is
// over the best route, on which the place's own time depends.
func (s *Solution) meshError(measured float64) float64 {
	return errorHeadroom*measured + s.problem.Tolerance
}

// tieWindow is the largest gap that makes a near tie. The best time u₁ and a rival's u₂ may each be
// off by ε on the mesh, which thus cannot rank them if
//
//	u₂ − u₁ ≤ 2ε
//
// This part of the trust region is ours. The tolerance is for gaps that are only interpolated.
func (s *Solution) tieWindow(meshError float64) float64 {
	return max(2*meshError, s.problem.TieFloor) + s.problem.Tolerance
}

// temporalMargin is at most zero in the paper's "temporal 2ε trust region": the last 2ε of each route
// y(ξ, ·) before the time t(ξ) at which it meets the cut locus,
//
//	(Σ ∪ Γ)₂ε = { y(ξ, t) : t ≥ t(ξ) − 2ε }
//
// Along the best route, at velocity ẏ, the gap to a rival closes at the rate 1 − ∇u₂·ẏ. So a place is in it if
//
//	u₂ − u₁ ≤ 2ε·(1 − ∇u₂·ẏ)
func (s *Solution) temporalMargin(best, rival *front.Arrival, meshError float64) float64 {
	closing := 1 - rival.Gradient.Dot(best.Velocity)
	thinnest := thinnestBand * s.problem.Scale.Graze * rival.Gradient.Distance(best.Gradient)
	return rival.Time - best.Time - min(s.problem.Slack, max(2*meshError*closing, thinnest))
}

// conjugateMargin is at most zero among the paper's "τ-nearly conjugate points" Γ_τ: those within a flight
// of τ from a conjugate point γ, at which det ∂y/∂(ξ, t) = 0. With the ground speed v there,
//
//	|x − γ| ≤ τ·v
func (s *Solution) conjugateMargin(x r3.Vector) float64 {
	var ids [8]int32
	margin := math.Inf(1)
	for _, id := range s.nearing.Holding(x, ids[:0]) {
		focus := s.foci[id]
		margin = min(margin, x.Distance(focus.Point)/focus.Speed-s.focusWindow(focus))
	}
	return margin
}

// focusWindow is τ. The paper leaves it free; we take the tie window of the route to the conjugate point.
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
		arrivals = s.front.Arrivals(focus.Point, arrivals)
		if reaches(arrivals) && arrivals[0].Time < focus.Time-s.problem.Tolerance {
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
	return t <= s.mesh.offshore(x)+worstMeshError*s.spacingTime && s.covered.holds(x, t, 0)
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
