package report

import (
	"fmt"
	"math"
	"time"

	"github.com/paulmach/orb"

	"zermelo/config"
	"zermelo/export/internal/scene"
	"zermelo/internal/findings"
	"zermelo/internal/units"
	"zermelo/internal/words"
	"zermelo/projection"
)

type flight struct {
	ID       string `json:"id"`
	From     string `json:"from"`
	To       string `json:"to"`
	Titles   string `json:"titles,omitzero"`
	Verdict  string `json:"verdict"` // or "failed"
	Sentence string `json:"sentence"`
	Time     figure `json:"time,omitzero"`
	Saving   figure `json:"saving,omitzero"`
	Gap      figure `json:"gap,omitzero"`
	Facts    []fact `json:"facts,omitzero"`

	Optimal      path       `json:"optimal"`
	Geodesic     path       `json:"geodesic"`
	Alternatives []path     `json:"alternatives"`
	Corridors    []corridor `json:"corridors"`
	// Profile has km flown, then ground speed, tailwind and wind speed in m/s, for each waypoint.
	Profile [][4]float32 `json:"profile"`
}

// figure is a span of time, to sort by and to read.
type figure struct {
	Seconds float64 `json:"s"`
	Text    string  `json:"text"`
}

func newFigure(seconds float64, ok bool) figure {
	if !ok {
		return figure{}
	}
	return figure{math.Round(100*seconds) / 100, words.Duration(seconds)}
}

type corridor struct {
	Slack figure `json:"slack"`
	Area  area   `json:"area"`
}

// option is a row of a ranking.
type option struct {
	Level   string `json:"level"`
	Height  int    `json:"height"` // in hundreds of feet
	DepartS int64  `json:"departS,omitzero"`
	Depart  string `json:"depart,omitzero"`
	Behind  figure `json:"behind,omitzero"`
	Flight  flight `json:"flight"`
}

func newOption(o findings.Option, run findings.Run) option {
	row := option{
		Level: o.Level.Name, Height: int(o.Level.HundredsOfFeet() + 0.5), Flight: newFlight(o.Flight, run.Settings),
		Behind: newFigure(o.Flight.Optimal.TimeS-run.Ranking[0].Flight.Optimal.TimeS, !o.Flight.Failed),
	}
	if !o.Depart.IsZero() {
		row.DepartS, row.Depart = o.Depart.Unix(), words.Time(o.Depart)
	}
	return row
}

func newFlight(f findings.Flight, s config.Settings) flight {
	row := flight{
		ID: f.ID, From: f.From.Name, To: f.To.Name, Verdict: string(f.Verdict), Sentence: words.Verdict(f),
		Time: newFigure(f.Optimal.TimeS, !f.Failed), Saving: newFigure(f.SavingS()), Gap: newFigure(f.RunnerUpGapS()),
		Optimal: encodeRoute(f.Optimal), Geodesic: encodeRoute(f.Geodesic), Alternatives: each(f.Alternatives, encodeRoute),
		Corridors: each(f.Corridors, func(c findings.Corridor) corridor {
			return corridor{figure{c.SlackS, words.Exact(c.SlackS)}, encodeArea(c.Area)}
		}),
		Profile: each(f.Optimal.Points, speeds),
	}
	if f.From.Title != "" && f.To.Title != "" {
		row.Titles = f.From.Title + " to " + f.To.Title
	}
	if f.Failed {
		row.Verdict = "failed"
	} else {
		row.Facts = facts(f, s)
	}
	return row
}

func encodeRoute(r findings.Route) path {
	return encodePath(each(r.Points, func(p findings.Waypoint) orb.Point { return scene.Point(p.LatLon) }))
}

func speeds(p findings.Waypoint) [4]float32 {
	tenths := func(x float64) float32 { return float32(math.Round(10*x) / 10) }
	sin, cos := math.Sincos(p.TrackDeg * projection.RadPerDeg)
	return [4]float32{tenths(p.DistanceKm), tenths(p.GroundSpeedMs), tenths(p.WindEastMs*sin + p.WindNorthMs*cos), tenths(math.Hypot(p.WindEastMs, p.WindNorthMs))}
}

func facts(f findings.Flight, s config.Settings) []fact {
	best := f.Optimal
	list := []fact{{"Time", words.Duration(best.TimeS)}, {"Distance", words.Whole(best.DistanceKm) + " km"}}
	geodesic := words.Whole(f.Geodesic.DistanceKm) + " km, "
	savingS, comparable := f.SavingS()
	if comparable {
		geodesic += words.Duration(savingS) + " slower"
	} else {
		geodesic += "cannot be flown"
	}
	list = append(list, fact{"Geodesic", geodesic})
	if !f.Depart.IsZero() {
		arrival := words.Time(f.Depart.Add(time.Duration(best.TimeS * float64(time.Second))))
		if f.HeldLast {
			arrival += ", after the forecast ends; its last step was held"
		}
		list = append(list, fact{"Departs", words.Time(f.Depart)}, fact{"Arrives", arrival})
	}
	mass := func(kgPerS float64) string {
		if comparable {
			return fmt.Sprintf("%s kg, saving %s kg", words.Whole(kgPerS*best.TimeS), words.Whole(kgPerS*savingS))
		}
		return words.Whole(kgPerS*best.TimeS) + " kg"
	}
	if kgPerS := s.FuelFlowKgPerH / 3600; kgPerS > 0 {
		list = append(list, fact{"Fuel", mass(kgPerS)}, fact{"CO₂", mass(units.CO2KgPerFuelKg * kgPerS)})
	}
	for i, r := range f.Alternatives {
		list = append(list, fact{fmt.Sprintf("Rival %d", i+1), words.Whole(r.DistanceKm) + " km, " + words.Duration(r.TimeS-best.TimeS) + " slower"})
	}
	if math.IsNaN(f.MeshErrorS) {
		return list
	}
	return append(list, fact{"Mesh error", words.Duration(f.MeshErrorS) + " before refining"})
}
