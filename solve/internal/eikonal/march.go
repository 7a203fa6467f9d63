package eikonal

import (
	"context"
	"math"
	"sync"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/eikonal/hopflax"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// slowestStart, as a share of the airspeed, ends the wait for rays to cross the ball of exact data.
	slowestStart = 0.05
	// ballOvershoot takes rays past that ball's rim, from which the chord between two of them sags inwards.
	ballOvershoot = 1.05
	// meshOverrun, in spacing times, takes the mesh further than the front. Times are too late beside a
	// node that is left out, and that fades within about so many nodes.
	meshOverrun = 4
)

var spareMarches sync.Pool // of *hopflax.Solution

// placement turns the mesh's coordinates into the medium's. Its fields are the mesh's axes.
type placement struct{ x, y, z r3.Vector }

func (s *Solution) placement() placement {
	if s.surface == medium.Plane {
		return placement{r3.Vector{X: 1}, r3.Vector{Y: 1}, r3.Vector{Z: 1}}
	}
	up := s.problem.Origin
	return placement{up.Ortho(), up.Cross(up.Ortho()), up}
}

func (p *placement) toMesh(v r3.Vector) r3.Vector {
	return r3.Vector{X: v.Dot(p.x), Y: v.Dot(p.y), Z: v.Dot(p.z)}
}

func (p *placement) fromMesh(v r3.Vector) r3.Vector {
	return p.x.Mul(v.X).Add(p.y.Mul(v.Y)).Add(p.z.Mul(v.Z))
}

// meshTimes is a mesh solution, asked in the medium's coordinates.
type meshTimes struct {
	placement
	mesh       *mesh.Mesh
	seeds      []hopflax.Seed
	solution   *hopflax.Solution
	metBlocked bool // some node that mattered had no flying
}

func (m *meshTimes) at(x r3.Vector) float64 { return m.solution.At(m.toMesh(x)) }

// offshore is at, but +Inf beside closed air, where at is slow.
func (m *meshTimes) offshore(x r3.Vector) float64 { return m.solution.Offshore(m.toMesh(x)) }

func (m *meshTimes) release() {
	spareMarches.Put(m.solution)
	m.solution = nil
}

// routeTo returns the mesh's own route from the origin, or nil.
func (m *meshTimes) routeTo(origin, x r3.Vector) []Knot {
	points := m.solution.Backtrack(m.toMesh(x))
	if points == nil {
		return nil
	}
	route := []Knot{{Point: origin}}
	for _, point := range points[:len(points)-1] {
		route = append(route, Knot{Point: m.fromMesh(point)})
	}
	return append(route, Knot{Point: x})
}

// latestWithin returns the last finite time at any node within a distance of x.
func (m *meshTimes) latestWithin(x r3.Vector, distance float64) (latest float64) {
	x = m.toMesh(x)
	for i, t := range m.solution.Times {
		if t > latest && t < math.Inf(1) && m.mesh.Surface.Within(x, m.mesh.Points[i], distance) {
			latest = t
		}
	}
	return latest
}

// seeds returns the extremals' times at the nodes near the origin, where a mesh is least exact.
func (s *Solution) seeds(ctx context.Context) ([]hopflax.Seed, error) {
	p, place := s.problem, s.placement()
	radius := max(p.ExactWithin, p.Mesh.Spacing)
	near, err := front.Advance(ctx, front.Problem{
		Medium: p.Medium, Origin: p.Origin, Barrier: p.Barrier, FirstOnly: true, Scale: p.Scale, Horizon: radius / (slowestStart * s.airspeed),
		Prune: func(x r3.Vector, _, _, _ float64) (float64, bool) {
			return 0, s.surface.Within(x, p.Origin, ballOvershoot*radius)
		},
	})
	if err != nil {
		return nil, err
	}
	defer near.Release()
	corners, _, inside := p.Mesh.Locate(place.toMesh(p.Origin))
	if !inside {
		return nil, ErrOriginBlocked
	}
	var seeds []hopflax.Seed
	var arrivals []front.Arrival
	seen := map[int32]bool{p.Mesh.Outside(): true}
	for queue := corners[:]; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		if seen[node] {
			continue
		}
		seen[node] = true
		if x := place.fromMesh(p.Mesh.Points[node]); s.surface.Within(x, p.Origin, radius) {
			queue = append(queue, p.Mesh.Fan(node)...)
			arrivals = s.arrivalsOf(near, p.Origin, x, arrivals)
			if reaches(arrivals) && !p.Barrier.Holds(x) {
				seeds = append(seeds, hopflax.Seed{Node: node, Time: arrivals[0].Time})
			}
		}
	}
	return seeds, nil
}

func (s *Solution) openAir(x r3.Vector, t float64) (air medium.Air, open bool) {
	air, known := s.problem.Medium.At(x, t)
	return air, known && air.Flyable()
}

// march solves on the mesh, as far as the goals and the range need. If airAt is nil, it is the open air.
func (s *Solution) march(ctx context.Context, seeds []hopflax.Seed, airAt airFunc) (*meshTimes, error) {
	p := s.problem
	m := &meshTimes{placement: s.placement(), mesh: p.Mesh, seeds: seeds}
	rangeTime := 0.0
	if p.Range > 0 {
		rangeTime = math.Inf(1)
	}
	needed := s.zoneOf(p.Goals, rangeTime, s.overrun()+meshOverrun*s.spacingTime)
	spare, _ := spareMarches.Get().(*hopflax.Solution)
	var err error
	problem := hopflax.Problem{Mesh: p.Mesh, Seeds: seeds, Barrier: s.meshBarrier(&m.placement), Stop: s.finishLine(m)}
	m.solution, err = hopflax.March(ctx, s.sampleFor(problem, m, needed, airAt), spare)
	return m, err
}

// meshBarrier returns the closed air for a march, or nil.
func (s *Solution) meshBarrier(place *placement) *hopflax.Barrier {
	if s.problem.Barrier == nil {
		return nil
	}
	return &hopflax.Barrier{Set: s.problem.Barrier.Divided(s.problem.Scale.Post), ToMesh: place.toMesh, FromMesh: place.fromMesh}
}

// finishLine returns a test of whether a march has passed every goal, and every node in range, by the overrun.
func (s *Solution) finishLine(m *meshTimes) func(*hopflax.Solution, float64) bool {
	p := s.problem
	goals, origin, node := p.Goals, m.toMesh(p.Origin), 0
	return func(sofar *hopflax.Solution, final float64) bool {
		passed := final - s.overrun()
		for len(goals) > 0 && sofar.At(m.toMesh(goals[0].Point)) <= passed {
			goals = goals[1:]
		}
		if len(goals) > 0 || p.Range == 0 || p.Until > 0 && p.Until <= passed {
			return len(goals) == 0
		}
		for node < len(sofar.Times) && (sofar.Times[node] <= passed || !s.surface.Within(origin, p.Mesh.Points[node], s.rangeWithRim())) {
			node++
		}
		return node == len(sofar.Times)
	}
}
