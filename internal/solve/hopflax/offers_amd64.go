package hopflax

import (
	"golang.org/x/sys/cpu"

	"zermelo/internal/solve/mesh"
)

// collect is collectPortably, bit for bit, in vector code where the processor has it.
func (o *offers) collect(m *mesh.Mesh, nodes []node, batch []int32, negligible float64) int {
	if !cpu.X86.HasAVX512F || !cpu.X86.HasAVX512VL {
		return o.collectPortably(m, nodes, batch, negligible)
	}
	_, fans := m.Fans()
	return collectAVX512(o, &nodes[0], &fans[0], batch, negligible)
}

//go:noescape
func collectAVX512(o *offers, nodes *node, fans *int32, batch []int32, negligible float64) int
