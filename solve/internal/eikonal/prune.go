package eikonal

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/eikonal/mesh"
)

// pruner returns the test that drops a ray which is too far behind the mesh, or too late for every
// goal. A ray's maxMeshLag is the most by which the mesh has been late along it.
func (s *Solution) pruner() front.Pruner {
	p, z := &s.problem, &s.covered
	// Those of the ray before, which is mostly close by.
	place, goal := mesh.Place{}, 0
	return func(x r3.Vector, t, halfGap, maxMeshLag float64) (float64, bool) {
		if t > z.horizon || z.toGo == nil && !z.atTopSpeed(x, t, halfGap, &goal) {
			return maxMeshLag, false
		}
		p.Mesh.Move(&place, s.mesh.toMesh(x))
		if z.toGo != nil && !z.toGo.allows(&place, t, halfGap) {
			return maxMeshLag, false
		}
		meshTime := s.mesh.solution.OffshoreIn(&place)
		if math.IsInf(meshTime, 1) && halfGap == 0 {
			meshTime = s.mesh.solution.AtPost(place.Point)
		}
		if math.IsInf(meshTime, 1) {
			return maxMeshLag, true
		}
		maxMeshLag = max(maxMeshLag, meshTime-t)
		return maxMeshLag, t-meshTime <= max(p.Slack, s.tieWindow(s.meshError(maxMeshLag)))+meshLead*s.spacingTime
	}
}
