package track

import (
	"slices"
	"time"
)

const (
	// An aircraft turns round in shortestLayover or more, and a callsign is used again after shortestReuse.
	shortestLayover, shortestReuse = 30 * time.Minute, 2 * time.Hour
	// shortestFlightKm keeps the wait at a gate, and a hold near the end, with their flight.
	shortestFlightKm = 100
	// mostAhead positions, over an hour's at one a second, must show the next flight.
	mostAhead = 5000
)

// flights cuts a timed line at its layovers, since a callsign is flown every day and an aircraft many times a day.
func (l Line) flights() (flights []Line) {
	points := slices.DeleteFunc(slices.Clone(l.Points), func(p Point) bool { return p.Time.IsZero() })
	slices.SortStableFunc(points, func(a, b Point) int { return a.Time.Compare(b.Time) })
	add := func(points []Point) {
		note := "it is one of several flights under this name, which are parted at their layovers"
		flights = append(flights, Line{Name: l.Name, Points: points, Notes: append(slices.Clip(l.Notes), note)})
	}
	first := 0
	for i := 1; i < len(points)-1; i++ {
		if startsAnew(points[first], points[i-1], points[i:]) {
			add(points[first:i:i])
			first = i
		}
	}
	if first == 0 {
		return []Line{l}
	}
	add(points[first:])
	return flights
}

// startsAnew says that, after a flight from start to last, the rest begins where that ended or back where it began.
func startsAnew(start, last Point, rest []Point) bool {
	gap := rest[0].Time.Sub(last.Time)
	if gap < shortestLayover || distanceKm(start, last) < shortestFlightKm {
		return false
	}
	stays := distanceKm(last, rest[0]) < shortestFlightKm
	repeats := distanceKm(start, rest[0]) < distanceKm(start, last)/2 && gap >= shortestReuse
	// A false position is followed by a jump, and a flight by positions that can be flown through.
	for i := 1; (stays || repeats) && i < len(rest) && i <= mostAhead; i++ {
		if distanceKm(rest[0], rest[i]) > shortestFlightKm {
			return distanceKm(rest[0], rest[i]) < fastestKmPerS*rest[i].Time.Sub(rest[0].Time).Seconds()
		}
	}
	return false
}
