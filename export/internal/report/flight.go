package report

import (
	"math"
	"slices"
	"strconv"

	"zermelo/config"
	"zermelo/export/internal/geojson"
	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// figure is a number to sort by and to add up. NaN stands for none.
type figure float64

var none = figure(math.NaN())

// IsZero leaves a missing figure out of the JSON, and keeps a zero in it.
func (f figure) IsZero() bool { return !geojson.IsFinite(float64(f)) }

// MarshalJSON rounds to hundredths.
func (f figure) MarshalJSON() ([]byte, error) {
	if f.IsZero() {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, math.Round(100*float64(f))/100, 'f', -1, 64), nil
}

// loss is a difference between two routes.
type loss struct {
	Seconds figure `json:"s,omitzero"`
	Kg      figure `json:"kg,omitzero"`
}

func newLoss(seconds, kg float64) *loss { return &loss{figure(seconds), figure(kg)} }

type outcome struct {
	Standing findings.Standing `json:"standing"`
	Verdict  string            `json:"verdict"`
}

func newOutcome(verdict findings.Verdict, reason findings.Reason) outcome {
	return outcome{findings.StandingOf(verdict, reason), wording.Standing(verdict, reason)}
}

type flight struct {
	ID     string `json:"id"`
	From   string `json:"from"`
	To     string `json:"to"`
	Titles string `json:"titles,omitzero"`
	outcome
	Held     bool   `json:"held,omitzero"`
	Enters   bool   `json:"enters,omitzero"` // the given route is not clear of closed airspace
	Aircraft string `json:"aircraft,omitzero"`
	DepartS  int64  `json:"departS,omitzero"` // of a schedule's row

	TimeS      figure `json:"time,omitzero"`
	DistanceKm figure `json:"km,omitzero"`
	FuelKg     figure `json:"fuel,omitzero"`
	Saving     *loss  `json:"saving,omitzero"`
	Detour     *loss  `json:"detour,omitzero"`
	Excess     *loss  `json:"excess,omitzero"`
	Fork       *loss  `json:"fork,omitzero"`

	Sentence fact   `json:"sentence"`
	Facts    []fact `json:"facts"`

	Optimal    path                       `json:"optimal"`
	Companions map[scene.RouteKind][]path `json:"companions"`
	Corridors  []corridor                 `json:"corridors"`
	// Profile has km flown; ground speed, tailwind and wind speed in m/s; and a trip's flight level, for each waypoint.
	Profile  [][5]float32 `json:"profile"`
	Section  *section     `json:"section,omitzero"`
	Ensemble *ensemble    `json:"ensemble,omitzero"`
}

type corridor struct {
	Slack string `json:"slack"`
	Area  area   `json:"area"`
}

// section has the tailwind by flight level, then by distance.
type section struct {
	DistancesKm []figure   `json:"km"`
	Levels      []figure   `json:"levels"`
	TailwindMs  [][]figure `json:"tailwind"`
}

// ensemble has the robust route's time in each member.
type ensemble struct {
	Numbers  []int    `json:"numbers"`
	TimesS   []figure `json:"times"`
	MeanS    figure   `json:"mean"`
	P10S     figure   `json:"p10"`
	P90S     figure   `json:"p90"`
	ForkWins figure   `json:"forkWins,omitzero"`
}

// option is a row of a ranking.
type option struct {
	Level   string `json:"level"`
	Height  int    `json:"height"` // in hundreds of feet
	DepartS int64  `json:"departS,omitzero"`
	Depart  string `json:"depart,omitzero"`
	Behind  *loss  `json:"behind,omitzero"`
	Flight  flight `json:"flight"`
}

func newOption(o findings.Option, run findings.Run) option {
	best := run.Ranking[0].Flight
	run.Settings.Depart = o.Depart
	row := option{Flight: newFlight(o.Flight, run)}
	if !best.IsTrip() {
		row.Level, row.Height = o.Level.Name, int(o.Level.HundredsOfFeet()+0.5)
	}
	if !o.Flight.Failed {
		row.Behind = newLoss(best.BehindS(o.Flight.Optimal), o.Flight.Optimal.CostKg-best.Optimal.CostKg)
	}
	if !o.Depart.IsZero() {
		row.DepartS, row.Depart = o.Depart.Unix(), words.Time(o.Depart)
	}
	return row
}

func newFlight(f findings.Flight, run findings.Run) flight {
	s := run.Settings
	row := flight{
		ID: f.ID, From: f.From.Name, To: f.To.Name, outcome: newOutcome(f.Verdict, f.Reason), Held: f.HeldLast, Aircraft: f.Aircraft,
		TimeS: none, DistanceKm: none, FuelKg: figure(f.FuelKg(f.Optimal, s)),
		Sentence: inBothUnits(s, func(s config.Settings) []wording.Fact {
			return []wording.Fact{{Value: wording.Verdict(f, wording.UnitsOf(s))}}
		})[0],
		Facts:   inBothUnits(s, func(s config.Settings) []wording.Fact { return facts(f, s, run.Carried) }),
		Optimal: encodePositions(f.Optimal.Path()), Companions: map[scene.RouteKind][]path{}, Profile: each(f.Optimal.Points, speeds),
		Corridors: each(f.Corridors, func(c findings.Corridor) corridor { return corridor{words.Exact(c.SlackS), encodeArea(c.Area)} }),
	}
	for _, companion := range scene.Companions(f) {
		row.Companions[companion.Kind] = append(row.Companions[companion.Kind], encodePositions(companion.Route.Path()))
	}
	if f.From.Title != "" && f.To.Title != "" {
		row.Titles = f.From.Title + " to " + f.To.Title
	}
	if depart := f.Departure(s); s.Schedule && !depart.IsZero() {
		row.DepartS = depart.Unix()
	}
	if !f.Failed {
		row.addFigures(f, s)
	}
	return row
}

func (row *flight) addFigures(f findings.Flight, s config.Settings) {
	best := f.Optimal
	row.TimeS, row.DistanceKm, row.Saving = figure(best.TimeS), figure(best.DistanceKm), newLoss(f.Saving(best, s))
	if detourS, _ := f.DetourS(); f.Detoured() {
		row.Detour = newLoss(detourS, f.DetourFuelKg(s))
	}
	if g := f.Given; g != nil {
		row.Excess, row.Enters = newLoss(g.TimeS-best.TimeS, f.FuelKg(g.Route, s)-f.FuelKg(best, s)), len(g.Enters) > 0
	}
	if fork, ok := f.Fork(); ok {
		row.Fork = newLoss(fork.GapS, fork.CostKg-best.CostKg)
	}
	if cut := f.Section; cut != nil {
		row.Section = &section{
			each(cut.DistancesKm, func(km float64) figure { return figure(math.Round(km)) }),
			each(cut.AltitudesFt, func(ft float64) figure { return figure(ft / 100) }),
			each(cut.TailwindMs, func(level []float32) []figure {
				return each(level, func(ms float32) figure { return figure(math.Round(float64(ms))) })
			}),
		}
	}
	if e := f.Ensemble; e != nil {
		row.Ensemble = &ensemble{
			each(e.Members, func(m findings.Member) int { return m.Number }),
			each(e.Members, func(m findings.Member) figure { return figure(m.RobustS) }),
			figure(e.Robust.TimeS), figure(e.P10S), figure(e.P90S), figure(e.ForkWins),
		}
	}
}

func speeds(p findings.Waypoint) [5]float32 {
	tenths := func(x float64) float32 { return float32(math.Round(10*x) / 10) }
	sin, cos := math.Sincos(p.TrackDeg * projection.RadPerDeg)
	return [5]float32{
		tenths(p.DistanceKm), tenths(p.GroundSpeedMs), tenths(p.WindEastMs*sin + p.WindNorthMs*cos),
		tenths(math.Hypot(p.WindEastMs, p.WindNorthMs)), tenths(p.AltitudeFt / 100),
	}
}

// facts adds to the terminal's account what only a report has room for.
func facts(f findings.Flight, s config.Settings, carried []string) (list []wording.Fact) {
	if !f.Failed {
		account := wording.Describe(f, s)
		list = slices.Concat(account.Given, account.Best, account.Rivals, account.Ensemble)
	}
	if f.Plan != nil {
		list = append(list, wording.Fact{Name: "To file", Value: f.Plan.Text + " (loses " + words.Duration(max(0, f.Plan.LossS)) + ")"})
	}
	for _, note := range f.Notes {
		list = append(list, wording.Fact{Name: "Note", Value: words.Sentence(note)})
	}
	for i := 0; f.Own != nil && i < min(len(carried), len(f.Own.Carried)); i++ {
		if cell := f.Own.Carried[i]; cell != "" {
			list = append(list, wording.Fact{Name: carried[i], Value: cell})
		}
	}
	return list
}
