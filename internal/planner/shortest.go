package planner

import (
	"context"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal"
	"zermelo/internal/eikonal/front"
	"zermelo/internal/medium"
	"zermelo/projection"
)

const (
	// chordKm is a length over which the sphere's great circle keeps within 15 m of the ellipsoid's geodesic.
	chordKm = 250
	// Most ways round are within detourShare of the geodesic's length and detourKm more. The search
	// doubles from there, up to longestDetourKm, which is twice round the Earth.
	detourShare, detourKm, longestDetourKm = 1.6, 1000, 80_000
)

// findShortest finds the shortest path round closed airspace for each trip whose geodesic crosses it.
// Those are the fastest routes in calm air, so one front serves them all.
func (p *Planner) findShortest(ctx context.Context, trips []trip) error {
	var barred []*trip
	var ends []r3.Vector
	horizonKm := 0.0
	for i := range trips {
		if t := &trips[i]; t.direct.barred {
			barred, horizonKm = append(barred, t), max(horizonKm, detourShare*t.direct.LengthM/1000+detourKm)
			ends = append(ends, t.to)
		}
	}
	if len(barred) == 0 {
		return nil
	}
	from := barred[0].flight.From.Point()
	closed := p.closed.Barrier().Filled(append(ends, from), legKm*projection.RadPerKm)
	const toleranceKm = 0.002 // that of a flight's front, at an airliner's speed
	scale := front.Scale{
		Step: 2 * chordKm, Substeps: 1, Width: 4 * chordKm * projection.RadPerKm, Tolerance: toleranceKm,
		Graze: grazeKm * projection.RadPerKm, Post: chordKm * projection.RadPerKm,
	}
	for ; len(barred) > 0 && horizonKm < longestDetourKm; horizonKm *= 2 {
		swept, err := front.Advance(ctx, front.Problem{
			Medium: calm{}, Origin: from, Barrier: closed, FirstOnly: true, Scale: scale, Horizon: horizonKm,
		})
		if err != nil {
			return err
		}
		barred = slices.DeleteFunc(barred, func(t *trip) bool {
			arrivals := swept.Passages(t.to, nil)
			if len(arrivals) > 0 {
				t.direct.goRound(swept.Route(arrivals[0], t.to))
			}
			return len(arrivals) > 0
		})
		swept.Release()
	}
	return nil
}

// goRound takes a route through calm air as the path, unless it is nil.
func (d *direct) goRound(route eikonal.Route) {
	if route == nil {
		return
	}
	d.round, d.LengthM = route, 1000*route.Time()
}

// calm is the ellipsoid with no wind, flown at one kilometre in a unit of time.
type calm struct{}

func (calm) Surface() medium.Surface { return medium.Sphere }

func (calm) At(x r3.Vector, _ float64) (medium.Air, bool) {
	return medium.Air{Airspeed: 1000 * projection.RadPerM(x)}, true
}

// Derivatives has the airspeed as a function f of z alone. Along a great circle with tangent d, z′ = d_z and z″ = −z.
func (calm) Derivatives(x, ahead r3.Vector, _ float64, out *medium.AirDerivatives) bool {
	const dz = 1e-3 // f is a polynomial, so differences over this are good to a part in a million
	f := func(z float64) float64 { return 1000 * projection.RadPerM(r3.Vector{Z: z}) }
	here, above, below := f(x.Z), f(x.Z+dz), f(x.Z-dz)
	slope, bend, leftZ := (above-below)/(2*dz), (above-2*here+below)/(dz*dz), x.Cross(ahead).Z
	*out = medium.AirDerivatives{
		Air: medium.Air{Airspeed: here}, Ahead: medium.Air{Airspeed: slope * ahead.Z},
		Left: medium.Air{Airspeed: slope * leftZ}, LeftLeft: medium.Air{Airspeed: bend*leftZ*leftZ - slope*x.Z},
	}
	return true
}
