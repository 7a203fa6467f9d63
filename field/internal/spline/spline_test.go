package spline

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
)

func steps(first, step float64, count int) []float64 {
	nodes := make([]float64, count)
	for i := range nodes {
		nodes[i] = first + step*float64(i)
	}
	return nodes
}

// sheared is a smooth projection that mixes the axes.
type sheared struct{}

func (sheared) Forward(p projection.LatLon) (x, y float64) {
	return p.LonDeg + p.LatDeg*p.LatDeg/100, p.LatDeg
}

func (sheared) Inverse(x, y float64) projection.LatLon {
	return projection.LatLon{LatDeg: y, LonDeg: x - y*y/100}
}

func testGrids() map[string]grid.Grid {
	uneven := steps(-87.5, 5, 36)
	for j := range uneven {
		uneven[j] += math.Sin(uneven[j] / 20)
	}
	return map[string]grid.Grid{
		"global":              {X: steps(0, 5, 72), Y: steps(-90, 5, 37), Wraps: true},
		"odd and uneven":      {X: steps(-180, 4.8, 75), Y: uneven, Wraps: true},
		"hemisphere":          {X: steps(180, 5, 72), Y: steps(0, 5, 19), Wraps: true},
		"across the dateline": {X: steps(150, 2, 40), Y: steps(10, 2, 25)},
		"projected":           {X: steps(-30, 2, 40), Y: steps(10, 2, 25), Projection: sheared{}},
	}
}

func sampled(g grid.Grid, wind func(projection.LatLon) (east, north, kelvin float64)) *grid.Wind {
	w := &grid.Wind{Grid: g}
	for j := range g.Y {
		for i := range g.X {
			east, north, kelvin := wind(g.Position(i, j))
			w.EastMs, w.NorthMs = append(w.EastMs, float32(east)), append(w.NorthMs, float32(north))
			w.TemperatureK = append(w.TemperatureK, float32(kelvin))
		}
	}
	return w
}

// tiltedSpin is a wind that blows over both poles.
func tiltedSpin(p projection.LatLon) (east, north, kelvin float64) {
	frame := p.Frame()
	wind := frame.Local(r3.Vector{X: 30, Y: -20, Z: 25}.Cross(frame.Point))
	return wind.X, wind.Y, 220 + 10*frame.Point.X
}

func noise(seed uint64) func(projection.LatLon) (east, north, kelvin float64) {
	r := rand.New(rand.NewPCG(seed, 1))
	return func(projection.LatLon) (float64, float64, float64) {
		return 10 * r.NormFloat64(), 10 * r.NormFloat64(), 220 + r.NormFloat64()
	}
}

