package lonlat

import (
	"math"
	"reflect"
	"testing"

	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/projection"
)

func TestCutAtTheAntimeridian(t *testing.T) {
	got := Cut([]projection.LatLon{{LatDeg: 10, LonDeg: 179.5}, {LatDeg: 11, LonDeg: -179.5}})
	want := orb.MultiLineString{{{179.5, 10}, {180, 10.5}}, {{-180, 10.5}, {-179.5, 11}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCutGivesNoLineForNoLength(t *testing.T) {
	for _, path := range [][]projection.LatLon{nil, {{LatDeg: 5}}, {{LonDeg: 180}, {LonDeg: -180}}} {
		if got := Cut(path); got != nil {
			t.Errorf("%v gave %v", path, got)
		}
	}
}

// awkwardPosition favours the poles and the antimeridian, exactly and by a hair.
func awkwardPosition(t *rapid.T) projection.LatLon {
	degrees := func(limit float64, name string) float64 {
		inset := rapid.OneOf(rapid.Just(0.0), rapid.Float64Range(0, 1e-4), rapid.Float64Range(0, 2), rapid.Float64Range(0, limit)).Draw(t, name)
		return (limit - inset) * rapid.SampledFrom([]float64{-1, 1}).Draw(t, "sign")
	}
	return projection.LatLon{LatDeg: degrees(90, "lat"), LonDeg: degrees(180, "lon")}
}

func onSphere(p orb.Point) s2.Point { return s2.PointFromLatLng(s2.LatLngFromDegrees(p[1], p[0])) }

func TestCutFollowsThePath(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		path := rapid.SliceOfN(rapid.Custom(awkwardPosition), 2, 5).Draw(t, "path")
		var exact s2.Polyline
		for i, p := range path {
			if exact = append(exact, onSphere(orb.Point{p.LonDeg, p.LatDeg})); i > 0 && exact[i].Distance(exact[i-1]).Degrees() > 179 {
				t.Skip("no one great circle joins antipodes")
			}
		}
		strayKm := func(p orb.Point) float64 {
			stray := math.Inf(1)
			for i := range len(exact) - 1 {
				stray = min(stray, s2.DistanceFromSegment(onSphere(p), exact[i], exact[i+1]).Radians()*projection.KmPerRad)
			}
			return stray
		}
		at, lengthKm := exact[0], 0.0
		for _, line := range Cut(path) {
			if len(line) < 2 || onSphere(line[0]).Distance(at).Radians()*projection.KmPerRad > 0.002 {
				t.Fatalf("%v does not go on from %v", line, s2.LatLngFromPoint(at))
			}
			for i, b := range line[1:] {
				a := line[i]
				if a == b || math.Abs(b[0]) > 180 || math.Abs(b[1]) > 90 || math.Abs(a[0]-b[0]) > 180 {
					t.Fatalf("segment %v to %v breaks RFC 7946", a, b)
				}
				if km := strayKm(orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}); km > 1.1 {
					t.Fatalf("segment %v to %v strays %.2f km", a, b, km)
				}
				lengthKm += onSphere(a).Distance(onSphere(b)).Radians() * projection.KmPerRad
			}
			at = onSphere(line[len(line)-1])
		}
		if km := at.Distance(exact[len(exact)-1]).Radians() * projection.KmPerRad; km > 0.002 {
			t.Fatalf("ends %.3f km short", km)
		}
		if wantKm := exact.Length().Radians() * projection.KmPerRad; math.Abs(lengthKm-wantKm) > 0.1 {
			t.Fatalf("%.3f km long, want %.3f", lengthKm, wantKm)
		}
	})
}
