package diversion

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb/encoding/wkb"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"

	"zermelo/internal/airspace"
	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/projection"
)

// minuteM is a minute at 420 kt.
const minuteM = 420 * 1852.0 / 60

func at(latDeg, lonDeg float64) projection.LatLon {
	return projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}
}

func anywhere(random *rand.Rand) projection.LatLon {
	return at(math.Asin(2*random.Float64()-1)/projection.RadPerDeg, 360*random.Float64()-180)
}

// drawAlternates favours the poles and 180°, and sets some alternates side by side.
func drawAlternates(t *rapid.T) (*Alternates, *rand.Rand) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	positions := make([]projection.LatLon, rapid.IntRange(1, 25).Draw(t, "alternates"))
	for i := range positions {
		p := anywhere(random)
		switch random.IntN(12) {
		case 0:
			p.LatDeg = math.Copysign(90, p.LatDeg)
		case 1:
			p.LonDeg = math.Copysign(180, p.LonDeg)
		case 2, 3:
			p = circle{positions[random.IntN(i+1)], 50_000 * random.Float64()}.at(7 * random.Float64())
		}
		positions[i] = p
	}
	return newAlternates("test", positions), random
}

// nearestM tries every alternate.
func nearestM(a *Alternates, p projection.LatLon) float64 {
	leastM, here := math.Inf(1), newSite(p)
	for _, alternate := range a.all {
		if alternate.point.Distance(here.point)*6.3e6 < leastM {
			leastM = min(leastM, apartM(here, alternate))
		}
	}
	return leastM
}

func TestFarthestKnownAnswers(t *testing.T) {
	type line = []projection.LatLon
	const equatorDegM, quarterMeridianM = 111319.491, 10001965.729
	for name, c := range map[string]struct {
		alternates, path []projection.LatLon
		wantM            float64
	}{
		"within a leg":    {line{at(0, 0), at(0, 20)}, line{at(0, 1), at(0, 13)}, 10 * equatorDegM},
		"across 180°":     {line{at(0, 170), at(0, -176)}, line{at(0, 171), at(0, -177)}, 7 * equatorDegM},
		"one point":       {line{at(90, 0)}, line{at(0, 33)}, quarterMeridianM},
		"on the far side": {line{at(0, 0)}, line{at(-20, 120), at(30, 120)}, 120 * equatorDegM},
		"no path":         {line{at(0, 0)}, nil, 0},
	} {
		if gotM := newAlternates(name, c.alternates).FarthestM(c.path); math.Abs(gotM-c.wantM) > toleranceM {
			t.Errorf("%s: got %.0f m; want %.0f", name, gotM, c.wantM)
		}
	}
}

func TestFarthestIsTheMostAlongThePath(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		alternates, random := drawAlternates(t)
		if random.IntN(4) == 0 {
			alternates = builtIn()
		}
		path := []projection.LatLon{anywhere(random)}
		for range 1 + random.IntN(6) {
			path = append(path, circle{path[len(path)-1], 2e6 * random.Float64()}.at(7*random.Float64()))
		}
		// The distance changes by no more than the way flown, so no step passes a point beyond gotM + 100.
		gotM, mostM := alternates.FarthestM(path), 0.0
		for i := 1; i < len(path); i++ {
			leg, _ := projection.NewGeodesic(path[i-1], path[i])
			for flownM := 0.0; flownM < leg.LengthM+100; {
				p, _ := leg.At(min(flownM, leg.LengthM))
				hereM := nearestM(alternates, p)
				mostM = max(mostM, hereM)
				flownM += max(gotM-hereM, 0) + 100
			}
		}
		if math.Abs(gotM-mostM) > 100 {
			t.Fatalf("got %.0f m; a walk along the path gives %.0f", gotM, mostM)
		}
	})
}

type fataler interface {
	Fatal(...any)
	Fatalf(string, ...any)
}

