package diversion

import (
	"math"

	"zermelo/projection"
)

const (
	// toleranceM is how far FarthestM may fall short.
	toleranceM = 50
	// A circle is convex up to a radius of convexM, just under a quarter of the way round the Earth.
	convexM = 9_900_000
)

// FarthestM returns the farthest that a path of geodesic legs gets from its nearest alternate, at its
// points or between them.
//
// With d the distance to the nearest alternate, which changes by at most a metre for each metre flown,
// a stretch of length L from a to b has
//
//	d ≤ (d(a) + d(b) + L) / 2.
//
// Stretches are halved until that bound is no more than the farthest found so far.
func (a *Alternates) FarthestM(path []projection.LatLon) float64 {
	if len(path) == 0 {
		return 0
	}
	s := search{path: make([]station, len(path))}
	for i, at := range path {
		s.path[i].site = site{at, at.Point()}
		if i > 0 {
			before := &s.path[i-1]
			s.path[i].alongM = before.alongM + before.point.Angle(s.path[i].point).Radians()*mostMPerRad
		}
	}
	s.measure(&s.path[0], a.all, 0)
	s.measure(&s.path[len(path)-1], a.all, 0)
	s.overPoints(0, len(path)-1, a.all)
	return s.farthestM
}

// station is a point of a path.
type station struct {
	site
	alongM     float64 // two stations are no farther apart along the path than these differ
	nearest    *site
	diversionM float64
}

type search struct {
	path      []station
	farthestM float64
}

// measure finds a station's nearest alternate. It returns those that may be the nearest anywhere within a reach of it.
func (s *search) measure(at *station, among []*site, reachM float64) []*site {
	_, angleRad := closest(among, at.point)
	among = within(among, at.point, angleRad*mostMPerRad+2*reachM)
	at.diversionM = math.Inf(1)
	for _, alternate := range within(among, at.point, angleRad*mostMPerRad) {
		if distanceM := apartM(&at.site, alternate); distanceM < at.diversionM {
			at.nearest, at.diversionM = alternate, distanceM
		}
	}
	s.farthestM = max(s.farthestM, at.diversionM)
	return among
}

// mayBeat says whether the stretch between two measured stations may get farther than the farthest so far.
func (s *search) mayBeat(from, to *station) bool {
	return (from.diversionM+to.diversionM+to.alongM-from.alongM)/2 > s.farthestM+toleranceM
}

// overPoints searches between two measured points of the path.
func (s *search) overPoints(first, last int, among []*site) {
	from, to := &s.path[first], &s.path[last]
	if !s.mayBeat(from, to) {
		return
	}
	if last == first+1 {
		s.overLeg(from, to, among)
		return
	}
	middle := (first + last) / 2
	at := &s.path[middle]
	among = s.measure(at, among, max(at.alongM-from.alongM, to.alongM-at.alongM))
	s.overPoints(first, middle, among)
	s.overPoints(middle, last, among)
}

// overLeg searches the geodesic between two measured stations.
func (s *search) overLeg(from, to *station, among []*site) {
	// A geodesic stays within any convex circle that holds its ends.
	inOneCircle := from.nearest == to.nearest && max(from.diversionM, to.diversionM) < convexM
	if inOneCircle || !s.mayBeat(from, to) {
		return
	}
	leg, err := projection.NewGeodesic(from.LatLon, to.LatLon)
	if err != nil {
		return // no one geodesic joins antipodes, so no flight has such a leg
	}
	halfway, _ := leg.At(leg.LengthM / 2)
	at := &station{site: *newSite(halfway), alongM: (from.alongM + to.alongM) / 2}
	among = s.measure(at, among, leg.LengthM/2)
	s.overLeg(from, at, among)
	s.overLeg(at, to, among)
}
