package report

import (
	"maps"
	"math"
	"slices"
	"sync"
	"time"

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
	// Hidden are the layers that the map of all flights starts without.
	Hidden []string `json:"hidden"`
	Styles styles   `json:"styles"`

	World       world   `json:"world"`
	Jets        []area  `json:"jets"`
	NoWind      area    `json:"noWind"`
	Arrows      []path  `json:"arrows"`
	Closed      []area  `json:"closed"`
	ClosedNames []place `json:"closedNames"`
	Nearby      []place `json:"nearby"`

	Zones         []zone          `json:"zones"`
	ZoneNames     []place         `json:"zoneNames"`
	Contrails     []contrailLayer `json:"contrails"`
	ContrailLevel string          `json:"contrailLevel"` // that the map of all flights shows

	Places   []place   `json:"places"`
	Origins  []origin  `json:"origins"`
	Arrivals []arrival `json:"arrivals"`
	Flights  []flight  `json:"flights"`
	Ranking  []option  `json:"ranking,omitempty"`
	// Keywords are what Find knows of each place, by its name.
	Keywords map[string]string `json:"keywords"`
}

type view struct {
	Centre      orb.Point    `json:"centre"`
	Set         bool         `json:"set"` // by the user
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
	Rates []scene.RateBand                 `json:"rates"`
}

type zone struct {
	Rate float64 `json:"rate"`
	Area area    `json:"area"`
}

type contrailLayer struct {
	Level string `json:"level"`
	TimeS int64  `json:"time,omitzero"` // none in frozen weather
	Area  area   `json:"area"`
}

// unix gives 0 for the zero time.
func unix(t time.Time) int64 {
	if t.IsZero() {
		return 0
	}
	return t.Unix()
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

type origin struct {
	Heading    string            `json:"heading"`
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
	settings, v := s.Run.Settings, s.View
	return data{
		View:    view{v.Centre, settings.Centre != nil, [2]orb.Point{v.Bounds.Min, v.Bounds.Max}, s.RadiusDeg},
		Crowded: s.Crowded(), Nautical: settings.Nautical, Hidden: hiddenLayers(s), Styles: newStyles(s),
		World: loadWorld(), Jets: each(s.Jets, encodeArea), NoWind: encodeArea(s.NoWind),
		Arrows:      each(s.Arrows, func(a scene.Arrow) path { return encodePositions(a.Path[:2]) }),
		Closed:      each(s.Run.Closed, func(c findings.ClosedArea) area { return encodeArea(c.Area) }),
		ClosedNames: each(s.ClosedNames(), newPlace), Nearby: each(nearby(s), newPlace), Places: each(s.Places, newPlace),
		Zones:     each(s.Zones, func(z findings.ChargingZone) zone { return zone{z.UnitRate, encodeArea(z.Outline)} }),
		ZoneNames: each(s.ZoneNames(), newPlace), ContrailLevel: s.ContrailLevel().Name,
		Contrails: each(s.Contrails, func(l scene.ContrailLayer) contrailLayer {
			return contrailLayer{l.Level.Name, unix(l.Time), encodeArea(l.Area)}
		}),
		Origins:  each(s.Origins, func(o scene.Origin) origin { return newOrigin(o.Origin, s.Heading(o)) }),
		Arrivals: each(s.Arrivals, func(a findings.Arrival) arrival { return newArrival(s.Places[0], a, settings) }),
		Flights:  newPairs(s), Ranking: newRanking(s), Keywords: keywords(s),
	}
}

// fileOfLayer names the file that each of the map's layers draws, where the scene may start without it.
var fileOfLayer = map[string]resultfile.Stem{
	"corridor": resultfile.Corridor, "doubt": resultfile.TrustRegion, "variantLocus": resultfile.CutLoci, "forkLocus": resultfile.CutLoci,
	"isochrone": resultfile.Isochrones, "conjugate": resultfile.ConjugatePoints,
}

func hiddenLayers(s *scene.Scene) []string {
	hidden := []string{}
	for _, layer := range slices.Sorted(maps.Keys(fileOfLayer)) {
		if !s.StartsWith(fileOfLayer[layer]) {
			hidden = append(hidden, layer)
		}
	}
	if s.Crowded() {
		for _, style := range s.CompanionStyles() {
			hidden = append(hidden, string(style.Kind))
		}
	}
	return hidden
}

// keywords leaves out the origin of a reach, which every row has.
func keywords(s *scene.Scene) map[string]string {
	byName := map[string]string{}
	add := func(p places.Place) {
		if p.Title != "" && byName[p.Name] == "" {
			byName[p.Name] = places.Keywords(p)
		}
	}
	for _, f := range s.Flights {
		add(f.From)
		add(f.To)
	}
	for _, a := range s.Arrivals {
		add(a.Place)
	}
	return byName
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
			"contrail": scene.Contrail, "zone": scene.Zone, "zoneEdge": scene.ZoneEdge,
			"doubt": scene.Doubt, "isochrone": scene.Isochrone, "conjugate": scene.Conjugate,
			"airport": scene.Airport, "nearby": scene.Nearby,
		},
		Loci: scene.LocusStyles, Arrivals: scene.ArrivalStyles, Companions: s.CompanionStyles(),
		Alone: scene.BestStyles(1), Some: scene.BestStyles(someFlights), All: scene.BestStyles(s.Tally.Flown.Flights),
		Wind: append([]scene.WindBand{}, s.Bands...), Rates: append([]scene.RateBand{}, s.RateBands()...),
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

func newOrigin(o findings.Origin, heading string) origin {
	loci := map[string][]path{}
	for _, style := range scene.LocusStyles {
		if lines := style.Lines(o.Loci); lines != nil {
			loci[style.Kind] = encodeLines(lines)
		}
	}
	return origin{
		Heading: heading, Loci: loci, Doubts: each(o.Trust, func(part findings.TrustArea) area { return encodeArea(part.Area) }),
		Isochrones: each(o.Isochrones, func(i findings.Isochrone) isochrone {
			return isochrone{words.Exact(i.ElapsedS), encodeLines(i.Lines)}
		}),
		Foci: encodePath(each(o.ConjugatePoints, func(p findings.ConjugatePoint) orb.Point { return scene.Point(p.LatLon) })),
	}
}
