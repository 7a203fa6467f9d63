package track

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

const (
	// fastestKmPerS is above any airliner's ground speed, whose record is about 370 m/s.
	fastestKmPerS = 0.45
	// Out of sight, an aircraft may gather speed by gainKmPerS2 on average, up to cruiseKmPerS.
	cruiseKmPerS, gainKmPerS2 = 0.3, 1e-4
	// paceSlack is the error of a pace.
	paceSlack = 1.1

	// The pace is the median speed over paceLegs legs to each side, which last paceLegS or more.
	paceLegs, paceLegS = 4, 30

	// skipPrice and lengthPrice weigh a km of positions left out, and a km of the line, against a km too many for the pace.
	skipPrice, lengthPrice = 0.4, 0.1
	// Positions within freeSkipS add nothing but their receivers' errors. A chord this long loses 1 % of an airliner's turn.
	freeSkipS = 12
	// A position bears witness to half of a step beside it, if that is under witnessS or like its other step.
	witnessS = 300
	// A parked aircraft counts as if at leastPace, or its stay would be skipped for nothing.
	leastPace = 0.02
	// A stretch is true or false as a whole, so a skip of over longSkipS costs cutKm for each end that lies within one.
	longSkipS, cutKm = 120, 150
	// lookBack bounds the work for each false position, in positions.
	lookBack = 2000
)

// A report is a position as the filter sees it.
type report struct {
	at      r3.Vector
	timeS   float64
	pace    float64 // the aircraft's speed about then, in km/s
	shownKm float64 // the flying that the reports up to this one bear witness to
	follows bool    // it is in one stretch with the report before
}

func (r *report) kmTo(other *report) float64 { return r.at.Distance(other.at) * projection.KmPerRad }

// filter returns the indices of those points, in order of time, that the aircraft flew through, and sets
// each point's pace. It returns none if the times do not fit the positions.
//
// It finds the chain of points with the least cost, by dynamic programming. A leg costs
//
//	max(0, length − paceSlack · speed · time) + skipPrice · (flying shown by the points that it skips) + lengthPrice · length
//
// and more if it skips only a part of an unbroken stretch.
// So a point or a stretch of them is believed if the flying that it shows outweighs the haste needed to
// get there and back. That drops a false position, one that a wrong clock put out of order, and the slow
// circles of a GPS led astray, but keeps a holding pattern and a few positions in mid-ocean.
func filter(points []Point) []int {
	reports, fit := reportsOf(points)
	if !fit {
		return nil
	}
	for i := range points {
		points[i].pace = reports[i].pace
	}
	// The ends are settled first, with no price on length, since that would cut off what lies beyond a gap.
	ends := cheapestChain(reports, true)
	first, last := ends[0], ends[len(ends)-1]
	chain := cheapestChain(reports[first:last+1], false)
	for i := range chain {
		chain[i] += first
	}
	return chain
}

func reportsOf(points []Point) (reports []report, fit bool) {
	reports = make([]report, len(points))
	for i, p := range points {
		reports[i] = report{at: p.Point(), timeS: p.Time.Sub(points[0].Time).Seconds()}
	}
	if !setPaces(reports) {
		return nil, false
	}
	shownKm := 0.0
	for i := range reports {
		r := &reports[i]
		beforeS := r.timeS - reports[max(i-1, 0)].timeS
		afterS := reports[min(i+1, len(reports)-1)].timeS - r.timeS
		if i == 0 || i == len(reports)-1 {
			beforeS, afterS = beforeS+afterS, beforeS+afterS
		}
		longestS := max(witnessS, 2*min(beforeS, afterS))
		shownKm += max(r.pace, leastPace) * (min(beforeS, longestS) + min(afterS, longestS)) / 2
		r.shownKm = shownKm
		r.follows = i > 0 && beforeS < longSkipS && r.kmTo(&reports[i-1]) < fastestKmPerS*beforeS+strayKm
	}
	return reports, true
}

