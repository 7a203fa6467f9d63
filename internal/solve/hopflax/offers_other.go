//go:build !amd64

package hopflax

import "zermelo/internal/solve/mesh"

func (o *offers) collect(m *mesh.Mesh, nodes []node, batch []int32, negligible float64) int {
	return o.collectPortably(m, nodes, batch, negligible)
}
