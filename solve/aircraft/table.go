package aircraft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

const (
	// The published table has 68 types in 26 kB.
	mostTypes         = 1000
	maxTableBytes     = 1 << 20
	longestDesignator = 16
	tableKind         = "a table with the column ICAO, and others such as MTOM_kg, OEM_i_kg or tank_kg"
)

func readTable(path string, known Fleet) (Fleet, error) {
	data, err := table.Load(path, tableKind)
	if err != nil {
		return nil, err
	}
	types, err := parseTable(data, known)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return types, nil
}

// parseTable returns a type for each row. A row that names a known type needs only the figures that differ.
func parseTable(data []byte, known Fleet) (types Fleet, err error) {
	if len(data) > maxTableBytes {
		return nil, errors.New("it is over 1 MB; keep only the types that you fly")
	}
	sheets, err := table.Sheets(data)
	if err != nil {
		return nil, err
	}
	names, rows, found := table.Find(sheets, isHeader)
	if !found {
		return nil, errors.New("no line names the columns needed; give " + tableKind)
	}
	header, err := readHeader(names)
	if err != nil {
		return nil, err
	}
	var written []string // the name that each row gives
	for row := range rows {
		cell := header.cells(row)
		name := strings.ToUpper(cell("ICAO"))
		t, err := parseType(cell, known)
		switch {
		case err != nil:
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		case slices.Contains(written, name):
			return nil, fmt.Errorf("line %d: %s is listed twice; give each variant a designator of its own", row.Line, name)
		case len(types) == mostTypes:
			return nil, fmt.Errorf("it has over %d types; keep only those that you fly", mostTypes)
		}
		types, written = append(types, t), append(written, name)
	}
	if len(types) == 0 {
		return nil, errors.New("it has a header and no aircraft; add a row for each type")
	}
	keepApart(types, written)
	return types, nil
}

// keepApart gives each row its own name where several name one type, as 738 and 73H do.
func keepApart(types Fleet, written []string) {
	rows := map[string]int{}
	for _, t := range types {
		rows[t.Designator()]++
	}
	for i, t := range types {
		if rows[t.Designator()] > 1 && written[i] != t.Designator() {
			t.StandsFor, t.Codes = written[i], nil
		}
	}
}

func parseType(cell func(column string) string, known Fleet) (*Type, error) {
	name := strings.ToUpper(cell("ICAO"))
	t := &Type{ICAO: name, Codes: strings.Fields(cell("codes"))}
	lacking := lacking(cell)
	switch base := known.named(name); {
	case base != nil:
		*t = *base
	case name == "" || len(name) > longestDesignator || strings.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_") != "":
		return nil, fmt.Errorf("ICAO is %s; write a designator of up to %d letters and digits, such as B789",
			spell.Quote(name), longestDesignator)
	case len(lacking) > 0:
		return nil, fmt.Errorf("%s is not built in%s, so it needs all the model's figures; it lacks %s",
			name, known.suggestion(name), strings.Join(lacking, ", "))
	}
	if len(lacking) == 0 {
		t.ICAO, t.StandsFor = t.Designator(), "" // it has a model of its own
		t.Name = cmp.Or(strings.TrimSpace(cell("Manufacturer")+" "+cell("Type")), t.Name)
	}
	t.FromTable = known != nil
	if err := t.read(cell); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if t.TankKg == 0 || t.Engine.TakeoffKgS == 0 {
		t.borrow(known)
	}
	return t, nil
}

// lacking returns the columns that a model needs and a row leaves empty.
func lacking(cell func(column string) string) []string {
	columns := []string{"winglets"}
	for _, f := range new(Type).figures() {
		columns = append(columns, f.column)
	}
	return slices.DeleteFunc(columns, func(column string) bool { return cell(column) != "" })
}

// read sets the figures whose cells are filled.
func (t *Type) read(cell func(column string) string) error {
	switch winglets := strings.ToLower(cell("winglets")); winglets {
	case "":
	case "yes", "no":
		t.Wing.Winglets = winglets == "yes"
	default:
		return fmt.Errorf("winglets is %s; write yes or no", spell.Quote(winglets))
	}
	var zeroFuelKg float64
	figures := append(t.figures(), figure{"tank_kg", 500, 1e6, &t.TankKg}, figure{"mf_max_T_O_SLS_kg_s", 0.05, 30, &t.Engine.TakeoffKgS})
	if cell("MPM_i_kg") == "" {
		figures = append(figures, figure{"MZFM_kg", 1000, 1e6, &zeroFuelKg})
	}
	for _, f := range figures {
		if cell(f.column) == "" {
			continue
		}
		if err := f.read(cell(f.column)); err != nil {
			return err
		}
	}
	if cell("FL_max") != "" {
		t.CeilingFt = math.Round(100 * t.CeilingFt)
	}
	if zeroFuelKg > 0 {
		t.MaxPayloadKg = zeroFuelKg - t.EmptyKg
	}
	return t.check()
}

func (t *Type) check() error {
	switch {
	case t.EmptyKg >= t.MaxLandingKg || t.MaxLandingKg > t.MaxTakeoffKg:
		return fmt.Errorf("the masses are out of order; OEM_i_kg (%.0f) must be below MLM_kg (%.0f), and that at most MTOM_kg (%.0f)",
			t.EmptyKg, t.MaxLandingKg, t.MaxTakeoffKg)
	case t.MaxPayloadKg <= 0 || t.MaxPayloadKg >= t.MaxTakeoffKg:
		return fmt.Errorf("its payload would be %.0f kg; correct MPM_i_kg, or MZFM_kg", t.MaxPayloadKg)
	case t.Engine.DesignMach > t.MaxMach:
		return errors.New("its M_des is above its MMO; correct one of them")
	}
	return nil
}

// borrow takes the tanks and the fuel flow at take-off, where they are lacking, from the type with the most similar wing.
// Tanks go with the wing's volume, S^1.5.
func (t *Type) borrow(known Fleet) {
	unlike := func(other *Type) float64 {
		return math.Abs(t.Wing.AreaM2/other.Wing.AreaM2-1) + math.Abs(t.Wing.DesignLift/other.Wing.DesignLift-1)/10
	}
	like := slices.MinFunc(known, func(a, b *Type) int { return cmp.Compare(unlike(a), unlike(b)) })
	t.TankKg = cmp.Or(t.TankKg, math.Round(like.TankKg*math.Pow(t.Wing.AreaM2/like.Wing.AreaM2, 1.5)))
	t.Engine.TakeoffKgS = cmp.Or(t.Engine.TakeoffKgS, like.Engine.TakeoffKgS*t.Engine.IdleKgS/like.Engine.IdleKgS)
}
