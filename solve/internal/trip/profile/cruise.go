package profile

import (
	"slices"

	"zermelo/internal/airspace"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/aloft"
)

const (
	// massPower is how the fuel flow grows with the mass near the best level, roughly: as its 0.85th power.
	massPower = 0.85
	// rangeFactorM is the distance over which a jet burns down to 1/e of its mass, roughly. It gives first guesses.
	rangeFactorM = 28e6
	// UsualGroundMs guesses the time at which the middle of a cell is passed.
	UsualGroundMs = 235
)

// pilot flies at one set of speeds.
type pilot struct {
	*Flight
	Speeds
	track   *aloft.Track
	tracing bool
	points  []Point
	// Of the cruise flown last: its fuel flow, and how much longer than it must be it was held before a descent.
	lastFlowKgS, spareM float64
}

// level is a cruise level at the pilot's Mach number.
type level struct {
	aircraft.Regime
	layer aloft.Layer
}

func (f *pilot) level(feet float64) (level, error) {
	h := aircraft.AtFeet(feet)
	if f.Speeds.Mach > f.Type.TopMach(h) {
		return level{}, ErrTooFast
	}
	return level{Regime: f.Type.At(h, f.Speeds.Mach), layer: f.track.Layer(h)}, nil
}

func (f *pilot) trace(s state, feet, mach float64) {
	if f.tracing {
		f.points = append(f.points, Point{s, feet, mach})
	}
}

// weighed keeps the model in its range when the fuel runs out, so that the shortfall can be told.
func (f *Flight) weighed(massKg float64) float64 {
	if massKg < f.Type.EmptyKg {
		return f.Type.EmptyKg
	}
	return massKg
}

// cruise flies level up to a distance, by the midpoint rule in each cell.
func (f *pilot) cruise(s state, l *level, untilM float64) (state, error) {
	if untilM > f.track.LengthM() {
		return s, ErrTooShort
	}
	start := s
	for cell := f.track.CellAt(s.DistanceM); s.DistanceM < untilM; cell++ {
		endM := f.track.EndsM[cell]
		if endM > untilM {
			endM = untilM
		}
		air := f.track.In(cell, &l.layer, s.TimeS+(endM-s.DistanceM)/(2*UsualGroundMs))
		airMs, groundMs := air.Speeds(l.Mach)
		if groundMs <= 0 {
			return s, ErrNoFlying
		}
		massKg := f.weighed(s.MassKg)
		flowKgS, canHold := l.Cruise(massKg, air.TemperatureK, airMs)
		if !canHold {
			return s, ErrTooHeavy
		}
		seconds := (endM - s.DistanceM) / groundMs
		f.lastFlowKgS = f.FuelFactor * flowKgS
		fuelKg := f.lastFlowKgS * seconds
		before := s
		s = state{endM, s.TimeS + seconds, s.MassKg - fuelKg*(1-massPower/2*fuelKg/massKg), s.TollKg}
		if f.enters(before, s, l.Ft, l.Ft) {
			return s, ErrClosed
		}
		f.trace(s, l.Ft, l.Mach)
	}
	s.TollKg += f.track.TollKg(start.DistanceM, s.DistanceM, l.Ft)
	return s, nil
}

// enters reports whether the way from one state and height to the next lies in a closed volume.
func (f *pilot) enters(from, to state, fromFt, toFt float64) bool {
	return f.track.PassesVolumes() && f.track.Enters(from.DistanceM, to.DistanceM, airspace.Stretch{
		Feet: airspace.Interval{From: fromFt, To: toFt}, Seconds: airspace.Interval{From: from.TimeS, To: to.TimeS},
	})
}

// Retrace flies through points whose heights and speeds are given, whatever the limits, and returns them with their times and masses.
func (f *Flight) Retrace(track *aloft.Track, points []Point) ([]Point, error) {
	points = slices.Clone(points)
	points[0].TimeS, points[0].MassKg = 0, f.TakeoffKg
	var timeS, fuelKg float64
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		for atM := from.DistanceM; atM < to.DistanceM; {
			cell, endM := track.CellAt(atM), to.DistanceM
			if cell < len(track.EndsM)-1 {
				endM = min(endM, track.EndsM[cell])
			}
			r := f.rung(track, f.node(from.Towards(to, atM)), f.node(from.Towards(to, endM)))
			air := track.In(cell, &r.layer, timeS+(endM-atM)/(2*UsualGroundMs))
			airMs, groundMs := air.Speeds(r.Mach)
			if groundMs <= 0 {
				return nil, ErrNoFlying
			}
			seconds, massKg := (endM-atM)/groundMs, f.weighed(f.TakeoffKg-fuelKg)
			thrustN := r.DragN(massKg, air.TemperatureK) + massKg*r.impulseMs(air, airMs)/seconds
			burntKg := f.FuelFactor * seconds * r.FuelFlowKgS(thrustN, airMs)
			atM, timeS, fuelKg = endM, timeS+seconds, fuelKg+burntKg*(1-massPower/2*burntKg/massKg)
		}
		points[i].TimeS, points[i].MassKg = timeS, f.TakeoffKg-fuelKg
	}
	return points, nil
}

// Towards returns the point at a distance between this one and the next.
func (p Point) Towards(next Point, distanceM float64) Point {
	share := (distanceM - p.DistanceM) / (next.DistanceM - p.DistanceM)
	mix := func(a, b float64) float64 { return a + share*(b-a) }
	return Point{state{DistanceM: distanceM, TimeS: mix(p.TimeS, next.TimeS), MassKg: mix(p.MassKg, next.MassKg)}, mix(p.Ft, next.Ft), mix(p.Mach, next.Mach)}
}
