package hopflax

import (
	"math/bits"

	"golang.org/x/sys/cpu"

	"zermelo/internal/eikonal/mesh"
)

// vectorCollectors lists the vector code that this processor can run, the fastest last.
func vectorCollectors() (usable []collector) {
	if cpu.X86.HasAVX2 {
		usable = append(usable, (*offers).collectAVX2)
	}
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512VL {
		usable = append(usable, (*offers).collectAVX512)
	}
	return usable
}

func (o *offers) collectAVX512(m *mesh.Mesh, nodes []node, batch []int32, negligible float64) int {
	_, fans := m.Fans()
	return offerAVX512(o, &nodes[0], &fans[0], batch, negligible)
}

func (o *offers) collectAVX2(m *mesh.Mesh, nodes []node, batch []int32, negligible float64) (count int) {
	var gains [2 * batchSize]uint8
	_, fans := m.Fans()
	offerAVX2(&o.times[0], &gains[0], &nodes[0], &fans[0], batch, negligible)
	for k, i := range batch {
		from := &nodes[i]
		for lanes := (gains[2*k] | gains[2*k+1]<<4) & from.fanMask(); lanes != 0; lanes &= lanes - 1 {
			lane := bits.TrailingZeros8(lanes)
			o.nodes[count], o.times[count] = fans[int(from.fanStart)+lane], o.times[k*mesh.LargestFan+lane]
			count++
		}
	}
	return count
}

//go:noescape
func offerAVX512(o *offers, nodes *node, fans *int32, batch []int32, negligible float64) int

// offerAVX2 writes eight times for each node, and a bit for each that gains, four to a byte. Lanes
// past the fan's end mean nothing.
//
//go:noescape
func offerAVX2(times *float64, gains *uint8, nodes *node, fans *int32, batch []int32, negligible float64)
