package spline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
)

func TestBatchMatchesItsTwin(t *testing.T) {
	if !hasAVX2 {
		t.Skip("no vector code")
	}
	r := rand.New(rand.NewPCG(10, 10))
	for name, g := range testGrids() {
		holed := sampled(g, noise(12))
		holed.EastMs[g.Len()/2+3] = float32(math.NaN())
		later := mustFit(t, holed)
		sky := Changing(mustFit(t, sampled(g, noise(11))), []float64{0, 100}, func(int) (*Field, error) { return later, nil }, 16)
		if even := name != "projected" && name != "odd and uneven"; sky.CanBatch() != even {
			t.Fatalf("%s: CanBatch is %v", name, !even)
		} else if !even {
			continue
		}
		known, served := 0, 0
		for round := range 600 {
			var air medium.Medium = sky
			if round%2 == 1 {
				air = medium.Rewound(sky, 100)
			}
			groups, at := make([]medium.Group, 1+round%medium.MostGroups), 140*r.Float64()-20
			var xs, aheads []r3.Vector
			for i := range len(groups) * medium.Abreast {
				x, ahead := randomFrame(r)
				xs, aheads = append(xs, x), append(aheads, ahead)
				groups[i/medium.Abreast].Point.Set(i%medium.Abreast, x)
				groups[i/medium.Abreast].Direction.Set(i%medium.Abreast, ahead)
			}
			air.(medium.Batch).DerivativesAbreast(groups, at, 1)
			for i, x := range xs {
				got, lane := &groups[i/medium.Abreast], i%medium.Abreast
				var want medium.AirDerivatives
				isKnown := air.Derivatives(x, aheads[i], at, &want)
				if isKnown {
					known++
				}
				if got.Irregular[lane] != 0 {
					continue
				}
				served++
				// Each derivative of white noise is larger by the cells in a radian, which crowd near a pole.
				perRad := 1 / (later.CellRad() * math.Hypot(x.X, x.Y))
				// Along the diagonal, the second derivative is the mean of those along the axes, plus the mixed one.
				var turned, diagonal medium.AirDerivatives
				left := x.Cross(aheads[i])
				air.Derivatives(x, left, at, &turned)
				air.Derivatives(x, aheads[i].Sub(left).Normalize(), at, &diagonal)
				mixed := combine(diagonal.LeftLeft, turned.LeftLeft, want.LeftLeft, 1, -0.5, -0.5)
				for k, part := range []struct {
					got   *medium.AirLanes
					want  medium.Air
					order float64
				}{{&got.Air, want.Air, 0}, {&got.Ahead, want.Ahead, 1}, {&got.Left, want.Left, 1}, {&got.LeftLeft, want.LeftLeft, 2}, {&got.AheadLeft, mixed, 2}} {
					missMs := apart(medium.Air{Wind: part.got.Wind.Get(lane), Airspeed: float64(part.got.Airspeed[lane])}, part.want) * projection.MeanRadiusM
					if !isKnown || !(missMs < 1e-3*math.Pow(2*perRad, part.order)) {
						t.Fatalf("%s at %v (known: %v): part %d is off by %v m/s", name, projection.Position(x), isKnown, k, missMs)
					}
				}
			}
		}
		if served < known*99/100 {
			t.Errorf("%s: the vector code served %d of %d rays", name, served, known)
		}
	}
}

func TestBatchLeavesPolesAndNaNToItsTwin(t *testing.T) {
	sky := Frozen(mustFit(t, sampled(testGrids()["global"], tiltedSpin)), 16)
	if !sky.CanBatch() {
		t.Skip("no vector code")
	}
	groups := make([]medium.Group, 1)
	odd := []r3.Vector{{Z: 1}, {Z: -1}, projection.LatLon{LatDeg: 89}.Point(), {X: math.NaN()}, {X: math.Inf(1), Y: math.Inf(1)}, {}}
	for lane := range medium.Abreast {
		groups[0].Point.Set(lane, odd[lane%len(odd)])
	}
	if sky.DerivativesAbreast(groups, 0, 1); slices.Contains(groups[0].Irregular[:], 0) {
		t.Errorf("marked %v", groups[0].Irregular)
	}
}

