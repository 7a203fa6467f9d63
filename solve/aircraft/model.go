// Package aircraft is Poll and Schumann's model of a jet transport's drag, thrust and fuel flow, with
// its limits (Aeronautical Journal, 2021; doi:10.1017/aer.2020.62 and 10.1017/aer.2020.124).
package aircraft

import (
	"math"

	"zermelo/internal/units"
)

const (
	// SpareClimbMs is the rate of climb, 300 ft/min, that level flight must leave in hand.
	SpareClimbMs = 1.524
	// Up to SlowBelowFt the calibrated airspeed is at most SlowMs.
	SlowBelowFt = 10_000
	SlowMs      = 250 * units.MsPerKnot

	fuelJPerKg  = 43.13e6 // the lower heating value of Jet A
	sutherlandK = 110.4   // in the viscosity of air
	engineWear  = 0.025   // the extra fuel of an engine in mid life
	// flatRatedK is how far above the standard temperature the engines still give their full thrust.
	flatRatedK = 10
	// leastEfficiency is the floor of the engine's efficiency, as a share of its best.
	leastEfficiency = 0.5
)

// Type is an aircraft type. The symbols are the papers'.
type Type struct {
	// ICAO is the designator of the type that is modelled.
	ICAO, Name string
	// StandsFor is the designator of another type, which has no model of its own and is flown as this one.
	StandsFor string
	// Codes are its other names, mostly IATA's.
	Codes []string
	// FromTable says that a user's table gave some of its figures.
	FromTable bool
	Limits
	Wing   Wing
	Engine Engine
}

// Limits are a type's masses, tanks, ceiling and top speed.
type Limits struct {
	MaxTakeoffKg, MaxLandingKg, EmptyKg, MaxPayloadKg float64
	TankKg                                            float64
	CeilingFt, MaxMach                                float64
}

// Wing holds what decides lift and drag.
type Wing struct {
	AreaM2, AspectRatio, CosSweep float64 // S, A, c
	Winglets                      bool
	Interference                  float64 // δ₂, of wing and fuselage in the induced drag
	FormFactor                    float64 // ψ₀, zero-lift drag over skin friction
	DesignLift                    float64 // C_L,do
	// Wave drag: M_w, j₁, j₂ and X₀.
	Technology, WaveGain, WaveOnset, ShockOnset float64
}

// Engine holds what decides thrust and fuel flow, of all engines together.
type Engine struct {
	Year                        float64 // of the first flight, which sets the turbine's temperature
	DesignMach, DesignThrust    float64 // M_d, C_T,d
	Efficiency, EfficiencyPower float64 // η₁, η₂
	CharacterK, CharacterMach   float64 // T_ec, M_ec
	IdleKgS, TakeoffKgS         float64 // at sea level, at rest
}

// MaxCalibratedMs returns the highest calibrated airspeed.
func (t *Type) MaxCalibratedMs() float64 { return 0.57 * (t.MaxMach + 0.1) * seaLevelSoundMs }

// LTOFuelKg returns the fuel of ICAO's landing and take-off cycle, which ends 3,000 ft above the airport:
// 0.7 min at full thrust, 2.2 min at 85 %, 4 min at 30 % and 26 min at idle.
func (t *Type) LTOFuelKg() float64 {
	const climbFlow, approachFlow = 0.82, 0.28 // over that at take-off
	return 60 * ((0.7+2.2*climbFlow+4*approachFlow)*t.Engine.TakeoffKgS + 26*t.Engine.IdleKgS)
}

// TopMach returns the highest Mach number allowed at a height.
func (t *Type) TopMach(h Height) float64 {
	calibratedMs := t.MaxCalibratedMs()
	if h.Ft <= SlowBelowFt {
		calibratedMs = min(calibratedMs, SlowMs)
	}
	return min(t.MaxMach, h.Mach(calibratedMs))
}

// Regime is a type at one height and Mach number: all of the model that needs no mass or temperature.
type Regime struct {
	Height
	Mach float64
	// BestThrustN is the thrust at which the engines are most efficient.
	BestThrustN float64
	// BuffetKg is the most that the wing carries.
	BuffetKg float64

	wing                     *Wing
	forceN                   float64 // q·S
	liftPerKg, perBestThrust float64 // g/(q·S) and 1/F*, since a division takes long
	spanDrag                 float64 // (1.03 + δ₂)/(π·A)
	zeroLift                 float64 // C_D0 in standard air
	turbineK                 float64 // τ·T_r
	workJPerKg               float64 // thrust work from a kilogram of fuel, at best
	idleKgS                  float64
}

