package paper

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/hopflax"
	"zermelo/solve/internal/eikonal/mesh"
)

// Two straight fronts in calm air, each at an angle to the line y = ½ + offset, meet on that line.
// The band's half-width is then 2ε times the angle's sine.
func TestBandOfTwoStraightFronts(t *testing.T) {
	const angle, epsilon, ridge = 0.4, 0.05, 0.503
	sin, cos := math.Sincos(angle)
	calm, grid := &Case{}, mesh.Grid(101)
	p := hopflax.Problem{Mesh: grid, Air: calm.At}
	for i, x := range grid.Points {
		if x.X == 0 || x.Y == 0 || x.Y == 1 {
			p.Seeds = append(p.Seeds, hopflax.Seed{Node: int32(i), Time: 1 + cos*x.X - sin*math.Abs(x.Y-ridge)})
		}
	}
	solution, err := hopflax.March(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	b := band{calm.world().predecessors(elements{solution, grid}), epsilon}
	singular := centres(b.singularTriangles())
	if len(singular) < 190 {
		t.Errorf("only %d singular triangles", len(singular))
	}
	for _, x := range singular {
		near(t, "a singular triangle's y", x.Y, ridge, 2*grid.Spacing)
	}
	halfWidth := 2 * epsilon * sin
	for offset, want := range map[float64]bool{0: true, 0.95 * halfWidth: true, halfWidth + 2*grid.Spacing: false, 0.3: false} {
		for _, y := range []float64{ridge - offset, ridge + offset} {
			if b.holds(r3.Vector{X: 0.5, Y: y}) != want {
				t.Errorf("at y = %g, in the band is not %t", y, want)
			}
		}
	}
}
