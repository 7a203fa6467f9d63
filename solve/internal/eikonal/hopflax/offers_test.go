package hopflax

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/mesh"
)

func TestVectorOffersMatchThePortableOnes(t *testing.T) {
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
		for _, i := range reached {
			// least is what each neighbour would be left with.
			least := func(collect func(*offers, *mesh.Mesh, []node, []int32) int) map[int32]float64 {
				var o offers
				times := map[int32]float64{}
				for _, j := range m.Fan(i) {
					times[j] = s.nodes[j].best
				}
				for k, j := range o.nodes[:collect(&o, m, s.nodes, []int32{i})] {
					if s.nodes[j].state == free {
						times[j] = o.times[k]
						total++
					}
				}
				return times
			}
			got, want := least((*offers).collect), least((*offers).collectPortably)
			if !maps.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-9*m.Spacing }) {
				t.Fatalf("spacing %g: node %d offers %v, and portably %v", m.Spacing, i, got, want)
			}
		}
		if total < len(m.Points) {
			t.Errorf("spacing %g: only %d offers were compared", m.Spacing, total)
		}
	}
}

func TestMeetingMatchesItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for origin, m := range map[r3.Vector]*mesh.Mesh{westEdge: mesh.Grid(41), pole: mesh.Rings(0.08, math.Pi)} {
		nodes := march(t, fromPoint(m, calm, origin)).nodes
		touched, wantTouched := make([]bool, len(nodes)), make([]bool, len(nodes))
		for range 20 {
			batch := make([]int32, batchSize)
			for k := range batch {
				batch[k] = random.Int32N(m.Outside())
			}
			var got, want newcomers
			count, wantCount := got.meet(m, nodes, touched, batch), want.meetPortably(m, wantTouched, batch)
			if count == 0 || !slices.Equal(got.nodes[:count], want.nodes[:wantCount]) || !slices.Equal(got.from[:count], want.from[:count]) || !slices.Equal(touched, wantTouched) {
				t.Fatalf("nodes %v meet %v, and portably %v", batch, got.nodes[:count], want.nodes[:wantCount])
			}
		}
	}
}
