package charges

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"

	"zermelo/internal/airspace"
	"zermelo/internal/seeded"
	"zermelo/projection"
)

// kmPerDeg is a degree of the equator.
const kmPerDeg = 111.3195

func at(latDeg, lonDeg float64) projection.LatLon {
	return projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}
}

func box(west, south, east, north float64) orb.Polygon {
	return orb.Polygon{{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}}
}

func zone(code string, rate float64, shape ...orb.Polygon) airspace.Zone {
	return airspace.Zone{Code: code, Areas: []airspace.Area{airspace.NewArea(code, shape)}, Rates: []airspace.Rate{{PerUnit: rate}}}
}

func between(floorFt, ceilingFt float64, z airspace.Zone) airspace.Zone {
	z.Areas[0].FloorFt, z.Areas[0].CeilingFt = floorFt, ceilingFt
	return z
}

func tariffOf(t rapid.TB, zones ...airspace.Zone) *Tariff {
	m, err := New(zones)
	if err != nil {
		t.Fatal(err)
	}
	return m.On(time.Time{})
}

func wantPassages(t *testing.T, tariff *Tariff, path []projection.LatLon, want ...Passage) {
	t.Helper()
	got, err := tariff.Passages(path, 50_000)
	near := func(a, b Passage) bool {
		return a.Zone == b.Zone && math.Abs(a.Km-b.Km) < 0.1 && math.Abs(a.Charge-b.Charge) < 0.1
	}
	if err != nil || !slices.EqualFunc(got, want, near) {
		t.Errorf("along %v: got %v, %v; want %v", path, got, err, want)
	}
}

func TestTheRule(t *testing.T) {
	tariff := tariffOf(t, zone("A", 100, box(0, -5, 2, 5)), zone("B", 50, box(2, -5, 5, 5)))
	wantPassages(t, tariff, []projection.LatLon{at(0, -1), at(0, 6)},
		Passage{"A", 2 * kmPerDeg, 2 * kmPerDeg}, Passage{"B", 3 * kmPerDeg, 1.5 * kmPerDeg})
	// 20 km are free at each airport, a bend within a zone is free, and no charge is negative.
	wantPassages(t, tariff, []projection.LatLon{at(0, 3), at(0, 1)},
		Passage{"B", kmPerDeg, (kmPerDeg - 20) / 2}, Passage{"A", kmPerDeg, kmPerDeg - 20})
	wantPassages(t, tariff, []projection.LatLon{at(0, 0.5), at(4, 1), at(0, 1.5)}, Passage{"A", kmPerDeg, kmPerDeg - 40})
	wantPassages(t, tariff, []projection.LatLon{at(0, 1), at(0, 1.25)}, Passage{"A", kmPerDeg / 4, 0})
	// Each passage counts, but to graze a neighbour is not to leave.
	wantPassages(t, tariff, []projection.LatLon{at(0, 1), at(0, -1), at(0, 1)}, Passage{"A", 2 * kmPerDeg, 2*kmPerDeg - 40})
	wantPassages(t, tariff, []projection.LatLon{at(0, 0.5), at(1, 2.00001), at(0, 1.5)}, Passage{"A", kmPerDeg, kmPerDeg - 40})
	wantPassages(t, tariff, []projection.LatLon{at(20, 0), at(20, 5)})
	wantPassages(t, tariff, nil)

	for kg, want := range map[float64]float64{50_000: 1, 73_500: 1.21, 78_000: 1.25, 351_534: 2.65} {
		if got := WeightFactor(kg); got != want {
			t.Errorf("%v kg have the weight factor %v; want %v", kg, got, want)
		}
	}
}

