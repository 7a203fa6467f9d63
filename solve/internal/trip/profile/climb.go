package profile

import (
	"math"

	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/aloft"
)

const (
	// A rung changes height and speed by no more than this, so that its middle stands for all of it.
	rungFt, rungMach = 1000, 0.021
	// speedUpFt is the height over which the speed changes above 10,000 ft.
	speedUpFt = 2000
	// machPerFt joins a slow climb or descent to the cruise. The change takes half as much energy as the height.
	machPerFt = 0.02 / 1000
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

// node is a height and Mach number on a slope.
type node struct {
	aircraft.Height
	mach float64
}

func (*Flight) node(p Point) node { return node{aircraft.AtFeet(p.Ft), p.Mach} }

// rung is a slope of up to 1,000 ft, with the regime of its middle.
type rung struct {
	aircraft.Regime
	layer    aloft.Layer
	from, to node
	// speedGain is the change in ln V in standard air. The temperature's own change is not paid for.
	speedGain float64
}

func (f *Flight) rung(track *aloft.Track, from, to node) rung {
	middle := aircraft.AtFeet((from.Ft + to.Ft) / 2)
	return rung{
		Regime: f.Type.At(middle, (from.mach+to.mach)/2), layer: track.Layer(middle), from: from, to: to,
		speedGain: math.Log(to.mach / from.mach * math.Sqrt(to.StandardK/from.StandardK)),
	}
}

// impulseMs returns ∫(F − D)/m dt over the rung: g·Δz/V + ΔV, where Δz = Δh·T/T_ISA.
func (r *rung) impulseMs(air aloft.Local, airMs float64) float64 {
	riseM := (r.to.Ft - r.from.Ft) * aircraft.MetresPerFoot * air.TemperatureK / r.StandardK
	return aircraft.GravityMs2*riseM/airMs + airMs*r.speedGain
}

// ladder returns the rungs from one height to another, which part at whole thousands of feet and within a quick change of speed.
func (f *pilot) ladder(fromFt, toFt float64, mach func(aircraft.Height) float64) []rung {
	at := func(feet float64) node {
		h := aircraft.AtFeet(feet)
		return node{h, mach(h)}
	}
	rungs := make([]rung, 0, int(math.Abs(toFt-fromFt)/rungFt)+2)
	for from := at(fromFt); from.Ft != toFt; {
		feet := min(toFt, rungFt*(math.Floor(from.Ft/rungFt)+1))
		if toFt < fromFt {
			feet = max(toFt, rungFt*(math.Ceil(from.Ft/rungFt)-1))
		}
		to := at(feet)
		for parts := math.Ceil(math.Abs(to.mach-from.mach) / rungMach); parts > 1; parts-- {
			between := node{aircraft.AtFeet(math.Round(from.Ft + (to.Ft-from.Ft)/parts)), 0}
			if between.Ft == from.Ft || between.Ft == to.Ft {
				break
			}
			between.mach = from.mach + (to.mach-from.mach)*(between.Ft-from.Ft)/(to.Ft-from.Ft)
			rungs, from = append(rungs, f.rung(f.track, from, between)), between
		}
		rungs, from = append(rungs, f.rung(f.track, from, to)), to
	}
	return rungs
}

func (f *pilot) stepLadder(fromFt, toFt float64) []rung {
	return f.ladder(fromFt, toFt, func(aircraft.Height) float64 { return f.Speeds.Mach })
}

// airportLadder climbs at a calibrated airspeed, or at 250 kt where that is the limit, and then at the cruise's Mach number.
func (f *pilot) airportLadder(fromFt, topFt, calibratedMs float64) []rung {
	slowMs := min(calibratedMs, aircraft.SlowMs)
	return f.ladder(fromFt, topFt, func(h aircraft.Height) float64 {
		mach := h.Mach(slowMs + (calibratedMs-slowMs)*max(0, min(1, (h.Ft-aircraft.SlowBelowFt)/speedUpFt)))
		if joining := f.Speeds.Mach - machPerFt*(topFt-h.Ft); joining > mach {
			return min(joining, f.Type.TopMach(h))
		}
		return min(mach, f.Speeds.Mach)
	})
}

func (f *pilot) takeOff(l *level) (state, error) {
	ladder, s := f.airportLadder(f.StartFt, l.Ft, f.ClimbMs), state{MassKg: f.TakeoffKg}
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
		s = s.plus(last, 1)
		f.trace(s, ladder[i].to.Ft, ladder[i].to.mach)
	}
	return s, nil
}

// descend flies backwards from the end to the top of descent. If tracing, it returns the points below that, from the end up.
func (f *pilot) descend(s state, l *level) (top state, points []Point, err error) {
	if l.descent == nil {
		l.descent = f.airportLadder(f.EndFt, l.Ft, f.DescentMs)
	}
	var last state
	for i := range l.descent {
		r := &l.descent[i]
		if f.points != nil {
			points = append(points, Point{s, r.from.Ft, r.from.mach})
		}
		if last, err = f.slope(s, r, descending, last); err != nil {
			return s, nil, err
		}
		s = s.plus(last, 1)
	}
	return s, points, nil
}

func (s state) plus(change state, share float64) state {
	return state{s.DistanceM + share*change.DistanceM, s.TimeS + share*change.TimeS, s.MassKg + share*change.MassKg}
}

// slope returns the change of state over a rung, by the midpoint rule. It finds the middle from a guess at the change.
func (f *pilot) slope(s state, r *rung, how manner, change state) (state, error) {
	passes := 2
	if how == descending && change != (state{}) {
		passes = 1 // an idle descent's rungs are much alike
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
			spareN = -spareN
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
		change = state{}.plus(state{groundMs * seconds, seconds, -fuelKg}, sense)
	}
	return change, nil
}
