package given

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/icao"
	"zermelo/projection"
	"zermelo/solve/findings"
)

const (
	// A plan chooses among about usualStops points of the route. Twice as many rarely save it a point.
	usualStops = 48
	// Within nearClosedKm of closed airspace, rounding could carry a point in: a minute of arc is 1.85 km.
	nearClosedKm = 2
	// There the route has a stop wherever it has turned by stopTurnRad, and where it leaves a corner: by a
	// step of over shortStepKm, which is more than the edges of a margin's arcs.
	stopTurnRad = 10 * projection.RadPerDeg
	shortStepKm = 10
)

// asideKm are the offsets of the stops beside closed airspace. The nearest is still outside once it is
// rounded, and the farther let one point serve a long curve.
var asideKm = []float64{0.7, 1.5, 4, 12}

// stop is a position in whole minutes of arc at which a plan may turn.
type stop struct {
	icao.Turn
	on      int  // the point of the best route that it stands for
	isAside bool // moved away from closed airspace
}

// stops returns the places that a flight's plan may pass, from its origin to its destination. Fine ones
// stand for every point of the route.
func (f Scorer) stops(flight findings.Flight, fine bool) []stop {
	points, closed := flight.Optimal.Points, f.Closed.Barrier()
	cruises := cruisesOf(flight)
	_, first := icao.End(flight.From)
	_, last := icao.End(flight.To)
	stops := []stop{{Turn: icao.Turn{LatLon: first, Cruise: cruises[0]}}}
	turnRad := 0.0
	for i := 1; i < len(points)-1; i++ {
		x := points[i].Point()
		in, out := x.Sub(points[i-1].Point()).Normalize(), points[i+1].Point().Sub(x).Normalize()
		isNear := false
		if closed != nil {
			_, clearanceRad := closed.Nearest(x)
			isNear = clearanceRad < nearClosedKm*projection.RadPerKm
		}
		if isNear {
			turnRad += x.Cross(in).Angle(x.Cross(out)).Radians()
		}
		sinceKm := points[i].DistanceKm - points[stops[len(stops)-1].on].DistanceKm
		leaves := isNear && points[i+1].DistanceKm-points[i].DistanceKm > shortStepKm
		if !fine && cruises[i] == "" && sinceKm < flight.Optimal.DistanceKm/usualStops && turnRad < stopTurnRad && !leaves {
			continue
		}
		turnRad = 0
		here := []stop{{Turn: icao.Turn{LatLon: icao.Round(points[i].LatLon), Cruise: cruises[i]}, on: i}}
		if isNear {
			here = f.withAsides(here[0], x, x.Cross(in.Add(out)).Normalize())
		}
		stops = append(stops, here...)
	}
	return append(stops, stop{Turn: icao.Turn{LatLon: last}, on: len(points) - 1})
}

// withAsides returns those of a stop, and of some to the left and right of its point, that are in open air.
func (f Scorer) withAsides(on stop, x, left r3.Vector) []stop {
	stops := []stop{on}
	for _, km := range asideKm {
		for _, side := range []float64{1, -1} {
			aside := on
			aside.LatLon, aside.isAside = icao.Round(projection.Position(x.Add(left.Mul(side*km*projection.RadPerKm)).Normalize())), true
			if !slices.ContainsFunc(stops, func(s stop) bool { return s.LatLon == aside.LatLon }) {
				stops = append(stops, aside)
			}
		}
	}
	return slices.DeleteFunc(stops, func(s stop) bool { return f.Closed.Barrier().Holds(s.Point()) })
}

// cruisesOf returns the speed and level that a flight takes up at its first point, and at each where it steps.
func cruisesOf(flight findings.Flight) map[int]string {
	points := flight.Optimal.Points
	cruises := map[int]string{0: icao.Cruise(flight.Airspeed, flight.Level)}
	for _, hold := range flight.Optimal.Holds {
		at := 0
		for i, p := range points[:len(points)-1] {
			if math.Abs(p.DistanceKm-hold.FromKm) < math.Abs(points[at].DistanceKm-hold.FromKm) {
				at = i
			}
		}
		cruises[at] = icao.Cruise(flight.Airspeed, hold.Level)
	}
	return cruises
}
