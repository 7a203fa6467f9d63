package eikonal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/hopflax"
	"zermelo/solve/internal/eikonal/mesh"
)

const (
	// errorSpacings is the allowance for the mesh's errors, out to a goal and back from it, in spacings
	// flown into the strongest wind. The paper's bound on the error has that scale, h/(v − c₀).
	errorSpacings = 2
	// leastHeadway is the share of the airspeed below which the mesh is too far off, into the strongest wind, to bound anything.
	leastHeadway = 0.25
	// rimSpacings, in spacing times, takes the march past the zone, since times are too late beside a node that is left out.
	rimSpacings = 2
	// mostNarrowingGoals is about where the goals' routes fill the zone, so that the march costs more than it saves.
	mostNarrowingGoals = 150
	// raggedCorners start so many fans that it saves more than it costs for any number of goals.
	raggedCorners = 5000
	// mostNarrowingNodes holds the second march to 150 MB. On a finer mesh the front is the lesser cost anyway.
	mostNarrowingNodes = 2_000_000
)

// timeToGo bounds a zone far more tightly than top speed does. It is a march back in time from the
// goals' deadlines, through the wind of each moment, so it gives the latest time at which a flight
// can leave a place and still be a rival at some goal.
type timeToGo struct {
	back    *meshTimes // counted back from the last deadline
	last    float64
	headway float64 // the least ground speed
}

// allows reports whether a goal can be reached in time from within margin of a place at time t.
func (g *timeToGo) allows(p *mesh.Place, t, margin float64) bool {
	return t+g.back.solution.OffshoreIn(p) <= g.last+margin/g.headway
}

// narrowToGoals cuts the covered zone down to the flights that matter to the goals.
func (s *Solution) narrowToGoals(ctx context.Context) error {
	p, z := s.problem, &s.covered
	headway := 2*s.airspeed - z.topSpeed
	pays := len(p.Goals) <= mostNarrowingGoals || len(p.Barrier.Corners()) > raggedCorners
	if !pays || len(p.Mesh.Points) > mostNarrowingNodes || p.Range > 0 ||
		math.IsInf(z.horizon, 1) || headway < leastHeadway*s.airspeed {
		return nil
	}
	back := &meshTimes{placement: s.placement(), mesh: p.Mesh}
	overrun := p.Slack + p.Leeway + errorSpacings*p.Mesh.Spacing/headway
	last := z.horizon - s.overrun() + overrun
	for _, goal := range p.Goals {
		corners, _, inside := p.Mesh.Locate(back.toMesh(goal.Point))
		arrival := min(goal.Latest, s.mesh.at(goal.Point))
		if !inside || math.IsInf(arrival, 1) {
			return nil
		}
		for _, node := range corners {
			back.seeds = append(back.seeds, hopflax.Seed{Node: node, Time: last - (arrival + overrun)})
		}
	}
	// Of two goals at one node, the later deadline must count.
	slices.SortFunc(back.seeds, func(a, b hopflax.Seed) int { return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Node, b.Node)) })

	// mayReach reports whether a flight from the origin could be at a node by time t. Rays may pass
	// through air with no flying that the mesh went round.
	origin := back.toMesh(p.Origin)
	mayReach := func(node int32, t float64) bool { return s.surface.Within(origin, p.Mesh.Points[node], t*z.topSpeed) }
	if !s.mesh.metBlocked {
		soonest := s.mesh.solution.Soonest()
		mayReach = func(node int32, t float64) bool { return soonest[node] <= t }
	}
	reversed := func(air medium.Air, known bool) medium.Air {
		if !known || !air.Flyable() {
			// The bound must hold for whatever slips through, or might be hidden, in air with no flying.
			return medium.Air{Airspeed: z.topSpeed}
		}
		return medium.Air{Airspeed: air.Airspeed, Wind: back.toMesh(air.Wind.Mul(-1))}
	}
	airAt := func(at r3.Vector, before float64) (medium.Air, bool) {
		return reversed(p.Medium.At(back.fromMesh(at), max(0, min(last-before, z.horizon)))), true
	}
	batch := sampler{meshTimes: back, steady: medium.AsSteady(p.Medium)}
	spare, _ := spareMarches.Get().(*hopflax.Solution)
	var err error
	back.solution, err = hopflax.March(ctx, hopflax.Problem{
		Mesh: p.Mesh, Seeds: back.seeds, Air: airAt,
		AirAll: func(nodes []int32, before []float64, airs []medium.Air) {
			if batch.steady != nil {
				batch.read(nodes, airs)
			}
			for k, node := range nodes {
				switch {
				case !mayReach(node, last-before[k]+rimSpacings*s.spacingTime):
					airs[k] = medium.Air{}
				case batch.steady != nil:
					airs[k] = reversed(airs[k], batch.known[k])
				default:
					airs[k], _ = airAt(p.Mesh.Points[node], before[k])
				}
			}
		},
	}, spare)
	if err == nil {
		z.toGo = &timeToGo{back, last, headway}
	}
	return err
}

func (z *zone) release() {
	if z.toGo != nil {
		z.toGo.back.release()
	}
}
