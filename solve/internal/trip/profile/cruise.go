package profile

import (
	"math"

	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/aloft"
)

const (
	// massPower is how the fuel flow grows with the mass near the best level, roughly: as its 0.85th power.
	massPower = 0.85
	// rangeFactorM is the distance over which a jet burns down to 1/e of its mass, roughly. It gives first guesses.
	rangeFactorM = 28e6
	// longestDescentM is more than a glide from FL510 in a jet stream. An arrival is guessed from no farther, or
	// the low levels would be read for the wrong steps of the forecast.
	longestDescentM = 700_000
	// usualGroundMs guesses the time at which the middle of a cell is passed.
	usualGroundMs = 235
)

// pilot flies at one set of speeds.
type pilot struct {
	Flight
	Speeds
	track   *aloft.Track
	tracing bool
	points  []Point
}

// level is a cruise level at the pilot's Mach number.
type level struct {
	aircraft.Regime
	layer   aloft.Layer
	descent []rung // from the airport up; made when first needed
}

func (f *pilot) level(feet float64) (*level, error) {
	h := aircraft.AtFeet(feet)
	if f.Speeds.Mach > f.Type.TopMach(h) {
		return nil, ErrTooFast
	}
	return &level{Regime: f.Type.At(h, f.Speeds.Mach), layer: f.track.Layer(h)}, nil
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
	for cell := f.track.CellAt(s.DistanceM); s.DistanceM < untilM; cell++ {
		endM := f.track.EndsM[cell]
		if endM > untilM {
			endM = untilM
		}
		air := f.track.In(cell, &l.layer, s.TimeS+(endM-s.DistanceM)/(2*usualGroundMs))
		airMs, groundMs := air.Speeds(l.Mach)
		if groundMs <= 0 {
			return s, ErrNoFlying
		}
		massKg := f.weighed(s.MassKg)
		dragN := l.DragN(massKg, air.TemperatureK)
		if massKg > l.BuffetKg || (l.MaxThrustN(air.TemperatureK)-dragN)*airMs < aircraft.SpareClimbMs*massKg*aircraft.GravityMs2 {
			return s, ErrTooHeavy
		}
		seconds := (endM - s.DistanceM) / groundMs
		fuelKg := f.FuelFactor * l.FuelFlowKgS(dragN, airMs) * seconds
		s = state{endM, s.TimeS + seconds, s.MassKg - fuelKg*(1-massPower/2*fuelKg/massKg)}
		f.trace(s, l.Ft, l.Mach)
	}
	return s, nil
}

// land cruises on, at least up to a distance, and descends. The top of descent depends on the mass and
// time of arrival, and those on it, so the descent is flown backwards from ever better guesses.
func (f *pilot) land(s state, l *level, untilM float64) (state, error) {
	const rounds = 3 // each gains two digits or more
	// spareM is more than the first guess can misplace the top of descent.
	const spareM = 40_000
	if cell := f.track.CellAt(f.track.LengthM()-longestDescentM) - 1; cell >= 0 {
		var err error
		if s, err = f.cruise(s, l, f.track.EndsM[cell]); err != nil {
			return s, err
		}
	}
	end, tracing := f.guessArrival(s), f.tracing
	defer func() { f.tracing = tracing }()
	for round := 1; ; round++ {
		top, descent, err := f.descend(end, l)
		if err != nil {
			return s, err
		}
		if cell := f.track.CellAt(top.DistanceM-spareM) - 1; round == 1 && cell >= 0 {
			if s, err = f.cruise(s, l, f.track.EndsM[cell]); err != nil {
				return s, err
			}
		}
		f.tracing = tracing && round == rounds
		reached, err := f.cruise(s, l, top.DistanceM)
		if err != nil {
			return s, err
		}
		laterS, heavierKg := reached.TimeS-top.TimeS, reached.MassKg-top.MassKg
		end.TimeS, end.MassKg = end.TimeS+laterS, end.MassKg+heavierKg
		if round < rounds {
			continue
		}
		if top.DistanceM < max(untilM, s.DistanceM) {
			return s, ErrTooShort
		}
		for i := len(descent) - 1; i >= 0; i-- {
			p := descent[i]
			f.trace(state{p.DistanceM, p.TimeS + laterS, p.MassKg + heavierKg}, p.Ft, p.Mach)
		}
		return end, nil
	}
}

func (f *pilot) guessArrival(s state) state {
	leftM := f.track.LengthM() - s.DistanceM
	return state{f.track.LengthM(), s.TimeS + leftM/usualGroundMs, s.MassKg * math.Exp(-f.FuelFactor*leftM/rangeFactorM)}
}

// Retrace returns the time and fuel of flying through points whose heights and speeds are given, whatever the limits.
func (f Flight) Retrace(track *aloft.Track, points []Point) (timeS, fuelKg float64, err error) {
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		for atM := from.DistanceM; atM < to.DistanceM; {
			cell, endM := track.CellAt(atM), to.DistanceM
			if cell < len(track.EndsM)-1 {
				endM = min(endM, track.EndsM[cell])
			}
			r := f.rung(track, f.node(from.Towards(to, atM)), f.node(from.Towards(to, endM)))
			air := track.In(cell, &r.layer, timeS+(endM-atM)/(2*usualGroundMs))
			airMs, groundMs := air.Speeds(r.Mach)
			if groundMs <= 0 {
				return 0, 0, ErrNoFlying
			}
			seconds, massKg := (endM-atM)/groundMs, f.weighed(f.TakeoffKg-fuelKg)
			burntKg := f.FuelFactor * seconds * r.FuelFlowKgS(r.DragN(massKg, air.TemperatureK)+massKg*r.impulseMs(air, airMs)/seconds, airMs)
			atM, timeS, fuelKg = endM, timeS+seconds, fuelKg+burntKg*(1-massPower/2*burntKg/massKg)
		}
	}
	return timeS, fuelKg, nil
}

// Towards returns the point at a distance between this one and the next.
func (p Point) Towards(next Point, distanceM float64) Point {
	share := (distanceM - p.DistanceM) / (next.DistanceM - p.DistanceM)
	mix := func(a, b float64) float64 { return a + share*(b-a) }
	return Point{state{distanceM, mix(p.TimeS, next.TimeS), mix(p.MassKg, next.MassKg)}, mix(p.Ft, next.Ft), mix(p.Mach, next.Mach)}
}