func TestAtAllMatchesAt(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 17))
	holed := sampled(testGrids()["hemisphere"], noise(18))
	holed.EastMs[500] = float32(math.NaN())
	f := mustFit(t, holed)
	if medium.AsSteady(Changing(f, []float64{0, 1}, nil, 16)) != nil {
		t.Error("a forecast is steady")
	}
	sky := Frozen(f, 16)
	if medium.AsSteady(sky) == nil {
		t.Skip("no vector code")
	}
	for count := range 100 {
		points, airs, known := make([]r3.Vector, count), make([]medium.Air, count), make([]bool, count)
		for i := range points {
			points[i], _ = randomFrame(r)
		}
		sky.AtAll(points, airs, known)
		for i, x := range points {
			if want, isKnown := sky.At(x, 0); known[i] != isKnown || !(apart(airs[i], want)*projection.MeanRadiusM < 1e-3) {
				t.Fatalf("at %v: %v (%v), want %v (%v)", projection.Position(x), airs[i], known[i], want, isKnown)
			}
		}
	}
}

func TestQuickValueMatchesItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(14, 14))
	for name, g := range testGrids() {
		holed := sampled(g, noise(16))
		holed.EastMs[g.Len()/2+3] = float32(math.NaN())
		earlier, later := mustFit(t, sampled(g, noise(15))), mustFit(t, holed)
		points, known, served := []r3.Vector{{Z: 1}, {X: math.NaN()}, {X: 1}, {X: -1}, {Y: -1}}, 0, 0
		for range 5000 {
			x, _ := randomFrame(r)
			points = append(points, x)
		}
		for i, x := range points {
			m := []mix{{earlier: later}, {earlier, later, r.Float64()}}[i%2]
			want, cover := m.value(x)
			if cover == Known {
				known++
			}
			var got channels
			if !m.quickValue(x, &got) {
				continue
			}
			served++
			if miss := got.plus(want, -1); cover != Known || !(miss.wind().Norm()*projection.MeanRadiusM < 1e-8 && math.Abs(miss.square/want.square) < 1e-12) {
				t.Fatalf("%s at %v: %v, twin %v (%v)", name, x, got, want, cover)
			}
		}
		if earlier.even != nil && served < known*98/100 {
			t.Errorf("%s: the vector code served %d of %d points", name, served, known)
		}
	}
}

func TestVectorFitMatchesItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 13))
	numbers := func(count int) []float32 {
		values := make([]float32, count)
		for i := range values {
			values[i] = 0.1 + 0.4*r.Float32()
		}
		return values
	}
	same := func(a, b coefficient) bool {
		d := widen(a).plus(widen(b), -1)
		return d.wind().Norm()+math.Abs(d.square) < 1e-6
	}
	for count := 3; count < 40; count++ {
		p := parallel{
			easts: numbers(count), norths: numbers(count), temperatures: numbers(count), sinLon: numbers(count), cosLon: numbers(count),
			scale: 0.9, sinLat: 0.8, cosLat: 0.7, scale2: 0.6, baseK: 0.5,
		}
		twin := p
		p.row, twin.row = make([]coefficient, count), make([]coefficient, count)
		fillParallel(&p)
		fillParallelGo(&twin, 0)
		if p.flawed || p.topK != twin.topK || math.Abs(float64(p.topWind2-twin.topWind2)) > 1e-6 {
			t.Fatalf("%d nodes: %+v, twin %+v", count, p, twin)
		}
		weights, near, far := make([]recurrence, count), slices.Clone(p.row), slices.Clone(p.row)
		slices.Reverse(far)
		for i := range weights {
			weights[i] = recurrence{r.Float32(), -r.Float32() / 2, r.Float32() / 4}
		}
		twinFar := slices.Clone(far)
		for _, direction := range []int{1, -1} {
			recur(p.row, far, weights, direction)
			recurGo(twin.row, weights, direction)
			recurGo(twinFar, weights, direction)
		}
		recurRows(p.row, near, far, weights[0])
		recurRowsGo(twin.row, near, twinFar, weights[0])
		if !slices.EqualFunc(p.row, twin.row, same) {
			t.Fatalf("%d nodes: %v, twin %v", count, p.row, twin.row)
		}
		flaws := []float32{0, -1, float32(math.NaN()), float32(math.Inf(1))}
		p.temperatures[r.IntN(count)] = flaws[count%len(flaws)]
		if fillParallel(&p); !p.flawed {
			t.Fatalf("%v passed", p.temperatures)
		}
	}
}

func BenchmarkFitQuarterDegree(b *testing.B) {
	w := sampled(grid.Grid{X: steps(0, 0.25, 1440), Y: steps(-90, 0.25, 721), Wraps: true}, noise(1))
	for b.Loop() {
		if _, err := FitForFlight(w); err != nil {
			b.Fatal(err)
		}
	}
}
