package aircraft

import (
	"math"
	"testing"

	"zermelo/internal/units"
)

func builtInType(t *testing.T, designator string) *Type {
	t.Helper()
	found, err := builtIn().Find(designator)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// The flows and lift limits are those of pycontrails' implementation of the model.
func TestThePublishedModel(t *testing.T) {
	for _, c := range []struct {
		designator                                 string
		massKg, mach, hPa, kelvin, climbMs         float64
		flowKgS, thrustN, maxThrustN, liftAtBuffet float64
	}{
		{"A320", 56560, 0.781, 227.29, 215.9, 0, 0.5979050414, 34219.04817, 51523.42775, 0.6718196055},
		{"A320", 58460, 0.741, 262, 213.6, -2.82, 0.4819191865, 26716.81661, 60869.96102, 0.7272975909},
		{"A320", 64880, 0.395, 875.1, 281.7, 5.03, 0.9633961325, 59134.80227, 0, 0.9358795957},
		{"A388", 528680, 0.86, 249.99, 221.4, 2.67, 5.673680018, 315960.0618, 0, 0.496163598},
		{"A388", 448900, 0.856, 274.48, 227.7, -14.6, 0.5546906789, 0, 0, 0.5016366099},
		{"B77W", 340280, 0.83, 300.89, 222.2, 0, 2.704002392, 162736.1525, 225613.5651, 0.6322808187},
		{"B77W", 254000, 0.647, 465.63, 245.9, -6.81, 0.8932837002, 37774.51621, 290067.7523, 0.7095993985},
		{"B789", 224590, 0.84, 238.42, 220.9, 0, 1.626271991, 104221.4033, 0, 0.5874487814},
	} {
		r := builtInType(t, c.designator).At(AtFeet(100*units.Pressure(c.hPa).HundredsOfFeet()), c.mach)
		speedMs := c.mach * SoundMs(c.kelvin)
		thrustN := max(0, r.DragN(c.massKg, c.kelvin)+c.massKg*GravityMs2*c.climbMs/speedMs)
		tolerance := 2e-5 + 2e-4*math.Abs(c.climbMs) // on a slope the two differ a little
		check := func(name string, got, want float64) {
			if math.Abs(got-want) > tolerance*want {
				t.Errorf("%s at %g hPa: %s is %v, want %v", c.designator, c.hPa, name, got, want)
			}
		}
		check("thrust", thrustN, c.thrustN)
		check("fuel flow", r.FuelFlowKgS(thrustN, speedMs), c.flowKgS)
		check("lift at buffet", r.BuffetKg*GravityMs2/r.forceN, c.liftAtBuffet)
		if c.maxThrustN > 0 {
			check("most thrust", r.MaxThrustN(c.kelvin), c.maxThrustN)
		}
	}
}

func TestThrustIsFlatRated(t *testing.T) {
	r := builtInType(t, "B789").At(AtFeet(29_000), 0.8)
	thrust := func(warmerK float64) float64 { return r.MaxThrustN(r.StandardK + warmerK) }
	if !(thrust(-5) > thrust(0) && thrust(0) == thrust(9) && thrust(9) > thrust(15)) {
		t.Errorf("thrust at ISA −5, 0, +9 and +15 K: %v %v %v %v", thrust(-5), thrust(0), thrust(9), thrust(15))
	}
}

func TestTopMach(t *testing.T) {
	a320 := builtInType(t, "a320")
	for feet, want := range map[float64]float64{0: 250 * units.MsPerKnot / 340.294, 10_000: 0.4523, 20_000: 0.7469, 39_000: 0.82} {
		if got := a320.TopMach(AtFeet(feet)); math.Abs(got-want) > 5e-4 {
			t.Errorf("at %g ft: Mach %v, want %v", feet, got, want)
		}
	}
}

// The figures are those of ICAO's engine databank, for each type's usual engine.
func TestLTOFuelIsCloseToTheEngineDatabanks(t *testing.T) {
	for designator, wantKg := range map[string]float64{"A320": 814, "A359": 2138, "A388": 3859, "B38M": 730, "B738": 858, "B744": 3320} {
		if got := builtInType(t, designator).LTOFuelKg(); math.Abs(got/wantKg-1) > 0.035 {
			t.Errorf("%s: %.0f kg, want %.0f", designator, got, wantKg)
		}
	}
}
