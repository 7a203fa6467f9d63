package paper

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"gonum.org/v1/gonum/stat"
)

// Finding is what the study measures on one case.
type Finding struct {
	Case  string `json:"case"`
	Title string `json:"title"`
	Constants
	ConjugatePoints [][2]float64 `json:"conjugate_points"`
	// CutInBall says that a cut locus begins within K, so that no τ meets the regularity theorem's condition.
	CutInBall bool    `json:"cut_locus_in_ball"`
	Grids     []Level `json:"grids"`
	// The orders are slopes of least-squares lines through the logarithms of h and the errors.
	Order      float64 `json:"order"`
	OrderExact float64 `json:"order_exact"`
	// ReferenceError is the reference grid's own, against the extremals.
	ReferenceError float64 `json:"reference_error"`
	// SolverGap is the most by which Jacobi and marching differ on the trust region's grid. A
	// solver's passes are how often a node, on average, passes a new time on.
	SolverGap    float64 `json:"jacobi_march_gap"`
	JacobiPasses float64 `json:"jacobi_passes"`
	MarchPasses  float64 `json:"march_passes"`
}

// Level is the error on one grid: the greatest at any node, against the reference grid and against the extremals.
type Level struct {
	Side       int     `json:"n"`
	Diameter   float64 `json:"h"`
	Theta      float64 `json:"theta"`
	Error      float64 `json:"error"`
	ErrorExact float64 `json:"error_exact"`
	Bound      float64 `json:"bound"`
}

// examination is a case with its reference and exact solutions.
type examination struct {
	*extremals
	reference *Arrival
	cutLocus  []r3.Vector
	exactTime []float64 // at the reference's nodes, by columns
}

// examineSteps and measureSteps are how often those functions report progress.
const examineSteps, measureSteps = 4, 3

// examine follows the rivals that are up to slack behind.
func examine(ctx context.Context, c *Case, side int, slack float64, step func()) (*examination, error) {
	reference, err := c.Solve(ctx, side, March)
	if err != nil {
		return nil, err
	}
	step()
	// A mesh is early by far less than this margin, so no fastest route is dropped.
	truth, err := c.world().trace(ctx, reference.elements, slack+0.2*c.detail()/airspeed)
	if err != nil {
		return nil, err
	}
	step()
	e := &examination{extremals: truth, reference: reference, cutLocus: truth.cutLocus()}
	step()
	for i := range side {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := range side {
			x := r3.Vector{X: float64(i) / float64(side-1), Y: float64(j) / float64(side-1)}
			time := truth.timeAt(x)
			if math.IsInf(time, 1) {
				return nil, fmt.Errorf("no extremal reaches %g, %g", x.X, x.Y)
			}
			e.exactTime = append(e.exactTime, time)
		}
	}
	step()
	return e, nil
}

// errors compares a grid whose nodes are among the reference's with the reference, and with the extremals.
func (e *examination) errors(a *Arrival) (toReference, toExact float64) {
	stride := (e.reference.Side - 1) / (a.Side - 1)
	for i := range a.Side {
		for j := range a.Side {
			time := a.TimeAt(i, j)
			toReference = max(toReference, math.Abs(time-e.reference.TimeAt(i*stride, j*stride)))
			toExact = max(toExact, math.Abs(time-e.exactTime[(i*e.reference.Side+j)*stride]))
		}
	}
	return toReference, toExact
}

// measure also returns the marched solution on the trust region's grid.
func (e *examination) measure(ctx context.Context, plan Plan, step func()) (Finding, *Arrival, error) {
	c := e.reference.Case
	f := Finding{Case: c.Name, Title: c.Title, Constants: e.constants(e.cutLocus), ConjugatePoints: [][2]float64{}}
	for _, x := range e.conjugatePoints {
		f.ConjugatePoints = append(f.ConjugatePoints, [2]float64{x.X, x.Y})
	}
	f.CutInBall = slices.ContainsFunc(e.conjugatePoints, e.inBall)
	_, f.ReferenceError = e.errors(e.reference)
	step()

	latest := slices.Max(e.exactTime)
	for _, side := range plan.Sides {
		a, err := c.Solve(ctx, side, March)
		if err != nil {
			return f, nil, err
		}
		h, altitude := a.elements.mesh.Shape()
		level := Level{Side: side, Diameter: h, Theta: h / altitude, Bound: f.bound(h, h/altitude, latest)}
		level.Error, level.ErrorExact = e.errors(a)
		f.Grids = append(f.Grids, level)
	}
	f.Order = order(f.Grids, func(l Level) float64 { return l.Error })
	f.OrderExact = order(f.Grids, func(l Level) float64 { return l.ErrorExact })
	step()

	marched, err := c.Solve(ctx, plan.TrustSide, March)
	if err != nil {
		return f, nil, err
	}
	swept, err := c.Solve(ctx, plan.TrustSide, Jacobi)
	if err != nil {
		return f, nil, err
	}
	f.JacobiPasses, f.MarchPasses = swept.Passes, marched.Passes
	for i, time := range marched.Times {
		f.SolverGap = max(f.SolverGap, math.Abs(time-swept.Times[i]))
	}
	step()
	return f, marched, nil
}

func order(levels []Level, errorOf func(Level) float64) float64 {
	var logH, logError []float64
	for _, l := range levels {
		logH, logError = append(logH, math.Log(l.Diameter)), append(logError, math.Log(errorOf(l)))
	}
	_, slope := stat.LinearRegression(logH, logError, nil, false)
	return slope
}
