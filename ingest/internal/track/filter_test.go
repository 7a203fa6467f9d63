package track

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/projection"
)

var noon = time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)

// fly lists a flight's positions. steer gives its speed in km/s and its turn in degrees a second, by the second.
func fly(seconds, step int, steer func(second int) (speed, turn float64)) (points []Point) {
	at, headingDeg := projection.LatLon{LatDeg: 40, LonDeg: 170}, 90.0
	for second := 0; second <= seconds; second++ {
		if second%step == 0 {
			points = append(points, Point{LatLon: at, Time: noon.Add(time.Duration(second) * time.Second)})
		}
		speed, turn := steer(second)
		headingDeg += turn
		at = moved(at, speed, headingDeg)
	}
	return points
}

func moved(from projection.LatLon, km, headingDeg float64) projection.LatLon {
	east, north := math.Sincos(headingDeg * math.Pi / 180)
	deg := km / projection.KmPerDeg
	lon := from.LonDeg + deg*east/math.Cos(from.LatDeg*math.Pi/180)
	return projection.LatLon{LatDeg: from.LatDeg + deg*north, LonDeg: math.Remainder(lon, 360)}
}

func straight(int) (speed, turn float64) { return 0.25, 0 }

// drawFlight climbs, turns now and then, and may fly a lap of a holding pattern before it lands.
func drawFlight(t *rapid.T, step int) []Point {
	seconds := rapid.IntRange(5400, 9000).Draw(t, "seconds")
	cruise := rapid.Float64Range(0.15, 0.33).Draw(t, "cruise")
	turns := rapid.SliceOfN(rapid.Float64Range(-0.7, 0.7), 11, 11).Draw(t, "turns")
	holds := rapid.Bool().Draw(t, "holds")
	return fly(seconds, step, func(second int) (speed, turn float64) {
		left := seconds - second
		speed = min(cruise, 0.08+2e-4*float64(second), 0.07+1e-4*float64(left))
		switch {
		case holds && left > 1000 && left <= 1360 && (left-1001)/90%2 == 0:
			turn = 2
		case second%900 < 60:
			turn = turns[second/900]
		}
		return speed, turn
	})
}

func lengthKm(points []Point) (km float64) {
	for i := 1; i < len(points); i++ {
		km += distanceKm(points[i-1], points[i])
	}
	return km
}

func onlyFlight(t rapid.TB, points []Point) Line {
	t.Helper()
	flights := Line{Points: slices.Clone(points)}.flights()
	if len(flights) != 1 || flights[0].Problem != nil {
		t.Fatalf("%d flights, with %v", len(flights), flights[0].Problem)
	}
	return flights[0]
}

func wantLength(t rapid.TB, points, clean []Point, share float64) {
	t.Helper()
	flight := onlyFlight(t, points)
	if got, want := lengthKm(flight.Points), lengthKm(clean); math.Abs(got-want) > share*want {
		t.Fatalf("%.1f km, with %q; want %.1f km", got, flight.Notes, want)
	}
}

func TestLengthSurvivesWrongClocksFalsePositionsAndAnyOrder(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		clean := drawFlight(t, rapid.SampledFrom([]int{1, 2, 5, 10, 20, 30}).Draw(t, "step"))
		clockErrorS := rapid.Float64Range(0, 8).Draw(t, "clock error")
		falseShare := rapid.Float64Range(0, 0.05).Draw(t, "false share")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		points := slices.Clone(clean)
		for i := range points {
			p := &points[i]
			p.Time = p.Time.Add(time.Duration((2*random.Float64() - 1) * clockErrorS * float64(time.Second)))
			p.LatLon = moved(p.LatLon, 0.05*random.Float64(), 360*random.Float64())
			if isEnd := i == 0 || i == len(points)-1; !isEnd && random.Float64() < falseShare {
				p.LatLon = moved(p.LatLon, 20*math.Pow(100, random.Float64()), 360*random.Float64())
			}
		}
		random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
		wantLength(t, points, clean, 0.01)
	})
}

func TestCleanTracksKeepTheirLengthHoweverSparse(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		oneIn := rapid.IntRange(1, 40).Draw(t, "one in")
		points := slices.DeleteFunc(drawFlight(t, 10), func(Point) bool { return random.IntN(oneIn) > 0 })
		wantLength(t, points, points, 0.005)
	})
}

func TestAStretchLedAstrayIsDropped(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		clean := fly(10_800, 10, straight)
		first, width := rapid.IntRange(200, 600).Draw(t, "first"), rapid.IntRange(10, 240).Draw(t, "width")
		unseen := rapid.IntRange(0, 60).Draw(t, "unseen on each side")
		// What the aircraft could have reached at its pace, unseen, cannot be told from the truth.
		offKm := rapid.Float64Range(100, 600).Draw(t, "off") + 2.5*float64(unseen)
		centre := moved(clean[first+width/2].LatLon, offKm, 0)
		speed := rapid.SampledFrom([]float64{0, 0.026, 0.1, 0.22}).Draw(t, "speed round the circle")
		points := slices.Clone(clean)
		for i := range width {
			points[first+i].LatLon = moved(centre, 3, float64(i)*10*speed/3*180/math.Pi)
		}
		points = slices.Concat(points[:first-unseen], points[first:first+width], points[first+width+unseen:])
		wantLength(t, points, clean, 0.005)
	})
}

