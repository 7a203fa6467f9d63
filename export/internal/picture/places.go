package picture

import (
	"image/color"

	"github.com/paulmach/orb"

	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/places"
	"zermelo/solve/findings"
)

// manyPlaces is the most that are labelled, of each kind.
const manyPlaces = 60

func (m *mapCanvas) dots(places []places.Place) []orb.Point {
	dots := make([]orb.Point, len(places))
	for i, p := range places {
		dots[i] = m.pixel(scene.Point(p.LatLon))
	}
	return dots
}

// drawPlaces labels the flights' ends first, since a label that finds no room is left out.
func (m *mapCanvas) drawPlaces(s *scene.Scene) {
	minor := append(m.drawArrivals(s.Arrivals), s.Nearby...)
	m.draw(scene.Nearby, m.dots(s.Nearby))
	symbol, dots := scene.Airport, m.dots(s.Places)
	if len(dots) > manyPlaces {
		symbol.WidthPx /= 2
	}
	m.draw(symbol, dots)
	dots, minor = dots[:min(len(dots), manyPlaces)], minor[:min(len(minor), manyPlaces)]
	m.labels.reserve(dots)
	for i, dot := range dots {
		if isPosition := s.Places[i].Title == ""; !isPosition || i == 0 || len(s.Places) <= manyPlaces/3 {
			m.labels.beside(s.Places[i].Name, m.bold, ink, dot)
		}
	}
	m.labels.reserve(m.dots(minor))
	for i, dot := range m.dots(minor) {
		m.labels.beside(minor[i].Name, m.small, faintInk, dot)
	}
	for _, name := range s.ClosedNames() {
		m.labels.around(name.Name, scene.Closed.Colour.WithOpacity(1), m.pixel(scene.Point(name.LatLon)))
	}
	for _, name := range s.ZoneNames() {
		m.labels.around(name.Name, scene.ZoneEdge.Colour.WithOpacity(1), m.pixel(scene.Point(name.LatLon)))
	}
}

// drawArrivals returns the airports to label: those in doubt, and the others too if there are few.
func (m *mapCanvas) drawArrivals(arrivals []findings.Arrival) (labelled []places.Place) {
	byStanding := map[findings.Standing][]places.Place{}
	for _, a := range arrivals {
		standing := findings.StandingOf(a.Verdict, a.Reason)
		byStanding[standing] = append(byStanding[standing], a.Place)
		if standing != findings.Clear || len(arrivals) <= manyPlaces {
			labelled = append(labelled, a.Place)
		}
	}
	for _, style := range scene.ArrivalStyles {
		m.show(&m.legend.origin, style.Symbol, [][]orb.Point{m.dots(byStanding[style.Kind])})
	}
	return labelled
}

func (m *mapCanvas) drawScaleBar(u wording.Units) {
	const insetPx, tickPx, padPx, textPx = 24, 7, 10, 22
	lengthDeg, label := m.view.ScaleBar(u)
	left, y := float64(insetPx), float64(m.Height()-insetPx)
	right := left + lengthDeg*m.pixelsPerDeg()
	m.SetFontFace(m.small)
	end := max(right, left+padPx+m.widthOf(label))
	box := orb.Bound{Min: orb.Point{left - padPx, y - textPx - padPx/2}, Max: orb.Point{end + padPx, y + padPx}}
	m.trace([][]orb.Point{box.ToRing()})
	m.SetColor(color.NRGBA{255, 255, 255, 210})
	m.Fill()
	m.stroke([][]orb.Point{{{left, y - tickPx}, {left, y}, {right, y}, {right, y - tickPx}}}, ink, 1, nil)
	m.write(label, m.small, ink, left+padPx, y-tickPx-2, box.Right())
	m.labels.taken = append(m.labels.taken, box)
}
