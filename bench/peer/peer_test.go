package peer

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/golang/geo/r2"
)

const mockVariable = "ZERMELO_MOCK_PEER"

// TestMain lets the test program stand in for the peer.
func TestMain(m *testing.M) {
	switch os.Getenv(mockVariable) {
	case "":
		m.Run()
	case "straight":
		if err := flyStraight(os.Args[1], os.Args[2]); err != nil {
			os.Exit(1)
		}
	}
}

// flyStraight gives each node the time of a straight flight from the first seed, in the node's own metric.
func flyStraight(input, output string) error {
	in, err := readArrays(input)
	if err != nil {
		return err
	}
	side, spacing := int(in["dims"][0]), in["gridScale"][0]
	values := array{name: "values", shape: []int{side, side}}
	for node := range side * side {
		x := in["origin"][0] + (float64(node/side)+0.5)*spacing - in["seeds"][0]
		y := in["origin"][1] + (float64(node%side)+0.5)*spacing - in["seeds"][1]
		m := in["metric"][5*node:]
		values.values = append(values.values, math.Sqrt(m[0]*x*x+2*m[1]*x*y+m[2]*y*y)+m[3]*x+m[4]*y)
	}
	return writeArrays(output, []array{number("FMCPUTime", 2), values, number("StencilCPUTime", 0.5)})
}

func TestTimesComeBackInAConstantWind(t *testing.T) {
	t.Setenv(mockVariable, "straight")
	wind := r2.Point{X: 0.3, Y: -0.4}
	p := problem{
		side: 201, corner: r2.Point{X: -1, Y: -1}, spacing: 0.01, options: []array{{"seeds", []int{1, 2}, []float64{0, 0}}},
		air: func(r2.Point) (r2.Point, float64) { return wind, 1 },
	}
	// Downwind at 1.5, upwind at 0.5, and across at √0.75.
	run, err := p.solve(t.Context(), os.Args[0], []r2.Point{wind.Mul(1.5), wind.Mul(-1.11), wind.Ortho()})
	if err != nil || run.CPUSeconds != 2.5 {
		t.Fatalf("got %+v, %v", run, err)
	}
	for i, want := range []float64{0.5, 1.11, 0.5 / math.Sqrt(0.75)} {
		if math.Abs(run.Times[i]-want) > 1e-4 {
			t.Errorf("place %d: time %g, want %g", i, run.Times[i], want)
		}
	}
}

func TestAnotherProgramIsRefused(t *testing.T) {
	t.Setenv(mockVariable, "silent")
	for binary, want := range map[string]string{os.Args[0]: "gave no arrival times", t.TempDir() + "/absent": "failed"} {
		if _, err := Vortex(t.Context(), binary, 21, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", binary, err, want)
		}
	}
}
