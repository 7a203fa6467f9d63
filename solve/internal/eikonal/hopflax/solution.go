// Package hopflax solves for first arrival times on a mesh with linear finite elements. A node's
// time is the least, over the rim of its patch of triangles, of the time there plus a straight
// flight in the node's own air. [March] and [Jacobi] find the same fixed point of that update.
package hopflax

import (
	"errors"
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/bulk"
	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/mesh"
)

// Seed is exact data at a node, held fixed.
type Seed struct {
	Node int32
	Time float64
}

// Problem is a mesh, the air on it, and where the flights start.
type Problem struct {
	Mesh  *mesh.Mesh
	Seeds []Seed
	// Air is called once a node, when the solver first touches it, with an estimate of the arrival
	// time there. Air that is not open or not flyable blocks the node, even a seed.
	Air func(x r3.Vector, t float64) (air medium.Air, open bool)
	// Barrier, if set, is closed air, which [March] keeps out of.
	Barrier *Barrier
	// AirAll, if set, is a quicker Air for the many nodes that a march meets at once. It gives zero for air that is not open.
	AirAll func(nodes []int32, times []float64, airs []medium.Air)
	// Steady says that the air does not change and that every node is wanted. All are then sampled at the
	// start, with a time of zero, in the order of memory. That is far quicker than in the order of arrival.
	// It does not go with a Barrier.
	Steady bool
	// Stop, if set, is asked now and then during a march, with the time up to which values are
	// final. True ends the march.
	Stop func(s *Solution, final float64) bool
}

// Solution holds the arrival times. Its methods are safe for concurrent use.
type Solution struct {
	// Times has a value for each node: +Inf where it was not reached.
	Times []float64
	// Passes counts the work: how often a node, on average, passed its time on.
	Passes float64

	mesh  *mesh.Mesh
	times []float64 // Times, and +Inf for the mesh's outside
	nodes []node    // likewise one longer than the mesh
	// touched says which nodes have been sampled. The records of the others may be left from an earlier solve.
	touched []bool
	queue   queue
	shore   *shore // nil with no barrier
}

// Reserve returns buffers for a [March] on a mesh, with their pages already granted by the system, as
// those of an earlier solution are.
func Reserve(m *mesh.Mesh) *Solution {
	s := new(Solution)
	s.allocate(len(m.Points))
	bulk.Touch(s.times)
	bulk.Touch(s.nodes)
	return s
}

func (s *Solution) allocate(count int) {
	s.times, s.nodes, s.touched = bulk.Make[float64](count+1), bulk.Make[node](count+1), make([]bool, count+1)
}

// start readies a solution, with new or reused buffers, and returns the seeds that are open.
func start(p Problem, s *Solution) (*Solution, []Seed, error) {
	if len(p.Seeds) == 0 {
		return nil, nil, errors.New("the mesh has no node with a known time to start from")
	}
	if s == nil {
		s = new(Solution)
	}
	count := len(p.Mesh.Points)
	if cap(s.nodes) > count {
		s.times, s.nodes, s.touched = s.times[:count+1], s.nodes[:count+1], s.touched[:count+1]
		clear(s.touched)
	} else {
		s.allocate(count)
	}
	for i := range s.times {
		s.times[i] = math.Inf(1)
	}
	s.mesh, s.Times, s.Passes, s.shore = p.Mesh, s.times[:count], 0, nil
	s.touched[count], s.nodes[count] = true, node{time: math.Inf(1)}
	open := make([]Seed, 0, len(p.Seeds))
	for _, seed := range p.Seeds {
		if seed.Node < 0 || int(seed.Node) >= count || !(math.Abs(seed.Time) < math.Inf(1)) {
			return nil, nil, fmt.Errorf("node %d of %d cannot start at time %g", seed.Node, count, seed.Time)
		}
		if s.touched[seed.Node] {
			continue
		}
		s.touch(&p, seed.Node, seed.Time)
		if n := &s.nodes[seed.Node]; n.state == free {
			n.state, n.best, s.times[seed.Node] = seeded, seed.Time, seed.Time
			open = append(open, seed)
		}
	}
	for i := int32(0); p.Steady && int(i) < count; i++ {
		if !s.touched[i] {
			s.touch(&p, i, 0)
		}
	}
	return s, open, nil
}

// touch samples the air of a node that is new to the solver.
func (s *Solution) touch(p *Problem, i int32, estimate float64) {
	s.touched[i] = true
	air, open := p.Air(s.mesh.Points[i], estimate)
	if !open {
		air = medium.Air{}
	}
	s.nodes[i].open(s.mesh, i, &air)
}

// update is the paper's Hopf–Lax update at x, a point in the patch ω of node i:
//
//	(Λ u)(x) = min over y on ∂ω of  u(y) + |x − y| / f(xᵢ, (x − y)/|x − y|),
//
// with u linear along each edge of ∂ω, and f the ground speed in the node's own air. It returns the time
// at x and the best y, with the time there. A march takes the same minimum in parts: see [offers.collectPortably].
func (s *Solution) update(i int32, x r3.Vector) (time float64, from r3.Vector, fromTime float64) {
	fan, points, m := s.mesh.Fan(i), s.mesh.Points, &s.nodes[i].metric
	time, fromTime = math.Inf(1), math.Inf(1)
	a := fan[len(fan)-1]
	for _, b := range fan {
		if timeA, timeB := s.times[a], s.times[b]; timeB < math.Inf(1) {
			if t := timeB + m.flight(x.Sub(points[b])); t < time {
				time, from, fromTime = t, points[b], timeB
			}
			if timeA < math.Inf(1) {
				if t, share := m.minimiseOverEdge(x.Sub(points[a]), points[b].Sub(points[a]), timeA, timeB); t < time {
					time, fromTime = t, timeA+share*(timeB-timeA)
					from = points[a].Add(points[b].Sub(points[a]).Mul(share))
				}
			}
		}
		a = b
	}
	return time, from, fromTime
}

// At returns the arrival time at x: linear within a triangle, and +Inf outside the mesh. Where a
// corner was not reached, it is the time of a straight flight from the best of the others.
func (s *Solution) At(x r3.Vector) float64 {
	var p mesh.Place
	s.mesh.Move(&p, x)
	return s.at(&p, (*shore).at)
}

// Offshore is [Solution.At], but +Inf within a triangle's reach of closed air. There it is much faster.
func (s *Solution) Offshore(x r3.Vector) float64 {
	var p mesh.Place
	s.mesh.Move(&p, x)
	return s.OffshoreIn(&p)
}

// OffshoreIn is [Solution.Offshore] for a place that has been found in the mesh.
func (s *Solution) OffshoreIn(p *mesh.Place) float64 {
	return s.at(p, func(*shore, r3.Vector) float64 { return math.Inf(1) })
}

func (s *Solution) at(p *mesh.Place, ashore func(*shore, r3.Vector) float64) float64 {
	if !p.Inside {
		return math.Inf(1)
	}
	x, corners, weights := p.Point, &p.Corners, &p.Weights
	if s.shore != nil && s.shore.cuts(*corners, x) {
		return ashore(s.shore, x)
	}
	time := weights[0]*s.times[corners[0]] + weights[1]*s.times[corners[1]] + weights[2]*s.times[corners[2]]
	if math.Abs(time) < math.Inf(1) {
		return time
	}
	time = math.Inf(1)
	for _, i := range corners {
		if s.times[i] < math.Inf(1) {
			time = min(time, s.times[i]+s.nodes[i].flight(x.Sub(s.mesh.Points[i])))
		}
	}
	return time
}
