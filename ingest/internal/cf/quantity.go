package cf

import (
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/units"
)

// doubt orders the evidence that a variable is a quantity.
type doubt int

const (
	chosenByUser doubt = iota
	named              // by its standard name or a usual name
	alongGrid          // named, but east and north components would be better
	described          // only by its long name
	plainForcing       // of contrails, where the effective one would be better
)

type guess struct {
	quantity catalog.Quantity
	doubt    doubt
}

// usualNames match the lower-case names that producers give, by quantity.
var usualNames = [catalog.Quantities]pattern{
	catalog.U: componentNames("u", "x", "eastward|zonal", "33|131"),
	catalog.V: componentNames("v", "y", "northward|meridional", "34|132"),
	catalog.Temperature: lazy(`^((t|ta|air|temp)_?(\d+(hpa|mb)?)?|tt|tk|t_pl|t_p|tmp(prs|_.*)?|t_gds\d.*|var(11|130)|` +
		`(air_)?temperature(_pl|_isobaric.*)?)$`),
	catalog.Speed:     lazy(`^(wind_speed(_isobaric.*)?|wspd|wind_\d+mb)$`),
	catalog.Direction: lazy(`^(wind_(from|to)_direction|wind_direction_from_which_blowing_isobaric.*|wdir(_\d+mb)?)$`),
	catalog.SpecificHumidity: lazy(`^((q|qv|hus|shum|sphum)_?(\d+(hpa|mb)?)?|q_pl?|spf_?h(prs|_.*)?|q_gds\d.*|var(51|133)|` +
		`specific[_ ]humidity(_pl|_isobaric.*)?)$`),
	catalog.RelativeHumidity: lazy(`^((r|rh|hur|rhum|relhum)_?(\d+(hpa|mb)?)?|r_pl?|r_?h(prs|_.*)|r_gds\d.*|var(52|157)|` +
		`relative[_ ]humidity(_pl|_isobaric.*)?)$`),
	catalog.ContrailForcing: lazy(`^(e{1,3}f_per_m|expected_effective_energy_forcing)$`),
}

func componentNames(letter, axis, direction, codes string) pattern {
	return lazy(strings.NewReplacer("U", letter, "X", axis, "DIRECTION", direction, "CODES", codes).Replace(
		`^(Ua?_?(\d+(m|hpa|mb)?)?|\d+U|Uas|UU|Ucomp|Umet|U_pl?|U_?wi?nd(_\d+m?)?|wind_U|U_?grd.*|U_gds\d.*|\d+U_gds\d.*|var(CODES)|` +
			`(\d+m_)?U[-_]component_of_wind.*|(X|DIRECTION)_wind(_\w+)?)$`))
}

var longNames = [catalog.Quantities]pattern{
	catalog.U:           lazy(`^(\w+ mean )?((u|eastward|zonal)[-_ ](component of (the )?)?wind([-_ ]component)?|u velocity)( (at|on|@) .*)?$`),
	catalog.V:           lazy(`^(\w+ mean )?((v|northward|meridional)[-_ ](component of (the )?)?wind([-_ ]component)?|v velocity)( (at|on|@) .*)?$`),
	catalog.Temperature: lazy(`^(\w+ mean )?(air[_ ])?temperature( (at|on|@) .*)?$`),

	catalog.SpecificHumidity: lazy(`^(\w+ mean )?specific[_ ]humidity( (at|on|@) .*)?$`),
	catalog.RelativeHumidity: lazy(`^(\w+ mean )?relative[_ ]humidity( (at|on|@) .*)?$`),
}

// otherQuantity matches the words of what is named like a quantity and is another.
var otherQuantity = lazy(`potential temp|geostrophic|shear|gust|current|ocean|sea.water|sea.surface|soil|skin|dew|virtual|divergent|rotational`)

var quantityWords = lazy(`wind|temperature|(specific|relative) humidity|energy.forcing`)

// guess says which quantity a variable is, if any.
func (v *variable) guess(chosen catalog.Names) (guess, bool) {
	if !v.Type.IsNumeric() {
		return guess{}, false
	}
	for q, name := range chosen {
		name = strings.TrimPrefix(name, "/")
		exists := v.dataset.variables[name] != nil
		if name != "" && (name == v.path() || !exists && (strings.EqualFold(name, v.path()) || strings.EqualFold(name, v.Name))) {
			return guess{catalog.Quantity(q), chosenByUser}, true
		}
	}
	g, ok := v.recognise()
	return g, ok && !chosen.Replace(g.quantity)
}

