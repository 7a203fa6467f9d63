package aircraft

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// figure is a column of numbers. Its range is wider than any jet transport's, and catches a wrong unit.
type figure struct {
	column      string
	least, most float64
	into        *float64
}

// figures returns those that a type cannot do without.
func (t *Type) figures() []figure {
	w, e := &t.Wing, &t.Engine
	return []figure{
		{"MTOM_kg", 2000, 1e6, &t.MaxTakeoffKg}, {"MLM_kg", 2000, 1e6, &t.MaxLandingKg},
		{"OEM_i_kg", 1000, 1e6, &t.EmptyKg}, {"MPM_i_kg", 300, 1e6, &t.MaxPayloadKg},
		{"FL_max", 100, 600, &t.CeilingFt}, {"MMO", 0.4, 0.99, &t.MaxMach},
		{"Sref_m2", 10, 1500, &w.AreaM2}, {"AR", 3, 25, &w.AspectRatio}, {"cos_sweep", 0.5, 1, &w.CosSweep},
		{"delta_2", 0, 0.2, &w.Interference}, {"psi_0", 2, 20, &w.FormFactor}, {"CL_do", 0.2, 1.2, &w.DesignLift},
		{"wing_constant", 0.5, 1, &w.Technology}, {"j_1", 0, 0.5, &w.WaveGain}, {"j_2", 0.5, 1.2, &w.WaveOnset}, {"Xo", 0.7, 1.3, &w.ShockOnset},
		{"Year_of_first_flight", 1950, 2100, &e.Year}, {"M_des", 0.4, 0.95, &e.DesignMach}, {"CT_des", 0.005, 0.1, &e.DesignThrust},
		{"eta_1", 0.1, 0.7, &e.Efficiency}, {"eta_2", 0, 1, &e.EfficiencyPower}, {"Tec", 3, 9, &e.CharacterK}, {"Mec", 0.3, 1, &e.CharacterMach},
		{"mf_idle_SLS_kg_s", 0.005, 3, &e.IdleKgS},
	}
}

// thousands matches a mass such as 79,016. Read with decimals it would be far too small.
var thousands = regexp.MustCompile(`^(\d{1,3})[,.'’\pZ](\d{3})$`)

// read sets the figure from a cell.
func (f figure) read(cell string) error {
	text := cell
	if strings.HasSuffix(f.column, "_kg") {
		text = thousands.ReplaceAllString(text, "$1$2")
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(value >= f.least && value <= f.most) {
		return fmt.Errorf("%s is %s; write a number from %s to %s",
			f.column, spell.Quote(cell), spell.FormatNumber(f.least), spell.FormatNumber(f.most))
	}
	*f.into = value
	return nil
}

// massNames lists how each column of masses may be headed, before its "kg".
var massNames = []struct{ column, stems string }{
	{"MTOM_kg", "mtom mtow maxtakeoff"},
	{"MLM_kg", "mlm mlw maxlanding"},
	{"MZFM_kg", "mzfm mzfw maxzerofuel"},
	{"OEM_i_kg", "oemi oem oew dom dow empty"},
	{"MPM_i_kg", "mpmi mpm maxpayload payload"},
	{"tank_kg", "tank tanks maxfuel fuelcapacity"},
}

// designatorKeys may head the designators. The first that a header has counts.
const designatorKeys = "icao designator aircraft type iata"

// header says where each column stands, by its key.
type header map[string]int

func isHeader(keys []string, _ []table.Row) bool {
	return table.Column(keys, designatorKeys) != table.Absent && slices.ContainsFunc(keys, func(key string) bool {
		return massColumn(key) != "" || slices.ContainsFunc(new(Type).figures(), func(f figure) bool { return table.Key(f.column) == key })
	})
}

var afterStem = regexp.MustCompile(`^(mass|weight|capacity)?(kgs?|t|tonnes|lbs?|l|litres|liters|gal)?$`)

// massColumn returns the column of masses that a key names, in whichever unit, or nothing.
func massColumn(key string) string {
	for _, names := range massNames {
		for stem := range strings.FieldsSeq(names.stems) {
			if rest, found := strings.CutPrefix(key, stem); found && afterStem.MatchString(rest) {
				return names.column
			}
		}
	}
	return ""
}

// readHeader refuses masses that are not said to be in kg, since to pass over them would fly the wrong aircraft.
func readHeader(row table.Row) (header, error) {
	keys := row.Keys()
	h := header{"icao": table.Column(keys, designatorKeys)}
	for i, key := range keys {
		column := massColumn(key)
		if column != "" && strings.Contains(key, "kg") && !slices.Contains(keys, table.Key(column)) {
			key = table.Key(column)
			if first, twice := h[key]; twice {
				return nil, fmt.Errorf("the columns %s and %s are the same figure; keep one", spell.Quote(row.Cell(first)), spell.Quote(row.Cell(i)))
			}
		}
		if _, taken := h[key]; !taken && i != h["icao"] {
			h[key] = i
		}
	}
	for i, key := range keys {
		column := massColumn(key)
		if _, inKg := h[table.Key(column)]; column != "" && !inKg {
			return nil, fmt.Errorf("the column %s is not said to be in kg; give it in kg, and head it %s", spell.Quote(row.Cell(i)), column)
		}
	}
	return h, nil
}

// cells returns a row's cells by their columns' names.
func (h header) cells(row table.Row) func(column string) string {
	return func(column string) string {
		if i, found := h[table.Key(column)]; found {
			return row.Cell(i)
		}
		return ""
	}
}
