package cf

import (
	"strings"

	"zermelo/ingest/internal/catalog"
)

// effectiveShare is a contrail's effective forcing over its plain one (Lee et al. 2021).
const effectiveShare = 0.42

// isPlainForcing says whether a variable is CoCiP's energy forcing. Some versions of pycontrails give
// that name to Google's effective one too.
func (v *variable) isPlainForcing() bool {
	return v.lowerName() == "ef_per_m" && !strings.Contains(v.words(), "effective")
}

// scalarUnits lists, for each quantity, the unit to name in a mend, and the size of each spelling in it.
var scalarUnits = map[catalog.Quantity]struct {
	usual string
	sizes map[string]float64
}{
	catalog.SpecificHumidity: {"kg/kg", map[string]float64{
		"": 1, "1": 1, "kg/kg": 1, "kgkg-1": 1, "kg/(kg)": 1, "g/g": 1, "gg-1": 1, "fraction": 1, "g/kg": 1e-3, "gkg-1": 1e-3, "grams/kg": 1e-3,
	}},
	catalog.RelativeHumidity: {"%", map[string]float64{
		"": 1, "%": 1, "percent": 1, "percentage": 1, "1": 100, "0-1": 100, "(0-1)": 100, "fraction": 100,
	}},
	catalog.ContrailForcing: {"J/m", map[string]float64{
		"": 1, "j/m": 1, "jm-1": 1, "joules/meter": 1, "joules/metre": 1, "j/km": 1e-3, "jkm-1": 1e-3,
	}},
}

// scalarFactor returns what turns a humidity or a forcing into its quantity's unit.
func (v *variable) scalarFactor(q catalog.Quantity) (float64, error) {
	factor, known := scalarUnits[q].sizes[compact(v.units())]
	if !known {
		return 0, obstacle("gives %s in %q, which is no known unit of %v. "+
			"If it is that, correct its unit: ncatted -a units,%[1]s,o,c,%[4]s FILE", v.label(), v.units(), q, scalarUnits[q].usual)
	}
	if v.isPlainForcing() {
		factor *= effectiveShare
	}
	return factor, nil
}
