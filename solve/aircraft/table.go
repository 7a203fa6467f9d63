package aircraft

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

const (
	// The published table has 68 types in 26 kB.
	mostTypes         = 1000
	maxTableBytes     = 1 << 20
	longestDesignator = 16
	tableKind         = "a table with the columns of Poll and Schumann's ps-aircraft-params"
)

// figure is a column of numbers. Its range is wider than any jet transport's, and catches a wrong unit.
type figure struct {
	column      string
	least, most float64
	into        *float64
}

func (t *Type) figures() []figure {
	w, e := &t.Wing, &t.Engine
	return []figure{
		{"MTOM_kg", 2000, 1e6, &t.MaxTakeoffKg}, {"MLM_kg", 2000, 1e6, &t.MaxLandingKg},
		{"OEM_i_kg", 1000, 1e6, &t.EmptyKg}, {"MPM_i_kg", 100, 1e6, &t.MaxPayloadKg},
		{"FL_max", 100, 600, &t.CeilingFt}, {"MMO", 0.4, 0.99, &t.MaxMach},
		{"Sref_m2", 10, 1500, &w.AreaM2}, {"AR", 3, 25, &w.AspectRatio}, {"cos_sweep", 0.5, 1, &w.CosSweep},
		{"delta_2", 0, 0.2, &w.Interference}, {"psi_0", 2, 20, &w.FormFactor}, {"CL_do", 0.2, 1.2, &w.DesignLift},
		{"wing_constant", 0.5, 1, &w.Technology}, {"j_1", 0, 0.5, &w.WaveGain}, {"j_2", 0.5, 1.2, &w.WaveOnset}, {"Xo", 0.7, 1.3, &w.ShockOnset},
		{"Year_of_first_flight", 1950, 2100, &e.Year}, {"M_des", 0.4, 0.95, &e.DesignMach}, {"CT_des", 0.005, 0.1, &e.DesignThrust},
		{"eta_1", 0.1, 0.7, &e.Efficiency}, {"eta_2", 0, 1, &e.EfficiencyPower}, {"Tec", 3, 9, &e.CharacterK}, {"Mec", 0.3, 1, &e.CharacterMach},
		{"mf_idle_SLS_kg_s", 0.005, 3, &e.IdleKgS},
	}
}

func readTable(path string) ([]*Type, error) {
	data, err := table.Load(path, tableKind)
	if err != nil {
		return nil, err
	}
	types, err := parseTable(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return types, nil
}

func parseTable(data []byte) (types []*Type, err error) {
	if len(data) > maxTableBytes {
		return nil, errors.New("it is over 1 MB; keep only the types that you fly")
	}
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, err
	}
	// A header has more than a title's one word.
	header, rows, found := table.Find(sheets, func(keys []string, _ []table.Row) bool { return len(lacking(keys)) < len(lacking(nil))-1 })
	if !found {
		return nil, errors.New("no line names the columns needed; give " + tableKind)
	}
	keys := header.Keys()
	if missing := lacking(keys); len(missing) > 0 {
		return nil, fmt.Errorf("it has no column %s; give %s", strings.Join(missing, ", "), tableKind)
	}
	for row := range rows {
		t, err := parseType(func(column string) string { return row.Cell(slices.Index(keys, table.Key(column))) })
		switch {
		case err != nil:
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		case slices.ContainsFunc(types, func(other *Type) bool { return other.ICAO == t.ICAO }):
			return nil, fmt.Errorf("line %d: %s is listed twice; give each variant a designator of its own", row.Line, t.ICAO)
		case len(types) == mostTypes:
			return nil, fmt.Errorf("it has over %d types; keep only those that you fly", mostTypes)
		}
		types = append(types, t)
	}
	if len(types) == 0 {
		return nil, errors.New("it has a header and no aircraft; add a row for each type")
	}
	return types, nil
}

// lacking returns the columns that are needed and not among a header's keys.
func lacking(keys []string) []string {
	columns := []string{"ICAO", "winglets"}
	for _, f := range new(Type).figures() {
		columns = append(columns, f.column)
	}
	return slices.DeleteFunc(columns, func(name string) bool { return slices.Contains(keys, table.Key(name)) })
}

func parseType(cell func(column string) string) (*Type, error) {
	t := &Type{ICAO: strings.ToUpper(cell("ICAO")), Name: strings.TrimSpace(cell("Manufacturer") + " " + cell("Type"))}
	if t.ICAO == "" || len(t.ICAO) > longestDesignator || strings.Trim(t.ICAO, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_") != "" {
		return nil, fmt.Errorf("ICAO is %s; write a designator of up to %d letters and digits, such as B789", spell.Quote(cell("ICAO")), longestDesignator)
	}
	switch winglets := strings.ToLower(cell("winglets")); winglets {
	case "yes", "no":
		t.Wing.Winglets = winglets == "yes"
	default:
		return nil, fmt.Errorf("%s: winglets is %s; write yes or no", t.ICAO, spell.Quote(winglets))
	}
	for _, f := range t.figures() {
		value, err := strconv.ParseFloat(strings.Replace(cell(f.column), ",", ".", 1), 64)
		if err != nil || !(value >= f.least && value <= f.most) {
			return nil, fmt.Errorf("%s: %s is %s; write a number from %s to %s", t.ICAO, f.column, spell.Quote(cell(f.column)), spell.FormatNumber(f.least), spell.FormatNumber(f.most))
		}
		*f.into = value
	}
	t.CeilingFt *= 100
	switch {
	case t.EmptyKg >= t.MaxLandingKg || t.MaxLandingKg > t.MaxTakeoffKg:
		return nil, fmt.Errorf("%s: the masses are out of order; OEM_i_kg must be below MLM_kg, and that at most MTOM_kg", t.ICAO)
	case t.Engine.DesignMach > t.MaxMach:
		return nil, fmt.Errorf("%s: M_des is above MMO; correct one of them", t.ICAO)
	}
	return t, nil
}
