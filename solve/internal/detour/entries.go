package detour

import (
	"slices"

	"zermelo/internal/airspace"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
)

// stretch returns a leg of a route, by its heights and times.
func (a *Avoider) stretch(points []findings.Waypoint, leg int) airspace.Stretch {
	from, to := points[leg], points[leg+1]
	s := airspace.Stretch{Feet: a.feet, Seconds: airspace.Interval{From: from.Elapsed.Seconds(), To: to.Elapsed.Seconds()}}
	if a.isTrip() {
		s.Feet = airspace.Interval{From: from.AltitudeFt, To: to.AltitudeFt}
	}
	return s
}

// entries returns the volumes that a route is inside by its own heights and clock, in the order flown.
func (a *Avoider) entries(r findings.Route) (entered []airspace.Volume) {
	if len(a.volumes) == 0 {
		return nil
	}
	for _, p := range airspace.Passages(a.volumes, forks.Points(r)) {
		isKnown := func(v airspace.Volume) bool { return v.Part == p.Part }
		for leg := int(p.From); float64(leg) < p.To && !slices.ContainsFunc(entered, isKnown); leg++ {
			if p.Meets(a.stretch(r.Points, leg).Part(max(0, p.From-float64(leg)), min(1, p.To-float64(leg)))) {
				entered = append(entered, p.Volume)
			}
		}
	}
	return entered
}

// EnteredVolumes names the areas with a floor, a ceiling or a validity that a route is inside. It needs the route's points.
func (a *Avoider) EnteredVolumes(r findings.Route) (names []string) {
	for _, v := range a.entries(r) {
		if !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		}
	}
	return names
}

// EnteredWalls names the other areas that a path of great circles enters.
func (a *Avoider) EnteredWalls(path []projection.LatLon) []string { return a.closed.Entered(path) }
