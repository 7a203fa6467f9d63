package report

import (
	"github.com/paulmach/orb"

	"zermelo/export/internal/land"
	"zermelo/export/internal/scene"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/words"
)

// data is what the page's scripts read.
type data struct {
	View        view                    `json:"view"`
	Symbols     map[string]scene.Symbol `json:"symbols"`
	TrustStyles []scene.TrustStyle      `json:"trustStyles"`
	WindBands   []scene.WindBand        `json:"windBands"`
	Crowded     bool                    `json:"crowded"`

	Land       area   `json:"land"`
	CoarseLand area   `json:"coarseLand"`
	Jets       []area `json:"jets"`
	NoWind     area   `json:"noWind"`
	Arrows     []path `json:"arrows"`

	Places  []place  `json:"places"`
	Origins []origin `json:"origins"`
	Flights []flight `json:"flights"`
	Ranking []option `json:"ranking"`
}

type view struct {
	Centre      orb.Point    `json:"centre"`
	Corners     [2]orb.Point `json:"corners"`
	BackdropDeg float64      `json:"backdropDeg"`
}

type place struct {
	Name string    `json:"name"`
	At   orb.Point `json:"at"`
}

type origin struct {
	Name       string                      `json:"name"`
	Isochrones []isochrone                 `json:"isochrones"`
	CutLoci    []path                      `json:"cutLoci"`
	Foci       path                        `json:"foci"`
	Trust      map[findings.TrustKind]area `json:"trust"`
}

type isochrone struct {
	Label string `json:"label"`
	Lines []path `json:"lines"`
}

func newData(s *scene.Scene) (data, error) {
	const fineDeg, coarseDeg = 0.01, 0.12
	world, err := land.World()
	d := data{
		View: view{s.View.Centre, [2]orb.Point{s.View.Bounds.Min, s.View.Bounds.Max}, s.RadiusDeg},
		Symbols: map[string]scene.Symbol{
			"land": scene.Land, "noWind": scene.NoWind, "arrow": scene.WindArrow, "isochrone": scene.Isochrone,
			"corridor": scene.Corridor, "cutLocus": scene.CutLocus, "conjugate": scene.Conjugate, "geodesic": scene.Geodesic,
			"alternative": scene.Alternative, "optimal": scene.Optimal, "airport": scene.Airport,
			"allRoutes": s.RouteSymbol(), "coast": scene.Land.Edge(), "corridorEdge": scene.Corridor.Edge(),
		},
		TrustStyles: scene.TrustStyles, WindBands: scene.WindBands, Crowded: s.Crowded(),
		Land: encodeArea(coarsened(world, fineDeg)), CoarseLand: encodeArea(coarsened(world, coarseDeg)),
		Jets: each(s.Jets, encodeArea), NoWind: encodeArea(s.NoWind),
		Arrows:  each(s.Arrows, func(a scene.Arrow) path { return encodePositions(a.Path) }),
		Places:  each(s.Places, func(p places.Place) place { return place{p.Name, scene.Point(p.LatLon)} }),
		Origins: each(s.Origins, newOrigin),
		Flights: each(s.Flights, func(f findings.Flight) flight { return newFlight(f, s.Run.Settings) }),
		Ranking: each(s.Run.Ranking, func(o findings.Option) option { return newOption(o, s.Run) }),
	}
	if len(d.Ranking) > 0 && len(d.Flights) == 1 {
		d.Ranking[0].Flight = d.Flights[0] // which has corridors too
	}
	return d, err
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
	trust := map[findings.TrustKind]area{}
	for _, part := range o.Trust {
		trust[part.Kind] = append(trust[part.Kind], encodeArea(part.Area)...)
	}
	return origin{
		Name: o.From.Name, CutLoci: encodeLines(o.CutLoci), Trust: trust,
		Isochrones: each(o.Isochrones, func(i findings.Isochrone) isochrone { return isochrone{words.Exact(i.ElapsedS), encodeLines(i.Lines)} }),
		Foci:       encodePath(each(o.ConjugatePoints, func(p findings.ConjugatePoint) orb.Point { return scene.Point(p.LatLon) })),
	}
}
