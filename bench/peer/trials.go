package peer

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/paper"
)

// Vortex solves the paper's case b at order 1 on side² nodes, from the same exact data as we do.
func Vortex(ctx context.Context, binary string, side int, places []r2.Point) (Run, error) {
	c, err := paper.ParseCase("b")
	if err = errors.Join(err, paper.CheckSide(side)); err != nil {
		return Run{}, err
	}
	seeds, exact, err := c.ExactData(ctx, side)
	if err != nil {
		return Run{}, err
	}
	points, times := array{name: "seeds", shape: []int{len(seeds), 2}}, array{name: "seedValues", shape: []int{len(seeds)}, values: exact}
	for _, x := range seeds {
		points.values = append(points.values, x.X, x.Y)
	}
	air := func(at r2.Point) (r2.Point, float64) {
		air, _ := c.At(r3.Vector{X: at.X, Y: at.Y}, 0)
		return r2.Point{X: air.Wind.X, Y: air.Wind.Y}, air.Airspeed
	}
	return problem{side: side, spacing: 1 / float64(side-1), air: air, options: []array{points, times, number("order", 1)}}.solve(ctx, binary, places)
}

// Trial is flights from one origin through a global forecast, frozen at its first valid time.
type Trial struct {
	WindPath   string
	Level      units.Level
	AirspeedMs float64
	From       projection.LatLon
	To         []projection.LatLon
}

const (
	// chartMargin leaves room for routes that swing wide of the farthest destination.
	chartMargin = 1.05
	// everywhere, as the peer's factoring radius, is its most exact setting.
	everywhere = -1
)

// Forecast solves a trial at order 2, with the source factored, on side² nodes of the conformal
// chart about the origin. The wind is our own spline. Times are in seconds.
func Forecast(ctx context.Context, binary string, side int, t Trial) (Run, error) {
	if side < 3 || len(t.To) == 0 {
		return Run{}, errors.New("a trial needs a grid and a destination")
	}
	wind, err := t.fit(ctx)
	if err != nil {
		return Run{}, err
	}
	chart, halfWidthM := projection.NewChart(t.From), 0.0
	var places []r2.Point
	for _, to := range t.To {
		at := chart.Forward(to)
		places, halfWidthM = append(places, at), max(halfWidthM, chartMargin*math.Abs(at.X), chartMargin*math.Abs(at.Y))
	}
	frame := t.From.Frame()
	sky := field.Frozen(wind, t.AirspeedMs)
	air := func(at r2.Point) (r2.Point, float64) {
		x := chart.Inverse(at).Point()
		air, known := sky.At(x, 0)
		if !known {
			return r2.Point{}, math.NaN()
		}
		// The derivative of the stereographic map, which takes the sphere's velocities to the chart's.
		here, w := frame.Local(x), frame.Local(air.Wind.Sub(x.Mul(air.Wind.Dot(x))))
		scale := 2 / ((1 + here.Z) * frame.RadPerM)
		w = w.Sub(here.Mul(w.Z / (1 + here.Z)))
		return r2.Point{X: w.X, Y: w.Y}.Mul(scale), air.Airspeed * scale
	}
	return problem{
		side: side, corner: r2.Point{X: -halfWidthM, Y: -halfWidthM}, spacing: 2 * halfWidthM / float64(side-1), air: air,
		options: []array{{"seeds", []int{1, 2}, []float64{0, 0}}, number("order", 2), number("factoringRadius", everywhere)},
	}.solve(ctx, binary, places)
}

func (t Trial) fit(ctx context.Context) (*field.Field, error) {
	source, err := ingest.Open(ctx, []string{t.WindPath}, ingest.Options{})
	if err != nil {
		return nil, err
	}
	defer source.Close()
	wind, _, err := source.LoadAt(ctx, t.Level, time.Time{}, false)
	if err != nil {
		return nil, err
	}
	return field.Fit(wind)
}
