package picture

import (
	"image"
	"image/color"
	"math"

	"github.com/fogleman/gg"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"

	"zermelo/export/internal/scene"
)

// zoom is how many pixels of the image a symbol's pixel takes. The image is mostly seen scaled down.
const zoom = 1.5

var (
	ink      = color.Gray{0x18}
	faintInk = color.Gray{0x55}
)

type fonts struct{ title, bold, body, small font.Face }

func loadFonts() fonts {
	face := func(file []byte, sizePx float64) font.Face {
		parsed, _ := opentype.Parse(file) // the Go fonts are sound
		loaded, _ := opentype.NewFace(parsed, &opentype.FaceOptions{Size: sizePx, DPI: 72})
		return loaded
	}
	return fonts{face(gobold.TTF, 32), face(gobold.TTF, 20), face(goregular.TTF, 20), face(goregular.TTF, 16)}
}

// canvas draws symbols, in pixels.
type canvas struct {
	*gg.Context
	fonts
	pixels *image.RGBA
}

func newCanvas(width, height int) canvas {
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	c := canvas{gg.NewContextForRGBA(pixels), loadFonts(), pixels}
	c.SetColor(color.White)
	c.Clear()
	c.SetFillRuleEvenOdd()
	return c
}

// draw takes a fill's rings, a line's parts, or a marker's places.
func (c canvas) draw(s scene.Symbol, paths ...[]orb.Point) {
	paint := s.Colour.WithOpacity(s.Opacity)
	switch s.Shape {
	case scene.Fill:
		c.trace(paths)
		c.SetColor(paint)
		c.Fill()
	case scene.Line, scene.Pointer:
		if s.Cased {
			c.stroke(paths, color.NRGBA{255, 255, 255, 200}, s.WidthPx+1.6, nil)
		}
		if s.Shape == scene.Pointer {
			paths = append(arrowheads(paths), paths...)
		}
		c.stroke(paths, paint, s.WidthPx, s.DashPx)
		if s.Directed {
			c.markDirections(paths, paint)
		}
	default:
		for _, path := range paths {
			for _, p := range path {
				c.mark(s.Shape, p, s.WidthPx/2+1, color.White)
				c.mark(s.Shape, p, s.WidthPx/2, paint)
			}
		}
	}
}

func (c canvas) trace(paths [][]orb.Point) {
	for _, path := range paths {
		c.NewSubPath()
		for _, p := range path {
			c.LineTo(p[0], p[1])
		}
	}
}

func (c canvas) stroke(paths [][]orb.Point, paint color.Color, widthPx float64, dashPx []float64) {
	var dashes []float64
	c.SetLineCapRound()
	for _, length := range dashPx {
		dashes = append(dashes, zoom*length)
		c.SetLineCapButt()
	}
	c.trace(paths)
	c.SetColor(paint)
	c.SetLineWidth(zoom * widthPx)
	c.SetDash(dashes...)
	c.Stroke()
}

func (c canvas) mark(shape scene.Shape, at orb.Point, radiusPx float64, paint color.Color) {
	if shape == scene.Diamond {
		c.DrawRegularPolygon(4, at[0], at[1], zoom*radiusPx, math.Pi/4)
	} else {
		c.DrawCircle(at[0], at[1], zoom*radiusPx)
	}
	c.SetColor(paint)
	c.Fill()
}

func (c canvas) markDirections(paths [][]orb.Point, paint color.Color) {
	const radiusPx = 6 * zoom
	c.SetColor(paint)
	for _, path := range paths {
		if middle := len(path) / 2; middle > 1 && planar.Distance(path[0], path[len(path)-1]) > 8*radiusPx {
			from, to := path[middle-1], path[middle]
			// An unturned triangle points up.
			c.DrawRegularPolygon(3, to[0], to[1], radiusPx, math.Atan2(to[1]-from[1], to[0]-from[0])+math.Pi/2)
			c.Fill()
		}
	}
}

func arrowheads(paths [][]orb.Point) [][]orb.Point {
	const barbPx, barbRad = 4 * zoom, 0.45
	var barbs [][]orb.Point
	for _, path := range paths {
		tip, behind := path[len(path)-1], path[len(path)-2]
		for _, turn := range []float64{-barbRad, barbRad} {
			sin, cos := math.Sincos(math.Atan2(behind[1]-tip[1], behind[0]-tip[0]) + turn)
			barbs = append(barbs, []orb.Point{tip, {tip[0] + barbPx*cos, tip[1] + barbPx*sin}})
		}
	}
	return barbs
}

// write sets text on a baseline, and shortens it to fit a width.
func (c canvas) write(text string, face font.Face, paint color.Color, x, y, widthPx float64) {
	c.SetFontFace(face)
	c.SetColor(paint)
	// The end of a line tends to hold its figures, so the middle goes.
	letters := []rune(text)
	for keep := min(len(letters), int(widthPx)/4); keep > 0 && c.widthOf(text) > widthPx; keep-- {
		text = string(letters[:keep/3]) + "…" + string(letters[len(letters)-2*keep/3:])
	}
	c.DrawString(text, x, y)
}

func (c canvas) widthOf(text string) float64 {
	width, _ := c.MeasureString(text)
	return width
}
