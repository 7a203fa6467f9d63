package cruise

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"zermelo/config"
	"zermelo/internal/contour/contourtest"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/layers"
)

var originLayers = findings.Layers{Isochrones: true, CutLoci: true, ConjugatePoints: true, TrustArea: true}

// awkwardOrigins are on and beside the poles and the antimeridian, and then anywhere.
func awkwardOrigins(seed uint64, random int) []places.Place {
	return append([]places.Place{
		place("north pole", 90, 0), place("beside the south pole", -89.9, 120), place("antimeridian", 10, 180), place("Fiji", -17, -179.9),
	}, randomPlaces(seed, random)...)
}

func positionOf(p projection.LatLon) orb.Point { return orb.Point{p.LonDeg, p.LatDeg} }

func placeAt(p orb.Point) places.Place { return place("vertex", p.Lat(), p.Lon()) }

func geodesicKm(a, b places.Place) float64 {
	geodesic, err := projection.NewGeodesic(a.LatLon, b.LatLon)
	if err != nil {
		return MaxRangeKm
	}
	return geodesic.LengthM / 1000
}

// kmFromLines is the distance on the sphere to the nearest line.
func kmFromLines(at projection.LatLon, lines orb.MultiLineString) float64 {
	onSphere := func(p orb.Point) s2.Point { return s2.PointFromLatLng(s2.LatLngFromDegrees(p.Lat(), p.Lon())) }
	x, least := onSphere(positionOf(at)), math.Inf(1)
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			if math.Abs(line[i].Lat()-at.LatDeg) < 3 {
				least = min(least, s2.DistanceFromSegment(x, onSphere(line[i-1]), onSphere(line[i])).Radians()/projection.RadPerKm)
			}
		}
	}
	return least
}

func lociOf(o findings.Origin) (lines orb.MultiLineString) {
	for _, l := range o.Loci {
		lines = append(lines, l.Lines...)
	}
	return lines
}

func inTrustRegion(o findings.Origin, at projection.LatLon) bool {
	return slices.ContainsFunc(o.Trust, func(part findings.TrustArea) bool { return planar.MultiPolygonContains(part.Area, positionOf(at)) })
}

// verticesOf checks an origin's layers against RFC 7946, and returns all their positions.
func verticesOf(t testing.TB, o findings.Origin) (vertices []orb.Point) {
	t.Helper()
	lines := lociOf(o)
	for _, isochrone := range o.Isochrones {
		lines = append(lines, isochrone.Lines...)
	}
	contourtest.CheckLines(t, lines)
	for _, line := range lines {
		vertices = append(vertices, line...)
	}
	for _, part := range o.Trust {
		contourtest.CheckArea(t, part.Area)
		for _, polygon := range part.Area {
			vertices = append(vertices, slices.Concat(polygon...)...)
		}
	}
	return vertices
}

func mustReach(t testing.TB, p *Flyer, from places.Place, rangeKm float64) findings.Origin {
	t.Helper()
	origin, err := p.reach(t.Context(), from, rangeKm, originLayers)
	if err != nil {
		t.Fatal(err)
	}
	for _, vertex := range verticesOf(t, origin) {
		if km := geodesicKm(from, placeAt(vertex)); km > rangeKm+3 {
			t.Fatalf("from %v, %v is %.1f km away, beyond the range", from.LatLon, vertex, km)
		}
	}
	return origin
}

func TestCalmIsochronesAreGeodesicCircles(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 0)), cruise)
	for i, from := range awkwardOrigins(1, 4) {
		want := []struct {
			rangeKm, intervalS float64
			count              int
		}{{11000, 3600, 12}, {350, 300, 4}}[i%2]
		origin := mustReach(t, p, from, want.rangeKm)
		if len(origin.Isochrones) != want.count || len(lociOf(origin))+len(origin.ConjugatePoints)+len(origin.Trust) != 0 {
			t.Fatalf("from %v: %d isochrones, %d cut loci, %d kinds of doubt", from.LatLon, len(origin.Isochrones), len(lociOf(origin)), len(origin.Trust))
		}
		for k, isochrone := range origin.Isochrones {
			near(t, "an isochrone's time", isochrone.ElapsedS, float64(k+1)*want.intervalS, 0)
			radiusKm := 0.24 * isochrone.ElapsedS
			near(t, "its share of a circle", geo.LengthHaversine(isochrone.Lines)/(2*math.Pi*projection.MeanRadiusM*math.Sin(radiusKm*projection.RadPerKm)), 1, 0.01)
			for _, vertex := range slices.Concat(isochrone.Lines...) {
				if km := geodesicKm(from, placeAt(vertex)); math.Abs(km-radiusKm) > min(1.5, want.rangeKm/1000) {
					t.Fatalf("from %v, %v is %.2f km away, want %.2f", from.LatLon, vertex, km, radiusKm)
				}
			}
		}
	}
}