func TestSpikesAreDroppedWithNoTimes(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		clean := fly(6000, rapid.IntRange(10, 60).Draw(t, "step"), straight)
		for i := range clean {
			clean[i].Time = time.Time{}
		}
		first, width := rapid.IntRange(2, 90).Draw(t, "first"), rapid.IntRange(1, widestSpike).Draw(t, "width")
		points := slices.Clone(clean)
		for i := range width {
			points[first+i].LatDeg -= 20
		}
		if got := onlyFlight(t, points).Points; !slices.Equal(got, slices.Delete(clean, first, first+width)) {
			t.Fatalf("%d points are left", len(got))
		}
	})
}

func TestCleaning(t *testing.T) {
	at := func(i int, change func(*Point)) func([]Point) []Point {
		return func(p []Point) []Point { change(&p[i]); return p }
	}
	for _, c := range []struct {
		want   string
		change func([]Point) []Point
	}{
		{"101 []", func(p []Point) []Point { return p }},
		{"100 [dropped 1 of", at(50, func(p *Point) { p.LatDeg += 0.2 })}, // within an aircraft's reach
		{"100 [dropped 1 of", at(0, func(p *Point) { p.LatDeg += 1 })},
		{"100 [dropped 1 of", at(50, func(p *Point) { p.Time = time.Unix(0, 0) })},
		{"100 [dropped a lone position at one end", at(70, func(p *Point) { p.Time = p.Time.Add(time.Hour) })},
		{"42 [bridged a gap of 60 min (902", func(p []Point) []Point { return slices.Delete(p, 20, 79) }},
		{"21 [bridged a gap of 81 min", func(p []Point) []Point { return slices.Delete(p, 20, 100) }},
		{"101 [its times do not fit", func(p []Point) []Point { return retimed(p, time.Second) }},
		{"101 [left out 3 min on the ground", func(p []Point) []Point { return append(creeping(p[0], -3, 0.5), p...) }},
	} {
		line := onlyFlight(t, c.change(fly(6000, 60, straight)))
		if got := fmt.Sprint(len(line.Points), line.Notes); !strings.HasPrefix(got, c.want) {
			t.Errorf("got %s; want %s", got, c.want)
		}
	}
}

func TestAFewPositionsInMidOceanAreKept(t *testing.T) {
	dogLeg := fly(18_000, 10, func(second int) (speed, turn float64) {
		if second/30 == 300 {
			return 0.25, 1
		}
		return 0.25, 0
	})
	points := slices.Concat(dogLeg[:100], dogLeg[900:903], dogLeg[1700:])
	wantLength(t, points, points, 0.001)
}

func TestAStayAtTheGatePartsTwoFlights(t *testing.T) {
	out := fly(3600, 60, straight)
	gate := creeping(out[60], 25, 0.01)
	back := slices.Clone(out)
	slices.Reverse(back)
	back[0].Time = gate[24].Time.Add(time.Minute)
	flights := Line{Points: slices.Concat(out, gate, retimed(back, time.Minute))}.flights()
	if len(flights) != 2 || math.Abs(lengthKm(flights[0].Points)-902) > 1 || math.Abs(lengthKm(flights[1].Points)-902) > 1 {
		t.Errorf("%d flights, the first of %.0f km", len(flights), lengthKm(flights[0].Points))
	}
}

func retimed(points []Point, step time.Duration) []Point {
	for i := range points {
		points[i].Time = points[0].Time.Add(time.Duration(i) * step)
	}
	return points
}

// creeping lists a position for each of some minutes after a point, or before it.
func creeping(from Point, minutes int, kmPerMinute float64) (points []Point) {
	for m := min(minutes, 1); m <= max(minutes, -1); m++ {
		points = append(points, Point{LatLon: moved(from.LatLon, kmPerMinute*float64(m), 0), Time: from.Time.Add(time.Duration(m) * time.Minute)})
	}
	return points
}

func BenchmarkReadAThousandTracks(b *testing.B) {
	var table strings.Builder
	table.WriteString("timestamp,callsign,lat,lon\n")
	for flight := range 1000 {
		for _, p := range fly(30_000, 60, straight) {
			fmt.Fprintf(&table, "%s,ZM%d,%.4f,%.4f\n", p.Time.Format(time.DateTime), flight, p.LatDeg, p.LonDeg)
		}
	}
	for b.Loop() {
		if lines, err := Read("f", []byte(table.String())); len(lines) != 1000 {
			b.Fatal(len(lines), err)
		}
	}
}
