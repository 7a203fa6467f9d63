package picture

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/export/internal/scene"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/words"
)

// sheet is the map itself. Its legend lists what has come into view.
type sheet struct {
	canvas
	view   scene.View
	legend legend
	labels labels
}

func (m *sheet) drawScene(s *scene.Scene) {
	focus := s.Focus()
	if s.Crowded() {
		focus.Isochrones = nil // they would be taken for routes
	}
	m.labels = newLabels(m.canvas)
	m.drawBackdrop(s.Backdrop)
	m.legend.origin.heading = "From " + focus.From.Name
	m.drawOriginAreas(focus)
	if !s.Crowded() {
		m.drawCorridors(s.Flights)
	}
	m.drawTies(focus)
	m.drawRim(s.RadiusDeg)
	m.drawFlights(s)
	m.drawPlaces(s.Places)
	for _, isochrone := range slices.Backward(focus.Isochrones) {
		offMap := func(p orb.Point) bool {
			return planar.Distance(p, m.pixel(m.view.Centre)) > m.pixelsPerDeg()*s.RadiusDeg
		}
		m.labels.along(words.Exact(isochrone.ElapsedS), slices.DeleteFunc(slices.Concat(m.lines(isochrone.Lines)...), offMap))
	}
}

func (m *sheet) drawBackdrop(b scene.Backdrop) {
	for i, area := range b.Jets {
		m.draw(scene.Symbol{Shape: scene.Fill, Colour: scene.WindBands[i].Colour, Opacity: 1}, m.area(area)...)
	}
	m.legend.hasWind = b.Jets != nil
	m.draw(scene.Land, m.area(b.Land)...)
	m.draw(scene.Land.Edge(), m.lines(scene.Edges(b.Land))...)
	m.draw(scene.Symbol{Shape: scene.Line, Opacity: 0.08, WidthPx: 0.6}, m.graticule(b.RadiusDeg)...)
	var arrows [][]orb.Point
	for _, a := range b.Arrows {
		var path []orb.Point
		for _, p := range a.Path {
			path = append(path, m.pixel(scene.Point(p)))
		}
		arrows = append(arrows, path)
	}
	m.show(&m.legend.wind, scene.WindArrow, arrows)
	m.show(&m.legend.wind, scene.NoWind, m.area(b.NoWind))
}

// drawRim greys the corners of a map of nearly the whole Earth.
func (m *sheet) drawRim(radiusDeg float64) {
	centre := m.pixel(m.view.Centre)
	m.DrawRectangle(-1e4, -1e4, 2e4, 2e4)
	m.DrawCircle(centre[0], centre[1], radiusDeg*m.pixelsPerDeg())
	m.SetColor(color.Gray{0xf3})
	m.Fill()
}

func (m *sheet) drawOriginAreas(o findings.Origin) {
	var isochrones [][]orb.Point
	for _, isochrone := range o.Isochrones {
		isochrones = append(isochrones, m.lines(isochrone.Lines)...)
	}
	m.show(&m.legend.origin, scene.Isochrone, isochrones)
	for _, style := range scene.TrustStyles {
		style.Label = "Trust: " + strings.ToLower(style.Label)
		for _, part := range o.Trust {
			if part.Kind == style.Kind {
				m.show(&m.legend.origin, style.Symbol, m.area(part.Area))
			}
		}
	}
}

func (m *sheet) drawTies(o findings.Origin) {
	const lociApartPx, fociApartPx = 7, 10
	loci := spaced(m.lines(o.CutLoci), lociApartPx)
	m.show(&m.legend.origin, scene.CutLocus, loci)
	m.labels.avoid(loci)
	var foci [][]orb.Point
	for _, p := range o.ConjugatePoints {
		foci = append(foci, []orb.Point{m.pixel(scene.Point(p.LatLon))})
	}
	m.show(&m.legend.origin, scene.Conjugate, spaced(foci, fociApartPx))
}

func (m *sheet) drawFlights(s *scene.Scene) {
	var optimal, alternatives, geodesics [][]orb.Point
	for _, f := range s.Flights {
		if optimal = append(optimal, m.route(f.Optimal)); !s.Crowded() {
			geodesics = append(geodesics, m.route(f.Geodesic))
			for _, r := range f.Alternatives {
				alternatives = append(alternatives, m.route(r))
			}
		}
	}
	m.show(&m.legend.routes, scene.Geodesic, geodesics)
	m.show(&m.legend.routes, scene.Alternative, alternatives)
	m.show(&m.legend.routes, s.RouteSymbol(), optimal)
	if !s.Crowded() {
		m.labels.avoid(slices.Concat(optimal, alternatives, geodesics))
	}
}

// drawCorridors shades each slack once, so that where the corridors of two flights cross is no darker.
func (m *sheet) drawCorridors(flights []findings.Flight) {
	var corridors []findings.Corridor
	for _, f := range flights {
		corridors = append(corridors, f.Corridors...)
	}
	slices.SortStableFunc(corridors, func(a, b findings.Corridor) int { return cmp.Compare(b.SlackS, a.SlackS) })
	m.SetFillRuleWinding()
	defer m.SetFillRuleEvenOdd()
	var rings [][]orb.Point
	stacked, clearShare := scene.Corridor, 1.0
	for i, c := range corridors {
		m.draw(scene.Corridor.Edge(), m.lines(scene.Edges(c.Area))...)
		if rings = append(rings, m.area(c.Area)...); i+1 < len(corridors) && corridors[i+1].SlackS == c.SlackS {
			continue
		}
		m.draw(scene.Corridor, rings...)
		clearShare *= 1 - scene.Corridor.Opacity
		stacked.Label, stacked.Opacity = "Corridor: within "+words.Exact(c.SlackS), 1-clearShare
		m.legend.routes.add(stacked)
		rings = nil
	}
}

func (m *sheet) drawPlaces(places []places.Place) {
	const manyPlaces = 60
	symbol := scene.Airport
	if len(places) > manyPlaces {
		symbol.WidthPx /= 2
	}
	dots := make([]orb.Point, len(places))
	for i, p := range places {
		dots[i] = m.pixel(scene.Point(p.LatLon))
	}
	m.draw(symbol, dots)
	dots = dots[:min(len(dots), manyPlaces)]
	m.labels.reserve(dots)
	for i, dot := range dots {
		if isPosition := places[i].Title == ""; !isPosition || i == 0 || len(places) <= manyPlaces/3 {
			m.labels.beside(places[i].Name, dot)
		}
	}
}

// show draws paths, and enters their symbol in the legend if any is in view.
func (m *sheet) show(group *legendGroup, s scene.Symbol, paths [][]orb.Point) {
	m.draw(s, paths...)
	if slices.ContainsFunc(paths, func(path []orb.Point) bool { return slices.ContainsFunc(path, m.frame().Contains) }) {
		group.add(s)
	}
}
