package paper

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/mesh"
)

func solve(t testing.TB, c *Case, side int, solver Solver) *Arrival {
	t.Helper()
	a, err := c.Solve(t.Context(), side, solver)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// inConstantWind is u in case a.
func inConstantWind(x r3.Vector) float64 {
	d := x.Sub(Origin)
	tail := (d.X - 2*d.Y) * 0.5 / math.Sqrt(5)
	return (math.Sqrt(0.75*d.Norm2()+tail*tail) - tail) / 0.75
}

func TestOracleIsExactOnTheWholeBall(t *testing.T) {
	grid := mesh.Grid(101)
	seeds, err := caseNamed(t, "a").seeds(t.Context(), grid)
	// A closed disc of radius 10 holds 317 lattice points, 21 of them on the axis.
	if want := (317 + 21) / 2; err != nil || len(seeds) != want {
		t.Fatalf("%d seeds, want %d: %v", len(seeds), want, err)
	}
	for _, seed := range seeds {
		if x := grid.Points[seed.Node]; math.Abs(seed.Time-inConstantWind(x)) > 1e-10 {
			t.Errorf("at %v: %.12f, want %.12f", x, seed.Time, inConstantWind(x))
		}
	}
}

func TestSolversAgreeOnEveryKindOfGrid(t *testing.T) {
	for _, c := range Cases() {
		for _, side := range []int{MinSide, 12, 64, 67} {
			swept := solve(t, c, side, Jacobi)
			for i, time := range solve(t, c, side, March).Times {
				if !(math.Abs(time-swept.Times[i]) < 1e-8) {
					t.Fatalf("case %s at %d²: node %d has %.12f, and %.12f by Jacobi", c.Name, side, i, time, swept.Times[i])
				}
			}
		}
	}
}

func TestSeventyVorticesConvergeAtFirstOrder(t *testing.T) {
	c := caseNamed(t, "d")
	change := func(side int) (most float64) {
		coarse, fine := solve(t, c, side, March), solve(t, c, 2*side-1, March)
		for k := range side * side {
			i, j := k/side, k%side
			most = max(most, math.Abs(coarse.TimeAt(i, j)-fine.TimeAt(2*i, 2*j)))
		}
		return most
	}
	near(t, "the order", math.Log2(change(101)/change(401))/2, 1, 0.2)
}

func BenchmarkVortexAt1001(b *testing.B) {
	c, total := caseNamed(b, "b"), 0.0
	for b.Loop() {
		total += solve(b, c, 1001, March).Took.Seconds()
	}
	b.ReportMetric(total/float64(b.N), "solve_s")
}
