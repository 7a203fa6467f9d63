package track

import "slices"

const (
	// fewestTracked positions make a line a record of a flight. Fewer are a plan, whose every turn is meant.
	fewestTracked = 20
	// A spike is up to widestSpike points whose ways out and back are each spikeReach times as long as the legs beside them.
	widestSpike, spikeReach = 3, 10
)

// withoutSpikes drops the points where a track with no times darts out and back.
func withoutSpikes(points []Point) []Point {
	if len(points) < fewestTracked {
		return points
	}
	kept := slices.Clone(points[:2])
	for i := 2; i < len(points); i++ {
		i += spikeWidth(kept[len(kept)-2:], points[i:])
		kept = append(kept, points[i])
	}
	return kept
}

// spikeWidth counts the points of a spike at the start of the rest, by the two points before it and the two after.
func spikeWidth(before, rest []Point) int {
	for width := 1; width <= widestSpike && width+1 < len(rest); width++ {
		from, to := before[1], rest[width]
		outKm, backKm, directKm := distanceKm(from, rest[0]), distanceKm(rest[width-1], to), distanceKm(from, to)
		if outKm+backKm-directKm < strayKm {
			continue
		}
		besideKm := max(distanceKm(before[0], from), distanceKm(to, rest[width+1]))
		if min(outKm, backKm) > max(spikeReach*besideKm, directKm) {
			return width
		}
	}
	return 0
}

// zigzags says that a line turns back at over a quarter of its points.
func zigzags(points []Point) bool {
	turns := 0
	for i := 2; i < len(points); i++ {
		a, b, c := points[i-2].Point(), points[i-1].Point(), points[i].Point()
		if b.Sub(a).Dot(c.Sub(b)) < 0 {
			turns++
		}
	}
	return 4*turns > len(points)
}