func mustFit(t testing.TB, w *grid.Wind) *Field {
	t.Helper()
	f, err := Fit(w)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func randomFrame(r *rand.Rand) (x, ahead r3.Vector) {
	x = r3.Vector{X: r.NormFloat64(), Y: r.NormFloat64(), Z: r.NormFloat64()}.Normalize()
	return x, x.Cross(r3.Vector{X: r.NormFloat64(), Y: r.NormFloat64(), Z: r.NormFloat64()}).Normalize()
}

func along(x, direction r3.Vector, arc float64) r3.Vector {
	return x.Mul(math.Cos(arc)).Add(direction.Mul(math.Sin(arc)))
}

// In white noise the coefficients reach hundreds of m/s, which single precision rounds by 10⁻⁵.
func TestSplinePassesThroughItsNodes(t *testing.T) {
	for name, g := range testGrids() {
		w := sampled(g, noise(1))
		f := mustFit(t, w)
		for node := range g.Len() {
			p := g.Position(node%len(g.X), node/len(g.X))
			east, north, cover := f.WindAt(p)
			if !atPole(p.LatDeg) && (cover != Known || math.Hypot(east-float64(w.EastMs[node]), north-float64(w.NorthMs[node])) > 1e-4) {
				t.Fatalf("%s at %v: %v, %v (%v); want %v, %v", name, p, east, north, cover, w.EastMs[node], w.NorthMs[node])
			}
		}
	}
}

func TestSplineFollowsASmoothWind(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for name, g := range testGrids() {
		f := mustFit(t, sampled(g, tiltedSpin))
		for i := range 4000 {
			x, _ := randomFrame(r)
			if i%4 == 0 {
				x = x.Add(r3.Vector{Z: 20 * x.Z}).Normalize()
			}
			p := projection.Position(x)
			east, north, cover := f.WindAt(p)
			wantEast, wantNorth, _ := tiltedSpin(p)
			// The limit is what a polar cap's plane and an edge's straight continuation miss.
			if miss := math.Hypot(east-wantEast, north-wantNorth); cover == Known && miss > 0.02 {
				t.Fatalf("%s at %v: off by %v m/s", name, p, miss)
			}
		}
	}
}

func apart(a, b medium.Air) float64 { return a.Wind.Distance(b.Wind) + math.Abs(a.Airspeed-b.Airspeed) }

func combine(a, b, c medium.Air, ka, kb, kc float64) medium.Air {
	return medium.Air{
		Wind:     a.Wind.Mul(ka).Add(b.Wind.Mul(kb)).Add(c.Wind.Mul(kc)),
		Airspeed: a.Airspeed*ka + b.Airspeed*kb + c.Airspeed*kc,
	}
}

func TestDerivativesMatchDifferences(t *testing.T) {
	const h = 2e-6
	r := rand.New(rand.NewPCG(3, 3))
	for name, g := range testGrids() {
		later := mustFit(t, sampled(g, noise(5)))
		sky := Changing(mustFit(t, sampled(g, noise(4))), []float64{0, 100}, func(int) (*Field, error) { return later, nil }, 16)
		at := func(x r3.Vector) medium.Air { air, _ := sky.At(x, 30); return air }
		for i := range 2000 {
			x, ahead := randomFrame(r)
			if i%4 == 0 {
				x = x.Add(r3.Vector{Z: 30 * x.Z}).Normalize()
				ahead = x.Cross(ahead).Normalize()
			}
			var j medium.AirDerivatives
			if !sky.Derivatives(x, ahead, 30, &j) {
				continue
			}
			left, size := x.Cross(ahead), 10/projection.MeanRadiusM
			port, starboard := at(along(x, left, h)), at(along(x, left, -h))
			for order, miss := range []float64{
				apart(j.Air, at(x)) / 1e-9,
				apart(j.Ahead, combine(at(along(x, ahead, h)), at(along(x, ahead, -h)), j.Air, 0.5/h, -0.5/h, 0)) / 1e-2,
				apart(j.Left, combine(port, starboard, j.Air, 0.5/h, -0.5/h, 0)) / 1e-2,
				apart(j.LeftLeft, combine(port, starboard, j.Air, 1/h/h, 1/h/h, -2/h/h)) / (1 + 1e-3*j.LeftLeft.Wind.Norm()/size),
			} {
				if !(miss < size) {
					t.Fatalf("%s at %v: derivative %d is off by %v times its tolerance", name, projection.Position(x), order, miss/size)
				}
			}
		}
	}
}

// A jump in the third derivative would not shrink with the step; a continuous one's shrinks in proportion.
func TestThirdDerivativesAreContinuous(t *testing.T) {
	for _, name := range []string{"global", "odd and uneven"} {
		g := testGrids()[name]
		sky := Frozen(mustFit(t, sampled(g, noise(6))), 16)
		for place, p := range map[string]projection.LatLon{
			"a node":      g.Position(7, 9),
			"the seam":    {LatDeg: 33, LonDeg: g.X[0]},
			"the wrap":    {LatDeg: -41, LonDeg: (g.X[0] + g.X[len(g.X)-1] + 360) / 2},
			"north pole":  {LatDeg: 90},
			"south pole":  {LatDeg: -90},
			"a cap's rim": {LatDeg: 90 - widestCapDeg, LonDeg: 12},
		} {
			frame := p.Frame()
			for _, bearing := range []float64{0.3, 1.2, 2.5} {
				left := frame.Global(r3.Vector{X: math.Sin(bearing), Y: math.Cos(bearing)})
				second := func(arc float64) medium.Air {
					var j medium.AirDerivatives
					sky.Derivatives(along(frame.Point, left, arc), left.Cross(frame.Point), 0, &j)
					return j.LeftLeft
				}
				jump := func(h float64) float64 {
					return apart(combine(second(h), second(-h), second(0), 1/h, 1/h, -2/h), medium.Air{})
				}
				if coarse, fine := jump(2e-4), jump(2e-5); !(fine < 0.15*coarse) {
					t.Errorf("%s, %s: the third derivative jumps by %v at one step and %v at a tenth of it", name, place, coarse, fine)
				}
			}
		}
	}
}

func TestMissingValuesNeverBecomeWind(t *testing.T) {
	g := testGrids()["global"]
	w := sampled(g, tiltedSpin)
	w.EastMs[24*72] = float32(math.NaN()) // 30°N on the seam
	f := mustFit(t, w)
	for p, want := range map[projection.LatLon]Cover{
		{LatDeg: 30}: Gap, {LatDeg: 44, LonDeg: -14}: Gap, {LatDeg: 16, LonDeg: 14}: Gap,
		{LatDeg: 46}: Known, {LatDeg: 30, LonDeg: -16}: Known, {LatDeg: -30, LonDeg: 180}: Known,
	} {
		east, _, cover := f.WindAt(p)
		if wantEast, _, _ := tiltedSpin(p); cover != want || cover == Known && math.Abs(east-wantEast) > 0.01 {
			t.Errorf("at %v: %v m/s (%v), want %v (%v)", p, east, cover, wantEast, want)
		}
	}
	for i := range w.NorthMs {
		w.NorthMs[i] = float32(math.NaN())
	}
	if _, err := Fit(w); err == nil {
		t.Error("a wind with no values was fitted")
	}
}

func TestRegionalGridsEndAtTheirEdge(t *testing.T) {
	f := mustFit(t, sampled(testGrids()["across the dateline"], tiltedSpin))
	for p, want := range map[projection.LatLon]Cover{
		{LatDeg: 10, LonDeg: 150}: Known, {LatDeg: 58, LonDeg: -132}: Known,
		{LatDeg: 30, LonDeg: 149.9}: Outside, {LatDeg: 58.1, LonDeg: 180}: Outside, {LatDeg: -90}: Outside,
	} {
		if _, _, cover := f.WindAt(p); cover != want {
			t.Errorf("at %v: %v, want %v", p, cover, want)
		}
	}
}

func TestStepsLoadOnlyWhenNeeded(t *testing.T) {
	constant := func(kelvin float64) *Field {
		return mustFit(t, sampled(testGrids()["global"], func(projection.LatLon) (float64, float64, float64) { return 0, 0, kelvin }))
	}
	damaged := errors.New("damaged")
	sky := Changing(constant(100), []float64{-10, 30, 130}, func(step int) (*Field, error) {
		if step == 2 {
			return nil, damaged
		}
		return constant(276), nil
	}, 1)
	frame := projection.LatLon{LatDeg: 20}.Frame()
	if air, _ := sky.At(frame.Point, 0); math.Abs(air.Airspeed/frame.RadPerM-12) > 1e-6 {
		t.Errorf("airspeed %v, want √144", air.Airspeed/frame.RadPerM)
	}
	if _, err := sky.LoadFailure(); err != nil {
		t.Errorf("the last step was loaded before it was needed")
	}
	sky.At(frame.Point, 31)
	if until, err := sky.LoadFailure(); until != 30 || !errors.Is(err, damaged) {
		t.Errorf("good until %v, %v", until, err)
	}
}

func TestVectorKernelMatchesItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	f := mustFit(t, sampled(testGrids()["odd and uneven"], noise(8)))
	for range 2000 {
		x, ahead := randomFrame(r)
		var s stencil
		f.locateJet(&s, x, ahead)
		s.first, s.weight = &f.coefficients[s.index], r.Float64()
		var got, want jet
		addJet(&s, &got)
		addValue(&s, &got.value)
		addJetGo(&s, &want)
		addValueGo(&s, &want.value)
		for i, pair := range [][2]channels{{got.value, want.value}, {got.ahead, want.ahead}, {got.left, want.left}, {got.leftLeft, want.leftLeft}} {
			miss := pair[0].plus(pair[1], -1)
			if !(miss.wind().Norm() <= 1e-10*pair[1].wind().Norm() && math.Abs(miss.square) <= 1e-6*math.Abs(pair[1].square)) {
				t.Fatalf("part %d: %v, twin %v", i, pair[0], pair[1])
			}
		}
	}
}

