package export

import (
	"math"
	"strconv"
	"strings"

	"zermelo/internal/units"
	"zermelo/solve/findings"
)

// routeCells is the one definition of the summary's figures, for one of a flight's routes. The run alone
// decides which there are. Users' scripts rely on their order, so a new one goes last, in [lastCells].
func routeCells(f findings.Flight, r findings.Route, run findings.Run) []cell {
	return append(firstCells(f, r, run), lastCells(f, r, run)...)
}

// firstCells stand before a summary's notes.
func firstCells(f findings.Flight, r findings.Route, run findings.Run) []cell {
	s, status, flown := run.Settings, "ok", !f.Failed
	if f.Failed {
		status, r = "failed", unflown(findings.Route{DistanceKm: math.NaN()})
	}
	savingS, savingKg := f.Saving(r, s)
	cells := append(nameCells(f),
		text("status", status), text("verdict", string(f.Verdict)),
		number("time_s", r.TimeS, secondDecimals),
		number("distance_km", r.DistanceKm, kmDecimals),
		number("heading_deg", roundBearing(r.HeadingDeg), degreeDecimals),
		number("geodesic_km", orNaN(f.Geodesic.DistanceKm, flown), kmDecimals),
		number("geodesic_time_s", orNaN(f.Geodesic.TimeS, flown && !f.GeodesicBlocked), secondDecimals),
		number("saving_s", savingS, secondDecimals),
		number("mesh_time_s", orNaN(f.MeshTimeS, flown), secondDecimals),
		number("mesh_error_s", orNaN(f.MeshErrorS, flown), secondDecimals),
		number("runner_up_gap_s", orNaN(f.RunnerUpGapS()), secondDecimals),
		text("error", f.Error),
	)
	if !s.Depart.IsZero() || s.Schedule || run.Scored {
		depart, held := f.Departure(s), cell{name: "held_last"}
		if flown && !depart.IsZero() {
			held.value = strconv.FormatBool(f.HeldLast)
		}
		cells = append(cells, instant("depart_utc", depart), instant("arrive_utc", after(depart, r.TimeS)), held)
	}
	if s.FuelFlowKgPerH > 0 || run.Trips {
		fuelKg := f.FuelKg(r, s)
		cells = append(cells,
			number("fuel_kg", fuelKg, kgDecimals), number("fuel_saving_kg", savingKg, kgDecimals),
			number("co2_kg", units.CO2KgPerFuelKg*fuelKg, kgDecimals), number("co2_saving_kg", units.CO2KgPerFuelKg*savingKg, kgDecimals),
		)
	}
	fork, forks := f.Fork()
	cells = append(cells,
		text("reason", string(f.Reason)),
		number("tie_window_s", orNaN(f.TieWindowS, flown), secondDecimals),
		number("fork_gap_s", orNaN(fork.GapS, forks), secondDecimals),
		number("fork_km", orNaN(fork.SeparationKm, forks), kmDecimals),
		number("still_air_time_s", orNaN(f.StillAirTimeS, flown), secondDecimals),
		number("mean_tailwind_ms", orNaN(f.MeanTailwindMs, flown), speedDecimals),
	)
	if s.Schedule {
		cells = append(cells, text("cruise_level", f.Level.Name), text("cruise_speed", f.Airspeed.Name))
	}
	if !s.Avoid.IsZero() {
		cells = append(cells, detourCells(f, run)...)
	}
	if run.Trips {
		cells = append(cells, tripCells(f, r)...)
	}
	if run.Scored {
		cells = append(cells, givenCells(f, run)...)
	}
	if s.AllMembers {
		cells = append(cells, ensembleCells(f, run)...)
	}
	return cells
}

func nameCells(f findings.Flight) []cell {
	const usualColumns = 32
	return append(make([]cell, 0, usualColumns), text("id", f.ID), text("from", f.From.Name), text("to", f.To.Name))
}

// unflown keeps a route's length alone.
func unflown(r findings.Route) findings.Route {
	none := math.NaN()
	return findings.Route{DistanceKm: r.DistanceKm, TimeS: none, HeadingDeg: none, FuelKg: none, CostKg: none, TakeoffKg: none}
}

func detourCells(f findings.Flight, run findings.Run) []cell {
	cells := []cell{number("detour_s", orNaN(f.DetourS()), secondDecimals)}
	if run.Trips || run.Settings.FuelFlowKgPerH > 0 {
		cells = append(cells, number("detour_fuel_kg", f.Detour(run.Settings).FuelKg, kgDecimals))
	}
	return cells
}

func tripCells(f findings.Flight, r findings.Route) []cell {
	if !f.IsTrip() {
		r = unflown(r)
	}
	return []cell{
		text("aircraft", f.Aircraft),
		number("takeoff_kg", r.TakeoffKg, kgDecimals), number("landing_kg", r.TakeoffKg-r.FuelKg, kgDecimals),
		number("cost_kg", r.CostKg, kgDecimals), text("profile", r.Profile()),
	}
}

func givenCells(f findings.Flight, run findings.Run) []cell {
	s, given := run.Settings, findings.Given{Route: unflown(findings.Route{DistanceKm: math.NaN()})}
	if f.Given != nil {
		given = *f.Given
	}
	cells := []cell{
		number("given_time_s", given.TimeS, secondDecimals), number("given_km", given.DistanceKm, kmDecimals),
		number("excess_s", given.TimeS-f.Optimal.TimeS, secondDecimals),
	}
	if fuelKg := f.FuelKg(given.Route, s); run.Trips || s.FuelFlowKgPerH > 0 {
		cells = append(cells, number("given_fuel_kg", fuelKg, kgDecimals), number("excess_fuel_kg", fuelKg-f.FuelKg(f.Optimal, s), kgDecimals))
	}
	if !s.Avoid.IsZero() {
		cells = append(cells, text("given_enters", strings.Join(given.Enters, "; ")))
	}
	return cells
}

func ensembleCells(f findings.Flight, run findings.Run) []cell {
	e, known, members := findings.Ensemble{}, f.Ensemble != nil, cell{name: "members"}
	if known {
		e, members = *f.Ensemble, whole("members", len(f.Ensemble.Members))
	}
	cells := []cell{
		members,
		number("robust_mean_s", orNaN(e.Robust.TimeS, known), secondDecimals),
		number("robust_p10_s", orNaN(e.P10S, known), secondDecimals),
		number("robust_p90_s", orNaN(e.P90S, known), secondDecimals),
		number("robust_regret_s", orNaN(e.RegretS, known), secondDecimals),
		number("agreement", orNaN(e.Agreement, known), shareDecimals),
		number("fork_wins", orNaN(e.ForkWins, known), shareDecimals),
	}
	if known = known && f.IsTrip(); run.Trips {
		cells = append(cells, number("fuel_p10_kg", orNaN(e.FuelP10Kg, known), kgDecimals), number("fuel_p90_kg", orNaN(e.FuelP90Kg, known), kgDecimals))
	}
	return cells
}
