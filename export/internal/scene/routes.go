package scene

import (
	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// RouteKind is a kind of line. That of a flight's best route is its [findings.Standing].
type RouteKind string

// The kinds of line beside a best route.
const (
	MemberRoute   RouteKind = "member"
	RobustRoute   RouteKind = "robust"
	OpenRoute     RouteKind = "open"
	UnpricedRoute RouteKind = "unpriced"
	Geodesic      RouteKind = "geodesic"
	VariantRival  RouteKind = "variantRival"
	ForkRival     RouteKind = "forkRival"
	GivenRoute    RouteKind = "given"
)

// Companion is a line beside a flight's best route.
type Companion struct {
	Kind  RouteKind
	Route findings.Route
}

// Companions returns a flight's lines other than its best route.
func Companions(f findings.Flight) (companions []Companion) {
	if f.Failed {
		return nil
	}
	companions = append(companions, Companion{Geodesic, f.Geodesic})
	variants, ways := f.Ways()
	for _, way := range ways {
		companions, variants = append(companions, Companion{ForkRival, way[0]}), append(variants, way[1:]...)
	}
	for _, r := range variants {
		companions = append(companions, Companion{VariantRival, r})
	}
	if f.Detoured() {
		companions = append(companions, Companion{OpenRoute, *f.Open})
	}
	if _, avoids := f.Avoided(); avoids {
		companions = append(companions, Companion{UnpricedRoute, *f.Unpriced})
	}
	if f.Given != nil {
		companions = append(companions, Companion{GivenRoute, f.Given.Route})
	}
	if f.Ensemble != nil {
		companions = append(companions, Companion{RobustRoute, f.Ensemble.Robust})
		for _, m := range f.Ensemble.Members {
			companions = append(companions, Companion{MemberRoute, m.Best})
		}
	}
	return companions
}

// CompanionStyles are those of the lines beside best routes.
func (s *Scene) CompanionStyles() []Style[RouteKind] {
	line := func(kind RouteKind, label string, colour Colour, opacity, widthPx float64, dashPx ...float64) Style[RouteKind] {
		return Style[RouteKind]{kind, Symbol{Label: label, Shape: Line, Colour: colour, Opacity: opacity, WidthPx: widthPx, DashPx: dashPx}}
	}
	cased := func(style Style[RouteKind]) Style[RouteKind] {
		style.Cased = true
		return style
	}
	return []Style[RouteKind]{
		// It mostly lies under the best route, and shows by its width.
		line(RobustRoute, "Best over all members", 0xb79af2, 0.9, 7),
		line(MemberRoute, "Each member's best", 0x3b2a8c, 0.5, 0.8),
		cased(line(OpenRoute, "Best if airspace were open", Closed.Colour, 1, 1.4, 10, 3, 2, 3)),
		line(Geodesic, words.Capital(wording.Shortest(s.Run.Settings)), 0x222222, 1, 1.2, 2, 3),
		line(VariantRival, "Variants", variantColour, 0.9, 0.9, 4, 2),
		cased(line(ForkRival, "A different way (fork)", forkColour, 1, 1.8, 8, 3)),
		cased(line(UnpricedRoute, "Ignoring "+wording.Tolls(s.Run.Settings.Prices), 0x00805e, 1, 1.8, 5, 3)),
		cased(line(GivenRoute, "Given route", 0x0047c2, 1, 2)),
	}
}

// BestStyles are those of best routes, by standing, when so many are drawn together. Forks stay the boldest.
func BestStyles(flights int) []Style[findings.Standing] {
	base, forkPx := Symbol{Shape: Line, Opacity: 1, WidthPx: 1.2}, 2.0
	switch {
	case flights > 1000:
		base.WidthPx, base.Opacity, forkPx = 0.4, 0.25, 0.7
	case flights > 300:
		base.WidthPx, base.Opacity, forkPx = 0.4, 0.5, 0.9
	case flights > 60:
		base.WidthPx, base.Opacity, forkPx = 0.7, 0.65, 1.6
	case flights <= fewFlights:
		base.WidthPx, base.Cased, base.Directed, forkPx = 2.4, true, true, 2.8
	}
	styles := []Style[findings.Standing]{{findings.Clear, base}, {findings.Blurred, base}, {findings.Uncertain, base}, {findings.Forked, base}}
	styles[0].Label, styles[0].Colour = "Best route: unique", clearColour
	styles[1].Label, styles[1].Colour = "Best route: variants tie", variantColour
	styles[2].Label, styles[2].Colour = "Best route: unverified", uncertainColour
	styles[3].Label, styles[3].Colour = "Best route: a fork ties", forkColour
	styles[3].WidthPx, styles[3].Opacity = forkPx, min(1, 2*base.Opacity)
	return styles
}
