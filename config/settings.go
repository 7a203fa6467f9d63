package config

import (
	"iter"
	"path/filepath"
	"time"

	"zermelo/internal/units"
	"zermelo/projection"
)

// Level is a pressure level, with the name that the user knows it by.
type Level = units.Level

// Airspeed is a constant true airspeed or a constant Mach number.
type Airspeed = units.Airspeed

// Settings are all the choices that decide a result, beside the wind files and the pairs. Their JSON
// is the manifest's and, with the files' hashes, the key of a stored solve.
type Settings struct {
	Level
	Airspeed
	// Time freezes the wind; Depart flies through it. At most one is set. With neither, the wind
	// is frozen at the first valid time.
	Time             time.Time          `json:"time,omitzero"`
	Depart           time.Time          `json:"depart,omitzero"`
	HoldLast         bool               `json:"hold_last,omitzero"`
	Member           *int               `json:"member,omitzero"`             // nil for the control
	SpacingKm        float64            `json:"spacing_km,omitzero"`         // zero for the default
	RangeKm          float64            `json:"range_km,omitzero"`           // above zero for a reach
	FuelFlowKgPerH   float64            `json:"fuel_flow_kg_h,omitzero"`     // zero for no fuel figures
	CorridorSlacksS  []float64          `json:"corridor_slacks_s,omitempty"` // nil for the default
	UVar             string             `json:"u_var,omitzero"`
	VVar             string             `json:"v_var,omitzero"`
	TVar             string             `json:"t_var,omitzero"`
	AllMembers       bool               `json:"all_members,omitzero"`
	Avoid            Avoid              `json:"avoid,omitzero"`
	Aircraft         Aircraft           `json:"aircraft,omitzero"`
	Schedule         bool               `json:"schedule,omitzero"` // rows may have their own settings
	Fixes            []Path             `json:"fixes,omitempty"`
	Nautical         bool               `json:"nautical,omitzero"`           // pages for people show knots and nautical miles
	LocalTimes       bool               `json:"local_times,omitzero"`        // a schedule's times with no zone are its airports' own
	Centre           *projection.LatLon `json:"centre,omitzero"`             // of the maps; nil to have it chosen
	Alternates       Path               `json:"alternates,omitzero"`         // a table of places, for the built-in ones
	DiversionSpeedMs float64            `json:"diversion_speed_ms,omitzero"` // zero for 420 kt
	Prices           Prices             `json:"prices,omitzero"`
	Contrails        Contrails          `json:"contrails,omitzero"`
}

// Files lists the inputs that are no wind, each with the option that names it.
func (s Settings) Files() iter.Seq2[string, Path] {
	return func(yield func(string, Path) bool) {
		for _, files := range []struct {
			option string
			paths  []Path
		}{
			{"avoid", s.Avoid.Files}, {"aircraft-table", []Path{s.Aircraft.Table}}, {"fixes", s.Fixes}, {"alternates", []Path{s.Alternates}},
			{"contrails", s.Contrails.Files}, {"charges", []Path{s.Prices.Charges}}, {"rates", []Path{s.Prices.Rates}},
		} {
			for _, path := range files.paths {
				if path != "" && !yield(files.option, path) {
					return
				}
			}
		}
	}
}

// Avoid says which airspace is closed.
type Avoid struct {
	Files     []Path   `json:"files,omitempty"`
	Countries []string `json:"countries,omitempty"` // ISO 3166 codes
	Where     []string `json:"where,omitempty"`     // each such as "id=UKBV,UM*"
	MarginKm  *float64 `json:"margin_km,omitzero"`  // nil for 0, and 12 NM from a country
	SeaKm     *float64 `json:"sea_km,omitzero"`     // how far out a country closes its sea; nil for 200 NM
	EtopsMin  float64  `json:"etops_min,omitzero"`  // closes all that is farther from an alternate; zero for no limit
}

// IsZero reports whether all airspace is open.
func (a Avoid) IsZero() bool { return len(a.Files)+len(a.Countries) == 0 && a.EtopsMin == 0 }

// Aircraft turns a cruise into a whole trip. Its Mach number is [Settings.Airspeed], or free if that is zero.
type Aircraft struct {
	Type       string   `json:"type,omitzero"` // ICAO's designator; empty for a cruise
	Table      Path     `json:"table,omitzero"`
	MassKg     float64  `json:"mass_kg,omitzero"`
	PayloadKg  *float64 `json:"payload_kg,omitzero"`   // with no mass either, a usual load
	ZeroFuelKg float64  `json:"zero_fuel_kg,omitzero"` // of a schedule's row, in place of those two
	CostIndex  float64  `json:"cost_index_kg_min,omitzero"`
	FuelFactor float64  `json:"fuel_factor,omitzero"` // zero for 1
	Levels     []Level  `json:"levels,omitempty"`     // allowed for the cruise; nil for the legal ones
}

// Path names an input file. Its JSON is the base name, so that results do not depend on where files are.
type Path string

// MarshalText implements [encoding.TextMarshaler].
func (p Path) MarshalText() ([]byte, error) { return []byte(filepath.Base(string(p))), nil }