func TestEachPlaceHasOneRate(t *testing.T) {
	type zones = []airspace.Zone
	ring := box(0, -5, 10, 5)
	holed := append(slices.Clone(ring), box(4, -1, 6, 1)[0])
	polar := orb.Polygon{{{0, 80}, {120, 80}, {-120, 80}, {0, 80}}}
	dear := func(shape ...orb.Polygon) airspace.Zone { return zone("A", 80, shape...) }
	cheap := func(shape ...orb.Polygon) airspace.Zone { return zone("B", 20, shape...) }
	wedge := orb.Polygon{{{-5, 0}, {0, -5}, {-0.01, 5}}}
	low, high := between(0, 24500, cheap(box(1, -1, 9, 1))), between(24500, 66000, dear(ring))
	for name, c := range map[string]struct {
		zones    zones
		from, to projection.LatLon
		want     float64
		overlap  bool
	}{
		"mostly in":      {zones{dear(ring)}, at(0, -0.75), at(0, 2.25), 60, false},
		"no length":      {zones{dear(ring)}, at(0, 1), at(0, 1), 80, false},
		"a long leg":     {zones{dear(ring)}, at(0, -60), at(0, 20), 10, false},
		"the antipode":   {zones{dear(ring)}, at(0, 179), at(0, -179), 0, false},
		"from a corner":  {zones{dear(ring)}, at(5, 10), at(4, 9), 80, false},
		"a hole":         {zones{dear(holed)}, at(0, 3), at(0, 7), 40, false},
		"two parts":      {zones{dear(box(0, -1, 1, 1), box(3, -1, 4, 1))}, at(0, 0), at(0, 4), 40, false},
		"uncut at 180°":  {zones{dear(box(179, -5, -179, 5))}, at(0, 178), at(0, -178), 40, false},
		"meet at 180°":   {zones{dear(box(170, -5, 180, 5)), cheap(box(-180, -9, -170, 3))}, at(0, 179), at(0, -179), 50, false},
		"along 180°":     {zones{dear(box(170, -5, 180, 5), box(-180, -5, -170, 5))}, at(0, 180), at(2, 180), 80, false},
		"over a pole":    {zones{dear(polar)}, at(89, 10), at(89, -170), 80, false},
		"sectors":        {zones{dear(box(0, 80, 90, 90)), cheap(box(-180, 80, -90, 90))}, at(89, 45), at(89, -135), 50, false},
		"all the Earth":  {zones{dear(box(-180, -90, 180, 90))}, at(10, 179), at(11, -179), 80, false},
		"an enclave":     {zones{dear(ring), cheap(box(4, -1, 6, 1))}, at(0, 3), at(0, 7), 50, true},
		"stacked":        {zones{low, high}, at(0, 3), at(0, 4), 80, true},
		"along a border": {zones{dear(box(-5, -5, 0, 5)), dear(ring)}, at(-1, 0), at(1, 0), 80, false},
		"a sliver":       {zones{dear(box(-5, -5, -0.01, 5)), dear(ring)}, at(-1, -0.005), at(1, -0.005), 80, false},
		"a thin overlap": {zones{dear(box(-5, -5, 0.006, 5)), dear(ring)}, at(-1, 0.005), at(1, 0.005), 80, false},
		"an open wedge":  {zones{dear(wedge), dear(ring)}, at(3, -0.003), at(4, -0.003), 80, false},
		"between parts":  {zones{dear(box(-5, -5, -0.006, 5), ring)}, at(-1, -0.005), at(1, -0.005), 80, false},
		"a sliver at 180°": {
			zones{dear(box(170, -5, 179.99, 5)), dear(box(-180, -5, -170, 5))}, at(0, 179.995), at(1, 179.995), 80, false,
		},
		"a corridor": {zones{dear(box(-5, -5, -0.1, 5)), dear(ring)}, at(-1, -0.05), at(1, -0.05), 0, false},
	} {
		t.Run(name, func(t *testing.T) {
			tariff := tariffOf(t, c.zones...)
			there, back := tariff.MeanRate(c.from.Point(), c.to.Point()), tariff.MeanRate(c.to.Point(), c.from.Point())
			if !(math.Abs(there-c.want) < 1e-3 && math.Abs(back-c.want) < 1e-3) {
				t.Errorf("got %v there and %v back; want %v", there, back, c.want)
			}
			if notes := strings.Join(tariff.m.Notes(), "\n"); strings.Contains(notes, "overlap") != c.overlap {
				t.Errorf("got the notes %q", notes)
			}
		})
	}
}

// star draws a polygon near a place, whose corners go once round its middle.
func star(t *rapid.T, middle orb.Point) orb.Polygon {
	x, y := middle[0]+rapid.Float64Range(-2, 2).Draw(t, "x"), middle[1]+rapid.Float64Range(-2, 2).Draw(t, "y")
	radii := rapid.SliceOfN(rapid.Float64Range(0.3, 2), 3, 12).Draw(t, "radii")
	var ring orb.Ring
	for k, radius := range radii {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(radii)))
		ring = append(ring, orb.Point{x + radius*cos, y + radius*sin})
	}
	return orb.Polygon{append(ring, ring[0])}
}

func TestTheMeanRateIsThatOfTheOutlines(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		middle := rapid.SampledFrom([]orb.Point{{0, 0}, {45, 35}, {180, 60}, {-90, -84}}).Draw(t, "middle")
		var zones []airspace.Zone
		for i := range rapid.IntRange(1, 5).Draw(t, "zones") {
			zones = append(zones, zone(fmt.Sprint(i), float64(20*i+20), star(t, middle)))
		}
		tariff := tariffOf(t, zones...)
		drawn := tariff.Zones()
		for _, z := range drawn {
			if _, err := geom.UnmarshalWKB(wkb.MustMarshal(z.Outline)); err != nil {
				t.Fatalf("zone %s is not valid: %v", z.Code, err)
			}
		}
		place := func() r3.Vector {
			return at(middle[1]+rapid.Float64Range(-3, 3).Draw(t, "lat")+0.0123, middle[0]+rapid.Float64Range(-3, 3).Draw(t, "lon")+0.0321).Point()
		}
		const samples = 500
		a, b, want := place(), place(), 0.0
		for k := range samples {
			p := projection.Position(s2.Interpolate((float64(k)+0.5)/samples, s2.Point{Vector: a}, s2.Point{Vector: b}).Vector)
			for _, z := range drawn {
				if planar.MultiPolygonContains(z.Outline, orb.Point{p.LonDeg, p.LatDeg}) {
					want += z.UnitRate / samples
				}
			}
		}
		if got := tariff.MeanRate(a, b); !(math.Abs(got-want) < 0.6) {
			t.Fatalf("got %v; want %v", got, want)
		}
	})
}