// Late isochrones close round the parts still to be reached, and a strong wind leaves those far from the antipode.
func TestIsochronesCloseRoundWhatIsReachedLast(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 1.5)), cruise)
	solution, err := p.solveFrom(t.Context(), jfk, nil, MaxRangeKm, originLayers)
	if err != nil {
		t.Fatal(err)
	}
	var origin findings.Origin
	if err := layers.Draw(t.Context(), solution, layers.Scope{From: jfk.LatLon, RangeKm: MaxRangeKm}, findings.Layers{Isochrones: true}, &origin); err != nil {
		t.Fatal(err)
	}
	// A place that is reached within a minute of an hour lies within 20 km of its line, or some more at a corner.
	checked := 0
	for _, to := range randomPlaces(1, 100_000) {
		if to.Point().Dot(jfk.Point()) > -0.7 {
			continue
		}
		if timeS := solution.Probe(to.Point()).Time; math.Abs(math.Remainder(timeS, 3600)) < 60 {
			checked++
			if hour := int(math.Round(timeS / 3600)); hour > len(origin.Isochrones) || kmFromLines(to.LatLon, origin.Isochrones[hour-1].Lines) > 50 {
				t.Fatalf("%v is reached after %.0f s, and no isochrone is near", to.LatLon, timeS)
			}
		}
	}
	if checked < 300 {
		t.Errorf("only %d places were checked", checked)
	}
}

// On an ellipsoid the cut locus is an arc of the antipode's parallel, which reaches f·π·cos β of
// longitude to either side, to first order in the flattening.
func TestCalmCutLocusIsAnArcAtTheAntipode(t *testing.T) {
	origin := mustReach(t, mustPlan(t, still(scaledWind(t, 0)), cruise), place("origin", 30, 20), MaxRangeKm)
	halfDeg := 180 / 298.257 * math.Cos(30*projection.RadPerDeg)
	for _, share := range []float64{-0.9, -0.5, 0, 0.5, 0.9} {
		at := projection.LatLon{LatDeg: -30, LonDeg: -160 + share*halfDeg}
		if km := kmFromLines(at, lociOf(origin)); km > 1 || !inTrustRegion(origin, at) {
			t.Errorf("%v is %.1f km from the cut locus; in the trust region: %v", at, km, inTrustRegion(origin, at))
		}
	}
	near(t, "the cut locus's length in km", geo.LengthHaversine(lociOf(origin))/1000, 2*halfDeg*96.49, 5)
}

// A patch of headwind on the equator parts the routes evenly, so behind it the equator is a cut locus.
func TestHeadwindOnTheEquatorLeavesACutLocusBehindIt(t *testing.T) {
	w, centre := scaledWind(t, 0), projection.LatLon{LonDeg: 160}.Point()
	for node := range w.EastMs {
		km := w.Grid.Position(node%len(w.Grid.X), node/len(w.Grid.X)).Point().Angle(centre).Radians() / projection.RadPerKm
		w.EastMs[node] = float32(-60 * math.Exp(-km*km/(700*700)))
	}
	from := place("origin", 0, 135)
	origin := mustReach(t, mustPlan(t, still(w), cruise), from, 8000)
	if len(origin.ConjugatePoints) != 1 || len(lociOf(origin)) != 4 || len(origin.Trust) != 3 {
		t.Fatalf("%d conjugate points, %d lines and %d kinds; want 1, 4 (three stretches, one cut at the antimeridian) and 3", len(origin.ConjugatePoints), len(lociOf(origin)), len(origin.Trust))
	}
	for _, vertex := range slices.Concat(lociOf(origin)...) {
		near(t, "a latitude of the cut locus", vertex.Lat(), 0, 0.01)
	}
	near(t, "the way from the conjugate point to its start", kmFromLines(origin.ConjugatePoints[0].LatLon, lociOf(origin)), 0, 0.01)
	near(t, "the way to its end", geodesicKm(from, placeAt(lociOf(origin)[3][len(lociOf(origin)[3])-1])), 8000, 1)
}

