package cruise

import (
	"math"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
)

const (
	// closestWaypointsKm thins out a track that was flown in short steps through a fine grid. Corners of closed airspace stay.
	closestWaypointsKm = frontStepKm / 2
	// A step that turns by over bendRad gets a point in its middle, so that the chords lose under a second in all.
	bendRad = 0.02
	// usualWaypoints is room for all but the longest flights.
	usualWaypoints = 256
)

// describe puts a route into degrees, kilometres and metres a second.
func (p *Flyer) describe(pair config.Pair, route eikonal.Route, withPoints bool) findings.Route {
	described := findings.Route{TimeS: route.Time(), HeadingDeg: pair.From.Frame().BearingDeg(route[0].Heading)}
	if withPoints {
		described.Points = append(make([]findings.Waypoint, 0, min(len(route)+1, usualWaypoints)), p.waypoint(pair.From.LatLon, route[0], 0))
	}
	closed, last := p.closed.Barrier(), route[0].Point
	for i := 1; i < len(route); i++ {
		from, to := route[i-1], route[i]
		touches := closed.Touches(to.Point)
		if touches && i < len(route)-1 && route[i+1].Point != to.Point {
			to.Velocity = from.Velocity // it has only the velocity with which it leaves the corner
		}
		stepKm := lengthKm(&from, &to)
		isBend := withPoints && from.Point.Cross(from.Velocity).Angle(to.Point.Cross(to.Velocity)) > bendRad
		if isBend && stepKm > closestWaypointsKm/2 && last == from.Point && !touches && !closed.Touches(last) {
			if half := halfway(from, to); !closed.Crosses(last, half.Point) && !closed.Crosses(half.Point, to.Point) {
				described.Points = append(described.Points, p.waypoint(projection.Position(half.Point), half, described.DistanceKm+lengthKm(&from, &half)))
				last = half.Point
			}
		}
		described.DistanceKm += stepKm
		if !withPoints || i == len(route)-1 || route[i+1].Point == to.Point {
			continue
		}
		sinceKm := described.DistanceKm - described.Points[len(described.Points)-1].DistanceKm
		if touches || isBend || sinceKm >= closestWaypointsKm || closed.Crosses(last, route[i+1].Point) {
			described.Points, last = append(described.Points, p.waypoint(projection.Position(to.Point), route[i], described.DistanceKm)), to.Point
		}
	}
	if withPoints {
		described.Points = append(described.Points, p.waypoint(pair.To.LatLon, route[len(route)-1], described.DistanceKm))
	}
	return described
}

// halfway returns the state midway in time between two samples, on the cubic through them.
func halfway(a, b front.Sample) front.Sample {
	point := a.Point.Add(b.Point).Mul(0.5).Add(a.Velocity.Sub(b.Velocity).Mul((b.Time - a.Time) / 8))
	return front.Sample{Time: (a.Time + b.Time) / 2, Point: point.Normalize(), Heading: a.Heading.Add(b.Heading).Normalize(), Velocity: a.Velocity.Add(b.Velocity).Mul(0.5)}
}

// lengthKm takes the track between two samples as an arc of a circle in space.
func lengthKm(a, b *front.Sample) float64 {
	turn2 := 2 - 2*a.Velocity.Dot(b.Velocity)/math.Sqrt(a.Velocity.Norm2()*b.Velocity.Norm2())
	return a.Point.Distance(b.Point) * (1 + turn2/24) / (500 * (projection.RadPerM(a.Point) + projection.RadPerM(b.Point)))
}

func (w *weather) waypoint(at projection.LatLon, s front.Sample, distanceKm float64) findings.Waypoint {
	frame := at.Frame()
	air, _ := w.sky.At(s.Point, s.Time)
	velocity := s.Heading.Mul(air.Airspeed).Add(air.Wind)
	wind, ground := frame.Local(air.Wind).Mul(1/frame.RadPerM), frame.Local(velocity).Mul(1/frame.RadPerM)
	return findings.Waypoint{
		LatLon: at, Elapsed: units.Seconds(s.Time), DistanceKm: distanceKm,
		HeadingDeg: frame.BearingDeg(s.Heading), TrackDeg: frame.BearingDeg(velocity),
		AirspeedMs: air.Airspeed / frame.RadPerM, GroundSpeedMs: math.Hypot(ground.X, ground.Y),
		WindEastMs: wind.X, WindNorthMs: wind.Y,
	}
}