func TestTheMeanRateIsContinuousRoundACorner(t *testing.T) {
	tariff := tariffOf(t, zone("A", 100, box(0, 0, 2, 2)), zone("B", 50, box(2, -2, 4, 0)))
	for _, ends := range [][2]projection.LatLon{{at(-1, 1), at(1, 3)}, {at(0, 2), at(1, 2.5)}, {at(0, 2), at(-1, 3)}} {
		a, b := ends[0].Point(), ends[1].Point()
		want := tariff.MeanRate(a, b)
		for step := 1e-15; step < 1e-8; step *= 3 {
			for _, shift := range []r3.Vector{{Y: step}, {Y: -step}, {Z: step}, {Z: -step}} {
				if got := tariff.MeanRate(a.Add(shift), b.Add(shift)); math.Abs(got-want) > 1e-3 {
					t.Fatalf("%v moved by %v: the rate jumps from %v to %v", ends, shift, want, got)
				}
			}
		}
	}
	if count := testing.AllocsPerRun(10, func() { tariff.MeanRate(at(1, 1).Point(), at(-1, 3.5).Point()) }); count != 0 {
		t.Errorf("got %v allocations", count)
	}
}

func TestRatesGoByTheDay(t *testing.T) {
	day := func(month time.Month, day int) time.Time { return time.Date(2020, month, day, 12, 0, 0, 0, time.UTC) }
	z := zone("A", 0, box(0, 0, 2, 2))
	z.Rates = []airspace.Rate{
		{Period: airspace.Period{From: day(2, 1), Until: day(2, 29)}, PerUnit: 2},
		{Period: airspace.Period{From: day(3, 1), Until: day(3, 31)}, PerUnit: 3},
	}
	m := tariffOf(t, z).m
	for _, c := range []struct {
		day  time.Time
		rate float64
		note string
	}{
		{day(2, 29), 2, ""}, {day(3, 1), 3, ""},
		{day(1, 1), 2, "2020-02-01 to 2020-02-29"}, {day(9, 1), 3, "2020-03-01 to 2020-03-31"}, {time.Time{}, 3, "2020-03-01"},
	} {
		tariff := m.On(c.day)
		notes := strings.Join(tariff.Notes, "\n")
		if got := tariff.Zones()[0].UnitRate; got != c.rate || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%+v: got %v and %q", c, got, notes)
		}
	}
}

// raggedZones are 7 × 7 squares of 5°, whose borders bend every 4 km.
func raggedZones() (zones []airspace.Zone) {
	const steps = 128
	for k := range 49 {
		var ring orb.Ring
		corners := box(float64(k%7), float64(k/7), float64(k%7+1), float64(k/7+1))[0]
		for side := range 4 {
			for step := range steps {
				from, to, share := corners[side], corners[side+1], float64(step)/steps
				x, y := 5*(from[0]+share*(to[0]-from[0])), 5*(from[1]+share*(to[1]-from[1]))
				ring = append(ring, orb.Point{x + 0.05*math.Sin(9*y), 30 + y + 0.05*math.Sin(9*x)})
			}
		}
		zones = append(zones, zone(fmt.Sprint(k), float64(k), orb.Polygon{append(ring, ring[0])}))
	}
	return zones
}

func BenchmarkCharges(b *testing.B) {
	zones := raggedZones()
	tariff := tariffOf(b, zones...)
	path, _ := projection.Divide([]projection.LatLon{at(60, 1), at(35, 33)}, 150e3)
	points := projection.Points(path)
	b.Run("New", func(b *testing.B) {
		for b.Loop() {
			tariffOf(b, zones...)
		}
	})
	b.Run("MeanRate", func(b *testing.B) {
		for k := 0; b.Loop(); k = (k + 1) % (len(points) - 1) {
			tariff.MeanRate(points[k], points[k+1])
		}
	})
	b.Run("Passages", func(b *testing.B) {
		for b.Loop() {
			if _, err := tariff.Passages(path, 78_000); err != nil {
				b.Fatal(err)
			}
		}
	})
}
