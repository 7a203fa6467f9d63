//go:build !purego

package hopflax

import (
	"slices"

	"golang.org/x/sys/cpu"

	"zermelo/solve/internal/eikonal/mesh"
)

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// fanEntries counts up to a fan's size, and is zero from there on.
//
//lint:ignore U1000 The assembly reads it.
var fanEntries = func() (entries [mesh.LargestFan + 1][mesh.LargestFan]int32) {
	for size := range entries {
		for k := range size {
			entries[size][k] = int32(k)
		}
	}
	return entries
}()

// packing is the shuffles that move some of four numbers to the front, for numbers of either width.
type packing struct{ doubles, singles [8]int32 }

// packings is by the bits that say which.
//
//lint:ignore U1000 The assembly reads it.
var packings = func() (packings [16]packing) {
	for bits := range packings {
		doubles, singles := packings[bits].doubles[:0], packings[bits].singles[:0]
		for k := range int32(4) {
			if bits>>k&1 == 1 {
				doubles, singles = append(doubles, 2*k, 2*k+1), append(singles, k)
			}
		}
	}
	return packings
}()

//go:noescape
func gatherAVX2(lanes *fanLanes, nodes *node, fans *int32, batch []int32)

//go:noescape
func minimiseAVX2(lanes []fanLanes)

//go:noescape
func keepGainsAVX2(o *offers, count int, lanes []fanLanes) int

// collect is [offers.collectPortably], but may also list nodes that are not free.
func (o *offers) collect(m *mesh.Mesh, nodes []node, batch []int32) (count int) {
	if !hasAVX2 {
		return o.collectPortably(m, nodes, batch)
	}
	_, fans := m.Fans()
	for some := range slices.Chunk(batch, len(o.lanes)) {
		lanes := o.lanes[:len(some)]
		gatherAVX2(&lanes[0], &nodes[0], &fans[0], some)
		minimiseAVX2(lanes)
		count = keepGainsAVX2(o, count, lanes)
	}
	return count
}

//go:noescape
func meetAMD64(fresh *newcomers, nodes *node, fans *int32, touched *bool, batch []int32) (count int)

// meet is [newcomers.meetPortably] for a batch that is not empty, and also prefetches the neighbours' records.
func (fresh *newcomers) meet(m *mesh.Mesh, nodes []node, touched []bool, batch []int32) (count int) {
	_, fans := m.Fans()
	return meetAMD64(fresh, &nodes[0], &fans[0], &touched[0], batch)
}
