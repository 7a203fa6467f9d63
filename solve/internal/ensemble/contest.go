package ensemble

import (
	"cmp"
	"context"
	"errors"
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
	// refusal is why its own flight failed, if that must fail the pair or the robust route.
	refusal  *findings.Failure
	timesS   []float64           // of the candidates; +Inf for one that cannot be flown
	refusals []*findings.Failure // of the candidates, likewise
}

func (c *contest) enter(m int, f findings.Flight) {
	c.entries[m].why = f.Error
	if f.Failed {
		c.entries[m].refusal = biased(&findings.Failure{Cause: f.Cause, Text: f.Error})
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
			if flown, err := mean.Follow(ctx, *c.flight, flying.AsFlown(r), false); err == nil {
				r.TimeS = flown.TimeS
				own = append(own, r)
			}
		}
	}
	addBest(own)
}

// spreadS returns how much longer the slowest member's flight takes than the fastest's.
func (c *contest) spreadS() float64 {
	timesS := []float64{c.flight.Optimal.TimeS}
	for _, e := range c.entries {
		if e.routes != nil {
			timesS = append(timesS, e.routes[0].TimeS)
		}
	}
	if c.flight.IsTrip() && len(timesS) > 1 { // whose own time is no cruise's
		timesS = timesS[1:]
	}
	return slices.Max(timesS) - slices.Min(timesS)
}

// race times the candidates in one member. One that cannot be flown there, or enters an area by its clock, takes for ever.
func (c *contest) race(ctx context.Context, m int, in member) {
	e := &c.entries[m]
	for i := 0; i < len(c.candidates) && e.routes != nil; i++ {
		flown, err := in.flyer.Follow(ctx, *c.flight, flying.AsFlown(c.candidates[i]), in.Volumes() != nil)
		if entered := in.EnteredVolumes(flown); entered != nil {
			err = findings.Failf(findings.ClosedAirspace, "every route tried enters %s", entered[0])
		}
		if err != nil {
			flown.TimeS = math.Inf(1)
		}
		e.timesS, e.refusals = append(e.timesS, flown.TimeS), append(e.refusals, biased(err))
	}
}

// biased returns a failure that befalls a member for being early or late. To leave those out would skew the spread.
func biased(err error) *findings.Failure {
	failure, _ := errors.AsType[*findings.Failure](err)
	if failure != nil && (failure.Cause == findings.OutlastsForecast || failure.Cause == findings.ClosedAirspace) {
		return failure
	}
	return nil
}

// refuse fails the pair if a member outlasts the forecast, as the control would. If the winner enters an area in some
// member, there is no robust route. It reports whether either is so.
func (c *contest) refuse(winner int, numbers []int) (refused bool) {
	for m, e := range c.entries {
		refusal := e.refusal
		if e.refusals != nil {
			refusal = e.refusals[winner]
		}
		switch {
		case refusal == nil:
		case refusal.Cause == findings.OutlastsForecast:
			c.flight.Fail(inMember(numbers[m], refusal))
			return true
		case !refused:
			c.flight.Notes = append(c.flight.Notes, fmt.Sprintf("There is no robust route, since in member %d %s.", numbers[m], refusal.Text))
			refused = true
		}
	}
	return refused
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
	if c.refuse(winner, numbers) {
		return
	}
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
				e.why = "the robust route cannot be flown in it"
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
	result.Robust.TimeS, result.P10S, result.P90S = stat.Mean(timesS, nil), findings.Percentile(timesS, 0.1), findings.Percentile(timesS, 0.9)
	result.RegretS, result.Agreement, result.ForkWins = regretS/n, agreeing/n, forkWins/n
	if !hasFork {
		result.ForkWins = math.NaN()
	}
	f.Ensemble = &result
}
