package export

import (
	"math"
	"strconv"
	"time"

	"zermelo/config"
	"zermelo/export/internal/geojson"
	"zermelo/internal/findings"
	"zermelo/internal/units"
)

// Decimals, by unit.
const (
	secondDecimals = 2
	kmDecimals     = 3
	degreeDecimals = 2
	speedDecimals  = 2
	kgDecimals     = 1
)

// cell is one named value of a row, as it is printed.
type cell struct {
	name   string
	value  string // empty where there is none
	isText bool
}

func text(name, value string) cell { return cell{name, value, true} }

// number gives an empty cell for NaN.
func number(name string, value float64, decimals int) cell {
	if !geojson.IsFinite(value) {
		return cell{name: name}
	}
	var digits [24]byte
	return cell{name: name, value: string(geojson.AppendFixed(digits[:0], value, decimals))}
}

func instant(name string, t time.Time) cell {
	if t.IsZero() {
		return cell{name: name}
	}
	return text(name, string(geojson.AppendTime(nil, t)))
}

// roundBearing keeps a bearing just under 360° from being printed as 360.
func roundBearing(deg float64) float64 {
	if deg >= 360-0.5/math.Pow10(degreeDecimals) {
		return 0
	}
	return deg
}

func after(depart time.Time, seconds float64) time.Time {
	if depart.IsZero() || !geojson.IsFinite(seconds) {
		return time.Time{}
	}
	return depart.Add(time.Duration(seconds * float64(time.Second)))
}

func orNaN(value float64, ok bool) float64 {
	if !ok {
		return math.NaN()
	}
	return value
}

// figures are those of a summary row that belong to one route. NaN stands for none.
type figures struct{ timeS, distanceKm, headingDeg, savingS float64 }

func optimalFigures(f findings.Flight) figures {
	r, flown := f.Optimal, !f.Failed
	return figures{orNaN(r.TimeS, flown), orNaN(r.DistanceKm, flown), orNaN(r.HeadingDeg, flown), orNaN(f.SavingS())}
}

func alternativeFigures(f findings.Flight, r findings.Route) figures {
	return figures{r.TimeS, r.DistanceKm, r.HeadingDeg, orNaN(f.Geodesic.TimeS-r.TimeS, !f.GeodesicBlocked)}
}

func geodesicFigures(f findings.Flight) figures {
	r, flown := f.Geodesic, !f.GeodesicBlocked
	return figures{orNaN(r.TimeS, flown), r.DistanceKm, orNaN(r.HeadingDeg, flown), orNaN(0, flown)}
}

// summaryCells is the one definition of the summary's columns. The settings alone decide which there are.
func summaryCells(f findings.Flight, route figures, s config.Settings) []cell {
	status, flown := "ok", !f.Failed
	if f.Failed {
		status = "failed"
	}
	cells := append(make([]cell, 0, 24),
		text("id", f.ID), text("from", f.From.Name), text("to", f.To.Name),
		text("status", status), text("verdict", string(f.Verdict)),
		number("time_s", route.timeS, secondDecimals),
		number("distance_km", route.distanceKm, kmDecimals),
		number("heading_deg", roundBearing(route.headingDeg), degreeDecimals),
		number("geodesic_km", orNaN(f.Geodesic.DistanceKm, flown), kmDecimals),
		number("geodesic_time_s", orNaN(f.Geodesic.TimeS, flown && !f.GeodesicBlocked), secondDecimals),
		number("saving_s", route.savingS, secondDecimals),
		number("mesh_time_s", orNaN(f.MeshTimeS, flown), secondDecimals),
		number("mesh_error_s", orNaN(f.MeshErrorS, flown), secondDecimals),
		number("runner_up_gap_s", orNaN(f.RunnerUpGapS()), secondDecimals),
		text("error", f.Error),
	)
	if !s.Depart.IsZero() {
		held := cell{name: "held_last"}
		if flown {
			held.value = strconv.FormatBool(f.HeldLast)
		}
		cells = append(cells, instant("depart_utc", s.Depart), instant("arrive_utc", after(s.Depart, route.timeS)), held)
	}
	if kgPerS := s.FuelFlowKgPerH / 3600; kgPerS > 0 {
		cells = append(cells,
			number("fuel_kg", kgPerS*route.timeS, kgDecimals),
			number("fuel_saving_kg", kgPerS*route.savingS, kgDecimals),
			number("co2_kg", units.CO2KgPerFuelKg*kgPerS*route.timeS, kgDecimals),
			number("co2_saving_kg", units.CO2KgPerFuelKg*kgPerS*route.savingS, kgDecimals),
		)
	}
	return cells
}

func flightCells(f findings.Flight, s config.Settings) []cell {
	return summaryCells(f, optimalFigures(f), s)
}

// rankingCells describes the i-th fastest level and departure.
func rankingCells(run findings.Run, i int) []cell {
	option, settings := run.Ranking[i], run.Settings
	settings.Depart = option.Depart
	rank := cell{name: "rank"}
	if !option.Flight.Failed {
		rank.value = strconv.Itoa(i + 1)
	}
	behindS := orNaN(option.Flight.Optimal.TimeS-run.Ranking[0].Flight.Optimal.TimeS, !option.Flight.Failed)
	cells := []cell{rank, text("level", option.Level.Name), number("behind_s", behindS, secondDecimals)}
	return append(cells, flightCells(option.Flight, settings)...)
}

// addCells leaves out missing numbers: GDAL would load a column of nulls as text.
func addCells(p *geojson.Properties, cells []cell) {
	for _, c := range cells {
		if c.isText {
			p.Text(c.name, c.value)
		} else if c.value != "" {
			p.Literal(c.name, c.value)
		}
	}
}
