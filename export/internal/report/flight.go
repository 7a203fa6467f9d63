package report

import (
	"math"
	"slices"
	"strconv"

	"zermelo/config"
	"zermelo/export/internal/geojson"
	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/places"
	"zermelo/internal/words"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// figure is a number to sort by and to add up. NaN stands for none.
type figure float64

var none = figure(math.NaN())

// IsZero leaves a missing figure out of the JSON, and keeps a zero in it.
func (f figure) IsZero() bool { return !geojson.IsFinite(float64(f)) }

// MarshalJSON cuts to hundredths. If it rounded, the page would round 300.497 to 301, and the card's text to 300.
func (f figure) MarshalJSON() ([]byte, error) {
	if f.IsZero() {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, math.Trunc(100*float64(f))/100, 'f', -1, 64), nil
}

// loss is time, fuel and money, mostly as a difference between two routes.
type loss struct {
	Seconds figure `json:"s,omitzero"`
	Kg      figure `json:"kg,omitzero"`
	Cost    figure `json:"cost,omitzero"`
}

func newLoss(f findings.Flight, a findings.Amount) *loss {
	if !f.IsPriced() || !a.IsKnown() {
		return &loss{figure(a.Seconds), figure(a.FuelKg), none}
	}
	return &loss{figure(a.Seconds), figure(a.FuelKg), figure(a.Bill.Total())}
}

// behind gives a route's gap to a flight's best. Its kilograms are those of a trip's cost.
func behind(f findings.Flight, r findings.Route) *loss {
	gap := f.Over(r, f.Optimal, config.Settings{})
	gap.Seconds, gap.FuelKg = f.BehindS(r), r.CostKg-f.Optimal.CostKg
	return newLoss(f, gap)
}

// tolls are a flight's figures that only some runs have.
type tolls struct {
	Cost        figure `json:"cost,omitzero"`
	ContrailKg  figure `json:"contrails,omitzero"`
	Charges     figure `json:"charges,omitzero"`
	AvoidedKg   figure `json:"avoided,omitzero"`
	ExtraFuelKg figure `json:"extraFuel,omitzero"`
	PerFuel     figure `json:"perFuel,omitzero"`
}

func newTolls(f findings.Flight, s config.Settings) *tolls {
	if !f.IsPriced() && !s.Contrails.Counted() {
		return nil
	}
	only := func(applies bool, value float64) figure {
		if !applies {
			return none
		}
		return figure(value)
	}
	best := f.Optimal
	avoided, avoids := f.Avoided()
	perFuel, isRanked := f.ContrailPerFuel()
	return &tolls{
		Cost: only(f.IsPriced(), best.Bill.Total()), ContrailKg: only(s.Contrails.Counted(), best.ContrailCO2eKg),
		Charges:   only(f.IsPriced() && s.Prices.Charges != "", best.Bill.Charges),
		AvoidedKg: only(avoids && s.Prices.ContrailPerT != nil, avoided.ContrailKg), ExtraFuelKg: only(avoids, -avoided.FuelKg),
		PerFuel: only(isRanked, perFuel),
	}
}

type outcome struct {
	Standing findings.Standing `json:"standing"`
	Verdict  string            `json:"verdict"`
}

func newOutcome(verdict findings.Verdict, reason findings.Reason) outcome {
	return outcome{findings.StandingOf(verdict, reason), wording.Standing(verdict, reason)}
}

// flight is a row of the page's table: a pair, a choice of a ranking, or an airport of a reach.
type flight struct {
	ID     string `json:"id"`
	From   string `json:"from"`
	To     string `json:"to"`
	Titles string `json:"titles,omitzero"`
	outcome
	Held     bool   `json:"held,omitzero"`
	Enters   bool   `json:"enters,omitzero"` // the given route is not clear of closed airspace
	Aircraft string `json:"aircraft,omitzero"`
	DepartS  int64  `json:"departS,omitzero"` // of a schedule's row, or of a ranking's
	Return   string `json:"return,omitzero"`  // its id
	// Origin is the place in the list of origins of the layers from its start. They may not explain its verdict.
	Origin    *int `json:"origin,omitzero"`
	Explained bool `json:"explained,omitzero"`

	TimeS      figure `json:"time,omitzero"`
	DistanceKm figure `json:"km,omitzero"`
	FuelKg     figure `json:"fuel,omitzero"`
	Saving     *loss  `json:"saving,omitzero"`
	Detour     *loss  `json:"detour,omitzero"`
	Given      *loss  `json:"given,omitzero"` // its whole time and fuel
	Excess     *loss  `json:"excess,omitzero"`
	Fork       *loss  `json:"fork,omitzero"`
	*tolls
	Contrails *contrailView `json:"contrailView,omitzero"`

	card

	Optimal    path                       `json:"optimal"`
	Companions map[scene.RouteKind][]path `json:"companions"`
	Corridors  []corridor                 `json:"corridors"`
	// Profile has km flown; ground speed, tailwind and wind speed in m/s; and a trip's flight level, for each waypoint.
	Profile  [][5]float32 `json:"profile,omitempty"`
	Section  *section     `json:"section,omitzero"`
	Ensemble *ensemble    `json:"ensemble,omitzero"`
}

// contrailView chooses the layers that a flight's map shows.
type contrailView struct {
	Level   string `json:"level"`
	DepartS int64  `json:"depart,omitzero"`
}

type corridor struct {
	Slack string `json:"slack"`
	Area  area   `json:"area"`
}

// ensemble has the robust route's time in each member.
type ensemble struct {
	Numbers  []int    `json:"numbers"`
	TimesS   []figure `json:"times"`
	MeanS    figure   `json:"mean"`
	P10S     figure   `json:"p10"`
	P90S     figure   `json:"p90"`
	Spread   *loss    `json:"spread"` // between the percentiles
	ForkWins figure   `json:"forkWins,omitzero"`
}

// option is a row of a ranking. Its id is its rank.
type option struct {
	flight
	Level  string `json:"level"`
	Height int    `json:"height"` // in hundreds of feet
	Depart string `json:"depart,omitzero"`
	Behind *loss  `json:"behind,omitzero"`
}

func newRanking(s *scene.Scene) (rows []option) {
	for i, o := range s.Run.Ranking {
		best, run := s.Run.Ranking[0].Flight, s.Run
		run.Settings.Depart = o.Depart
		if i == 0 && len(s.Flights) == 1 {
			o.Flight = s.Flights[0] // which has corridors too
		}
		row := option{flight: newFlight(o.Flight, run, s)}
		row.ID = strconv.Itoa(i + 1)
		row.Contrails = nil // the map has the layers of the first alone
		if !best.IsTrip() {
			row.Level, row.Height = o.Level.Name, int(o.Level.HundredsOfFeet()+0.5)
		}
		if !o.Flight.Failed {
			row.Behind = behind(best, o.Flight.Optimal)
		}
		if !o.Depart.IsZero() {
			row.DepartS, row.Depart = o.Depart.Unix(), words.Time(o.Depart)
		}
		rows = append(rows, row)
	}
	return rows
}

// arrival is an airport of a reach. Its one line is the great circle, which points it out.
type arrival struct {
	flight
	place
	Title string `json:"title"`
}

func newArrival(from places.Place, a findings.Arrival, s config.Settings) arrival {
	greatCircle := encodePositions([]projection.LatLon{from.LatLon, a.LatLon})
	return arrival{place: newPlace(a.Place), Title: a.Title, flight: flight{
		ID: a.Name, From: from.Name, To: a.Name, Titles: titles(from, a.Place), outcome: newOutcome(a.Verdict, a.Reason),
		TimeS: figure(a.TimeS), DistanceKm: none, FuelKg: none, card: arrivalCard(from.Name, a, s),
		Optimal: path{}, Companions: map[scene.RouteKind][]path{scene.Geodesic: {greatCircle}}, Corridors: []corridor{},
	}}
}

func newPairs(s *scene.Scene) []flight {
	returns := returnsOf(s.Flights)
	return each(s.Flights, func(f findings.Flight) flight {
		row := newFlight(f, s.Run, s)
		row.Return = returns[f.ID]
		return row
	})
}

func newFlight(f findings.Flight, run findings.Run, shown *scene.Scene) flight {
	s, origins := run.Settings, shown.Origins
	row := flight{
		ID: f.ID, From: f.From.Name, To: f.To.Name, Titles: titles(f.From, f.To),
		outcome: newOutcome(f.Verdict, f.Reason), Held: f.HeldLast, Aircraft: f.Aircraft,
		TimeS: none, DistanceKm: none, FuelKg: figure(f.FuelKg(f.Optimal, s)), card: flightCard(f, run),
		Optimal: encodePositions(f.Optimal.Path()), Companions: map[scene.RouteKind][]path{}, Profile: each(f.Optimal.Points, speeds),
		Corridors: each(f.Corridors, func(c findings.Corridor) corridor { return corridor{words.Exact(c.SlackS), encodeArea(c.Area)} }),
	}
	for _, companion := range scene.Companions(f) {
		row.Companions[companion.Kind] = append(row.Companions[companion.Kind], encodePositions(companion.Route.Path()))
	}
	if i := slices.IndexFunc(origins, func(o scene.Origin) bool { return o.Starts(f) }); i >= 0 {
		row.Origin, row.Explained = &i, origins[i].Explains(f)
	}
	if depart := f.Departure(s); s.Schedule && !depart.IsZero() {
		row.DepartS = depart.Unix()
	}
	if !f.Failed {
		row.addFigures(f, s)
	}
	if !f.Failed && f.Section != nil {
		row.Section = newSection(f, shown.Cuts[f.Section])
	}
	if !f.Failed && s.Contrails.Counted() {
		row.Contrails = &contrailView{shown.WarmestLevel(f).Name, unix(f.Depart)}
	}
	return row
}

func titles(from, to places.Place) string {
	if from.Title == "" || to.Title == "" {
		return ""
	}
	return from.Title + " to " + to.Title
}

func (row *flight) addFigures(f findings.Flight, s config.Settings) {
	best := f.Optimal
	row.TimeS, row.DistanceKm, row.Saving = figure(best.TimeS), figure(best.DistanceKm), newLoss(f, f.Saved(s))
	row.tolls = newTolls(f, s)
	if f.Detoured() {
		row.Detour = newLoss(f, f.Detour(s))
	}
	if g := f.Given; g != nil {
		row.Given, row.Enters = newLoss(f, f.Over(g.Route, findings.Route{}, s)), len(g.Enters) > 0
		row.Excess = newLoss(f, f.Excess(s))
	}
	if fork, ok := f.Fork(); ok {
		row.Fork = behind(f, fork)
	}
	if e := f.Ensemble; e != nil {
		spread := &loss{figure(e.P90S - e.P10S), figure(e.FuelP90Kg - e.FuelP10Kg), none}
		row.Ensemble = &ensemble{
			each(e.Members, func(m findings.Member) int { return m.Number }),
			each(e.Members, func(m findings.Member) figure { return figure(m.RobustS) }),
			figure(e.Robust.TimeS), figure(e.P10S), figure(e.P90S), spread, figure(e.ForkWins),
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
