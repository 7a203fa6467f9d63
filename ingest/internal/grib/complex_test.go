package grib

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"zermelo/ingest/internal/native"
)

// eachComplexField visits the fields of a real NCEP file that are unpacked here.
func eachComplexField(t *testing.T, visit func(file []byte, f frame, p complexPacking)) {
	file, err := os.ReadFile("../../../testdata/gfs.grib2")
	if err != nil {
		t.Fatal(err)
	}
	s, visited := scanner{file: bytes.NewReader(file), size: int64(len(file))}, 0
	err = s.scan(func(f frame) error {
		if p := complexPackingOf(f); p.count > 0 {
			visit(file, f, p)
			visited++
		}
		return nil
	})
	if err != nil || visited == 0 {
		t.Fatalf("%d fields: %v", visited, err)
	}
}

func TestComplexPackingEqualsEcCodes(t *testing.T) {
	worker := new(native.Worker)
	defer worker.Close()
	eachComplexField(t, func(file []byte, f frame, p complexPacking) {
		message, err := assemble(bytes.NewReader(file), f.edition, f.discipline, f.parts)
		if err != nil {
			t.Fatal(err)
		}
		want, err := worker.DecodeGRIB(t.Context(), message, p.count)
		if got := p.unpack(bytes.NewReader(file)); err != nil || !slices.Equal(got, want) {
			t.Errorf("the field at byte %d differs from ecCodes' (%v)", f.offset, err)
		}
	})
}

func TestDamagedComplexPackingIsDeclinedOrWhole(t *testing.T) {
	random, declined := rand.New(rand.NewPCG(3, 4)), 0
	eachComplexField(t, func(file []byte, f frame, whole complexPacking) {
		if whole.unpack(bytes.NewReader(file[:f.data.end()-1])) != nil {
			t.Error("a field that is cut short was unpacked")
		}
		for range 100 {
			damaged := f
			damaged.packing = slices.Clone(f.packing)
			damaged.packing[19+random.IntN(len(f.packing)-19)] = byte(random.Uint32() >> random.IntN(32))
			if p := complexPackingOf(damaged); p.count > 0 {
				if values := p.unpack(bytes.NewReader(file)); values == nil {
					declined++
				} else if len(values) != whole.count {
					t.Fatalf("%d values of %d", len(values), whole.count)
				}
			}
		}
	})
	if declined == 0 {
		t.Error("no damage was noticed")
	}
}
