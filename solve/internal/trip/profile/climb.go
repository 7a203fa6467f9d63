package profile

import (
	"math"

	"zermelo/solve/aircraft"
)

const (
	// stepMs, 500 ft/min, is the rate of a step. A climb is no slower unless the thrust runs out, and
	// ends below stalledMs, 100 ft/min.
	stepMs    = 2.54
	stalledMs = 0.508
	// steepest is the tangent of 3°.
	steepest = 0.0524077
)

// manner is how the thrust is set on a slope.
type manner int

const (
	climbing   manner = iota // with the climb's thrust
	stepping                 // up or down, at stepMs
	descending               // at idle, and flown backwards
)

func (f *pilot) takeOff(l *level) (state, error) {
	ladder, s := f.airportLadder(f.StartFt, l.Ft, schedule{calibratedMs: f.ClimbMs}), state{MassKg: f.TakeoffKg}
	f.trace(s, f.StartFt, ladder[0].from.mach)
	return f.climb(s, ladder, climbing)
}

// climb flies a ladder forwards, up or down.
func (f *pilot) climb(s state, ladder []rung, how manner) (state, error) {
	var last state
	for i := range ladder {
		var err error
		if last, err = f.slope(s, &ladder[i], how, last); err != nil {
			return s, err
		}
		before := s
		s = s.plus(last, 1)
		if f.enters(before, s, ladder[i].from.Ft, ladder[i].to.Ft) {
			return s, ErrClosed
		}
		f.trace(s, ladder[i].to.Ft, ladder[i].to.mach)
	}
	return s, nil
}

func (s state) plus(change state, share float64) state {
	return state{s.DistanceM + share*change.DistanceM, s.TimeS + share*change.TimeS, s.MassKg + share*change.MassKg, s.TollKg + share*change.TollKg}
}

func (s state) minus(other state) state { return s.plus(other, -1) }

// slope returns the change of state over a rung, by the midpoint rule. It finds the middle from a guess at the change.
func (f *pilot) slope(s state, r *rung, how manner, change state) (state, error) {
	passes := 1 // one rung is much like the last
	switch {
	case change != state{}:
	case how == stepping:
		rateMs := stepMs + f.StepUpHasteMs
		if r.to.Ft < r.from.Ft {
			rateMs = stepMs + f.StepDownHasteMs
		}
		seconds := math.Abs(r.to.Ft-r.from.Ft) * aircraft.MetresPerFoot / rateMs
		change = state{DistanceM: seconds * UsualGroundMs, TimeS: seconds}
	default:
		passes = 2
	}
	for range passes {
		middle := s.plus(change, 0.5)
		air := f.track.Over(s.DistanceM, s.DistanceM+change.DistanceM, &r.layer, middle.TimeS)
		airMs, groundMs := air.Speeds(r.Mach)
		if groundMs <= 0 {
			return s, ErrNoFlying
		}
		massKg := f.weighed(middle.MassKg)
		if massKg > r.BuffetKg {
			return s, ErrTooHeavy
		}
		dragN, mostN := r.DragN(massKg, air.TemperatureK), r.MaxThrustN(air.TemperatureK)
		impulseNs, newtonsPerMs := massKg*r.impulseMs(air, airMs), massKg*aircraft.GravityMs2/airMs
		// spareN is the thrust beyond the drag, and sense is −1 when flying backwards.
		spareN, sense := stepMs*newtonsPerMs, 1.0
		switch {
		case how == descending:
			spareN, sense, impulseNs = min(-spareN, r.IdleThrustN(airMs)-dragN), -1, -impulseNs
		case impulseNs < 0:
			spareN = -spareN - f.StepDownHasteMs*newtonsPerMs
		case how == stepping:
			spareN += f.StepUpHasteMs * newtonsPerMs
		case how == climbing:
			spareN = max(spareN, f.ClimbThrust*r.BestThrustN-dragN)
		}
		spareN = min(spareN, mostN-dragN)
		if impulseNs > 0 && spareN < stalledMs*newtonsPerMs {
			return s, ErrTooHeavy
		}
		seconds := impulseNs / spareN
		if impulseNs < 0 {
			seconds = max(seconds, math.Abs(r.to.Ft-r.from.Ft)*aircraft.MetresPerFoot/steepest/groundMs)
		}
		fuelKg := f.FuelFactor * seconds * r.FuelFlowKgS(dragN+impulseNs/seconds, airMs)
		change = state{}.plus(state{DistanceM: groundMs * seconds, TimeS: seconds, MassKg: -fuelKg}, sense)
	}
	change.TollKg = math.Copysign(1, change.DistanceM) * f.track.TollKg(s.DistanceM, s.DistanceM+change.DistanceM, r.Ft)
	return change, nil
}
