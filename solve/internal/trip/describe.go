package trip

import (
	"math"
	"slices"

	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/findings"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

// describe puts a trip into degrees, kilometres and metres a second.
func (s *search) describe(t profile.Trip, withPoints bool) findings.Route {
	t = s.flight.Trace(t)
	route := findings.Route{
		TimeS: t.TimeS, DistanceKm: t.Track.LengthM() / 1000, HeadingDeg: waypoint(t.Track, t.Points[0], s.pair.From.LatLon).HeadingDeg,
		FuelKg: t.FuelKg, TakeoffKg: t.TakeoffKg, StandsFor: s.aircraft.StandsFor,
	}
	for _, hold := range t.Holds {
		route.Holds = append(route.Holds, findings.Hold{Level: nearest(s.allowed, hold.Ft), FromKm: hold.FromM / 1000})
	}
	if withPoints || s.air.Objective.NeedsPoints() {
		route.Points = s.waypoints(t)
	}
	s.air.Objective.Bill(&route)
	return route
}

func (s *search) waypoints(t profile.Trip) []findings.Waypoint {
	points := turningPoints(t)
	waypoints := make([]findings.Waypoint, len(points))
	for i, p := range points {
		x, _ := t.Track.Position(p.DistanceM)
		at := projection.Position(x)
		switch i {
		case 0:
			at = s.pair.From.LatLon
		case len(points) - 1:
			at = s.pair.To.LatLon
		}
		waypoints[i] = waypoint(t.Track, p, at)
	}
	return waypoints
}

// turningPoints returns the points of a traced trip at which its slope or its track changes.
func turningPoints(t profile.Trip) (points []profile.Point) {
	// A bend is left out if that moves the line by less than slightM, since the slope of a very short leg is lost in rounding.
	const nearM, slightM = 2000, 30
	for i, p := range t.Points {
		if i == 0 || i == len(t.Points)-1 || t.Points[i-1].Ft != p.Ft || t.Points[i+1].Ft != p.Ft {
			points = append(points, p)
		}
	}
	byDistance := func(p profile.Point, distanceM float64) int { return int(math.Copysign(1, p.DistanceM-distanceM)) }
	track := t.Track
	for i := 1; i < len(track.Points)-1; i++ {
		atM := track.PointsM[i]
		next, _ := slices.BinarySearchFunc(points, atM, byDistance)
		offM := min(atM-points[next-1].DistanceM, points[next].DistanceM-atM)
		turnRad := track.Points[i].Sub(track.Points[i-1]).Cross(track.Points[i]).Angle(track.Points[i+1].Sub(track.Points[i]).Cross(track.Points[i])).Radians()
		if offM > nearM || offM*min(1, turnRad) > slightM {
			points = slices.Insert(points, next, t.PointAt(atM))
		}
	}
	return points
}

func airAt(track *aloft.Track, distanceM, feet, timeS float64) aloft.Local {
	x, ahead := track.Position(distanceM)
	layer := track.Layer(aircraft.AtFeet(feet))
	if air := track.At(x, ahead, &layer, timeS); air.Known() {
		return air
	}
	// A point may lie just outside the data where the middle of its cell does not.
	return track.In(track.CellAt(distanceM), &layer, timeS)
}

func waypoint(track *aloft.Track, p profile.Point, at projection.LatLon) findings.Waypoint {
	x, ahead := track.Position(p.DistanceM)
	air, frame, left := airAt(track, p.DistanceM, p.Ft, p.TimeS), at.Frame(), x.Cross(ahead)
	if !air.Known() {
		air = aloft.Local{TemperatureK: aircraft.AtFeet(p.Ft).StandardK}
	}
	airMs, groundMs := air.Speeds(p.Mach)
	wind := ahead.Mul(air.TailMs).Add(left.Mul(air.LeftMs))
	return findings.Waypoint{
		LatLon: at, Elapsed: units.Seconds(p.TimeS), DistanceKm: p.DistanceM / 1000,
		HeadingDeg: frame.BearingDeg(ahead.Mul(groundMs).Sub(wind)), TrackDeg: frame.BearingDeg(ahead),
		AirspeedMs: airMs, GroundSpeedMs: groundMs, WindEastMs: wind.Dot(frame.East), WindNorthMs: wind.Dot(frame.North),
		AltitudeFt: p.Ft, Mach: p.Mach, MassKg: p.MassKg,
	}
}

// bare keeps only the positions of a route that the trip cannot fly.
func bare(r findings.Route, withPoints bool) findings.Route {
	route := findings.Route{DistanceKm: r.DistanceKm}
	for _, p := range r.Points {
		if withPoints {
			route.Points = append(route.Points, findings.Waypoint{LatLon: p.LatLon, DistanceKm: p.DistanceKm, TrackDeg: p.TrackDeg})
		}
	}
	return route
}

// meanTailwindMs is the mean over time.
func (s *search) meanTailwindMs(t profile.Trip) float64 {
	points, driftM := s.flight.Trace(t).Points, 0.0
	for i, to := range points[1:] {
		from := points[i]
		middle := from.Towards(to, (from.DistanceM+to.DistanceM)/2)
		if air := airAt(t.Track, middle.DistanceM, middle.Ft, middle.TimeS); air.Known() && to.TimeS > from.TimeS {
			driftM += air.TailMs * (to.TimeS - from.TimeS)
		}
	}
	return driftM / t.TimeS
}

// section returns the tailwind along a trip at each level allowed, or NaN where there is no value.
func (s *search) section(t profile.Trip) *findings.Section {
	const columns = 120
	t = s.flight.Trace(t)
	section := &findings.Section{AltitudesFt: slices.Clone(s.flight.LevelsFt)}
	for i := range columns {
		section.DistancesKm = append(section.DistancesKm, t.Track.LengthM()/1000*float64(i)/(columns-1))
	}
	for _, feet := range section.AltitudesFt {
		row := make([]float32, columns)
		for i, km := range section.DistancesKm {
			row[i] = float32(math.NaN())
			if air := airAt(t.Track, 1000*km, feet, t.PointAt(1000*km).TimeS); air.Known() {
				row[i] = float32(air.TailMs)
			}
		}
		section.TailwindMs = append(section.TailwindMs, row)
	}
	return section
}
