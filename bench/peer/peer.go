// Package peer times Mirebeau's HamiltonFastMarching, the fastest other solver of our equation that we
// know. It takes the path of that project's FileHFM program for the model Rander2.
package peer

import (
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/golang/geo/r2"
)

// Run is one solve by the peer.
type Run struct {
	// CPUSeconds is the peer's own figure for its stencils and its march, on one core. It leaves out
	// sampling the wind, and reading and writing files.
	CPUSeconds float64
	// Times are the arrival times at the places asked for, bilinear between the peer's nodes.
	Times []float64
}

// problem is a square grid with the wind and the airspeed on it.
type problem struct {
	side    int
	corner  r2.Point // the first node
	spacing float64
	air     func(r2.Point) (wind r2.Point, airspeed float64)
	options []array // the seeds and the scheme
}

// metric returns the peer's input at each node: M = I/L + wwᵀ/L² and ω = −w/L, with L = v² − |w|².
func (p problem) metric() (array, error) {
	const perNode = 5
	values := make([]float64, 0, perNode*p.side*p.side)
	for i := range p.side {
		for j := range p.side {
			at := p.corner.Add(r2.Point{X: float64(i), Y: float64(j)}.Mul(p.spacing))
			wind, airspeed := p.air(at)
			stretch := 1 / (airspeed*airspeed - wind.Dot(wind))
			if !(stretch > 0 && stretch < math.Inf(1)) {
				return array{}, fmt.Errorf("the peer needs a known wind below the airspeed everywhere, and has none at %v", at)
			}
			drift := wind.Mul(stretch)
			values = append(values, stretch+drift.X*drift.X, drift.X*drift.Y, stretch+drift.Y*drift.Y, -drift.X, -drift.Y)
		}
	}
	return array{"metric", []int{p.side, p.side, perNode}, values}, nil
}

func (p problem) solve(ctx context.Context, binary string, places []r2.Point) (Run, error) {
	metric, err := p.metric()
	if err != nil {
		return Run{}, err
	}
	dir, err := os.MkdirTemp("", "zermelo-peer-")
	if err != nil {
		return Run{}, err
	}
	defer os.RemoveAll(dir)
	input, output, side := filepath.Join(dir, "input"), filepath.Join(dir, "output"), float64(p.side)
	err = writeArrays(input, append([]array{
		metric, {"dims", []int{2}, []float64{side, side}}, number("gridScale", p.spacing), number("exportValues", 1),
		// The peer's nodes are the centres of cells.
		{"origin", []int{2}, []float64{p.corner.X - p.spacing/2, p.corner.Y - p.spacing/2}},
	}, p.options...))
	if err != nil {
		return Run{}, err
	}
	said, err := exec.CommandContext(ctx, binary, input, output).CombinedOutput()
	if err != nil {
		return Run{}, fmt.Errorf("the peer %s failed: %w\n%s", binary, err, said)
	}
	results, err := readArrays(output)
	values, stencilS, marchS := results["values"], results["StencilCPUTime"], results["FMCPUTime"]
	if err != nil || len(values) != p.side*p.side || len(stencilS) != 1 || len(marchS) != 1 {
		return Run{}, fmt.Errorf("%s gave no arrival times; it must be HamiltonFastMarching's FileHFM_Rander2\n%s", binary, said)
	}
	run := Run{CPUSeconds: stencilS[0] + marchS[0]}
	for _, at := range places {
		run.Times = append(run.Times, p.interpolate(values, at))
	}
	return run, nil
}

func (p problem) interpolate(values []float64, at r2.Point) float64 {
	at = at.Sub(p.corner).Mul(1 / p.spacing)
	i, j := max(0, min(p.side-2, int(at.X))), max(0, min(p.side-2, int(at.Y)))
	right, up := at.X-float64(i), at.Y-float64(j)
	column := func(i int) float64 { return values[i*p.side+j]*(1-up) + values[i*p.side+j+1]*up }
	return column(i)*(1-right) + column(i+1)*right
}
