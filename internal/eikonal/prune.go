package eikonal

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/mesh"
)

// pruner returns the test that drops a ray which is too far behind the mesh, or too late for every
// goal. A ray's maxMeshLag is the most by which the mesh has been late along it.
func (s *Solution) pruner() func(x r3.Vector, t, maxMeshLag float64) (newMaxMeshLag float64, wanted bool) {
	p, z := &s.problem, &s.covered
	// The front goes when two neighbours are unwanted, so a ray stands for half a width on each side.
	margin := p.Scale.Width / 2
	// Those of the ray before, which is mostly close by.
	place, goal := mesh.Place{}, 0
	return func(x r3.Vector, t, maxMeshLag float64) (float64, bool) {
		if t > z.horizon || z.toGo == nil && !z.atTopSpeed(x, t, margin, &goal) {
			return maxMeshLag, false
		}
		p.Mesh.Move(&place, s.mesh.toMesh(x))
		if z.toGo != nil && !z.toGo.allows(&place, t, margin) {
			return maxMeshLag, false
		}
		meshTime := s.mesh.solution.OffshoreIn(&place)
		if math.IsInf(meshTime, 1) {
			return maxMeshLag, true
		}
		maxMeshLag = max(maxMeshLag, meshTime-t)
		return maxMeshLag, t-meshTime <= max(p.Slack, s.tieWindow(s.meshError(maxMeshLag)))+meshLead*s.spacingTime
	}
}