// At returns the regime at a height and Mach number:
//
//	C_T*    = C_T,d·(1 + 0.55·M)/(1 + 0.55·M_d)/r²,  r = M/M_d
//	τ·T_r   = TET/(T_ec·(1 − 0.53·(M − M_ec)²)·(1 + 0.2·M²))
//	C_L,max = C_L,do·(a polynomial in r)
func (t *Type) At(h Height, mach float64) Regime {
	e := &t.Engine
	r, z := mach/e.DesignMach, h.Ft/10_000
	forceN := heatCapacityRatio / 2 * h.Pa * mach * mach * t.Wing.AreaM2
	buffet := 1.8 + r*(0.160-1.085*r)
	if r >= 0.7 {
		buffet = 13.272 + r*(-42.262+r*(49.883-19.683*r))
	}
	reynolds := math.Sqrt(t.Wing.AreaM2*heatCapacityRatio/gasConstantJPerKgK) * h.Pa * mach * (h.StandardK + sutherlandK) / (1.458e-6 * square(h.StandardK))
	entryK := 0.92 * 2000 * (1 - math.Exp(62.8-0.0325*e.Year))
	bestThrustN := forceN * e.DesignThrust * (1 + 0.55*mach) / (1 + 0.55*e.DesignMach) / (r * r)
	return Regime{
		Height: h, Mach: mach, wing: &t.Wing, forceN: forceN, liftPerKg: GravityMs2 / forceN,
		BestThrustN: bestThrustN, perBestThrust: 1 / bestThrustN,
		spanDrag:   (1.03 + t.Wing.Interference) / (math.Pi * t.Wing.AspectRatio),
		BuffetKg:   t.Wing.DesignLift * buffet * forceN / GravityMs2,
		zeroLift:   t.Wing.FormFactor * 0.0269 * math.Exp(-0.14*math.Log(reynolds)),
		turbineK:   entryK / (e.CharacterK * (1 - 0.53*square(mach-e.CharacterMach)) * (1 + 0.2*mach*mach)),
		workJPerKg: e.Efficiency * math.Exp(e.EfficiencyPower*math.Log(mach)) / (1 + engineWear) * fuelJPerKg,
		idleKgS:    e.IdleKgS * (1 - 0.178*z + 0.0085*z*z),
	}
}

// DragN returns the drag. It means nothing far above [Regime.BuffetKg].
//
//	C_D  = C_D0 + C_L²/(π·A·e) + c³·j₁·(X − j₂)₊² + 70·(X − X₀)₊⁴
//	C_D0 = ψ₀·0.0269·Re^−0.14
//	e    = E/(1.03 + δ₂ + π·A·0.8·(1 − 0.53·c)·C_D0)
//	X    = M·c/(M_w − 0.1·C_L/c²)
func (r *Regime) DragN(massKg, temperatureK float64) float64 {
	w := r.wing
	zeroLift := r.zeroLift * r.frictionGain(temperatureK)
	lift, c := massKg*r.liftPerKg, w.CosSweep
	induced := lift * lift * (r.spanDrag + 0.8*(1-0.53*c)*zeroLift)
	if w.Winglets {
		induced *= 1 / 1.075
	}
	x := r.Mach * c * c * c / (w.Technology*c*c - 0.1*lift)
	wave := c*c*c*w.WaveGain*square(positive(x-w.WaveOnset)) + 70*square(square(positive(x-w.ShockOnset)))
	return r.forceN * (zeroLift + induced + wave)
}

// frictionGain returns (Re/Re_ISA)^−0.14, where Re ∝ (T + 110.4)/T². The series of the logarithm and the
// exponential are far quicker than a power, and good to a part in 10⁷ within 40 K of the standard.
func (r *Regime) frictionGain(temperatureK float64) float64 {
	here, standard := (temperatureK+sutherlandK)*square(r.StandardK), (r.StandardK+sutherlandK)*square(temperatureK)
	z := (here - standard) / (here + standard)
	y := -0.28 * z * (1 + z*z*(1.0/3+z*z*(1.0/5)))
	return 1 + y*(1+y*(1.0/2+y*(1.0/6+y*(1.0/24))))
}

// MaxThrustN returns the most thrust for a climb: q·S·C_T*·(1 + 2.5·(τ − 1)).
func (r *Regime) MaxThrustN(temperatureK float64) float64 {
	ratedK := temperatureK
	if temperatureK > r.StandardK {
		ratedK = r.StandardK + positive(temperatureK-flatRatedK-r.StandardK)
	}
	return r.BestThrustN * (1 + 2.5*(r.turbineK/ratedK-1))
}

// IdleThrustN returns a thrust that needs no more than the idle fuel flow.
func (r *Regime) IdleThrustN(airspeedMs float64) float64 {
	return r.idleKgS * leastEfficiency * r.workJPerKg / airspeedMs
}

// FuelFlowKgS returns the fuel flow F·V/(η·Q), or that at idle if it is more.
func (r *Regime) FuelFlowKgS(thrustN, airspeedMs float64) float64 {
	thrustN = positive(thrustN)
	share := leastEfficiency + positive(r.efficiencyShare(thrustN*r.perBestThrust)-leastEfficiency)
	return r.idleKgS + positive(thrustN*airspeedMs/(share*r.workJPerKg)-r.idleKgS)
}

// efficiencyShare returns H, the efficiency over its best, at x = C_T/C_T*.
func (r *Regime) efficiencyShare(x float64) float64 {
	sigma := 1.3 * positive(0.4-r.Mach)
	s, u := sigma-0.43, 0.43*sigma
	if x >= 0.3 {
		off := square(x - 1)
		return 1 + off*(s-u*off)
	}
	return x * (10*(1+0.8*s-0.6027*u) - x*(33.3333*(1+0.97*s-0.8281*u)-x*37.037*(1+s-0.9163*u)))
}

func square(x float64) float64 { return x * x }

// positive is max(x, 0), without the built-in's slow care for NaN and −0.
func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}

// Cruise returns the fuel flow in level flight, and whether that keeps clear of the buffet with climb in hand.
func (r *Regime) Cruise(massKg, temperatureK, airspeedMs float64) (flowKgS float64, canHold bool) {
	dragN := r.DragN(massKg, temperatureK)
	spareW := (r.MaxThrustN(temperatureK) - dragN) * airspeedMs
	return r.FuelFlowKgS(dragN, airspeedMs), massKg <= r.BuffetKg && spareW >= SpareClimbMs*massKg*GravityMs2
}
