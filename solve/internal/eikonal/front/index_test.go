package front

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
)

func TestTheIndexOffersEveryCellThatPassesAPlaceAndFewOthers(t *testing.T) {
	random, waves := rand.New(rand.NewPCG(3, 4)), make(rippled, 10)
	for i := range waves {
		waves[i].number, waves[i].phase = r3.Vector{X: 40 * random.NormFloat64(), Y: 40 * random.NormFloat64()}, 7*random.Float64()
	}
	// Each wave is repeated, so that the front soon folds.
	p := Problem{Medium: slices.Repeat(waves, 10), Scale: ScaleFor(0.02, 1), Horizon: 1.5}
	p.Graze, p.Tolerance = 0.008, 2e-5
	f, err := Advance(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	var offered, passing, grazing int
	for range 500 {
		x := r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64()}.Normalize().Mul(1 + 0.4*random.Float64())
		all, tight := f.index.Holding(x, nil), f.index.holding(x, 0, nil)
		offered += len(tight)
		for id, c := range f.cells {
			if f.levels[c.level][c.ray].x.Sub(x).Norm2() > 4*p.Width*p.Width {
				continue
			}
			for _, a := range f.appendArrivals(nil, c, x) {
				if !slices.Contains(all, int32(id)) || !a.Grazes && !slices.Contains(tight, int32(id)) {
					t.Fatalf("at %v the index misses %+v", x, a)
				}
				if a.Grazes {
					grazing++
				} else {
					passing++
				}
			}
		}
	}
	if passing < 500 || grazing < 20 || offered > 2*passing {
		t.Errorf("%d cells were offered for %d passages and %d grazes", offered, passing, grazing)
	}
}
