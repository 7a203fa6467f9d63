package cruise

import (
	"cmp"
	"context"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
	"zermelo/projection"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
)

const (
	// chordKm is a length over which the sphere's great circle keeps within 15 m of the ellipsoid's geodesic.
	chordKm = 250
	// archipelagoKm takes in the islands that a path would meet next, as it goes round one.
	archipelagoKm = 30
	// Most ways round are within detourKm of the geodesic's length, and islands add under islandsKm. The
	// search widens from there, up to longestDetourKm, which is twice round the Earth.
	islandsKm, detourKm, longestDetourKm = 60.0, 5000, 80_000
)

// findShortest finds the shortest path round closed airspace for each target whose geodesic crosses it.
//
// Of a coast's hundreds of islands few are in any path's way. So the search begins with the largest ring
// across each geodesic, and takes in those about the places where its paths then cross, until they cross none.
func (p *Flyer) findShortest(ctx context.Context, targets []target) error {
	var barred []*target
	for i := range targets {
		if t := &targets[i]; t.direct.barred {
			barred = append(barred, t)
		}
	}
	if len(barred) == 0 {
		return nil
	}
	closed := filledFor(p.closed.Barrier(), barred)
	var rings []int32
	for _, t := range barred {
		if crossed := closed.RingsInTheWay(t.direct.points(legKm), barrier.Touch); len(crossed) > 0 {
			rings = append(rings, slices.MaxFunc(crossed, func(a, b int32) int { return cmp.Compare(closed.RingLength(a), closed.RingLength(b)) }))
		}
	}
	for len(barred) > 0 {
		slices.Sort(rings)
		rings = slices.Compact(rings)
		if err := findRound(ctx, filledFor(closed.Only(rings), barred), slices.Clone(barred)); err != nil {
			return err
		}
		known := rings
		barred = slices.DeleteFunc(barred, func(t *target) bool {
			var path []r3.Vector
			for _, turn := range t.direct.round {
				path = append(path, turn.point)
			}
			more := closed.RingsInTheWay(path, archipelagoKm*projection.RadPerKm)
			more = slices.DeleteFunc(more, func(ring int32) bool { return slices.Contains(known, ring) })
			rings = append(rings, more...)
			if len(more) == 0 && t.direct.round != nil {
				t.direct.LengthM = 1000 * t.direct.roundKm()
			}
			return len(more) == 0
		})
	}
	return nil
}

// filledFor fills the bays that no shortest path of some targets from one origin can enter.
func filledFor(closed *barrier.Set, targets []*target) *barrier.Set {
	ends := []r3.Vector{targets[0].flight.From.Point()}
	for _, t := range targets {
		ends = append(ends, t.to)
	}
	return closed.Filled(ends, legKm*projection.RadPerKm)
}

// findRound finds the shortest paths from one origin round a barrier. Those are the fastest routes in calm
// air, so one front serves them all.
func findRound(ctx context.Context, closed *barrier.Set, targets []*target) error {
	const toleranceKm = 0.002 // that of a flight's front, at an airliner's speed
	scale := front.Scale{
		Step: 2 * chordKm, Substeps: 1, Width: 4 * chordKm * projection.RadPerKm, Tolerance: toleranceKm,
		Graze: grazeKm * projection.RadPerKm, Post: chordKm * projection.RadPerKm,
	}
	// A path is no shorter than the one round fewer rings, and mostly little longer.
	leastKm, spareKm := map[*target]float64{}, islandsKm
	for _, t := range targets {
		leastKm[t] = t.direct.LengthM / 1000
		if t.direct.round != nil {
			leastKm[t], t.direct.round = t.direct.roundKm(), nil
		} else {
			spareKm = detourKm
		}
	}
	for ; len(targets) > 0 && spareKm <= longestDetourKm; spareKm *= 4 {
		problem := front.Problem{Medium: calm{}, Origin: targets[0].flight.From.Point(), Barrier: closed, FirstOnly: true, Scale: scale}
		goals := make([]eikonal.Goal, len(targets))
		for i, t := range targets {
			goals[i] = eikonal.Goal{Point: t.to, Latest: leastKm[t] + spareKm}
			problem.Horizon = max(problem.Horizon, goals[i].Latest)
		}
		problem.Prune = func(x r3.Vector, km, halfGap, _ float64) (float64, bool) {
			return 0, slices.ContainsFunc(goals, func(g eikonal.Goal) bool {
				return medium.Sphere.Within(x, g.Point, (g.Latest-km)*rangeStretch*projection.RadPerKm+halfGap)
			})
		}
		swept, err := front.Advance(ctx, problem)
		if err != nil {
			return err
		}
		targets = slices.DeleteFunc(targets, func(t *target) bool {
			arrivals := swept.Passages(closed.OffEdge(t.to), nil)
			found := len(arrivals) > 0 && arrivals[0].Time <= leastKm[t]+spareKm
			if found {
				// In calm air a unit of time is a kilometre.
				for _, sample := range swept.Route(arrivals[0], t.to) {
					t.direct.round = append(t.direct.round, turn{sample.Point, sample.Heading, sample.Time})
				}
			}
			return found
		})
		swept.Release()
	}
	return nil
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
