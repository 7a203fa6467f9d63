package pipeline

import (
	"errors"
	"fmt"
	"time"

	"zermelo/config"
	"zermelo/internal/spell"
)

// Options say in which wind, and how, to fly. Level and Speed are required, unless an Aircraft or a
// Schedule gives them. Later releases may add fields, so name those that you set.
type Options struct {
	Wind  []string // GRIB or NetCDF files, or patterns; none for the built-in sample
	Level string   // such as "FL340" or "250hPa"; for an aircraft, those allowed, such as "FL310..FL410"
	Speed string   // such as "466kt", "240m/s" or "Mach 0.82"

	// Time freezes the wind, and Depart flies through the changing forecast. Set at most one.
	// With neither, the wind is frozen at its first valid time.
	Time, Depart time.Time
	HoldLast     bool // freezes the last step for a flight that outlasts the forecast

	Avoid      []string // files of closed airspace, or countries such as "RU"
	AvoidWhere []string // chooses among the files' areas, such as "id=UKBV,UM*"
	MarginKm   *float64 // from closed airspace; nil for 0, and 12 NM from a country
	SeaKm      *float64 // how far out a country closes its sea; nil for 200 NM

	// Aircraft, such as "B789", makes each flight the whole trip of least cost. With neither MassKg
	// at take-off nor PayloadKg, a usual load is assumed.
	Aircraft      string
	MassKg        float64
	PayloadKg     *float64
	CostIndex     float64 // in kg a minute
	FuelFactor    float64 // zero for 1
	AircraftTable string  // a file of further types

	// Etops keeps a flight within that time of an alternate, in still air at DiversionSpeed, such as "400kt".
	Etops          time.Duration
	DiversionSpeed string
	Alternates     string // a table of places, for the built-in ones

	// Prices have their units, such as "0.8/kg", "24/min" and "75/t". All need an Aircraft and the FuelPrice.
	FuelPrice, TimePrice, CO2Price, ContrailPrice string
	Contrails                                     []string    // "humidity", or the files of a contrail forecast
	HumidityOver                                  string      // "ice" or "water", where the files leave it in doubt
	Charges, Rates                                string      // files of charging zones, and of their unit rates
	Cost                                          config.Cost // a cost of your own, in the prices' currency

	Schedule   bool     // lets each row of [Planner.CompareTable] have its own conditions
	LocalTimes bool     // its times that name no zone are local to their airports
	Fixes      []string // files of named fixes and airways, for given routes

	Member           *int            // of an ensemble; nil for the control
	AllMembers       bool            // adds [Flight.Ensemble]
	UVar, VVar, TVar string          // the names of wind and temperature, where a file is ambiguous
	FuelFlowKgPerH   float64         // with no aircraft, adds fuel and CO₂ to a result folder
	Slacks           []time.Duration // that the corridors allow; nil for 1 and 5 minutes
	Nautical         bool            // pages for people show knots and nautical miles
	Centre           string          // the place at the centre of the maps; empty to have it chosen
	SpacingKm        float64         // between mesh nodes; zero for the default
	Workers          int             // how many origins are solved at once; zero for one a core

	_ struct{} // makes callers name the fields
}

func (o Options) run() (config.Run, error) {
	r := config.Run{Wind: o.Wind, Workers: o.Workers, Settings: config.Settings{
		Time: o.Time, Depart: o.Depart, HoldLast: o.HoldLast, Member: o.Member, AllMembers: o.AllMembers,
		UVar: o.UVar, VVar: o.VVar, TVar: o.TVar, FuelFlowKgPerH: o.FuelFlowKgPerH, SpacingKm: o.SpacingKm,
		Schedule: o.Schedule, LocalTimes: o.LocalTimes, Nautical: o.Nautical, Avoid: config.Avoid{MarginKm: o.MarginKm, SeaKm: o.SeaKm},
		Aircraft: config.Aircraft{MassKg: o.MassKg, PayloadKg: o.PayloadKg, CostIndex: o.CostIndex, FuelFactor: o.FuelFactor, Table: config.Path(o.AircraftTable)},
	}}
	for _, slack := range o.Slacks {
		r.CorridorSlacksS = append(r.CorridorSlacksS, slack.Seconds())
	}
	var err error
	set := func(field, option string, texts ...string) {
		for _, text := range texts {
			if err == nil {
				if err = r.Set(option, text); err != nil {
					err = fmt.Errorf("%s: %w", "Options."+field, err)
				}
			}
		}
	}
	optional := o.Aircraft != "" || o.Schedule
	if level, err := spell.ParseLevel(o.Level); err == nil { // alone, it may have a decimal comma
		r.Levels = []config.Level{level}
	} else if o.Level != "" || !optional {
		set("Level", "level", o.Level)
	}
	r.Avoid.EtopsMin, r.Prices.Own = o.Etops.Minutes(), o.Cost
	for _, spelled := range [][3]string{
		{"Aircraft", "aircraft", o.Aircraft}, {"Centre", "centre", o.Centre}, {"DiversionSpeed", "diversion-speed", o.DiversionSpeed},
		{"Alternates", "alternates", o.Alternates}, {"FuelPrice", "fuel-price", o.FuelPrice}, {"TimePrice", "time-price", o.TimePrice},
		{"CO2Price", "co2-price", o.CO2Price}, {"ContrailPrice", "contrail-price", o.ContrailPrice},
		{"HumidityOver", "humidity-over", o.HumidityOver}, {"Charges", "charges", o.Charges}, {"Rates", "rates", o.Rates},
	} {
		if spelled[2] != "" {
			set(spelled[0], spelled[1], spelled[2])
		}
	}
	set("Contrails", "contrails", o.Contrails...)
	set("Avoid", "avoid", o.Avoid...)
	set("AvoidWhere", "avoid-where", o.AvoidWhere...)
	set("Fixes", "fixes", o.Fixes...)
	if err != nil {
		return r, err
	}
	if o.Speed != "" || !optional {
		if r.Airspeed, err = spell.ParseSpeed(o.Speed); err != nil {
			return r, fmt.Errorf("Options.Speed: %w", err)
		}
	}
	if err = r.Check(config.AsFields); err == nil && len(r.Levels) > 1 {
		err = errors.New("Options.Level: a flight with no aircraft keeps one level; Planner.Rank tries several")
	}
	return r, err
}
