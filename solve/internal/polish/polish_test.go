package polish

import (
	"math"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"pgregory.net/rapid"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
	"zermelo/internal/seeded"
)

const spacingRad = 0.008

func at(x, y float64) r3.Vector { return r3.Vector{X: 1, Y: x, Z: y}.Normalize() }

func length(a, b r3.Vector, _ float64) float64 { return a.Angle(b).Radians() }

func total(cost func(a, b r3.Vector, share float64) float64, route []r3.Vector) (sum float64) {
	for i := 1; i < len(route); i++ {
		sum += cost(route[i-1], route[i], 0)
	}
	return sum
}

func TestOpenAirGivesTheGreatCircle(t *testing.T) {
	from, to := at(-0.5, 0), at(0.5, 0.1)
	route := Problem{Cost: length, SpacingRad: spacingRad}.Route([]r3.Vector{from, at(-0.2, 0.3), at(0.1, -0.2), to})
	if excess := total(length, route) - length(from, to, 0); math.Abs(excess) > 1e-8 || route[0] != from || route[len(route)-1] != to {
		t.Errorf("the route is %g too long, from %v to %v", excess, route[0], route[len(route)-1])
	}
}

// With a cost of 1/cos(latitude) for each length, the map is Mercator's and the best route a rhumb line.
func TestMercatorGivesTheRhumbLine(t *testing.T) {
	cost := func(a, b r3.Vector, _ float64) float64 {
		middle := a.Add(b).Normalize()
		return length(a, b, 0) / math.Hypot(middle.X, middle.Y)
	}
	from, to := at(-0.5, 0.4), at(0.6, 1.2)
	want := math.Hypot(math.Atan(0.6)+math.Atan(0.5), math.Atanh(to.Z)-math.Atanh(from.Z))
	if got := total(cost, Problem{Cost: cost, SpacingRad: spacingRad}.Route([]r3.Vector{from, to})); math.Abs(got/want-1) > 1e-5 {
		t.Errorf("the cost is %v, want %v", got, want)
	}
}

func TestNoLegEntersAirThatCannotBeFlown(t *testing.T) {
	cost := func(a, b r3.Vector, _ float64) float64 {
		if middle := a.Add(b).Normalize(); middle.Distance(at(0, 0)) < 0.05 {
			return math.Inf(1)
		}
		return length(a, b, 0)
	}
	start := []r3.Vector{at(-0.3, 0), at(0, 0.2), at(0.3, 0)}
	if got := total(cost, Problem{Cost: cost, SpacingRad: spacingRad}.Route(start)); !(got < 0.6) {
		t.Errorf("the cost is %v, from %v", got, total(length, start))
	}
}

// Great circles are straight in the coordinates of at, so the shortest way over a star is the upper hull of its corners.
func TestTheWayRoundAStarIsItsHull(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		radii := rapid.SliceOfN(rapid.Float64Range(0.02, 0.15), 5, 60).Draw(t, "radii")
		var ring []r3.Vector
		plane := [][2]float64{{-0.3, 0}, {0.3, 0}}
		for i, r := range radii {
			sin, cos := math.Sincos(0.1 + 2*math.Pi*float64(i)/float64(len(radii)))
			ring, plane = append(ring, at(r*cos, r*sin)), append(plane, [2]float64{r * cos, r * sin})
		}
		closed := barrier.New(medium.Sphere, [][]r3.Vector{ring})
		route := Problem{Cost: length, SpacingRad: spacingRad, Closed: closed}.Route([]r3.Vector{at(-0.3, 0), at(-0.2, 0.25), at(0.2, 0.2), at(0.3, 0)})
		for i := 1; i < len(route); i++ {
			if closed.Crosses(route[i-1], route[i]) || closed.Holds(route[i]) {
				t.Fatalf("leg %d is in closed air", i)
			}
		}
		if excess := total(length, route) - total(length, upperHull(plane)); excess > 2e-6 {
			t.Fatalf("the route is %.0f m too long", excess*6.371e6)
		}
	})
}

func upperHull(points [][2]float64) (hull []r3.Vector) {
	slices.SortFunc(points, func(a, b [2]float64) int { return int(math.Copysign(1, a[0]-b[0])) })
	for _, p := range points {
		x := at(p[0], p[1])
		for n := len(hull); n > 1 && hull[n-2].Cross(hull[n-1]).Dot(x) > 0; n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, x)
	}
	return hull
}

func TestAStartThatCutsACornerIsLiftedOut(t *testing.T) {
	tip := at(0.001, 5e-5)
	closed := barrier.New(medium.Sphere, [][]r3.Vector{{tip, at(-0.01, -0.1), at(0.01, -0.1)}})
	if route := (Problem{SpacingRad: spacingRad, Closed: closed}).Respace([]r3.Vector{at(-0.1, 0), at(0.1, 0)}); !slices.Contains(route, tip) {
		t.Error("the route does not bend at the corner")
	}
}
