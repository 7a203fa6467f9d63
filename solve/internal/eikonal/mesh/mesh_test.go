package mesh

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
)

func onSphere(angle, longitude float64) r3.Vector {
	sin, cos := math.Sincos(angle)
	return r3.Vector{X: sin * math.Cos(longitude), Y: sin * math.Sin(longitude), Z: cos}
}

func checkLocated(t *testing.T, m *Mesh, x r3.Vector) {
	t.Helper()
	nodes, weights, ok := m.Locate(x)
	if !ok {
		t.Fatalf("spacing %g: %v was not found", m.Spacing, x)
	}
	var sum r3.Vector
	for i, node := range nodes {
		sum = sum.Add(m.Points[node].Mul(weights[i]))
	}
	if slices.Min(weights[:]) < -1e-8 || m.Surface.Project(sum).Distance(x) > 1e-12 || m.apex(nodes[0], nodes[1]) != nodes[2] {
		t.Fatalf("spacing %g: %v was put in %v with weights %v", m.Spacing, x, nodes, weights)
	}
}

func TestGridIsDelaunayAndLocatesEveryPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := 2; n < 24; n++ {
		m := Grid(n)
		if err := m.Validate(); err != nil {
			t.Fatalf("n = %d: %v", n, err)
		}
		if got, want := len(slices.Collect(m.Triangles())), 2*(n-1)*(n-1); got != want {
			t.Errorf("n = %d: %d triangles, want %d", n, got, want)
		}
		if diameter, altitude := m.Shape(); math.Abs(diameter/altitude-2) > 1e-12 {
			t.Errorf("n = %d: aspect ratio %g, want 2", n, diameter/altitude)
		}
		for _, x := range m.Points {
			checkLocated(t, m, x)
			checkLocated(t, m, r3.Vector{X: random.Float64(), Y: random.Float64()})
		}
		for _, x := range []r3.Vector{{X: -0.01, Y: 0.5}, {X: 0.5, Y: -0.01}, {X: 1.01, Y: 1}, {X: 0.3, Y: 1.01}, {X: 9}, {X: math.NaN()}} {
			if _, _, ok := m.Locate(x); ok {
				t.Errorf("n = %d: %v was found in the mesh", n, x)
			}
		}
	}
}

func TestRingsAreDelaunayAndCoverTheirReach(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 150 {
		spacing, reach := 0.03*math.Pow(30, random.Float64()), min(math.Pi, 4*random.Float64())
		if trial == 0 {
			reach = 0
		}
		m := Rings(spacing, reach)
		if err := m.Validate(); err != nil {
			t.Fatalf("Rings(%g, %g): %v", spacing, reach, err)
		}
		for _, x := range m.Points {
			checkLocated(t, m, x)
		}
		for range 500 {
			checkLocated(t, m, onSphere(reach*random.Float64(), 7*random.Float64()))
			checkLocated(t, m, onSphere(reach, 7*random.Float64()))
			if beyond := reach + 2*spacing; beyond < math.Pi {
				if _, _, ok := m.Locate(onSphere(beyond+(math.Pi-beyond)*random.Float64(), 7*random.Float64())); ok {
					t.Fatalf("Rings(%g, %g) holds a point beyond its reach", spacing, reach)
				}
			}
		}
	}
}

func TestSmallerReachGivesTheLeadingNodes(t *testing.T) {
	part, whole := Rings(0.02, 1), Rings(0.02, math.Pi)
	if !slices.Equal(part.Points, whole.Points[:len(part.Points)]) {
		t.Fatal("the points differ")
	}
	for node := range part.Outside() {
		if fan := part.Fan(node); !slices.Contains(fan, part.Outside()) && !slices.Equal(fan, whole.Fan(node)) {
			t.Fatalf("node %d has the fans %v and %v", node, fan, whole.Fan(node))
		}
	}
}

func TestRingNodesIsClose(t *testing.T) {
	for _, reach := range []float64{0.3, 1, 2, math.Pi} {
		got, want := RingNodes(0.008, reach), float64(len(Rings(0.008, reach).Points))
		if math.Abs(got/want-1) > 0.03 {
			t.Errorf("reach %g: estimated %.0f nodes of %.0f", reach, got, want)
		}
	}
}

func TestValidateFindsAPointInACircumcircle(t *testing.T) {
	for _, m := range []*Mesh{Grid(9), Rings(0.1, 1)} {
		m.Points[40] = m.Surface.Project(m.Points[40].Mul(0.3).Add(m.Points[39].Mul(0.7)))
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), "circumcircle") {
			t.Errorf("got %v", err)
		}
	}
}

const fiftyKm = 50 / 6371.0

func BenchmarkRings(b *testing.B) {
	for b.Loop() {
		Rings(fiftyKm, math.Pi)
	}
}

func BenchmarkLocate(b *testing.B) {
	m := Rings(fiftyKm, math.Pi)
	points := make([]r3.Vector, 4096)
	for i := range points {
		points[i] = onSphere(1+0.1*math.Sin(float64(i)/50), float64(i)/650)
	}
	for i := 0; b.Loop(); i++ {
		m.Locate(points[i%len(points)])
	}
}
