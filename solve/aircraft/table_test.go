package aircraft

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const ownTable = "ICAO,Type,winglets,MTOM_kg,MLM_kg,OEM_i_kg,MPM_i_kg,FL_max,MMO,Sref_m2,AR,cos_sweep,delta_2,psi_0,CL_do," +
	"wing_constant,j_2,j_1,Xo,Year_of_first_flight,M_des,CT_des,eta_1,eta_2,Tec,Mec,mf_idle_SLS_kg_s\n" +
	"A320,Heavy,yes,78000,66000,42000,20000,398,0.82,122.4,10,0.9,0.02,8,0.59,0.75,0.87,0.07,1,1995,0.75,0.03,0.35,0.5,5.5,0.7,0.2239\n"

// finder loads a table, and returns what finds types in that fleet.
func finder(t *testing.T, text string) func(name string) *Type {
	t.Helper()
	path := filepath.Join(t.TempDir(), "own.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	fleet, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return func(name string) *Type {
		t.Helper()
		found, err := fleet.Find(name)
		if err != nil {
			t.Fatal(err)
		}
		if again, _ := fleet.Find(found.Designator()); again != found {
			t.Errorf("%s's designator %s finds another type", name, found.Designator())
		}
		return found
	}
}

func TestAFullRowReplacesABuiltInType(t *testing.T) {
	semicolons := "\ufeff" + strings.NewReplacer(",", ";", ".", ",", "\n", "\r\n").Replace(ownTable)
	for _, text := range []string{ownTable, semicolons} {
		got := finder(t, text)("320")
		if !got.FromTable || got.Name != "Heavy" || got.CeilingFt != 39_800 || got.Wing.WaveGain != 0.07 || !got.Wing.Winglets {
			t.Errorf("got %+v", got)
		}
	}
}

func TestANewTypeBorrowsTanksFromTheLikestWing(t *testing.T) {
	got, like := finder(t, strings.Replace(ownTable, "A320", "OURS", 1))("ours"), builtInType(t, "A320")
	if got.TankKg != like.TankKg || got.LTOFuelKg() != like.LTOFuelKg() {
		t.Errorf("tanks of %v kg and a cycle of %v kg, want %v and %v", got.TankKg, got.LTOFuelKg(), like.TankKg, like.LTOFuelKg())
	}
}

func TestAFullRowEndsAStandIn(t *testing.T) {
	if got := finder(t, strings.Replace(ownTable, "A320", "C919", 1))("919"); got.ICAO != "C919" || got.StandsFor != "" {
		t.Errorf("got the %s, standing for %q", got.ICAO, got.StandsFor)
	}
}

func TestMassesAloneChangeABuiltInType(t *testing.T) {
	want := *builtInType(t, "B763")
	want.MaxTakeoffKg, want.TankKg = 186_880, 73_364
	for _, text := range []string{
		"ICAO,MTOM_kg,OEM_i_kg,tank_kg\nB763,186880,,73364\n",
		"Our fleet\n\nType;MTOW (kg);Fuel capacity, kg;Notes\n763;186.880;73 364;leased\n",
		"icao,max_takeoff_kg,tank_kg\nb763,\"186,880\",73364.0\n",
	} {
		find := finder(t, text)
		for _, name := range []string{"B763", "76W", "76F"} {
			if got := find(name); got.Limits != want.Limits || got.Wing != want.Wing || got.Engine != want.Engine {
				t.Errorf("%q: the %s is %+v, want %+v", text, name, got, want)
			}
		}
	}
	if builtInType(t, "B763").MaxTakeoffKg != 158_758 {
		t.Error("the built-in type has changed")
	}
}

func TestAVersionChangesAlone(t *testing.T) {
	find := finder(t, "ICAO,OEM_i_kg,MZFM_kg,MLM_kg\n777F,144400,248100,260800\n738,41000,,\n73H,42000,,\n")
	if got := find("77X"); got.MaxPayloadKg != 103_700 || got.ICAO != "B77L" || got.StandsFor != "77F" {
		t.Errorf("the freighter is %+v", got)
	}
	for name, wantKg := range map[string]float64{"B77L": 145_150, "738": 41_000, "73H": 42_000} {
		if got := find(name).EmptyKg; got != wantKg {
			t.Errorf("the %s weighs %v kg, want %v", name, got, wantKg)
		}
	}
}

func TestBadTables(t *testing.T) {
	header, row, _ := strings.Cut(ownTable, "\n")
	for text, want := range map[string]string{
		"":             "no line names the columns",
		header:         "no aircraft",
		ownTable + row: "line 3: A320 is listed twice",
		strings.NewReplacer("Xo", "X", "A320", "OURS").Replace(ownTable): "it lacks Xo",
		strings.Replace(ownTable, "78000", "78", 1):                      `line 2: A320: MTOM_kg is "78"; write a number from 2000`,
		strings.Replace(ownTable, "78000", "NaN", 1):                     "MTOM_kg",
		strings.Replace(ownTable, "78000", "60000", 1):                   "out of order",
		strings.Replace(ownTable, "yes", "some", 1):                      "write yes or no",
		ownTable + strings.Repeat(" ", maxTableBytes):                    "over 1 MB",
		"ICAO,MTOW\nB738,174200":                                         `"MTOW" is not said to be in kg`,
		"ICAO,MTOM_kg,max fuel (l)\nB738,79000,26020":                    "head it tank_kg",
		"ICAO,OEW_kg,DOW_kg\nB738,41000,43000":                           "the same figure",
		"ICAO,MPM_i_kg\n77F,102":                                         "write a number from 300",
		"ICAO,MZFM_kg\nB738,40000":                                       "payload would be -1413 kg",
		"ICAO,tank_kg\nA35X,100000":                                      "not built in (did you mean A359 or A35K?)",
	} {
		if _, err := parseTable([]byte(text), builtIn()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add([]byte(ownTable))
	f.Add([]byte("ICAO,OEW_kg,MZFW_kg,tank_kg\n77F,144400,248100,145000"))
	f.Fuzz(func(t *testing.T, data []byte) {
		types, _ := parseTable(data, builtIn())
		for _, found := range types {
			r := found.At(AtFeet(30_000), found.Engine.DesignMach)
			if flow := r.FuelFlowKgS(r.DragN(min(found.EmptyKg, r.BuffetKg), 230), 230); !(flow > 0 && found.TankKg > 0) {
				t.Errorf("%+v burns %v kg/s", found, flow)
			}
		}
	})
}
