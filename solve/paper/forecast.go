package paper

import (
	"context"
	"errors"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/medium"
	"zermelo/projection"
	"zermelo/solve/internal/eikonal/hopflax"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// ballSpacings is the radius of K on real routes.
	ballSpacings = 4
	raySpacingKm = 100
	// slackSpacings, as a time, holds 2ε: the mesh's error stays under the time to fly one spacing.
	slackSpacings = 2.5
	forecastSteps = 2
)

// Forecast is a real, global wind on which to try the paper's trust region.
type Forecast struct {
	Title              string
	Wind               *grid.Wind
	Origin             projection.LatLon
	AirspeedMs         float64
	RangeKm, SpacingKm float64
}

// world puts the origin at +z, where a mesh of rings has its centre.
func (f Forecast) world() (world, error) {
	fitted, err := field.Fit(f.Wind)
	if err != nil {
		return world{}, err
	}
	sinRange, cosRange := math.Sincos(f.RangeKm * projection.RadPerKm)
	clamp := func(x r3.Vector) r3.Vector {
		if x.Z >= cosRange {
			return x
		}
		return r3.Vector{X: x.X, Y: x.Y}.Normalize().Mul(sinRange).Add(r3.Vector{Z: cosRange})
	}
	return world{
		Medium: turned{field.Frozen(fitted, f.AirspeedMs), f.Origin.Frame()}, origin: r3.Vector{Z: 1},
		airspeed: f.AirspeedMs / projection.MeanRadiusM, detail: fitted.CellRad(),
		radius: ballSpacings * f.SpacingKm * projection.RadPerKm, raySpacing: raySpacingKm * projection.RadPerKm, clamp: clamp,
	}, nil
}

// try builds the band as the paper does, with the mesh's greatest error in range as ε.
func (f Forecast) try(ctx context.Context, step func()) (Trial, error) {
	w, err := f.world()
	if err != nil {
		return Trial{}, err
	}
	solved := elements{mesh: mesh.Rings(f.SpacingKm*projection.RadPerKm, math.Pi)}
	seeds, err := w.seeds(ctx, solved.mesh)
	if err != nil {
		return Trial{}, err
	}
	if solved.Solution, err = hopflax.March(ctx, hopflax.Problem{Mesh: solved.mesh, Seeds: seeds, Air: w.At}, nil); err != nil {
		return Trial{}, err
	}
	truth, err := w.trace(ctx, solved, slackSpacings*solved.mesh.Spacing/w.airspeed)
	if err != nil {
		return Trial{}, err
	}
	step()
	b := band{predecessors: w.predecessors(solved)}
	for i, x := range solved.mesh.Points {
		if w.holds(x) {
			b.epsilon = max(b.epsilon, math.Abs(solved.Times[i]-truth.timeAt(x)))
		}
	}
	if !(b.epsilon < math.Inf(1)) {
		return Trial{}, errors.New("some places in range are not reached")
	}
	defer step()
	return b.try(f.Title, truth, truth.cutLocus(), nil), nil
}

// turned is a medium on the sphere, seen in a frame's east, north and up.
type turned struct {
	medium.Medium
	frame projection.Frame
}

func (m turned) At(x r3.Vector, t float64) (air medium.Air, known bool) {
	air, known = m.Medium.At(m.frame.Global(x), t)
	air.Wind = m.frame.Local(air.Wind)
	return air, known
}

func (m turned) Derivatives(x, ahead r3.Vector, t float64, out *medium.AirDerivatives) (known bool) {
	known = m.Medium.Derivatives(m.frame.Global(x), m.frame.Global(ahead), t, out)
	for _, air := range [...]*medium.Air{&out.Air, &out.Ahead, &out.Left, &out.LeftLeft} {
		air.Wind = m.frame.Local(air.Wind)
	}
	return known
}
