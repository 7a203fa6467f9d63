package nearby

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
)

func TestIndexAgreesWithAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	// Multiples of 1/64 are exact in single precision.
	number := func() float64 { return math.Round(r.NormFloat64()*64) / 64 }
	point := func() r3.Vector { return r3.Vector{X: number(), Y: number(), Z: number()} }
	for _, count := range []int{0, 1, 5, 3000} {
		centres, radii, balls := make([]r3.Vector, count), make([]float64, count), make([]Ball, count)
		for i := range balls {
			centres[i], radii[i] = point(), float64(1+r.IntN(40))/64
			balls[i] = NewBall(centres[i], radii[i], int32(i))
		}
		index := New(balls)
		for range 300 {
			p := point()
			var want []int32
			for i, centre := range centres {
				if centre.Sub(p).Norm2() <= radii[i]*radii[i] {
					want = append(want, int32(i))
				}
			}
			got := index.Holding(p, nil)
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%d balls, at %v: got %v, want %v", count, p, got, want)
			}
		}
	}
}
