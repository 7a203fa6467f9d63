// Package paper reproduces the numerical results of Borndörfer, Jocas and Weiser, "An Eikonal
// Approach for Globally Optimal Free Flight Trajectories", with the solvers that real routes use.
// Lengths are in sides of the unit square, and the airspeed is 1.
package paper

import (
	"fmt"
	"math"
	"strings"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

const (
	airspeed = 1
	peakWind = 0.5
	// OracleRadius is that of the ball K about the origin, on which the arrival time is given.
	OracleRadius = 0.1
	// vortexSteepness is the paper's β.
	vortexSteepness = 3
)

// Origin is where the flights of every case start.
var Origin = r3.Vector{Y: 0.5}

// Case is one of the paper's winds, on the whole plane.
//
// Each wind has a stream function that is a product X(x)·Y(y), plus a constant wind: a Gaussian
// factors, and so does a chequerboard of signs.
type Case struct {
	Name, Title string

	steady        r3.Vector
	columns, rows bumps
	strength      float64
}

// Cases returns the cases a to d.
func Cases() []*Case {
	return []*Case{
		{Name: "a", Title: "constant wind", steady: r3.Vector{X: 1, Y: -2}.Normalize().Mul(peakWind)},
		vortices("b", "one vortex", 1, 1, 1.0/3),
		vortices("c", "15 vortices", 5, 3, 0.1),
		vortices("d", "70 vortices", 10, 7, 0.05),
	}
}

// ParseCase returns the case of a name.
func ParseCase(name string) (*Case, error) {
	var known []string
	for _, c := range Cases() {
		if strings.EqualFold(strings.TrimSpace(name), c.Name) {
			return c, nil
		}
		known = append(known, c.Name+" ("+c.Title+")")
	}
	return nil, fmt.Errorf("the paper has no case %q; its cases are %s", name, strings.Join(known, ", "))
}

// vortices centres an array of touching vortices on the square. The first turns clockwise.
func vortices(name, title string, columns, rows int, radius float64) *Case {
	core := radius / vortexSteepness
	line := func(count int) bumps { return bumps{count, 0.5 - float64(count-1)*radius, 2 * radius, core} }
	return &Case{Name: name, Title: title, columns: line(columns), rows: line(rows), strength: peakWind * math.Sqrt(2*math.E) * core / 2}
}

// detail returns the length within which the wind changes little.
func (c *Case) detail() float64 {
	if c.columns.count == 0 {
		return OracleRadius
	}
	return c.columns.core
}

// bumps is a row of Gaussians of alternating sign.
type bumps struct {
	count                int
	first, spacing, core float64
}

// factor is one factor of a stream function, and its first three derivatives.
type factor [4]float64

func (b bumps) at(x float64) (f factor) {
	if b.count == 0 {
		return f
	}
	// Bumps lie six cores apart, so all but the nearest two add less than e⁻³⁶.
	before := max(0, min(b.count-2, int((x-b.first)/b.spacing)))
	rate := 1 / b.core
	for i := before; i < min(b.count, before+2); i++ {
		s := (x - b.first - float64(i)*b.spacing) * rate
		bump := math.Exp(-s*s) * float64(1-i%2*2)
		f[0] += bump
		f[1] -= bump * 2 * s * rate
		f[2] += bump * (4*s*s - 2) * rate * rate
		f[3] += bump * (12 - 8*s*s) * s * rate * rate * rate
	}
	return f
}

func (c *Case) air(x, y *factor) medium.Air {
	return medium.Air{Wind: r3.Vector{X: c.steady.X - c.strength*x[0]*y[1], Y: c.steady.Y + c.strength*x[1]*y[0]}, Airspeed: airspeed}
}

// caseAir is a case as the solvers see it: a [medium.Medium].
type caseAir struct{ *Case }

func (caseAir) Surface() medium.Surface { return medium.Plane }

// At returns the air at a point.
func (c *Case) At(p r3.Vector, _ float64) (air medium.Air, known bool) {
	x, y := c.columns.at(p.X), c.rows.at(p.Y)
	return c.air(&x, &y), true
}

func (c caseAir) Derivatives(p, ahead r3.Vector, _ float64, out *medium.AirDerivatives) (known bool) {
	x, y := c.columns.at(p.X), c.rows.at(p.Y)
	// derivative is the wind's, i times by x and j times by y.
	derivative := func(i, j int) r3.Vector { return r3.Vector{X: -x[i] * y[j+1], Y: x[i+1] * y[j]}.Mul(c.strength) }
	byX, byY, cos, sin := derivative(1, 0), derivative(0, 1), ahead.X, ahead.Y
	*out = medium.AirDerivatives{Air: c.air(&x, &y)}
	out.Ahead.Wind = byX.Mul(cos).Add(byY.Mul(sin))
	out.Left.Wind = byY.Mul(cos).Sub(byX.Mul(sin))
	out.LeftLeft.Wind = derivative(2, 0).Mul(sin * sin).Sub(derivative(1, 1).Mul(2 * sin * cos)).Add(derivative(0, 2).Mul(cos * cos))
	return true
}

// onGrid returns [Case.At] for the nodes of an n×n grid. It finds each factor once a grid line.
func (c *Case) onGrid(n int) func(r3.Vector, float64) (medium.Air, bool) {
	cells := float64(n - 1)
	xs, ys := make([]factor, n), make([]factor, n)
	for i := range n {
		xs[i], ys[i] = c.columns.at(float64(i)/cells), c.rows.at(float64(i)/cells)
	}
	return func(p r3.Vector, _ float64) (medium.Air, bool) {
		return c.air(&xs[int(p.X*cells+0.5)], &ys[int(p.Y*cells+0.5)]), true
	}
}
