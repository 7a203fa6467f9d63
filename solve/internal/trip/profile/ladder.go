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

// ladderKey is all that decides a ladder. A step has no calibrated airspeed.
type ladderKey struct {
	fromFt, toFt, mach float64
	schedule
}

// schedule is a calibrated airspeed, which above FL120 falls evenly by some amount up to the top.
type schedule struct{ calibratedMs, fallMs float64 }

// ladder returns the rungs from one height to another, which part at whole thousands of feet and within a quick
// change of speed. A search asks for the same few again and again, so they are kept.
func (f *pilot) ladder(fromFt, toFt float64, speeds schedule, mach func(aircraft.Height) float64) []rung {
	key := ladderKey{fromFt, toFt, f.Speeds.Mach, speeds}
	if rungs := f.ladders[key]; rungs != nil {
		return rungs
	}
	at := func(feet float64) node {
		h := aircraft.AtFeet(feet)
		return node{h, mach(h)}
	}
	rungs := make([]rung, 0, int(math.Abs(toFt-fromFt)/rungFt)+6)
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
	if f.ladders == nil {
		f.ladders = map[ladderKey][]rung{}
	}
	f.ladders[key] = rungs
	return rungs
}

func (f *pilot) stepLadder(fromFt, toFt float64) []rung {
	return f.ladder(fromFt, toFt, schedule{}, func(aircraft.Height) float64 { return f.Speeds.Mach })
}

// airportLadder climbs at a calibrated airspeed, or at 250 kt where that is the limit, and then at the cruise's Mach number.
func (f *pilot) airportLadder(fromFt, topFt float64, speeds schedule) []rung {
	const fastFt = aircraft.SlowBelowFt + speedUpFt
	slowMs := min(speeds.calibratedMs, aircraft.SlowMs)
	return f.ladder(fromFt, topFt, speeds, func(h aircraft.Height) float64 {
		calibratedMs := slowMs + (speeds.calibratedMs-slowMs)*max(0, min(1, (h.Ft-aircraft.SlowBelowFt)/speedUpFt))
		if h.Ft > fastFt {
			calibratedMs -= speeds.fallMs * (h.Ft - fastFt) / (topFt - fastFt)
		}
		mach := h.Mach(calibratedMs)
		if joining := f.Speeds.Mach - machPerFt*(topFt-h.Ft); joining > mach {
			return min(joining, f.Type.TopMach(h))
		}
		return min(mach, f.Speeds.Mach)
	})
}
