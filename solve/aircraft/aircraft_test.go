package aircraft

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"zermelo/internal/units"
)

func builtInType(t *testing.T, designator string) *Type {
	t.Helper()
	found, err := Fleet(builtIn).Find(designator)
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

func TestUnknownTypesGetSuggestions(t *testing.T) {
	for text, want := range map[string]string{"B788": "B738 or B789?", "787-9": "mean B789?", "a320neo": "mean A20N?", "77W": "mean B77W?", "B777": "mean B77W?", "Concorde": "unknown;"} {
		if _, err := Fleet(builtIn).Find(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", text, err, want)
		}
	}
}

const ownTable = `ICAO,Type,winglets,MTOM_kg,MLM_kg,OEM_i_kg,MPM_i_kg,FL_max,MMO,Sref_m2,AR,cos_sweep,delta_2,psi_0,CL_do,wing_constant,j_2,j_1,Xo,Year_of_first_flight,M_des,CT_des,eta_1,eta_2,Tec,Mec,mf_idle_SLS_kg_s
A320,Heavy,yes,78000,66000,42000,20000,398,0.82,122,10,0.9,0.02,8,0.6,0.75,0.87,0.07,1,1995,0.75,0.03,0.35,0.5,5.5,0.7,0.2
`

func TestATableReplacesABuiltInType(t *testing.T) {
	semicolons := "\ufeff" + strings.NewReplacer(",", ";", ".", ",", "\n", "\r\n").Replace(ownTable)
	for _, text := range []string{ownTable, semicolons} {
		path := filepath.Join(t.TempDir(), "own.csv")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		fleet, err := Load(path)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := fleet.Find("A320")
		if len(fleet) != len(builtIn) || got.BuiltIn() || got.CeilingFt != 39_800 || got.Wing.WaveGain != 0.07 || !got.Wing.Winglets {
			t.Errorf("%d types, with %+v", len(fleet), got)
		}
	}
}

func TestBadTables(t *testing.T) {
	header, row, _ := strings.Cut(ownTable, "\n")
	for text, want := range map[string]string{
		"":                                      "no line names the columns",
		header:                                  "no aircraft",
		ownTable + row:                          "line 3: A320 is listed twice",
		strings.Replace(ownTable, "Xo", "X", 1): "no column Xo",
		strings.Replace(ownTable, "78000", "78", 1):    `line 2: A320: MTOM_kg is "78"; write a number from 2000`,
		strings.Replace(ownTable, "78000", "NaN", 1):   "MTOM_kg",
		strings.Replace(ownTable, "78000", "60000", 1): "out of order",
		strings.Replace(ownTable, "yes", "", 1):        "write yes or no",
		ownTable + strings.Repeat(" ", maxTableBytes):  "over 1 MB",
	} {
		if _, err := parseTable([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add([]byte(ownTable))
	f.Fuzz(func(t *testing.T, data []byte) {
		types, _ := parseTable(data)
		for _, found := range types {
			r := found.At(AtFeet(30_000), found.Engine.DesignMach)
			if flow := r.FuelFlowKgS(r.DragN(min(found.EmptyKg, r.BuffetKg), 230), 230); !(flow > 0) {
				t.Errorf("%+v burns %v kg/s", found, flow)
			}
		}
	})
}
