package grib

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestSimplePackingOfEveryWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for bits := 1; bits <= 32; bits++ {
		// The longer field is looked up in a table, takes three chunks, and ends within a word.
		for _, count := range []int{5, 1<<16 + 3} {
			numbers, packed := make([]uint64, count), make([]byte, 3+(count*bits+7)/8)
			for i := range numbers {
				numbers[i] = random.Uint64() >> (64 - bits)
			}
			for at := range count * bits {
				packed[3+at/8] |= byte(numbers[at/bits]>>(bits-1-at%bits)&1) << (7 - at%8)
			}
			p := simplePacking{offset: 3, count: count, bits: bits, reference: -7, binary: 0.25, decimal: 0.1}
			values, err := p.unpack(bytes.NewReader(packed))
			if err != nil {
				t.Fatal(err)
			}
			for i, number := range numbers {
				if want := float32((float64(number)/4 - 7) * 0.1); values[i] != want {
					t.Fatalf("of %d numbers of %d bits, that at %d is %v; want %v", count, bits, i, values[i], want)
				}
			}
		}
	}
}
