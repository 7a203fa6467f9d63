package qgis

import (
	"fmt"
	"slices"

	"zermelo/export/internal/scene"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// bestTitle names the layer of the optimal routes.
const bestTitle = "Best routes"

// routeLayers makes a layer of each kind of line in routes.geojson, from the bottom up.
func routeLayers(s *scene.Scene) []layer {
	var kinds []layer
	add := func(applies bool, title, kind string, rules ...rule) {
		if applies {
			kinds = append(kinds, layer{stem: resultfile.Routes, title: title, geometry: lines, subset: equals("kind", kind), rules: rules})
		}
	}
	addPlain := func(applies bool, kind scene.RouteKind) {
		add(applies, companion(s, kind).Label, string(kind), rule{Symbol: companion(s, kind)})
	}
	var best []rule
	for _, style := range scene.BestStyles(s.Tally.Flown.Flights) {
		best = append(best, rule{Symbol: style.Symbol, filter: standsAs(style.Kind)})
	}
	addPlain(s.Run.Settings.AllMembers, scene.RobustRoute)
	addPlain(true, scene.Geodesic)
	// The file has the field only if it has an alternative, and QGIS reports a filter that names a missing one.
	isFork := fmt.Sprintf(`coalesce(attribute('separation_km'), 0) > %d`, findings.ForkKm)
	add(true, "Rivals", "alternative", rule{Symbol: companion(s, scene.VariantRival), filter: "NOT (" + isFork + ")"},
		rule{Symbol: companion(s, scene.ForkRival), filter: isFork})
	addPlain(s.Run.Settings.Prices.HasTolls(), scene.UnpricedRoute)
	addPlain(s.Run.Scored, scene.GivenRoute)
	add(true, bestTitle, "optimal", best...)
	return kinds
}

// allRules joins the rules of a file's layers.
func allRules(layers []layer) (rules []rule) {
	for _, l := range layers {
		for _, r := range l.rules {
			if r.filter == "" {
				r.filter = l.subset
			} else {
				r.filter = l.subset + " AND (" + r.filter + ")"
			}
			rules = append(rules, r)
		}
	}
	return rules
}

func companion(s *scene.Scene, kind scene.RouteKind) scene.Symbol {
	styles := s.CompanionStyles()
	return styles[slices.IndexFunc(styles, func(style scene.Style[scene.RouteKind]) bool { return style.Kind == kind })].Symbol
}

// standsAs is the filter for the features with a standing.
func standsAs(standing findings.Standing) string {
	fork := equals("reason", string(findings.Fork))
	switch contested := equals("verdict", string(findings.Contested)); standing {
	case findings.Forked:
		return contested + " AND " + fork
	case findings.Blurred:
		return contested + " AND NOT " + fork
	}
	return equals("verdict", string(standing))
}
