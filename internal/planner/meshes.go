package planner

import (
	"fmt"
	"math"
	"sync"

	"zermelo/internal/eikonal/mesh"
	"zermelo/projection"
)

// mostNodes holds a mesh and its solution to about 1 GB. That is the whole Earth at 8 km.
const mostNodes = 10_000_000

// meshes holds the meshes of one spacing, which serve every origin. They come in sizes that halve in
// area, so that a short flight pays little and the choice does not depend on the flights before.
type meshes struct {
	spacingRad float64
	mutex      sync.Mutex
	bySize     map[int]func() *mesh.Mesh
}

func newMeshes(spacingKm float64) *meshes {
	return &meshes{spacingRad: spacingKm * projection.RadPerKm, bySize: map[int]func() *mesh.Mesh{}}
}

func (m *meshes) covering(reachRad float64) (*mesh.Mesh, error) {
	size := int(max(0, 2*math.Log2(math.Pi/reachRad)))
	reachRad = math.Pi * math.Exp2(-float64(size)/2)
	if nodes := mesh.RingNodes(m.spacingRad, reachRad); nodes > mostNodes {
		return nil, fmt.Errorf("a mesh spacing of %.3g km needs %.0f million nodes here, and the limit is %d million; give a spacing of %.0fkm or more",
			m.spacingRad/projection.RadPerKm, nodes/1e6, mostNodes/1_000_000, math.Ceil(1.05*m.spacingRad/projection.RadPerKm*math.Sqrt(nodes/mostNodes)))
	}
	m.mutex.Lock()
	build := m.bySize[size]
	if build == nil {
		build = sync.OnceValue(func() *mesh.Mesh { return mesh.Rings(m.spacingRad, reachRad) })
		m.bySize[size] = build
	}
	m.mutex.Unlock()
	return build(), nil
}
