package hopflax

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/mesh"
)

func TestVectorOffersEqualThePortableOnes(t *testing.T) {
	for i, collect := range vectorCollectors() {
		t.Run(strconv.Itoa(i), func(t *testing.T) { compareOffers(t, collect) })
	}
}

func compareOffers(t *testing.T, collect collector) {
	random := rand.New(rand.NewPCG(5, 5))
	for origin, m := range map[r3.Vector]*mesh.Mesh{westEdge: mesh.Grid(41), pole: mesh.Rings(0.08, math.Pi), pole.Mul(1 + 1e-12): mesh.Rings(0.05, 1)} {
		s := march(t, fromPoint(m, eddies(m.Surface, 1.1), origin))
		var reached []int32
		for i, time := range s.Times {
			n := &s.nodes[i]
			n.best += m.Spacing * random.NormFloat64()
			if random.IntN(4) == 0 {
				n.time, n.best = math.Inf(1), math.Inf(1)
			} else if time < math.Inf(1) {
				reached = append(reached, int32(i))
			}
		}
		total := 0
		for batch := range slices.Chunk(reached, batchSize) {
			var got, want offers
			count, wantCount := collect(&got, m, s.nodes, batch, 1e-3), want.collectPortably(m, s.nodes, batch, 1e-3)
			if !slices.Equal(got.nodes[:count], want.nodes[:wantCount]) || !slices.Equal(got.times[:count], want.times[:wantCount]) {
				t.Fatalf("spacing %g: the offers of nodes %v differ", m.Spacing, batch)
			}
			total += count
		}
		if total < len(m.Points)/2 {
			t.Errorf("spacing %g: only %d offers were compared", m.Spacing, total)
		}
	}
}
