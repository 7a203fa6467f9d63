package track

import (
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

const (
	// fastestKmPerS is above any airliner's ground speed, whose record is about 370 m/s.
	fastestKmPerS = 0.45
	// clockSlackS allows for times that are rounded to the minute, or are those of reception.
	clockSlackS = 60
	// lookBack bounds the work for each false position, in points.
	lookBack = 2000

	// fewestTracked positions make a line a record of a flight. Fewer are a plan, whose every turn is meant.
	fewestTracked = 20
	// A spike is up to widestSpike points that add at least smallestSpikeKm to the way.
	widestSpike     = 3
	smallestSpikeKm = 2
	// With times, it is flown spikePace times as fast as the legs beside it. With none, the ways out and
	// back are each spikeReach times as long as those legs.
	spikePace  = 1.3
	spikeReach = 10
)

// flyable returns the most points, in order of time, between which no leg is too fast. Of as many,
// it takes the shortest way. Unlike a walk from the start, this survives a false first position.
func flyable(points []Point) []Point {
	const pointsPerKm = 1e-6 // so that length only breaks ties
	type chain struct {
		at       r3.Vector
		timeS    float64
		score    float64 // of the best chain that ends here
		previous int
		leader   int // the end of the best chain up to here
	}
	chains := make([]chain, len(points))
	for i, p := range points {
		c := chain{at: p.Point(), timeS: p.Time.Sub(points[0].Time).Seconds(), score: 1, previous: -1, leader: i}
		extend := func(j int) {
			km := c.at.Distance(chains[j].at) * projection.KmPerRad
			if score := chains[j].score + 1 - pointsPerKm*km; score > c.score && km <= fastestKmPerS*(c.timeS-chains[j].timeS+clockSlackS) {
				c.score, c.previous = score, j
			}
		}
		if i > 0 {
			leader := chains[i-1].leader
			extend(leader)
			for j := i - 1; j >= max(0, i-lookBack) && chains[chains[j].leader].score+1 > c.score; j-- {
				extend(j)
			}
			if chains[leader].score >= c.score {
				c.leader = leader
			}
		}
		chains[i] = c
	}
	var kept []Point
	for i := chains[len(chains)-1].leader; i >= 0; i = chains[i].previous {
		kept = append(kept, points[i])
	}
	slices.Reverse(kept)
	return kept
}

// withoutSpikes drops the points where a track darts out and back.
func withoutSpikes(points []Point) []Point {
	if len(points) < fewestTracked {
		return points
	}
	kept := slices.Clone(points[:2])
	for i := 2; i < len(points); i++ {
		width := 1
		for width <= widestSpike && i+width+1 < len(points) && !isSpike(kept[len(kept)-2:], points[i:i+width], points[i+width:]) {
			width++
		}
		if width <= widestSpike && i+width+1 < len(points) {
			i += width
		}
		kept = append(kept, points[i])
	}
	return kept
}

// isSpike judges some points by the two before and the two after them.
func isSpike(before, spike, after []Point) bool {
	from, to := before[1], after[0]
	outKm, backKm, directKm := distanceKm(from, spike[0]), distanceKm(spike[len(spike)-1], to), distanceKm(from, to)
	if outKm+backKm-directKm < smallestSpikeKm {
		return false
	}
	beforeKm, afterKm := distanceKm(before[0], from), distanceKm(to, after[1])
	if from.Time.IsZero() {
		return min(outKm, backKm) > max(spikeReach*max(beforeKm, afterKm), directKm)
	}
	seconds := func(a, b Point) float64 { return max(1, b.Time.Sub(a.Time).Seconds()) }
	paceKmPerS := max(beforeKm/seconds(before[0], from), afterKm/seconds(to, after[1]))
	// Each leg must be too long by itself, or a true point would go with a false one beside it.
	return to.Time.Sub(from.Time) < shortestGap &&
		outKm > spikePace*paceKmPerS*seconds(from, spike[0]) && backKm > spikePace*paceKmPerS*seconds(spike[len(spike)-1], to)
}
