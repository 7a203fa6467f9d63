package scene

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/solve/findings"
)

func TestEveryRateHasOneShade(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		var s Scene
		scale := math.Pow10(rapid.IntRange(-3, 6).Draw(r, "scale"))
		for _, digits := range rapid.SliceOfN(rapid.IntRange(0, 130), 1, 4).Draw(r, "rates") {
			s.Zones = append(s.Zones, findings.ChargingZone{UnitRate: float64(digits) * scale})
		}
		for _, z := range s.Zones {
			bands := s.RateBands()
			holding := slices.DeleteFunc(slices.Clone(bands), func(b RateBand) bool { return !b.Holds(z.UnitRate) })
			if len(holding) != 1 || len(bands) > 6 {
				r.Fatalf("%g is in %d of %d bands", z.UnitRate, len(holding), len(bands))
			}
		}
	})
}

func TestAnAreaFarLargerThanTheViewHasItsName(t *testing.T) {
	s := Scene{View: viewFrom(orb.Point{})}
	s.View.Bounds = orb.Bound{}.Pad(2)
	ocean := orb.MultiPolygon{orb.Bound{Min: orb.Point{1, -80}, Max: orb.Point{170, 80}}.ToPolygon()}
	s.Run.Closed = []findings.ClosedArea{{Name: "Ocean", FloorFt: 24_500, CeilingFt: math.Inf(1), Area: ocean}}
	if names := s.ClosedNames(); len(names) != 1 || names[0].Name != "Ocean from FL245" {
		t.Errorf("got %v", names)
	}
}
