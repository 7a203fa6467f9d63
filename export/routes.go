package export

import (
	"math"

	"zermelo/export/internal/geojson"
	"zermelo/internal/lonlat"
	"zermelo/solve/findings"
)

const metresPerFoot = 0.3048

func addRoutes(w *geojson.Writer, f findings.Flight, run findings.Run) {
	add := func(kind string, r findings.Route, cells []cell, own ...cell) {
		addCells(&w.Properties, cells[:1])
		w.Text("kind", kind)
		addCells(&w.Properties, own)
		addCells(&w.Properties, cells[1:])
		w.Lines(lonlat.Cut(r.Path()))
	}
	gap := func(seconds float64) cell { return number("gap_s", seconds, secondDecimals) }
	add("optimal", f.Optimal, routeCells(f, f.Optimal, run), whole("rank", 1), gap(0))
	for i, r := range f.Alternatives {
		add("alternative", r, routeCells(f, r, run), whole("rank", i+2), gap(r.GapS), number("separation_km", r.SeparationKm, kmDecimals), text("side", r.Side))
	}
	shortest := f.Geodesic
	if f.GeodesicBlocked {
		shortest = unflown(shortest)
	}
	add("geodesic", f.Geodesic, routeCells(f, shortest, run), gap(max(0, f.BehindS(shortest))))
	if f.Unpriced != nil {
		add("unpriced", *f.Unpriced, routeCells(f, *f.Unpriced, run), gap(max(0, f.BehindS(*f.Unpriced))))
	}
	if f.Given != nil {
		add("given", f.Given.Route, routeCells(f, f.Given.Route, run), gap(f.BehindS(f.Given.Route)))
	}
	if f.Ensemble != nil {
		// Its time is a mean over the members, for which the control's figures are no measure.
		r := f.Ensemble.Robust
		add("robust", r, append(nameCells(f), number("time_s", r.TimeS, secondDecimals), number("distance_km", r.DistanceKm, kmDecimals)), ensembleCells(f, run)...)
	}
}

// addOpenRoute has a file of its own, so that all of routes.geojson but a given route may be flown.
func addOpenRoute(w *geojson.Writer, f findings.Flight, run findings.Run) {
	if f.Open == nil {
		return
	}
	addCells(&w.Properties, nameCells(f))
	w.Number("time_s", f.Open.TimeS, secondDecimals)
	w.Number("distance_km", f.Open.DistanceKm, kmDecimals)
	addCells(&w.Properties, detourCells(f, run))
	w.Lines(lonlat.Cut(f.Open.Path()))
}

func addMemberRoutes(w *geojson.Writer, f findings.Flight, _ findings.Run) {
	if f.Ensemble == nil {
		return
	}
	for _, m := range f.Ensemble.Members {
		w.Text("id", f.ID)
		w.Int("member", m.Number)
		w.Number("time_s", m.Best.TimeS, secondDecimals)
		w.Number("robust_time_s", m.RobustS, secondDecimals)
		w.Lines(lonlat.Cut(m.Best.Path()))
	}
}

func addWaypoints(w *geojson.Writer, f findings.Flight, run findings.Run) {
	points, depart := f.Optimal.Points, f.Departure(run.Settings)
	for i, p := range points {
		w.Text("id", f.ID)
		w.Int("sequence", i)
		w.Number("elapsed_s", p.Elapsed.Seconds(), secondDecimals)
		w.Number("distance_km", p.DistanceKm, kmDecimals)
		w.Number("heading_deg", roundBearing(p.HeadingDeg), degreeDecimals)
		w.Number("track_deg", roundBearing(p.TrackDeg), degreeDecimals)
		w.Number("airspeed_ms", p.AirspeedMs, speedDecimals)
		w.Number("ground_speed_ms", p.GroundSpeedMs, speedDecimals)
		w.Number("wind_u_ms", p.WindEastMs, speedDecimals)
		w.Number("wind_v_ms", p.WindNorthMs, speedDecimals)
		w.Number("wind_speed_ms", math.Hypot(p.WindEastMs, p.WindNorthMs), speedDecimals)
		if !depart.IsZero() {
			w.Time("time_utc", after(depart, p.Elapsed.Seconds()))
			w.Time("until_utc", after(depart, points[min(i+1, len(points)-1)].Elapsed.Seconds()))
		}
		if !f.IsTrip() {
			w.Point(lonlat.Position(p.LatLon))
			continue
		}
		w.Number("altitude_ft", p.AltitudeFt, feetDecimals)
		w.Number("mach", p.Mach, machDecimals)
		w.Number("mass_kg", p.MassKg, kgDecimals)
		w.RaisedPoint(lonlat.Position(p.LatLon), metresPerFoot*p.AltitudeFt)
	}
}
