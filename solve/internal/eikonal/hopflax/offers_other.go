//go:build !amd64 || purego

package hopflax

import "zermelo/solve/internal/eikonal/mesh"

func (o *offers) collect(m *mesh.Mesh, nodes []node, batch []int32) (count int) {
	return o.collectPortably(m, nodes, batch)
}

func (fresh *newcomers) meet(m *mesh.Mesh, _ []node, touched []bool, batch []int32) (count int) {
	return fresh.meetPortably(m, touched, batch)
}
