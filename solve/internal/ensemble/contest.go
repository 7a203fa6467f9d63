package ensemble

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/forks"
)

const (
	// The mean wind gives a mean time to within seconds. Of its own routes and of the members', the
	// few best within shortlistS there are timed in every member.
	shortlistS      = 60
	shortlistedEach = 4
	// sameS is the error of flying a track again. A later candidate must gain more to win.
	sameS = 0.1
)

// contest is the search for one flight's robust route.
type contest struct {
	flight     *findings.Flight
	entries    []entry // by member
	candidates []findings.Route
}

// entry is one member's part. It has no routes if the member is left out.
type entry struct {
	routes []findings.Route // its best, then its forks
	why    string           // it has none, if the flight failed there
	timesS []float64        // of the candidates
}

func (c *contest) enter(m int, f findings.Flight) {
	c.entries[m].why = f.Error
	if f.Failed {
		return
	}
	c.entries[m].routes = []findings.Route{f.Optimal}
	if fork, ok := f.Fork(); ok {
		c.entries[m].routes = append(c.entries[m].routes, fork)
	}
}

// shortlist starts with the control's route and its fork, whose race [contest.decide] also reports.
func (c *contest) shortlist(ctx context.Context, inMean findings.Flight, mean flying.Flyer) {
	add := func(r findings.Route) { c.candidates = append(c.candidates, r) }
	add(c.flight.Optimal)
	if fork, ok := c.flight.Fork(); ok {
		add(fork)
	}
	addBest := func(routes []findings.Route) {
		slices.SortStableFunc(routes, func(a, b findings.Route) int { return cmp.Compare(a.TimeS, b.TimeS) })
		for _, r := range routes[:min(len(routes), shortlistedEach)] {
			if r.TimeS <= routes[0].TimeS+shortlistS {
				add(r)
			}
		}
	}
	if !inMean.Failed {
		addBest(append([]findings.Route{inMean.Optimal}, inMean.Alternatives...))
	}
	var own []findings.Route
	for _, e := range c.entries {
		for _, r := range e.routes {
			r.TimeS = c.timeS(ctx, mean, r)
			own = append(own, r)
		}
	}
	addBest(own)
}

// timeS returns a route's time in a wind, or +Inf if it cannot be flown there.
func (c *contest) timeS(ctx context.Context, flyer flying.Flyer, r findings.Route) float64 {
	flown, err := flyer.Follow(ctx, *c.flight, flying.AsFlown(r), false)
	if err != nil {
		return math.Inf(1)
	}
	return flown.TimeS
}

// race times the candidates in one member.
func (c *contest) race(ctx context.Context, m int, member flying.Flyer) {
	if e := &c.entries[m]; e.routes != nil {
		for _, candidate := range c.candidates {
			e.timesS = append(e.timesS, c.timeS(ctx, member, candidate))
		}
	}
}

// winner returns the candidate that the most members can fly, and of those the fastest on average.
func (c *contest) winner() (best int) {
	mostFlown, leastS := -1, 0.0
	for i := range c.candidates {
		flown, totalS := 0, 0.0
		for _, e := range c.entries {
			if e.timesS != nil && !math.IsInf(e.timesS[i], 1) {
				flown, totalS = flown+1, totalS+e.timesS[i]
			}
		}
		if flown > mostFlown || flown == mostFlown && totalS < leastS-sameS*float64(flown) {
			best, mostFlown, leastS = i, flown, totalS
		}
	}
	return best
}

// decide gives the flight its ensemble, or a note that says why it has none.
func (c *contest) decide(numbers []int) {
	f, winner := c.flight, c.winner()
	robust := c.candidates[winner]
	line := forks.Points(robust)
	result := findings.Ensemble{Robust: findings.Route{DistanceKm: robust.DistanceKm, HeadingDeg: robust.HeadingDeg, Points: robust.Points}}
	_, hasFork := f.Fork()
	var timesS []float64
	var regretS, agreeing, forkWins float64
	leftOut := map[string][]string{}
	for m, e := range c.entries {
		if e.timesS == nil || math.IsInf(e.timesS[winner], 1) {
			if e.timesS != nil {
				e.why = "the robust route outlasts its wind or cannot be flown in it"
			}
			if e.why != "" { // else the run's notes name the member
				leftOut[e.why] = append(leftOut[e.why], strconv.Itoa(numbers[m]))
			}
			continue
		}
		own, timeS := e.routes[0], e.timesS[winner]
		if timeS < own.TimeS+sameS && own.TimeS < timeS+sameS {
			timeS = own.TimeS
		}
		timesS, regretS = append(timesS, timeS), regretS+max(0, timeS-own.TimeS)
		if km, _ := forks.Separation(line, forks.Points(own)); km <= findings.ForkKm {
			agreeing++
		}
		if hasFork && e.timesS[1] < e.timesS[0] {
			forkWins++
		}
		result.Members = append(result.Members, findings.Member{Number: numbers[m], Best: own, RobustS: timeS})
	}
	for _, why := range slices.Sorted(maps.Keys(leftOut)) {
		f.Notes = append(f.Notes, fmt.Sprintf("Members left out (%s): %s", strings.Join(leftOut[why], ", "), why))
	}
	n := float64(len(timesS))
	if n == 0 {
		f.Notes = append(f.Notes, "No member can fly this pair, so it has no robust route.")
		return
	}
	result.Robust.TimeS, result.P10S, result.P90S = stat.Mean(timesS, nil), percentile(timesS, 0.1), percentile(timesS, 0.9)
	result.RegretS, result.Agreement, result.ForkWins = regretS/n, agreeing/n, forkWins/n
	if !hasFork {
		result.ForkWins = math.NaN()
	}
	f.Ensemble = &result
}

// percentile is linear between the ordered values, the first of which is at 0 and the last at 1.
func percentile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted, at := slices.Sorted(slices.Values(values)), share*float64(len(values)-1)
	below := int(at)
	return sorted[below] + (at-float64(below))*(sorted[min(below+1, len(sorted)-1)]-sorted[below])
}
