package aircraft

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"zermelo/internal/spell"
)

const (
	// maxTableBytes holds some 2,500 types; the published table has 68.
	maxTableBytes     = 1 << 20
	longestDesignator = 16
	tableHint         = "an aircraft table is a CSV file with the columns of Poll and Schumann's ps-aircraft-params"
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
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: no such file; %s", path, tableHint)
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxTableBytes+1))
	if err != nil {
		return nil, fmt.Errorf("%w; %s", err, tableHint)
	}
	types, err := parseTable(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return types, nil
}

func parseTable(data []byte) (types []*Type, err error) {
	switch {
	case len(data) > maxTableBytes:
		return nil, errors.New("it is over 1 MB; keep only the types that you fly")
	case bytes.IndexByte(data, 0) >= 0:
		return nil, errors.New("it is not plain text; save the table as CSV UTF-8")
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	reader := csv.NewReader(bytes.NewReader(data))
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	firstLine, _, _ := bytes.Cut(data, []byte("\n"))
	if i := bytes.IndexAny(firstLine, ",;\t"); i >= 0 {
		reader.Comma = rune(firstLine[i])
	}
	header, _ := reader.Read()
	columns, err := findColumns(header)
	if err != nil {
		return nil, err
	}
	for {
		cells, err := reader.Read()
		switch {
		case err == io.EOF && len(types) == 0:
			return nil, errors.New("it has a header and no aircraft; add a row for each type")
		case err == io.EOF:
			return types, nil
		case err != nil:
			return nil, err
		case strings.TrimSpace(strings.Join(cells, "")) == "":
			continue
		}
		t, err := parseType(func(column string) string {
			if i, ok := columns[strings.ToLower(column)]; ok && i < len(cells) {
				return strings.TrimSpace(cells[i])
			}
			return ""
		})
		if err == nil && slices.ContainsFunc(types, func(other *Type) bool { return other.ICAO == t.ICAO }) {
			err = fmt.Errorf("%s is listed twice; give each variant a designator of its own", t.ICAO)
		}
		if err != nil {
			line, _ := reader.FieldPos(0)
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		types = append(types, t)
	}
}

// findColumns returns each column's place by its name in lower case.
func findColumns(header []string) (map[string]int, error) {
	columns := map[string]int{}
	for i, name := range slices.Backward(header) {
		columns[strings.ToLower(strings.TrimSpace(name))] = i
	}
	missing := []string{"ICAO", "winglets"}
	for _, f := range new(Type).figures() {
		missing = append(missing, f.column)
	}
	needed := len(missing)
	missing = slices.DeleteFunc(missing, func(name string) bool { _, ok := columns[strings.ToLower(name)]; return ok })
	switch {
	case len(missing) == needed:
		return nil, errors.New("its first line names none of the columns needed; " + tableHint)
	case len(missing) > 0:
		return nil, fmt.Errorf("it has no column %s; %s", strings.Join(missing, ", "), tableHint)
	}
	return columns, nil
}

func parseType(cell func(column string) string) (*Type, error) {
	t := &Type{ICAO: strings.ToUpper(cell("ICAO")), Name: strings.ToValidUTF8(strings.TrimSpace(cell("Manufacturer")+" "+cell("Type")), "?")}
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
