// Package chart draws plots with axes and a legend. It stands in for gonum/plot, which would add
// its fonts and their start-up time to every command.
package chart

import (
	"image"
	"image/color"
	"math"

	"github.com/fogleman/gg"
	"github.com/golang/geo/r2"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
)

const (
	titlePx, textPx = 30, 21
	marginPx        = 30
	tickPx          = 7
	swatchPx        = 44
)

// Ink is the colour of text and axes.
var Ink = color.Gray{0x18}

// Style says how something is drawn. A width of zero fills.
type Style struct {
	Colour  color.Color
	WidthPx float64
	Dashed  bool
	// DotPx, if above zero, is the radius of a dot at each point.
	DotPx float64
}

// Page is an image being drawn. Its coordinates are pixels from the top left.
type Page struct{ canvas *gg.Context }

// NewPage returns a white page with a title.
func NewPage(widthPx, heightPx int, title string) Page {
	p := Page{gg.NewContext(widthPx, heightPx)}
	p.canvas.SetColor(color.White)
	p.canvas.Clear()
	p.canvas.SetFontFace(face(titlePx))
	p.text(title, marginPx, marginPx+titlePx/2, 0)
	p.canvas.SetFontFace(face(textPx))
	return p
}

func face(sizePx float64) font.Face {
	// Neither call can fail on the font that is compiled in.
	parsed, _ := opentype.Parse(goregular.TTF)
	sized, _ := opentype.NewFace(parsed, &opentype.FaceOptions{Size: sizePx, DPI: 72})
	return sized
}

// Image returns what has been drawn.
func (p Page) Image() image.Image { return p.canvas.Image() }

// text centres a line on y. align is 0 to begin at x, and 1 to end there.
func (p Page) text(line string, x, y, align float64) {
	p.canvas.SetColor(Ink)
	p.canvas.DrawStringAnchored(line, x, y, align, 0.3)
}

func (p Page) draw(s Style, paths ...[]r2.Point) {
	c := p.canvas
	c.SetColor(s.Colour)
	for _, path := range paths {
		c.NewSubPath()
		for _, at := range path {
			c.LineTo(at.X, at.Y)
		}
	}
	switch {
	case s.WidthPx > 0:
		if c.SetDash(); s.Dashed {
			c.SetDash(3*s.WidthPx, 3*s.WidthPx)
		}
		c.SetLineWidth(s.WidthPx)
		c.Stroke()
	case s.DotPx == 0:
		c.Fill()
	}
	c.ClearPath()
	for _, path := range paths {
		for _, at := range path {
			if s.DotPx > 0 {
				c.DrawCircle(at.X, at.Y, s.DotPx)
			}
		}
	}
	c.Fill()
}

// Key is an entry of a legend.
type Key struct {
	Style
	Text string
}

// Legend lists the keys downward from a point.
func (p Page) Legend(x, y float64, keys ...Key) {
	for _, key := range keys {
		swatch := []r2.Point{{X: x, Y: y}, {X: x + swatchPx, Y: y}}
		if key.WidthPx == 0 && key.DotPx > 0 {
			swatch = []r2.Point{{X: x + swatchPx/2, Y: y}}
		} else if key.WidthPx == 0 {
			corners := r2.RectFromPoints(swatch...).Expanded(r2.Point{Y: textPx / 2}).Vertices()
			swatch = corners[:]
		}
		p.draw(key.Style, swatch)
		p.text(key.Text, x+swatchPx+textPx/2, y, 0)
		y += 1.6 * textPx
	}
}

// Tick is a labelled value of an axis.
type Tick struct {
	At    float64
	Label string
}

// Axis is the lettering of one side of a plot.
type Axis struct {
	Title string
	Ticks []Tick
}

// Plot is a part of a page, with coordinates of its own.
type Plot struct {
	page        Page
	area, shown r2.Rect
}

// Plot shows a range of values in an area of the page. What draw adds is cut off at the axes.
func (p Page) Plot(area, shown r2.Rect, x, y Axis, draw func(Plot)) {
	plot, c := Plot{p, area, shown}, p.canvas
	c.DrawRectangle(area.X.Lo, area.Y.Lo, area.X.Length(), area.Y.Length())
	c.Clip()
	draw(plot)
	c.ResetClip()

	line := Style{Colour: Ink, WidthPx: 1.5}
	plot.Draw(line, Outline(shown))
	for _, tick := range x.Ticks {
		at := plot.pixel(r2.Point{X: tick.At, Y: shown.Y.Lo})
		p.draw(line, []r2.Point{at, at.Add(r2.Point{Y: tickPx})})
		p.text(tick.Label, at.X, at.Y+textPx, 0.5)
	}
	for _, tick := range y.Ticks {
		at := plot.pixel(r2.Point{X: shown.X.Lo, Y: tick.At})
		p.draw(line, []r2.Point{at, at.Sub(r2.Point{X: tickPx})})
		p.text(tick.Label, at.X-2*tickPx, at.Y, 1)
	}
	p.text(x.Title, area.Center().X, area.Y.Hi+2.5*textPx, 0.5)
	p.text(y.Title, area.X.Lo, area.Y.Lo-textPx, 0)
}

// Outline returns a rectangle as a closed path.
func Outline(r r2.Rect) []r2.Point {
	corners := r.Vertices()
	return append(corners[:], corners[0])
}

// Shown returns the range of values.
func (p Plot) Shown() r2.Rect { return p.shown }

func (p Plot) pixel(at r2.Point) r2.Point {
	return r2.Point{
		X: p.area.X.Lo + (at.X-p.shown.X.Lo)/p.shown.X.Length()*p.area.X.Length(),
		Y: p.area.Y.Hi - (at.Y-p.shown.Y.Lo)/p.shown.Y.Length()*p.area.Y.Length(),
	}
}

// Draw adds lines, polygons or dots.
func (p Plot) Draw(s Style, paths ...[]r2.Point) {
	pixels := make([][]r2.Point, len(paths))
	for i, path := range paths {
		for _, at := range path {
			pixels[i] = append(pixels[i], p.pixel(at))
		}
	}
	p.page.draw(s, pixels...)
}

// Label centres text on a point.
func (p Plot) Label(text string, at r2.Point) {
	at = p.pixel(at)
	p.page.text(text, at.X, at.Y, 0.5)
}

// Shade colours each pixel whose centre is inside.
func (p Plot) Shade(s Style, inside func(r2.Point) bool) {
	p.page.canvas.SetColor(s.Colour)
	for row := math.Ceil(p.area.Y.Lo); row < p.area.Y.Hi; row++ {
		y := p.shown.Y.Lo + (p.area.Y.Hi-row-0.5)/p.area.Y.Length()*p.shown.Y.Length()
		for column := math.Ceil(p.area.X.Lo); column < p.area.X.Hi; column++ {
			x := p.shown.X.Lo + (column+0.5-p.area.X.Lo)/p.area.X.Length()*p.shown.X.Length()
			if inside(r2.Point{X: x, Y: y}) {
				p.page.canvas.SetPixel(int(column), int(row))
			}
		}
	}
}
