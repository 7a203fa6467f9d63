package picture

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/export/internal/scene"
	"zermelo/internal/resultfile"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// mapCanvas is the map itself. Its legend lists what has come into view.
type mapCanvas struct {
	canvas
	view   scene.View
	legend legend
	labels labels
}

func (m *mapCanvas) drawScene(s *scene.Scene) {
	origin := s.FirstOrigin().Origin
	if !s.StartsWith(resultfile.TrustRegion) {
		origin = findings.Origin{}
	}
	if !s.StartsWith(resultfile.Isochrones) {
		origin.Isochrones = nil
	}
	if !s.StartsWith(resultfile.ConjugatePoints) {
		origin.ConjugatePoints = nil
	}
	m.labels, m.legend.units = newLabels(m.canvas), s.Units()
	m.drawBackdrop(s.Backdrop)
	m.legend.origin.heading = "From " + origin.From.Name
	m.drawOriginAreas(origin)
	if s.StartsWith(resultfile.Corridor) {
		m.drawCorridors(s.Flights)
	}
	m.drawZones(s)
	m.drawContrails(s)
	m.drawClosed(s.Run.Closed)
	m.drawTies(origin)
	m.drawRim(s.RadiusDeg)
	m.drawFlights(s)
	m.drawScaleBar(s.Units())
	m.drawPlaces(s)
	for _, isochrone := range slices.Backward(origin.Isochrones) {
		offMap := func(p orb.Point) bool {
			return planar.Distance(p, m.pixel(m.view.Centre)) > m.pixelsPerDeg()*s.RadiusDeg
		}
		m.labels.along(words.Exact(isochrone.ElapsedS), slices.DeleteFunc(slices.Concat(m.lines(isochrone.Lines)...), offMap))
	}
}

func (m *mapCanvas) drawBackdrop(b scene.Backdrop) {
	for i, area := range b.Jets {
		m.draw(scene.Symbol{Shape: scene.Fill, Colour: b.Bands[i].Colour, Opacity: 1}, m.area(area)...)
	}
	m.legend.bands = b.Bands
	m.draw(scene.Land, m.area(b.Land)...)
	m.draw(scene.Land.Edge(), m.lines(scene.Edges(b.Land))...)
	m.draw(m.view.BorderSymbol(), m.lines(b.Borders)...)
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
func (m *mapCanvas) drawRim(radiusDeg float64) {
	centre := m.pixel(m.view.Centre)
	m.DrawRectangle(-1e4, -1e4, 2e4, 2e4)
	m.DrawCircle(centre[0], centre[1], radiusDeg*m.pixelsPerDeg())
	m.SetColor(color.Gray{0xf3})
	m.Fill()
}

func (m *mapCanvas) drawOriginAreas(o findings.Origin) {
	var isochrones [][]orb.Point
	for _, isochrone := range o.Isochrones {
		isochrones = append(isochrones, m.lines(isochrone.Lines)...)
	}
	m.show(&m.legend.origin, scene.Isochrone, isochrones)
	for _, part := range o.Trust {
		m.show(&m.legend.origin, scene.Doubt, m.area(part.Area))
	}
}

func (m *mapCanvas) drawTies(o findings.Origin) {
	const lociApartPx, fociApartPx = 7, 10
	for _, style := range scene.LocusStyles {
		loci := m.lines(style.Lines(o.Loci))
		if style.AboveKm < findings.ForkKm {
			loci = spaced(loci, lociApartPx)
		}
		m.show(&m.legend.origin, style.Symbol, loci)
		m.labels.avoid(loci)
	}
	var foci [][]orb.Point
	for _, p := range o.ConjugatePoints {
		foci = append(foci, []orb.Point{m.pixel(scene.Point(p.LatLon))})
	}
	m.show(&m.legend.origin, scene.Conjugate, spaced(foci, fociApartPx))
}

func (m *mapCanvas) drawZones(s *scene.Scene) {
	for _, band := range s.RateBands() {
		for _, z := range s.Zones {
			if band.Holds(z.UnitRate) {
				m.show(&m.legend.air, band.Symbol, m.area(z.Outline))
			}
		}
	}
	for _, z := range s.Zones {
		m.draw(scene.ZoneEdge, m.lines(scene.Edges(z.Outline))...)
	}
}

// drawContrails shades one level once, so that where two times overlap is no darker.
func (m *mapCanvas) drawContrails(s *scene.Scene) {
	level, symbol := s.ContrailLevel(), scene.Contrail
	symbol.Label += " at " + level.Name
	var rings [][]orb.Point
	for _, layer := range s.Contrails {
		if layer.Level == level {
			rings = append(rings, m.area(layer.Area)...)
		}
	}
	m.SetFillRuleWinding()
	defer m.SetFillRuleEvenOdd()
	m.show(&m.legend.contrails, symbol, rings)
}

func (m *mapCanvas) drawClosed(closed []findings.ClosedArea) {
	for _, c := range closed {
		m.show(&m.legend.air, scene.Closed, m.area(c.Area))
		m.draw(scene.Closed.Edge(), m.lines(scene.Edges(c.Area))...)
	}
}

func (m *mapCanvas) drawFlights(s *scene.Scene) {
	best, companions := map[findings.Standing][][]orb.Point{}, map[scene.RouteKind][][]orb.Point{}
	for _, f := range s.Flights {
		best[f.Standing()] = append(best[f.Standing()], m.route(f.Optimal))
		if !s.Crowded() {
			for _, companion := range scene.Companions(f) {
				companions[companion.Kind] = append(companions[companion.Kind], m.route(companion.Route))
			}
		}
	}
	show := func(symbol scene.Symbol, paths [][]orb.Point) {
		m.show(&m.legend.routes, symbol, paths)
		if !s.Crowded() {
			m.labels.avoid(paths)
		}
	}
	for _, style := range s.CompanionStyles() {
		show(style.Symbol, companions[style.Kind])
	}
	for _, style := range scene.BestStyles(s.Tally.Flown.Flights) {
		show(style.Symbol, best[style.Kind])
	}
}

// drawCorridors shades each slack once, so that where the corridors of two flights cross is no darker.
func (m *mapCanvas) drawCorridors(flights []findings.Flight) {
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
		rings = append(rings, m.area(c.Area)...)
		if i+1 < len(corridors) && corridors[i+1].SlackS == c.SlackS {
			continue
		}
		m.draw(scene.Corridor, rings...)
		clearShare *= 1 - scene.Corridor.Opacity
		stacked.Label, stacked.Opacity = "Within "+words.Exact(c.SlackS)+" of the best", 1-clearShare
		m.legend.routes.add(stacked)
		rings = nil
	}
}

// show draws paths, and enters their symbol in the legend if any is in view.
func (m *mapCanvas) show(group *legendGroup, s scene.Symbol, paths [][]orb.Point) {
	m.draw(s, paths...)
	if slices.ContainsFunc(paths, func(path []orb.Point) bool { return slices.ContainsFunc(path, m.bounds().Contains) }) {
		group.add(s)
	}
}
