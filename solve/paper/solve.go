package paper

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/golang/geo/r2"

	"zermelo/solve/internal/eikonal/hopflax"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// MinSide puts a few nodes in the oracle's ball, and MaxSide holds memory to about 2 GB.
	MinSide, MaxSide = 11, 4001
	// jacobiTolerance is the paper's.
	jacobiTolerance = 1e-10
)

// Solver names a way to the fixed point.
type Solver string

// Both solvers find the same fixed point.
const (
	March  Solver = "march"
	Jacobi Solver = "jacobi"
)

// ParseSolver returns the solver of a name.
func ParseSolver(name string) (Solver, error) {
	solver := Solver(strings.ToLower(strings.TrimSpace(name)))
	if solver != March && solver != Jacobi {
		return "", fmt.Errorf("there is no solver %q; give %s or %s", name, March, Jacobi)
	}
	return solver, nil
}

// CheckSide refuses a number of nodes a side that cannot be solved.
func CheckSide(n int) error {
	if n < MinSide || n > MaxSide {
		return fmt.Errorf("a grid has %d to %d nodes a side, not %d", MinSide, MaxSide, n)
	}
	return nil
}

// Arrival is the finite-element solution u_h of a case on a grid.
type Arrival struct {
	Case   *Case
	Side   int
	Solver Solver
	// Took is the time to the fixed point, with the sampling of the wind. The mesh and the oracle's data
	// are given. Reserving is the time before that in which the system grants a march its memory.
	Took, Reserving time.Duration
	Times           []float64 // by node
	Passes          float64   // updates a node

	elements elements
}

// elements is a finite-element solution with its mesh.
type elements struct {
	*hopflax.Solution
	mesh *mesh.Mesh
}

// Solve finds the fixed point on the n×n grid.
func (c *Case) Solve(ctx context.Context, n int, solver Solver) (*Arrival, error) {
	if err := CheckSide(n); err != nil {
		return nil, err
	}
	grid := mesh.Grid(n)
	seeds, err := c.seeds(ctx, grid)
	if err != nil {
		return nil, err
	}
	a := &Arrival{Case: c, Side: n, Solver: solver, elements: elements{mesh: grid}}
	start := time.Now()
	var buffers *hopflax.Solution
	if solver == March {
		buffers = hopflax.Reserve(grid)
		a.Reserving, start = time.Since(start), time.Now()
	}
	problem := hopflax.Problem{Mesh: grid, Seeds: seeds, Air: c.onGrid(n), Steady: true}
	if solver == Jacobi {
		a.elements.Solution, err = hopflax.Jacobi(ctx, problem, jacobiTolerance)
	} else {
		a.elements.Solution, err = hopflax.March(ctx, problem, buffers)
	}
	if err != nil {
		return nil, err
	}
	a.Took, a.Times, a.Passes = time.Since(start), a.elements.Times, a.elements.Passes
	return a, nil
}

// ExactData returns the nodes of a grid of side² that lie in the ball K, with their exact times.
func (c *Case) ExactData(ctx context.Context, side int) (points []r2.Point, times []float64, err error) {
	grid := mesh.Grid(side)
	seeds, err := c.seeds(ctx, grid)
	for _, seed := range seeds {
		x := grid.Points[seed.Node]
		points, times = append(points, r2.Point{X: x.X, Y: x.Y}), append(times, seed.Time)
	}
	return points, times, err
}

// seeds returns the oracle g: the exact arrival times at the nodes in the ball K.
func (c *Case) seeds(ctx context.Context, m *mesh.Mesh) ([]hopflax.Seed, error) {
	return c.world().seeds(ctx, m)
}

// TimeAt returns u_h at (i, j)/(Side − 1).
func (a *Arrival) TimeAt(i, j int) float64 { return a.Times[mesh.GridNode(a.Side, i, j)] }
