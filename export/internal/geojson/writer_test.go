package geojson

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/internal/seeded"
)

func TestWriterLosesNothing(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		degrees := rapid.OneOf(rapid.Float64Range(-180, 180), rapid.Map(rapid.IntRange(-18e6, 18e6), func(n int) float64 { return float64(n) / 1e5 }))
		point, name := orb.Point{degrees.Draw(t, "x"), degrees.Draw(t, "y")}, rapid.String().Draw(t, "name")
		var file bytes.Buffer
		w := NewWriter(&file)
		w.Text("dropped", "with its empty geometry")
		w.Lines(nil)
		w.Text("name", name)
		w.Number("missing", math.NaN(), 2)
		w.Point(point)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		var read struct {
			Features []struct {
				Properties map[string]string
				Geometry   struct{ Coordinates orb.Point }
			}
		}
		if err := json.Unmarshal(file.Bytes(), &read); err != nil || len(read.Features) != 1 {
			t.Fatalf("%v in %s", err, &file)
		}
		if f := read.Features[0]; f.Geometry.Coordinates != point || len(f.Properties) != 1 || f.Properties["name"] != name {
			t.Fatalf("wrote %s", &file)
		}
	})
}

func TestAppendFixed(t *testing.T) {
	for x, want := range map[float64]string{0: "0.00", -0.004: "0.00", -0.05: "-0.05", 12: "12.00", 99.999: "100.00", 1e18: "1000000000000000000.00"} {
		if got := string(AppendFixed(nil, x, 2)); got != want {
			t.Errorf("%v gave %s, want %s", x, got, want)
		}
	}
	seeded.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-1e9, 1e9).Draw(t, "x")
		if read, err := strconv.ParseFloat(string(AppendFixed(nil, x, 3)), 64); err != nil || math.Abs(read-x) > 0.000501 {
			t.Fatalf("read back as %v, %v", read, err)
		}
	})
}
