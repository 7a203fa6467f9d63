package projection

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

func randomPosition(r *rand.Rand) LatLon {
	return LatLon{math.Asin(2*r.Float64()-1) / RadPerDeg, 360*r.Float64() - 180}
}

func apartM(a, b LatLon) float64 { return a.Point().Distance(b.Point()) * MeanRadiusM }

func TestGeodesicsOfKnownLength(t *testing.T) {
	for name, row := range map[string]struct {
		from, to LatLon
		wantM    float64
	}{
		"quarter meridian": {LatLon{0, 10}, LatLon{90, 0}, 10001965.729},
		"from a pole":      {LatLon{-90, 33}, LatLon{0, -70}, 10001965.729},
		"quarter equator":  {LatLon{0, 135}, LatLon{0, -135}, equatorialRadiusM * math.Pi / 2},
		// Geoscience Australia's worked example, Flinders Peak to Buninyong.
		"short":   {LatLon{-(37 + 57.0/60 + 3.72030/3600), 144 + 25.0/60 + 29.52440/3600}, LatLon{-(37 + 39.0/60 + 10.15610/3600), 143 + 55.0/60 + 35.38390/3600}, 54972.271},
		"nowhere": {LatLon{12, 180}, LatLon{12, -180}, 0},
	} {
		g, err := NewGeodesic(row.from, row.to)
		if err != nil || math.Abs(g.LengthM-row.wantM) > 1e-3 {
			t.Errorf("%s: %.4f m, %v; want %.3f", name, g.LengthM, err, row.wantM)
		}
	}
}

func TestAntipodesAreRefused(t *testing.T) {
	for _, to := range []LatLon{{0, 180}, {0.1, 179.8}} {
		if _, err := NewGeodesic(LatLon{}, to); !errors.Is(err, ErrAntipodal) {
			t.Errorf("to %v: %v", to, err)
		}
	}
}

func TestGeodesicsEndWhereAsked(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 2000 {
		from, to := randomPosition(r), randomPosition(r)
		if i%50 == 0 {
			from.LatDeg = 90
		}
		if from.Point().Dot(to.Point()) < -0.99 {
			continue
		}
		g, err := NewGeodesic(from, to)
		back, _ := NewGeodesic(to, from)
		end, _ := g.At(g.LengthM)
		if err != nil || apartM(end, to) > 1e-3 || math.Abs(back.LengthM-g.LengthM) > 1e-3 {
			t.Fatalf("%v to %v: ends at %v after %v m, %v m back, %v", from, to, end, g.LengthM, back.LengthM, err)
		}
	}
}

func TestChartIsConformalAndInvertible(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		origin, p := randomPosition(r), randomPosition(r)
		if origin.Point().Dot(p.Point()) < -0.97 {
			continue
		}
		chart := NewChart(origin)
		if miss := apartM(chart.Inverse(chart.Forward(p)), p); miss > 1e-4 {
			t.Fatalf("%v about %v comes back %v m off", p, origin, miss)
		}
		if f := p.Frame(); math.Abs(RadPerM(f.Point)/f.RadPerM-1) > 1e-9 {
			t.Fatalf("the quick scale at %v is off by %v", p, RadPerM(f.Point)/f.RadPerM-1)
		}
		// A 20 m step in any direction is stretched by the one scale.
		g, _ := NewGeodesic(p, LatLon{p.LatDeg * 0.99, p.LonDeg + r.NormFloat64()})
		before, _ := g.At(-10)
		after, _ := g.At(10)
		if got := chart.Forward(after).Sub(chart.Forward(before)).Norm() / 20; math.Abs(got/chart.Scale(p)-1) > 1e-7 {
			t.Fatalf("%v about %v: stretched by %v, scale %v", p, origin, got, chart.Scale(p))
		}
	}
}
