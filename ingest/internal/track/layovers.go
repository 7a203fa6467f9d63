package track

import (
	"slices"
	"time"
)

const (
	// An aircraft that stays under parkedKmPerS for shortestStay has landed.
	parkedKmPerS, shortestStay = 0.004, 20 * time.Minute
	// Unseen, it turns round in shortestLayover or more, and a callsign is used again after shortestReuse.
	shortestLayover, shortestReuse = 30 * time.Minute, 2 * time.Hour
	// shortestFlightKm keeps a hold near the end, out of the receivers' reach, with its flight.
	shortestFlightKm = 100
)

// cutAtLayovers parts a filtered line, since a callsign is flown every day and an aircraft many times a day.
// What never leaves an airfield is no flight.
func (l Line) cutAtLayovers() (flights []Line) {
	add := func(points []Point) {
		if spansKm(points, 2*airfieldKm) {
			flight := l
			flight.Points = points
			flights = append(flights, flight)
		}
	}
	first, stopped := 0, 0 // where this flight began, and where the aircraft last moved to
	for i := 1; i < len(l.Points); i++ {
		last, p := l.Points[i-1], l.Points[i]
		if distanceKm(last, p) > parkedKmPerS*p.Time.Sub(last.Time).Seconds() {
			stopped = i
		}
		switch {
		case p.Time.Sub(l.Points[stopped].Time) >= shortestStay:
			add(l.Points[first:max(first, stopped+1)])
			first = i
		case landsUnseen(l.Points[first], last, l.Points[i:]):
			add(l.Points[first:i])
			first = i
		}
	}
	add(l.Points[first:])
	switch len(flights) {
	case 0:
		return []Line{l}
	case 1:
		if len(flights[0].Points) < len(l.Points) {
			flights[0].note("left out a stay or a lone position before or after the flight")
		}
		return flights
	}
	return noted(flights, "it is one of several flights under this name, which are parted at their layovers")
}

// landsUnseen says that, after a flight from start to last, a gap is too long for the way that it
// covers, or leads back to where the flight began.
func landsUnseen(start, last Point, rest []Point) bool {
	next := rest[0]
	gap := next.Time.Sub(last.Time)
	if gap < shortestLayover {
		return false
	}
	pace := (last.pace + next.pace) / 2
	dawdles := distanceKm(last, next) < pace/2*gap.Seconds()
	if gap < shortestReuse {
		return dawdles && distanceKm(start, last) > shortestFlightKm && spansKm(rest, shortestFlightKm)
	}
	return dawdles || distanceKm(start, next) < distanceKm(start, last)/2
}

// spansKm says that some point lies farther than that from the first.
func spansKm(points []Point, km float64) bool {
	return slices.ContainsFunc(points, func(p Point) bool { return distanceKm(points[0], p) > km })
}