func TestLayersAgreeWithTheSolution(t *testing.T) {
	const rangeKm = 9000
	p := mustPlan(t, still(scaledWind(t, 1)), cruise)
	for seed, from := range []places.Place{jfk, awkwardOrigins(0, 0)[1], awkwardOrigins(0, 0)[3]} {
		origin := mustReach(t, p, from, rangeKm)
		solution, err := p.solveFrom(t.Context(), from, nil, rangeKm, originLayers)
		if err != nil {
			t.Fatal(err)
		}
		ties := 0
		for x := range solution.Ties() {
			at := places.Place{LatLon: projection.Position(x)}
			if probe := solution.Probe(x); geodesicKm(from, at) > rangeKm-20 || probe.Rival.Grazes || probe.Rival.Time-probe.Time > 0.1 {
				continue
			}
			ties++
			// A cusp is so faint that its tip is uncertain by tens of km.
			atTip := slices.ContainsFunc(origin.ConjugatePoints, func(c findings.ConjugatePoint) bool { return c.Point().Distance(x) < 50*projection.RadPerKm })
			if km := kmFromLines(at.LatLon, lociOf(origin)); km > 3 && !atTip || !inTrustRegion(origin, at.LatLon) {
				t.Errorf("from %s, the tie at %v is %.1f km from the cut loci; in the trust region: %v", from.Name, at.LatLon, km, inTrustRegion(origin, at.LatLon))
			}
		}
		for _, vertex := range slices.Concat(lociOf(origin)...) {
			if probe := solution.Probe(placeAt(vertex).Point()); !probe.Contested() || probe.HasRival && probe.Rival.Time-probe.Time > 10 && probe.NearConjugate > 0 {
				t.Errorf("from %s, there is no tie at %v", from.Name, vertex)
			}
		}
		for _, point := range origin.ConjugatePoints {
			if km := kmFromLines(point.LatLon, lociOf(origin)); km > 3 {
				t.Errorf("from %s, the conjugate point %v is %.1f km from the cut loci", from.Name, point, km)
			}
		}
		var contested, wrong int
		for _, to := range randomPlaces(uint64(seed), 5000) {
			if probe := solution.Probe(to.Point()); geodesicKm(from, to) < rangeKm {
				if probe.Contested() {
					contested++
				}
				if probe.Contested() != inTrustRegion(origin, to.LatLon) {
					wrong++
				}
			}
		}
		if ties < 100 || contested < 30 || wrong > 5 {
			t.Errorf("from %s: %d ties, %d contested places, %d on the wrong side", from.Name, ties, contested, wrong)
		}
	}
}

func TestNearTiesEndAtTheirOutline(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 1)), cruise)
	solution, err := p.solveFrom(t.Context(), lhr, nil, 9000, originLayers)
	if err != nil {
		t.Fatal(err)
	}
	origin := mustReach(t, p, lhr, 9000)
	loci := lociOf(origin)
	var outlineM, strayM, foldM, besideFoldM float64
	for _, ring := range slices.Concat(origin.Trust[1].Area...) {
		for i := 1; i < len(ring); i++ {
			middle, lengthM := geo.Midpoint(ring[i-1], ring[i]), geo.Distance(ring[i-1], ring[i])
			outBy := func(m float64) places.Place {
				return placeAt(geo.PointAtBearingAndDistance(middle, geo.Bearing(middle, ring[i])+90, m))
			}
			probe := func(m float64) eikonal.Probe { return solution.Probe(outBy(m).Point()) }
			if math.Abs(ring[i].Lon()) == 180 || geodesicKm(lhr, outBy(2000)) > 9000 {
				continue
			}
			if outlineM += lengthM; probe(2000).NearTie <= 0 {
				strayM += lengthM
			} else if inner := probe(-2000); inner.NearTie <= 0 && inner.Rival.Grazes && kmFromLines(outBy(0).LatLon, loci) > 10 {
				if foldM += lengthM; probe(-750).NearTie > 0 || probe(750).NearTie <= 0 {
					besideFoldM += lengthM
				}
			}
		}
	}
	near(t, "the share of the outline with near ties 2 km outside it", strayM/outlineM, 0, 0.01)
	near(t, "the share of the outline along folds that is over its tolerance off", besideFoldM/foldM, 0, 0.05)
}

func TestEveryDestinationIsOnTheSideThatItsVerdictSays(t *testing.T) {
	w := scaledWind(t, 1)
	changing := &series{hours: []float64{0, 5, 24}, winds: []*grid.Wind{w, scaledWind(t, 1.4), w}}
	for name, p := range map[string]*Flyer{"frozen": mustPlan(t, still(w), cruise), "changing": mustPlan(t, changing, departing(1))} {
		// Destinations within a few km of an edge are the hardest.
		var edges []orb.Point
		for _, part := range mustReach(t, p, jfk, 7000).Trust {
			edges = append(edges, slices.Concat(slices.Concat(part.Area...)...)...)
		}
		random, pairs := rand.New(rand.NewPCG(1, 2)), make([]config.Pair, 300)
		for i := range pairs {
			at := geo.PointAtBearingAndDistance(edges[random.IntN(len(edges))], 360*random.Float64(), 50+5000*random.Float64())
			pairs[i] = config.Pair{From: jfk, To: place("near an edge", at.Lat(), math.Remainder(at.Lon(), 360))}
		}
		origin, err := p.flyPairs(t.Context(), jfk, pairs, originLayers)
		if err != nil {
			t.Fatal(err)
		}
		verticesOf(t, origin)
		verdicts := map[findings.Verdict]int{}
		for _, f := range origin.Flights {
			if verdicts[f.Verdict]++; inTrustRegion(origin, f.To.LatLon) != (f.Verdict == findings.Contested) {
				t.Errorf("%s: %v is %s, and on the wrong side", name, f.To.LatLon, f.Verdict)
			}
		}
		if verdicts[findings.Unique] < 30 || verdicts[findings.Contested] < 30 {
			t.Errorf("%s: the verdicts are %v", name, verdicts)
		}
	}
}

