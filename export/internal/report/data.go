package report

import (
	"math"
	"sync"

	"github.com/paulmach/orb"

	"zermelo/export/internal/land"
	"zermelo/export/internal/scene"
	"zermelo/internal/places"
	"zermelo/internal/resultfile"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// data is what the page's scripts read. Its figures are in seconds, kilometres, kilograms and metres a second.
type data struct {
	View     view `json:"view"`
	Crowded  bool `json:"crowded"`
	Nautical bool `json:"nautical"`
	// ShowsOrigin says that the map starts with an origin's layers.
	ShowsOrigin bool   `json:"showsOrigin"`
	ShowsFoci   bool   `json:"showsFoci"`
	Styles      styles `json:"styles"`

	World       world   `json:"world"`
	Jets        []area  `json:"jets"`
	NoWind      area    `json:"noWind"`
	Arrows      []path  `json:"arrows"`
	Closed      []area  `json:"closed"`
	ClosedNames []place `json:"closedNames"`
	Nearby      []place `json:"nearby"`

	Places   []place   `json:"places"`
	Origins  []origin  `json:"origins"`
	Arrivals []arrival `json:"arrivals"`
	Flights  []flight  `json:"flights"`
	Ranking  []option  `json:"ranking"`
}

type view struct {
	Centre      orb.Point    `json:"centre"`
	Corners     [2]orb.Point `json:"corners"`
	BackdropDeg float64      `json:"backdropDeg"`
}

type styles struct {
	Symbols    map[string]scene.Symbol          `json:"symbols"`
	Loci       []scene.LocusStyle               `json:"loci"`
	Arrivals   []scene.Style[findings.Standing] `json:"arrivals"`
	Companions []scene.Style[scene.RouteKind]   `json:"companions"`
	// Best routes are drawn alone, among some, or among all.
	Alone []scene.Style[findings.Standing] `json:"alone"`
	Some  []scene.Style[findings.Standing] `json:"some"`
	All   []scene.Style[findings.Standing] `json:"all"`
	Wind  []scene.WindBand                 `json:"wind"`
}

// someFlights is the most that map.js draws beside the chosen one.
const someFlights = 40

// world is the same in every report. The coarse parts are for a map that is far off or moving.
type world struct {
	Land          area   `json:"land"`
	CoarseLand    area   `json:"coarseLand"`
	Borders       []path `json:"borders"`
	CoarseBorders []path `json:"coarseBorders"`
}

var loadWorld = sync.OnceValue(func() world {
	const fineDeg, coarseDeg = 0.01, 0.12
	all, borders := land.World(), land.Borders(orb.Point{}, 180)
	return world{
		encodeArea(coarsened(all, fineDeg)), encodeArea(coarsened(all, coarseDeg)),
		encodeLines(coarsenedLines(borders, fineDeg)), encodeLines(coarsenedLines(borders, coarseDeg)),
	}
})

type place struct {
	Name string     `json:"name"`
	At   [2]float32 `json:"at"`
}

func newPlace(p places.Place) place {
	steps := func(deg float64) float32 { return float32(math.Round(deg*stepsPerDeg) / stepsPerDeg) }
	return place{p.Name, [2]float32{steps(p.LonDeg), steps(p.LatDeg)}}
}

type arrival struct {
	place
	outcome
	Title string `json:"title"`
	TimeS figure `json:"time"`
}

type origin struct {
	Name       string            `json:"name"`
	Isochrones []isochrone       `json:"isochrones"`
	Loci       map[string][]path `json:"loci"`
	Foci       path              `json:"foci"`
	Doubts     []area            `json:"doubts"`
}

type isochrone struct {
	Label string `json:"label"`
	Lines []path `json:"lines"`
}

func newData(s *scene.Scene) data {
	d := data{
		View:    view{s.View.Centre, [2]orb.Point{s.View.Bounds.Min, s.View.Bounds.Max}, s.RadiusDeg},
		Crowded: s.Crowded(), Nautical: s.Run.Settings.Nautical,
		ShowsOrigin: s.StartsWith(resultfile.TrustRegion), ShowsFoci: s.StartsWith(resultfile.ConjugatePoints),
		Styles: newStyles(s), World: loadWorld(),
		Jets: each(s.Jets, encodeArea), NoWind: encodeArea(s.NoWind),
		Arrows:      each(s.Arrows, func(a scene.Arrow) path { return encodePositions(a.Path[:2]) }),
		Closed:      each(s.Run.Closed, func(c findings.ClosedArea) area { return encodeArea(c.Area) }),
		ClosedNames: each(s.ClosedNames(), newPlace), Nearby: each(nearby(s), newPlace), Places: each(s.Places, newPlace),
		Origins: each(s.Origins, newOrigin),
		Arrivals: each(s.Arrivals, func(a findings.Arrival) arrival {
			return arrival{newPlace(a.Place), newOutcome(a.Verdict, a.Reason), a.Title, figure(a.TimeS)}
		}),
		Flights: each(s.Flights, func(f findings.Flight) flight { return newFlight(f, s.Run) }),
		Ranking: each(s.Run.Ranking, func(o findings.Option) option { return newOption(o, s.Run) }),
	}
	if len(d.Ranking) > 0 && len(d.Flights) == 1 {
		d.Ranking[0].Flight = d.Flights[0] // which has corridors too
	}
	return d
}

// nearby returns the airports to show once the map is close up, which it may come to be anywhere.
func nearby(s *scene.Scene) []places.Place {
	if len(s.Nearby) > 0 || len(s.Arrivals) > 0 {
		return s.Nearby
	}
	return places.LargeAirports()
}

func newStyles(s *scene.Scene) styles {
	return styles{
		Symbols: map[string]scene.Symbol{
			"land": scene.Land, "coast": scene.Land.Edge(), "border": scene.Border, "closeBorder": scene.CloseBorder,
			"noWind": scene.NoWind, "arrow": scene.WindArrow,
			"closed": scene.Closed, "closedEdge": scene.Closed.Edge(), "corridor": scene.Corridor, "corridorEdge": scene.Corridor.Edge(),
			"doubt": scene.Doubt, "isochrone": scene.Isochrone, "conjugate": scene.Conjugate, "airport": scene.Airport, "nearby": scene.Nearby,
		},
		Loci: scene.LocusStyles, Arrivals: scene.ArrivalStyles, Companions: s.CompanionStyles(),
		Alone: scene.BestStyles(1), Some: scene.BestStyles(someFlights), All: scene.BestStyles(s.Tally.Flown.Flights),
		Wind: append([]scene.WindBand{}, s.Bands...),
	}
}

// each converts a list. The result is never nil, so that it is a list in JSON too.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func newOrigin(o findings.Origin) origin {
	loci := map[string][]path{}
	for _, style := range scene.LocusStyles {
		if lines := style.Lines(o.Loci); lines != nil {
			loci[style.Kind] = encodeLines(lines)
		}
	}
	return origin{
		Name: o.From.Name, Loci: loci, Doubts: each(o.Trust, func(part findings.TrustArea) area { return encodeArea(part.Area) }),
		Isochrones: each(o.Isochrones, func(i findings.Isochrone) isochrone { return isochrone{words.Exact(i.ElapsedS), encodeLines(i.Lines)} }),
		Foci:       encodePath(each(o.ConjugatePoints, func(p findings.ConjugatePoint) orb.Point { return scene.Point(p.LatLon) })),
	}
}