func (v *variable) recognise() (guess, bool) {
	if v.isBand() {
		q, ok := bandElements[v.text("GRIB_ELEMENT")]
		return guess{q, named}, ok
	}
	if len(v.Dimensions) == 0 || otherQuantity.matches(v.lowerName()+" "+v.description()) {
		return guess{}, false
	}
	// A coordinate such as time may be called t.
	if len(v.Dimensions) == 1 && v.Dimensions[0].Name == v.Name {
		return guess{}, false
	}
	if v.isPlainForcing() {
		return guess{catalog.ContrailForcing, plainForcing}, true
	}
	switch standard := v.standardName(); standard {
	case "eastward_wind":
		return guess{catalog.U, named}, true
	case "northward_wind":
		return guess{catalog.V, named}, true
	case "x_wind", "grid_eastward_wind":
		return guess{catalog.U, alongGrid}, true
	case "y_wind", "grid_northward_wind":
		return guess{catalog.V, alongGrid}, true
	case "air_temperature":
		return guess{catalog.Temperature, named}, true
	case "wind_speed":
		return guess{catalog.Speed, named}, true
	case "wind_from_direction", "wind_to_direction":
		return guess{catalog.Direction, named}, true
	case "specific_humidity":
		return guess{catalog.SpecificHumidity, named}, true
	case "relative_humidity":
		return guess{catalog.RelativeHumidity, named}, true
	case "expected_effective_energy_forcing":
		return guess{catalog.ContrailForcing, named}, true
	default:
		// Some producers put a long name here. Anything else is another quantity.
		if otherQuantity.matches(standard) || standard != "" && standard != "unknown" && standard != v.lowerName() && !quantityWords.matches(standard) {
			return guess{}, false
		}
	}
	for q, names := range usualNames {
		if v.dataset.wanted.Lists(catalog.Quantity(q)) && names.matches(v.lowerName()) {
			return guess{catalog.Quantity(q), named}, true
		}
	}
	for q, names := range longNames {
		if names != nil && v.dataset.wanted.Lists(catalog.Quantity(q)) && names.matches(v.text("long_name")) {
			return guess{catalog.Quantity(q), described}, true
		}
	}
	return guess{}, false
}

// compact takes spaces and signs of multiplication and powers out of a unit.
func compact(unit string) string {
	return strings.NewReplacer(" per ", "/", " ", "", "*", "", "^", "", ".", "", "_", "", "·", "", "⁻¹", "-1", "−", "-", "{", "", "}", "", "[", "", "]", "").Replace(unit)
}

var speedUnit = lazy(`^(m|meters?|metres?|km|kilometers?|kilometres?|cm|ft|feet|mi|miles?)` +
	`(?:/(s|secs?|seconds?|h|hrs?|hours?)|(s|secs?|seconds?|h|hrs?|hours?)-1)$`)

// msPer returns the size of a unit of speed in m/s.
func msPer(unit string) (float64, bool) {
	switch unit = compact(strings.ReplaceAll(unit, "_per_", "/")); unit {
	case "kt", "kts", "kn", "knot", "knots":
		return units.MsPerKnot, true
	case "kph", "kmh", "kmph":
		unit = "km/h"
	case "mph":
		unit = "mi/h"
	case "mps":
		unit = "m/s"
	}
	parts := speedUnit().FindStringSubmatch(unit)
	if parts == nil {
		return 0, false
	}
	metres := 1.0
	switch length := parts[1]; {
	case length[0] == 'k':
		metres = 1000
	case length[0] == 'c':
		metres = 0.01
	case length[0] == 'f':
		metres = 0.3048
	case strings.HasPrefix(length, "mi"):
		metres = 1609.344
	}
	if (parts[2] + parts[3])[0] == 'h' {
		return metres / 3600, true
	}
	return metres, true
}

var (
	towardWords    = lazy(`to.direction|toward|direction.to\b|to.which|blow(s|ing).to\b`)
	celsiusUnit    = lazy(`^(°|deg|degrees?)?(c|celsius|centigrade)$|^℃$`)
	fahrenheitUnit = lazy(`^(°|deg|degrees?)?(f|fahrenheit)$`)
)

// convert extends a packing to give the quantity's own unit. A temperature may stay in Celsius.
func (v *variable) convert(p *packing, into *catalog.Variable) error {
	factor, shift := 1.0, 0.0
	switch unit := v.units(); {
	case into.Quantity == catalog.Temperature:
		if into.Celsius = celsiusUnit.matches(compact(unit)); fahrenheitUnit.matches(compact(unit)) {
			into.Celsius, factor, shift = true, 5.0/9, -32*5.0/9
		}
	case !into.Quantity.IsWind():
		var err error
		if factor, err = v.scalarFactor(into.Quantity); err != nil {
			return err
		}
	case into.Quantity == catalog.Direction:
		if !strings.HasPrefix(unit, "deg") {
			return obstacle("gives the wind's direction %s in %q, not in degrees. Download u and v", v.label(), unit)
		}
		if towardWords.matches(v.words()) && v.standardName() != "wind_from_direction" {
			shift = -180
		}
	case unit == "":
		into.Notes = append(into.Notes, v.label()+" names no unit, and is taken to be in m/s.")
	default:
		var ok bool
		if factor, ok = msPer(unit); !ok {
			return obstacle("gives %s in %q, which is no known unit of speed. If it is the wind, correct its unit: ncatted -a units,%[1]s,o,c,m/s FILE", v.label(), unit)
		}
	}
	p.scale, p.offset = p.scale*factor, p.offset*factor+shift
	p.valueRange = [2]float64{p.valueRange[0]*factor + shift, p.valueRange[1]*factor + shift}
	return nil
}
