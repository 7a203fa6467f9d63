package cruise

import (
	"fmt"
	"math"

	"zermelo/internal/parallel"
	"zermelo/projection"
	"zermelo/solve/internal/eikonal/mesh"
)

// mostNodes holds a mesh and its solution to about 1 GB. That is the whole Earth at 8 km.
const mostNodes = 10_000_000

// meshes serve every origin. They come in sizes that halve in area, so that a short flight pays little and the
// choice does not depend on the flights before. The zero value is ready, and safe for concurrent use.
type meshes struct {
	built parallel.Memo[[2]float64, *mesh.Mesh] // by spacing and reach
}

func (m *meshes) covering(spacingRad, reachRad float64) (*mesh.Mesh, error) {
	size := int(max(0, 2*math.Log2(math.Pi/reachRad)))
	reachRad = math.Pi * math.Exp2(-float64(size)/2)
	if nodes := mesh.RingNodes(spacingRad, reachRad); nodes > mostNodes {
		return nil, fmt.Errorf("a mesh spacing of %.3g km needs %.0f million nodes here, and the limit is %d million; give a spacing of %.0fkm or more",
			spacingRad/projection.RadPerKm, nodes/1e6, mostNodes/1_000_000, math.Ceil(1.05*spacingRad/projection.RadPerKm*math.Sqrt(nodes/mostNodes)))
	}
	return m.built.Get([2]float64{spacingRad, reachRad}, func() (*mesh.Mesh, error) { return mesh.Rings(spacingRad, reachRad), nil })
}
