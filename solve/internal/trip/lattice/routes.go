package lattice

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// Best returns the cheapest route, or nil if there is none or it is the trip's own.
func (l *Lattice) Best() []r3.Vector {
	out, last := l.sweep(1), len(l.stations)-1
	end := &l.stations[last]
	best, least := 0, never
	for state, kg := range out.at(out.arriving, end.first) {
		kg -= end.climbKgPerFt * float32(l.flight.LevelsFt[state%l.levels]-l.flight.LevelsFt[0])
		if kg < least {
			best, least = state, kg
		}
	}
	lanes := make([]int, len(l.stations))
	if least < never {
		out.back(last, 0, best, lanes)
	}
	if slices.Min(lanes) == 0 && slices.Max(lanes) == 0 {
		return nil
	}
	return l.route(lanes)
}

// pass is the cheapest way through a node.
type pass struct {
	station, lane     int
	outState, inState int
	kg                float32
}

// Search says which valleys are wanted. Costs are over the cheapest route's.
type Search struct {
	// A route within SlackKg is wanted if it is the cheapest through some node of all those within ApartM across the trip.
	SlackKg, ApartM float64
	// The lanes are too coarse to show a shallow valley. So within NearKg, routes are tried every ForkM across.
	NearKg, ForkM float64
	Most          int
}

// Valleys returns routes that lead to different locally best trips, or may. The cheapest is first.
func (l *Lattice) Valleys(s Search) (routes [][]r3.Vector) {
	out, in := l.sweep(1), l.sweep(-1)
	var bottoms, all []pass
	for i := 1; i < len(l.stations)-1; i++ {
		passes := l.passes(out, in, i)
		bottoms, all = append(bottoms, bottomsOf(passes, int(s.ApartM/l.LaneM))...), append(all, passes...)
	}
	leastKg := slices.MinFunc(all, byCost).kg
	var taken [][]int
	take := func(passes []pass, slackKg, apartM float64) {
		passes = slices.DeleteFunc(passes, func(p pass) bool { return !(float64(p.kg-leastKg) <= slackKg) })
		slices.SortStableFunc(passes, byCost)
		for _, p := range passes {
			isNear := func(lanes []int) bool { return math.Abs(float64(lanes[p.station]-p.lane))*l.LaneM <= apartM }
			if len(taken) == s.Most || slices.ContainsFunc(taken, isNear) {
				continue
			}
			lanes := make([]int, len(l.stations))
			lanes[p.station] = p.lane
			out.back(p.station, p.lane, p.outState, lanes)
			in.back(len(l.stations)-1-p.station, p.lane, p.inState, lanes)
			taken, routes = append(taken, lanes), append(routes, l.route(lanes))
		}
	}
	take(bottoms, s.SlackKg, s.ApartM)
	take(all, s.NearKg, s.ForkM)
	return routes
}

func byCost(a, b pass) int { return cmp.Compare(a.kg, b.kg) }

// bottomsOf returns those of a station's passes that have no cheaper one within some lanes. One at the rim is in no
// valley, unless it is the cheapest of all.
func bottomsOf(passes []pass, lanes int) (bottoms []pass) {
	for j, p := range passes {
		around := passes[max(0, j-lanes):min(len(passes), j+lanes+1)]
		if j == 0 || j == len(passes)-1 {
			around = passes
		}
		if slices.MinFunc(around, byCost).kg == p.kg {
			bottoms = append(bottoms, p)
		}
	}
	return bottoms
}

// passes joins the two sweeps at each node of a station, on one level that is held long enough by both together.
func (l *Lattice) passes(out, in *sweep, i int) []pass {
	s := &l.stations[i]
	passes := make([]pass, len(s.nodes))
	for j := range passes {
		p := pass{station: i, lane: j - s.lanes, kg: never}
		there, onward := out.at(out.arriving, s.first+j), in.at(in.arriving, s.first+j)
		for outWait := range out.waits {
			for inWait := range max(1, in.waits-outWait) {
				for k := range l.levels {
					if kg := there[outWait*l.levels+k] + onward[inWait*l.levels+k]; kg < p.kg {
						p.outState, p.inState, p.kg = outWait*l.levels+k, inWait*l.levels+k, kg
					}
				}
			}
		}
		passes[j] = p
	}
	return passes
}