// checkBeyond probes the closed air anywhere, at the poles, on 180°, and on each side of the alternates' circles.
func checkBeyond(t fataler, alternates *Alternates, radiusM float64, random *rand.Rand, probes int) {
	area, err := alternates.Beyond(radiusM)
	if err != nil {
		t.Fatal(err)
	}
	closed, err := airspace.Close([]airspace.Area{area}, nil)
	if err != nil || closed.Notes() != nil {
		t.Fatal(err, closed.Notes())
	}
	if _, err := geom.UnmarshalWKB(wkb.MustMarshal(area.Shape)); err != nil && area.Shape != nil {
		t.Fatal(err)
	}
	points := []projection.LatLon{at(90, 0), at(-90, 0)}
	for range probes {
		p, centre, directionRad := anywhere(random), alternates.all[random.IntN(len(alternates.all))].LatLon, 7*random.Float64()
		points = append(points, p, at(p.LatDeg, 180))
		points = append(points, circle{centre, radiusM - 200}.at(directionRad), circle{centre, radiusM - 1001}.at(directionRad))
	}
	for _, p := range points {
		distanceM, isClosed := nearestM(alternates, p), closed.Barrier().Holds(p.Point())
		if distanceM > radiusM-201 && !isClosed || distanceM < radiusM-1000 && isClosed {
			t.Fatalf("%v lies %.0f m beyond the radius of %.0f m, and closed is %v", p, distanceM-radiusM, radiusM, isClosed)
		}
	}
	// Every corner of the border lies just within the radius, so no circle is missing and no hole is left.
	for _, corner := range closed.Barrier().Corners() {
		p := projection.Position(corner.Point)
		if insideM := radiusM - nearestM(alternates, p); insideM < 200 || insideM > 1000 {
			t.Fatalf("the border at %v lies %.0f m within the radius of %.0f m", p, insideM, radiusM)
		}
	}
}

func TestBeyondRandomAlternates(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		alternates, random := drawAlternates(t)
		radiusM := (60 + 310*random.Float64()) * minuteM
		switch random.IntN(8) {
		case 0: // a circle that passes a pole closely
			radiusM = apartM(alternates.all[0], newSite(at(90, 0))) + 2000*random.Float64() - 400
		case 1:
			radiusM = 1e7 * random.Float64()
		}
		checkBeyond(t, alternates, max(leastRadiusM, min(mostRadiusM, radiusM)), random, 100)
	})
}

func TestBeyondBuiltInAlternates(t *testing.T) {
	for _, minutes := range []float64{60, 120, 180, 240, 330, 370} {
		checkBeyond(t, builtIn(), minutes*minuteM, rand.New(rand.NewPCG(1, 2)), 1000)
	}
}

func TestBeyondNothingAndOutOfRange(t *testing.T) {
	if area, err := builtIn().Beyond(500 * minuteM); err != nil || len(area.Shape) > 0 {
		t.Errorf("500 minutes leave %d polygons, %v", len(area.Shape), err)
	}
	for _, radiusM := range []float64{0, 1e7, math.NaN()} {
		if _, err := builtIn().Beyond(radiusM); err == nil {
			t.Errorf("a radius of %v m is drawn", radiusM)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		places.WithRunway(runwayFt)
	}
}

func BenchmarkFarthest(b *testing.B) {
	for _, pair := range [][2]string{{"JFK", "LHR"}, {"SYD", "JNB"}, {"LHR", "SIN"}} {
		from, _ := places.Parse(pair[0])
		to, _ := places.Parse(pair[1])
		path, _ := projection.Divide([]projection.LatLon{from.LatLon, to.LatLon}, 25_000)
		b.Run(pair[0]+"-"+pair[1], func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(builtIn().FarthestM(path)/minuteM, "min")
			}
		})
	}
}

func BenchmarkBeyond(b *testing.B) {
	for _, minutes := range []float64{60, 120, 180, 330} {
		b.Run(fmt.Sprint(minutes), func(b *testing.B) {
			for b.Loop() {
				area, _ := builtIn().Beyond(minutes * minuteM)
				b.ReportMetric(float64(area.Vertices()), "vertices")
			}
		})
	}
}