func TestIsochronesCoverRegionalDataAndStopAtTheirEdge(t *testing.T) {
	g := grid.Grid{X: []float64{-80, -60, -40, -20, 0, 20}, Y: []float64{35, 40, 45, 52}}
	origin := mustReach(t, mustPlan(t, still(&grid.Wind{Grid: g, EastMs: make([]float32, g.Len()), NorthMs: make([]float32, g.Len())}), cruise), jfk, 13600)
	data := orb.Bound{Min: orb.Point{-80, 35}, Max: orb.Point{20, 52}}
	for _, vertex := range verticesOf(t, origin) {
		if !data.Pad(0.01).Contains(vertex) {
			t.Fatalf("%v is outside the data", vertex)
		}
	}
	// No great circle from JFK reaches the north-east corner without leaving the data.
	for _, isochrone := range origin.Isochrones[1:8] {
		if box := isochrone.Lines.Bound(); box.Top() < 51.7 || box.Bottom() > 35.3 {
			t.Errorf("at %g s the isochrone runs only from %g°N to %g°N", isochrone.ElapsedS, box.Bottom(), box.Top())
		}
	}
}

func TestLayersKeepOutOfAGapAndGoOnBehindIt(t *testing.T) {
	gap := place("gap", 47.5, -35)
	origin := mustReach(t, mustPlan(t, still(sampleWind(t, func(at projection.LatLon, ms float32) float32 {
		if at == gap.LatLon {
			return float32(math.NaN())
		}
		return ms
	})), cruise), jfk, 6000)
	for _, vertex := range verticesOf(t, origin) {
		if math.Abs(vertex.Lat()-gap.LatDeg) < 2.3 && math.Abs(vertex.Lon()-gap.LonDeg) < 2.3 {
			t.Fatalf("%v is in the gap", vertex)
		}
	}
	if lines := origin.Isochrones[4].Lines; lines[0][0] != lines[0][len(lines[0])-1] || lines[0].Bound().Right() < -20 {
		t.Errorf("the isochrone of 5 h does not close behind the gap: %v", lines)
	}
}

func TestLayersEndWithTheForecast(t *testing.T) {
	w := scaledWind(t, 1)
	origin := mustReach(t, mustPlan(t, &series{hours: []float64{0, 6.5}, winds: []*grid.Wind{w, w}}, departing(1)), jfk, 13600)
	if len(origin.Isochrones) != 5 || len(origin.ConjugatePoints) == 0 {
		t.Fatalf("%d isochrones in 5.5 h, and %d conjugate points", len(origin.Isochrones), len(origin.ConjugatePoints))
	}
	for _, point := range origin.ConjugatePoints {
		if point.ElapsedS > 5.5*3600 {
			t.Errorf("%v is after the forecast's end", point)
		}
	}
}

func TestLayersAreTheSameOnAnyNumberOfCores(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 1)), cruise)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := mustReach(t, p, jfk, 5000)
	runtime.GOMAXPROCS(4)
	if four := mustReach(t, p, jfk, 5000); len(one.Trust) == 0 || !reflect.DeepEqual(one, four) {
		t.Error("the layers differ, or are empty")
	}
}

func TestDrawingCanBeCancelled(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 1)), cruise)
	solution, err := p.solveFrom(t.Context(), jfk, nil, 5000, originLayers)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, want := range []findings.Layers{{Isochrones: true}, {CutLoci: true}, {TrustArea: true}} {
		if err := layers.Draw(ctx, solution, layers.Scope{From: jfk.LatLon, RangeKm: 5000}, want, new(findings.Origin)); !errors.Is(err, context.Canceled) {
			t.Errorf("%+v gives %v", want, err)
		}
	}
}

func BenchmarkReach(b *testing.B) {
	p := mustPlan(b, still(scaledWind(b, 1)), cruise)
	for b.Loop() {
		if _, err := p.reach(b.Context(), jfk, 13600, originLayers); err != nil {
			b.Fatal(err)
		}
	}
}