func TestQuickArctangent(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for range 100000 {
		if y, x := r.NormFloat64(), r.NormFloat64(); math.Abs(atan2(y, x)-math.Atan2(y, x)) > 1e-13 {
			t.Fatalf("atan2(%v, %v) = %v", y, x, atan2(y, x))
		}
	}
}

var oneDegree = grid.Grid{X: steps(0, 1, 360), Y: steps(-90, 1, 181), Wraps: true}

func BenchmarkFitOneDegree(b *testing.B) {
	w := sampled(oneDegree, tiltedSpin)
	for b.Loop() {
		mustFit(b, w)
	}
}

func BenchmarkJet(b *testing.B) {
	sky := Frozen(mustFit(b, sampled(oneDegree, tiltedSpin)), 16)
	frame := projection.LatLon{LatDeg: 40, LonDeg: -70}.Frame()
	var j medium.AirDerivatives
	for b.Loop() {
		sky.Derivatives(frame.Point, frame.East, 0, &j)
	}
}

func BenchmarkAt(b *testing.B) {
	sky := Frozen(mustFit(b, sampled(oneDegree, tiltedSpin)), 16)
	x := projection.LatLon{LatDeg: 40, LonDeg: -70}.Point()
	for b.Loop() {
		sky.At(x, 0)
	}
}
