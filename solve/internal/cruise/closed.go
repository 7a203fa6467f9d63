package cruise

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
)

// barrierFor returns the closed air for a solve. The work grows with the square of how densely corners lie,
// so an outline that is drawn to the metre has its least bays filled, but for those that hold an end.
func (p *Flyer) barrierFor(from places.Place, goals []eikonal.Goal) *barrier.Set {
	const (
		shortKm, mostShort = 0.3, 5000 // so many edges so short take about a second
		bayKm              = 5         // a route could gain a millimetre in such a bay, and a map hardly shows it
	)
	closed, short := p.closed.Barrier(), 0
	for _, c := range closed.Corners() {
		if c.Length < shortKm*projection.RadPerKm {
			short++
		}
	}
	if short <= mostShort {
		return closed
	}
	ends := []r3.Vector{from.Point()}
	for _, goal := range goals {
		ends = append(ends, goal.Point)
	}
	return closed.Filled(ends, bayKm*projection.RadPerKm)
}

// whyClosed says that a place is in closed airspace, or returns nil.
func (p *Flyer) whyClosed(place places.Place) *findings.Failure {
	if !p.closed.Barrier().Holds(place.Point()) {
		return nil
	}
	name, rest := p.closed.NameAt(place.LatLon), "or its margin; leave that area open, or give a smaller --margin"
	if slices.Contains(p.closed.Seas(), name) {
		rest = "or its sea or margin; leave that country open, or give a smaller --sea or --margin"
	}
	return &findings.Failure{Cause: findings.ClosedAirspace, Text: fmt.Sprintf("%s is inside closed airspace (%s), %s", place.Name, name, rest)}
}

// whyParted says that closed airspace holds an end of a pair or lies across every way between them, or returns nil.
func (p *Flyer) whyParted(from, to places.Place) *findings.Failure {
	for _, end := range [2]places.Place{from, to} {
		if problem := p.whyClosed(end); problem != nil {
			return problem
		}
	}
	ring, parted := p.closed.Barrier().Parts(from.Point(), to.Point())
	if !parted {
		return nil
	}
	flags := "--margin"
	if p.closed.Seas() != nil {
		flags = "--sea or --margin"
	}
	return &findings.Failure{Cause: findings.ClosedAirspace, Text: fmt.Sprintf(
		"%s and %s are sealed off from each other by closed airspace (%s); leave a way open, or give a smaller %s",
		from.Name, to.Name, p.closed.NameAt(projection.Position(ring)), flags)}
}
