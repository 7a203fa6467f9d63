package given

import (
	"context"
	"iter"
	"math"
	"slices"

	"zermelo/internal/icao"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
)

const (
	maxLossS = 30
	// A leg that loses worstLegS is in no plan, and nor is a longer one. That is more than maxLossS,
	// since rounding moves a point along the route too, which the next leg makes up for.
	worstLegS = 45
	// A plan whose legs add up to worthTrialS is not flown whole. In changing wind that sum is a little off.
	worthTrialS = 32
	// mostBarred is how many legs in a row may cross closed airspace before longer ones are given up.
	mostBarred = 40
)

// trials lists which plans are flown whole, by how many more points they have than the first. A cruise's
// first or second passes; a trip's loss is only estimated, so it may need many more.
var trials = []int{0, 1, 2, 4, 7, 12, 20}

// plan gives a flight the plan with the fewest points that loses under [maxLossS], or failing that the
// one that loses least.
func (f Scorer) plan(ctx context.Context, flight *findings.Flight) {
	leastS := math.Inf(1)
	for _, fine := range []bool{false, true} {
		stops := f.stops(*flight, fine)
		more := -1
		for chain := range chains(f.legs(ctx, *flight, stops)) {
			more++
			if more > slices.Max(trials) {
				break
			} else if !slices.Contains(trials, more) {
				continue
			}
			path, turns := make([]projection.LatLon, len(chain)), make([]icao.Turn, len(chain))
			for i, at := range chain {
				path[i], turns[i] = stops[at].LatLon, stops[at].Turn
			}
			route, err := f.follow(ctx, *flight, path, false)
			lossS := route.TimeS - flight.Optimal.TimeS
			// A trip could make up time by burning more, so its cost must hold too.
			if worseS := max(lossS, flight.BehindS(route)); err == nil && worseS < leastS && f.Avoider.EnteredVolumes(route) == nil {
				text := icao.Write(flight.From, flight.To, stops[0].Cruise, turns[1:len(turns)-1])
				leastS, flight.Plan = worseS, &findings.Plan{Text: text, LossS: lossS}
			}
			if leastS < maxLossS {
				return
			}
		}
	}
	if flight.Plan == nil {
		flight.Notes = append(flight.Notes, "it has no plan, since no route in whole minutes of arc stays in open air with wind data")
	} else {
		flight.Notes = append(flight.Notes, "no plan in whole minutes of arc loses under 30 s")
	}
}

// leg joins one stop to a later one, and loses some time against the route between them.
type leg struct {
	to    int
	lossS float64
}

// legs returns those from each stop that stay in open air and lose little.
func (f Scorer) legs(ctx context.Context, flight findings.Flight, stops []stop) [][]leg {
	legs := make([][]leg, len(stops))
	reached := make([]bool, len(stops))
	reached[0] = true
	for i, from := range stops {
		barred, lastOn := 0, math.MaxInt
		for j := i + 1; reached[i] && j < len(stops) && stops[j].on <= lastOn && barred < mostBarred; j++ {
			to := stops[j]
			if to.on == from.on {
				continue
			}
			if to.Cruise != "" {
				lastOn = to.on // a step to another level needs its point
			}
			barred++
			if f.crosses(from.LatLon, to.LatLon) {
				continue
			}
			lossS := f.legLossS(ctx, flight, from, to)
			if math.IsInf(lossS, 1) {
				continue
			}
			barred = 0
			if lossS <= worstLegS {
				legs[i], reached[j] = append(legs[i], leg{j, lossS}), true
			} else if !to.isAside {
				break
			}
		}
	}
	return legs
}

func (f Scorer) crosses(from, to projection.LatLon) bool {
	closed := f.Closed.Barrier()
	return closed != nil && closed.CrossedBy(projection.Points(inShortLegs([]projection.LatLon{from, to})))
}

func (f Scorer) legLossS(ctx context.Context, flight findings.Flight, from, to stop) float64 {
	a, b := flight.Optimal.Points[from.on], flight.Optimal.Points[to.on]
	if !flight.IsTrip() {
		line := flying.Legs(from.LatLon, to.LatLon)
		line.Points[0].Elapsed = a.Elapsed
		leg, err := f.Follow(ctx, flight, line, false)
		if err != nil {
			return math.Inf(1)
		}
		return leg.TimeS - (b.Elapsed - a.Elapsed).Seconds()
	}
	// A trip's loss is estimated. To stray by y(s) from the best route costs about ½∫y′² ds of way,
	// and for a chord that is just what it cuts off. Stops beside the route add their own way.
	onRoute, errOn := projection.NewGeodesic(a.LatLon, b.LatLon)
	flown, errFlown := projection.NewGeodesic(from.LatLon, to.LatLon)
	if errOn != nil || errFlown != nil {
		return math.Inf(1)
	}
	cutKm, asideKm := b.DistanceKm-a.DistanceKm-onRoute.LengthM/1000, (flown.LengthM-onRoute.LengthM)/1000
	return (cutKm + asideKm) * flight.Optimal.TimeS / flight.Optimal.DistanceKm
}

// chains yields the way of least loss from the first stop to the last by one leg, then by two, and so
// on, but only where that loss is under [worthTrialS] or no more legs would bring it there.
func chains(legs [][]leg) iter.Seq[[]int] {
	type way struct {
		lossS    float64
		previous int
	}
	return func(yield func([]int) bool) {
		last := len(legs) - 1
		none := slices.Repeat([]way{{lossS: math.Inf(1)}}, len(legs))
		ways := [][]way{slices.Clone(none)} // by the number of legs, then by the stop
		ways[0][0].lossS = 0
		chainOf := func(count int) []int {
			chain := slices.Repeat([]int{last}, count+1)
			for ; count > 0; count-- {
				chain[count-1] = ways[count][chain[count]].previous
			}
			return chain
		}
		best := 0
		for count := 1; count <= last; count++ {
			next := slices.Clone(none)
			for from, w := range ways[count-1] {
				for _, l := range legs[from] {
					if w.lossS+l.lossS < next[l.to].lossS {
						next[l.to] = way{w.lossS + l.lossS, from}
					}
				}
			}
			ways = append(ways, next)
			if next[last].lossS < ways[best][last].lossS {
				best = count
			}
			if next[last].lossS < worthTrialS && !yield(chainOf(count)) {
				return
			}
		}
		if best > 0 && ways[best][last].lossS >= worthTrialS {
			yield(chainOf(best))
		}
	}
}