// setPaces fails if under a quarter of the legs could be flown.
func setPaces(reports []report) bool {
	var speeds []float64
	var starts []int // of the legs that have those speeds
	legs := 0
	for from, to := 0, 1; to < len(reports); to++ {
		seconds := reports[to].timeS - reports[from].timeS
		if seconds < paceLegS {
			continue
		}
		if speed := reports[from].kmTo(&reports[to]) / seconds; speed <= fastestKmPerS {
			speeds, starts = append(speeds, speed), append(starts, from)
		}
		from = to
		legs++
	}
	if len(speeds) == 0 || 4*len(speeds) < legs {
		return false
	}
	starts[0], starts = 0, append(starts, len(reports))
	var near []float64
	for leg := range speeds {
		reach := min(paceLegs, leg+1, len(speeds)-leg) // about even, so as not to lag in a climb
		near = append(near[:0], speeds[max(0, leg-reach):min(len(speeds), leg+reach+1)]...)
		slices.Sort(near)
		for i := starts[leg]; i < starts[leg+1]; i++ {
			reports[i].pace = near[len(near)/2]
		}
	}
	return true
}

// legCost leaves out the price of what is skipped.
func legCost(from, to *report, freeEnds bool) float64 {
	km, seconds := from.kmTo(to), to.timeS-from.timeS
	speed := (from.pace + to.pace) / 2
	if freeEnds {
		return max(0, km-paceSlack*max(speed, cruiseKmPerS)*seconds)
	}
	gathered := min(min(from.pace, to.pace)+gainKmPerS2*seconds, cruiseKmPerS)
	return max(0, km-paceSlack*max(speed, gathered)*seconds) + lengthPrice*km
}

// cutCost takes the reports that a leg skips, and the one at which it ends.
func cutCost(rest []report) (km float64) {
	last := len(rest) - 1
	if last == 0 || rest[last-1].timeS-rest[0].timeS < longSkipS {
		return 0
	}
	if rest[0].follows {
		km += cutKm
	}
	if rest[last].follows {
		km += cutKm
	}
	return km
}

// cheapestChain runs from the first report to the last, or with free ends between any two.
func cheapestChain(reports []report, freeEnds bool) (chain []int) {
	type link struct {
		cost     float64 // of the cheapest chain that ends here
		previous int
		leader   int // the report up to here from which it is cheapest to skip on
	}
	links := make([]link, len(reports))
	skipping := func(j, upTo int) float64 { return skipPrice * (reports[upTo].shownKm - reports[j].shownKm) }
	for i := 1; i < len(reports); i++ {
		best, allowance := link{cost: math.Inf(1)}, skipPrice*freeSkipS*reports[i].pace
		if freeEnds {
			best, allowance = link{cost: skipPrice * reports[i-1].shownKm, previous: -1}, 0
		}
		comeFrom := func(j int) {
			cost := links[j].cost + max(0, skipping(j, i-1)-allowance) + legCost(&reports[j], &reports[i], freeEnds)
			cost += cutCost(reports[j+1 : i+1])
			if cost < best.cost || cost == best.cost && j > best.previous {
				best.cost, best.previous = cost, j
			}
		}
		leader := links[i-1].leader
		comeFrom(leader)
		for j := i - 1; j >= max(0, i-lookBack); j-- {
			earlier := links[j].leader
			if links[earlier].cost+skipping(earlier, i-1)-allowance > best.cost {
				break // no report up to j can do better
			}
			comeFrom(j)
		}
		best.leader = i
		if links[leader].cost+skipping(leader, i) < best.cost {
			best.leader = leader
		}
		links[i] = best
	}
	links[0].previous = -1
	last := len(links) - 1
	if freeEnds {
		last = links[last].leader
	}
	for i := last; i >= 0; i = links[i].previous {
		chain = append(chain, i)
	}
	slices.Reverse(chain)
	return chain
}
