package hopflax

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/mesh"
)

func benchmarkMarch(b *testing.B, p Problem) {
	var s *Solution
	for b.Loop() {
		s = march(b, p)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(s.Times)), "ns/node")
	b.ReportMetric(s.Passes, "passes")
}

func BenchmarkVortexOnGrid(b *testing.B) {
	benchmarkMarch(b, fromPoint(mesh.Grid(1001), func(x r3.Vector) r3.Vector {
		d := r3.Vector{X: x.X - 0.5, Y: x.Y - 0.5}.Mul(9)
		return d.Cross(pole).Mul(math.Sqrt(math.E/2) * math.Exp(-d.Norm2()))
	}, westEdge))
}

func BenchmarkConstantWindOnGrid(b *testing.B) {
	benchmarkMarch(b, fromPoint(mesh.Grid(1001), func(r3.Vector) r3.Vector { return r3.Vector{X: -0.22, Y: -0.45} }, westEdge))
}

func BenchmarkJetsOnSphere(b *testing.B) {
	benchmarkMarch(b, fromPoint(mesh.Rings(50/6371.0, math.Pi), func(x r3.Vector) r3.Vector {
		return r3.Vector{X: 0.9 * x.X * x.X, Y: 0.2 * x.Y * x.Z}.Cross(x)
	}, pole))
}
