package overlay

import (
	"math"
	"testing"
)

// Three edges cross just under a level one. Each crossing is rounded onto that, where they cross again a little further on.
func TestCrossingsThatCreepAlongAnEdgeLeaveTheRestWhole(t *testing.T) {
	rings := []Ring{
		{{17233, 0}, {0, -141}, {0, -1000}},
		{{17225, 0}, {0, -141}, {0, -1500}},
		{{17225, 0}, {470, -275}, {470, -2000}},
		{{-10, -3000}, {20000, -3000}, {20000, 0}, {-10, 0}},
		{{50000, 0}, {51000, 0}, {51000, 1000}, {50000, 1000}},
	}
	outline, _, err := Outline(rings, Positive)
	area := 0.0
	for _, r := range outline {
		area += r.Area()
	}
	if want := 20010.0*3000 + 1000*1000; err != nil || len(outline) != 2 || math.Abs(area-want) > 1 {
		t.Errorf("%d rings hold %v, want 2 and %v (%v)", len(outline), area, want, err)
	}
}
