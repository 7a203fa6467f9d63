package cruise

import (
	"zermelo/projection"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
)

// airspeedMs returns the true airspeed at a sample.
func (p *Flyer) airspeedMs(s *front.Sample) float64 {
	if p.settings.Mach == 0 {
		return p.settings.TrueMs
	}
	air, _ := p.sky.At(s.Point, s.Time)
	return air.Airspeed / projection.RadPerM(s.Point)
}

// meanOver averages a quantity over a route's time, by the trapezoid rule.
func meanOver(route eikonal.Route, quantity func(*front.Sample) float64) float64 {
	sum, before := 0.0, quantity(&route[0])
	if route.Time() == 0 {
		return before
	}
	for i := 1; i < len(route); i++ {
		now := quantity(&route[i])
		sum, before = sum+(before+now)/2*(route[i].Time-route[i-1].Time), now
	}
	return sum / route.Time()
}

// meanTailwindMs averages the wind along the track: w·ĝ = |g| − v·(heading·ĝ), for the ground velocity g.
func (p *Flyer) meanTailwindMs(route eikonal.Route) float64 {
	if route.Time() == 0 {
		return 0
	}
	return meanOver(route, func(s *front.Sample) float64 {
		ground := s.Velocity.Norm()
		return ground/projection.RadPerM(s.Point) - p.airspeedMs(s)*s.Heading.Dot(s.Velocity)/ground
	})
}

// stillAirTimeS is the time that a length takes with no wind, at a route's mean airspeed.
func (p *Flyer) stillAirTimeS(lengthKm float64, route eikonal.Route) float64 {
	if p.settings.Mach == 0 {
		return 1000 * lengthKm / p.settings.TrueMs
	}
	return 1000 * lengthKm / meanOver(route, p.airspeedMs)
}
