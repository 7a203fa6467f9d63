package config

import (
	"zermelo/internal/spell"
	"zermelo/projection"
)

// shape says how many values an option takes.
type shape int

const (
	single shape = iota
	toggle       // true or false; as a flag it needs no value
	paths        // several, each taken whole
	list         // several, which commas may part
)

// option is one setting with its spellings. set is called for each value.
type option struct {
	flag, key, field string // key is empty if a job file has none
	commands         string // that take the flag
	shape            shape
	kind, usage      string // for the help
	example          string
	set              func(r *Run, text string) error
}

const (
	everywhere = "route compare reach score"
	forFlights = "route compare score"
)

// options is every setting, in the order of the help.
var options = []option{
	{"wind", "wind", "Wind", everywhere, paths, "FILE", "GRIB or NetCDF file, or a quoted pattern; may be repeated (default: the built-in sample)", "[forecasts/*.grib2]",
		func(r *Run, text string) error { r.Wind = append(r.Wind, text); return nil }},
	{"level", "levels", "Level", everywhere, list, "LEVEL", "flight level or pressure, such as FL340 or 250hPa; for an aircraft, those allowed, such as FL310..FL410", "[FL340, FL380]", addLevels},
	{"tas", "tas", "Speed", everywhere, single, "SPEED", "true airspeed, such as 240m/s, 466kt or 864km/h", "466kt", setSpeed(spell.ParseTAS)},
	{"mach", "mach", "Speed", everywhere, single, "M", "Mach number, such as 0.82, in the file's temperature", "0.82", setSpeed(spell.ParseMach)},
	{"time", "time", "Time", everywhere, single, "TIME", "freeze the wind at this UTC time, such as 2025-03-01T12:00Z, or +24h after the model run (default: the first valid time)", "+24h",
		into(func(r *Run) **Moment { return &r.FrozenAt }, optional(parseMoment))},
	{"depart", "departures", "Depart", everywhere, list, "TIME", "leave at this UTC time, or +6h after the model run, and fly through the changing forecast", "[+6h, +12h]", addDepartures},
	{"every", "every", "Every", "route", single, "SPAN", "time between the departures of a range (default 1h)", "24h", setEvery},
	{"hold-last", "hold_last", "HoldLast", everywhere, toggle, "", "freeze the last step for a flight that outlasts the forecast", "true",
		into(func(r *Run) *bool { return &r.HoldLast }, parseToggle)},

	{"avoid", "avoid", "Avoid", everywhere, paths, "AREAS", "stay out of a file's areas, or of countries such as RU,UA; may be repeated", "[RU, storms.geojson]", addAvoid},
	{"avoid-where", "avoid_where", "AvoidWhere", everywhere, paths, "CHOICE", "only the files' areas whose property has one of these values, such as id=UKBV,UM*", "id=UKBV,UM*", addAvoidWhere},
	{"margin", "margin", "MarginKm", everywhere, single, "LENGTH", "keep this far from closed airspace (default 0, and 12nm from a country)", "20km",
		into(func(r *Run) **float64 { return &r.Avoid.MarginKm }, optional(parseMarginKm))},

	{"sea", "sea", "SeaKm", everywhere, single, "LENGTH", "a country also closes the sea that is nearest to it, out to this far (default 200nm)", "12nm",
		into(func(r *Run) **float64 { return &r.Avoid.SeaKm }, optional(parseMarginKm))},
	{"aircraft", "aircraft", "Aircraft", forFlights, single, "TYPE", "fly the whole trip of least cost in this aircraft, such as B789; 'zermelo aircraft' lists them", "B789",
		into(func(r *Run) *string { return &r.Aircraft.Type }, parseAircraft)},
	{"mass", "mass", "MassKg", forFlights, single, "MASS", "the aircraft's take-off mass, such as 230t", "230t",
		into(func(r *Run) *float64 { return &r.Aircraft.MassKg }, parseTakeoffKg)},
	{"payload", "payload", "PayloadKg", forFlights, single, "MASS", "its payload, such as 25t, from which the take-off mass is found (default: a usual load)", "25t",
		into(func(r *Run) **float64 { return &r.Aircraft.PayloadKg }, optional(spell.ParseMassKg))},
	{"cost-index", "cost_index", "CostIndex", forFlights, single, "N", "what a minute is worth, in kg of fuel (default 0: least fuel)", "30",
		into(func(r *Run) *float64 { return &r.Aircraft.CostIndex }, parseCostIndex)},
	{"fuel-factor", "fuel_factor", "FuelFactor", forFlights, single, "N", "scale the aircraft's fuel flow to match your records, such as 1.05", "1.05",
		into(func(r *Run) *float64 { return &r.Aircraft.FuelFactor }, parseFuelFactor)},
	{"aircraft-table", "aircraft_table", "AircraftTable", forFlights, single, "FILE", "your own types, or other masses and tanks for the built-in ones", "aircraft.csv",
		func(r *Run, text string) error { r.Aircraft.Table = r.path(text); return nil }},
	{"etops", "etops", "Etops", forFlights, single, "SPAN", "keep within this time of an alternate airport, such as 180min", "180min",
		into(func(r *Run) *float64 { return &r.Avoid.EtopsMin }, parseEtopsMin)},
	{"alternates", "alternates", "Alternates", forFlights, single, "FILE", "a table of the airports to divert to (default: all with a long runway)", "alternates.csv",
		func(r *Run, text string) error { r.Alternates = r.path(text); return nil }},
	{"diversion-speed", "diversion_speed", "DiversionSpeed", forFlights, single, "SPEED", "the speed of a diversion, in still air (default 420kt)", "400kt",
		into(func(r *Run) *float64 { return &r.DiversionSpeedMs }, parseSpeedMs)},
	{"fuel-price", "fuel_price", "FuelPrice", forFlights, single, "PRICE", "give the cost in money, at this price of fuel, such as 0.8/kg or 800/t", "0.8/kg",
		into(func(r *Run) *float64 { return &r.Prices.FuelPerKg }, parseFuelPrice)},
	{"time-price", "time_price", "TimePrice", forFlights, single, "PRICE", "the price of time, such as 24/min, in place of a cost index", "24/min",
		into(func(r *Run) **float64 { return &r.Prices.TimePerMinute }, optional(spell.ParsePricePerMinute))},
	{"co2-price", "co2_price", "CO2Price", forFlights, single, "PRICE", "the price of the fuel's CO₂, such as 75/t", "75/t",
		into(func(r *Run) **float64 { return &r.Prices.CO2PerT }, optional(parsePricePerTonne))},
	{"contrails", "contrails", "Contrails", forFlights, paths, "SOURCE", "count contrails, from the wind files' \"humidity\" or a contrail forecast's files", "humidity", addContrails},
	{"contrail-price", "contrail_price", "ContrailPrice", forFlights, single, "PRICE", "avoid contrails, at this price of CO₂ equivalent, such as 50/t", "50/t",
		into(func(r *Run) **float64 { return &r.Prices.ContrailPerT }, optional(parsePricePerTonne))},
	{"humidity-over", "humidity_over", "HumidityOver", forFlights, single, "PHASE", "ice or water: what relative humidity is over, where the files leave it in doubt", "ice",
		into(func(r *Run) *string { return &r.Contrails.HumidityOver }, parseHumidityOver)},
	{"charges", "charges", "Charges", forFlights, single, "FILE", "pay route charges in these zones", "zones.geojson",
		func(r *Run, text string) error { r.Prices.Charges = r.path(text); return nil }},
	{"rates", "rates", "Rates", forFlights, single, "FILE", "the zones' unit rates, if they have none of their own", "rates.csv",
		func(r *Run, text string) error { r.Prices.Rates = r.path(text); return nil }},
	{"fuel-flow", "fuel_flow", "FuelFlowKgPerH", forFlights, single, "FLOW", "with no aircraft, a constant fuel flow, such as 6800kg/h; adds fuel and CO₂", "6800kg/h",
		into(func(r *Run) *float64 { return &r.FuelFlowKgPerH }, spell.ParseFuelFlowKgPerH)},

	{"schedule", "schedule", "Schedule", "compare", toggle, "", "fly each row with its own departure, level, speed, aircraft and filed route", "true",
		into(func(r *Run) *bool { return &r.Schedule }, parseToggle)},
	{"local-times", "local_times", "LocalTimes", "compare", toggle, "", "a schedule's times that name no zone are local to their airports", "true",
		into(func(r *Run) *bool { return &r.LocalTimes }, parseToggle)},
	{"fixes", "fixes", "Fixes", "compare score", paths, "FILE", "named fixes and airways for filed routes: a table, or X-Plane's files; may be repeated", "fixes.csv",
		func(r *Run, text string) error { return r.addFiles(&r.Fixes, text) }},
	{"members", "members", "AllMembers", "route compare", single, "all", "fly every member of an ensemble, and find the route that is best on average", "all",
		into(func(r *Run) *bool { return &r.AllMembers }, parseMembers)},
	{"member", "member", "Member", everywhere, single, "N", "one member of an ensemble (default: the control)", "3",
		into(func(r *Run) **int { return &r.Member }, optional(spell.ParseCount))},

	{"range", "", "RangeKm", "reach", single, "LENGTH", "how far to map, such as 5000km or 3000nm (default 13600km)", "",
		into(func(r *Run) *float64 { return &r.RangeKm }, spell.ParseLengthKm)},
	{"slack", "slack", "Slacks", forFlights, list, "SPANS", "delays that the corridors allow (default 60s,300s)", "[60s, 300s]",
		func(r *Run, text string) error { return addOnce(&r.CorridorSlacksS, text, spell.ParseSlacksS) }},
	{"units", "units", "Nautical", everywhere + " demo", single, "UNITS", "metric, or nautical for knots and nautical miles in pages for people", "nautical",
		into(func(r *Run) *bool { return &r.Nautical }, parseNautical)},
	{"centre", "centre", "Centre", everywhere, single, "PLACE", "centre the maps here, with north up (default: a network's hub)", "HEL",
		into(func(r *Run) **projection.LatLon { return &r.Centre }, optional(parsePosition))},
	{"u-var", "u_var", "UVar", everywhere, single, "NAME", "the eastward wind's variable, where the file is ambiguous", "ua",
		func(r *Run, text string) error { r.UVar = text; return nil }},
	{"v-var", "v_var", "VVar", everywhere, single, "NAME", "the northward wind's variable", "va",
		func(r *Run, text string) error { r.VVar = text; return nil }},
	{"t-var", "t_var", "TVar", everywhere, single, "NAME", "the temperature's variable", "ta",
		func(r *Run, text string) error { r.TVar = text; return nil }},
	{"spacing", "spacing", "SpacingKm", everywhere + " demo", single, "LENGTH", "distance between mesh nodes (default 50km); finer is slower and narrows the tie window", "50km",
		into(func(r *Run) *float64 { return &r.SpacingKm }, spell.ParseLengthKm)},
	{"workers", "", "Workers", everywhere + " demo", single, "N", "how many cores to use (default: every core)", "",
		into(func(r *Run) *int { return &r.Workers }, spell.ParseWorkers)},
}

// Flag is an option as a command line offers it. [Run.Set] reads its value.
type Flag struct {
	Name, Usage string
	Kind        string // names the value in a help text; it is empty for a flag that needs none
	Repeatable  bool
}

// Flags returns the options of one of the zermelo program's commands.
func Flags(command string) (flags []Flag) {
	for _, o := range options {
		if spell.HasWord(o.commands, command) {
			// Of a toggle or a variable's name, the last one given counts.
			repeatable := o.shape != single && o.flag != "depart" || o.kind == "NAME"
			flags = append(flags, Flag{o.flag, o.usage, o.kind, repeatable})
		}
	}
	return flags
}
