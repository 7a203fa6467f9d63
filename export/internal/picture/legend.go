package picture

import (
	"slices"

	"github.com/paulmach/orb"

	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/words"
)

const (
	rowPx    = 30
	swatchPx = 42
)

type legend struct {
	routes, contrails, air, origin, wind legendGroup
	bands                                []scene.WindBand
	units                                wording.Units
}

type legendGroup struct {
	heading string
	symbols []scene.Symbol // topmost first
}

func (g *legendGroup) add(s scene.Symbol) {
	if !slices.ContainsFunc(g.symbols, func(other scene.Symbol) bool { return other.Label == s.Label }) {
		g.symbols = slices.Insert(g.symbols, 0, s)
	}
}

func (l legend) drawOn(c canvas, x, y float64) {
	l.routes.heading, l.air.heading, l.wind.heading = "Flights", "Airspace", "Wind"
	l.contrails.heading = "Near the routes"
	for _, group := range []legendGroup{l.routes, l.contrails, l.air, l.origin, l.wind} {
		if len(group.symbols) == 0 {
			continue
		}
		c.write(group.heading, c.bold, ink, x, y+16, legendWidthPx-marginPx)
		for _, s := range group.symbols {
			y += rowPx
			c.draw(s, swatch(s.Shape, x, y))
			c.write(s.Label, c.body, ink, x+swatchPx+10, y+16, legendWidthPx-swatchPx-16)
		}
		y += 1.6 * rowPx
	}
	if l.bands != nil {
		l.drawWindScale(c, x, y-0.5*rowPx)
	}
}

func swatch(shape scene.Shape, x, y float64) []orb.Point {
	const heightPx = 18
	switch shape {
	case scene.Fill:
		return []orb.Point{{x, y}, {x + swatchPx, y}, {x + swatchPx, y + heightPx}, {x, y + heightPx}}
	case scene.Line, scene.Pointer:
		return []orb.Point{{x, y + heightPx/2}, {x + swatchPx, y + heightPx/2}}
	}
	return []orb.Point{{x + swatchPx/2, y + heightPx/2}}
}

func (l legend) drawWindScale(c canvas, x, y float64) {
	_, unitMs := l.units.SpeedUnit()
	for i, band := range l.bands {
		left, label := x+float64(i)*swatchPx, words.Whole(band.FromMs/unitMs)
		if i == len(l.bands)-1 {
			label = l.units.Speed(band.FromMs)
		}
		c.draw(scene.Symbol{Shape: scene.Fill, Colour: band.Colour, Opacity: 1}, swatch(scene.Fill, left, y))
		c.write(label, c.small, ink, left, y+38, 2*swatchPx)
	}
}
