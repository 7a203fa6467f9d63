// Package picture draws a scene as map.png.
package picture

import (
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"
	"strings"

	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/words"
)

// The page, in pixels.
const (
	marginPx      = 24
	titlePx       = 96 // with the line on the wind
	linePx        = 28
	mapWidthPx    = 1260
	legendWidthPx = 332
	pageWidthPx   = marginPx + mapWidthPx + marginPx + legendWidthPx
)

// Write draws the map, with a title and a legend.
func Write(w io.Writer, s *scene.Scene) error {
	b := s.View.Bounds
	mapHeightPx := int(math.Round(mapWidthPx * (b.Top() - b.Bottom()) / s.View.WidthDeg()))
	m := &mapCanvas{canvas: newCanvas(mapWidthPx, mapHeightPx), view: s.View}
	m.drawScene(s)

	outcome := s.Outcome()
	if len(s.Flights) < s.Tally.Count {
		outcome[0].Value += fmt.Sprintf("; the first %s are drawn", words.Whole(float64(len(s.Flights))))
	}
	headerPx := titlePx + len(outcome)*linePx
	page := newCanvas(pageWidthPx, headerPx+mapHeightPx+marginPx)
	draw.Draw(page.pixels, m.pixels.Rect.Add(image.Pt(marginPx, headerPx)), m.pixels, image.Point{}, draw.Src)
	page.DrawRectangle(marginPx-0.5, float64(headerPx)-0.5, mapWidthPx+1, float64(mapHeightPx)+1)
	page.SetColor(faintInk)
	page.Stroke()
	const textWidthPx = pageWidthPx - 2*marginPx
	page.write(s.Title(), page.title, ink, marginPx, 48, textWidthPx)
	page.write(wording.Pictured(s.Run), page.body, faintInk, marginPx, 80, textWidthPx)
	for i, fact := range outcome {
		// The font has no subscripts.
		page.write(strings.ReplaceAll(fact.String(), "₂", "2"), page.body, ink, marginPx, float64(80+(i+1)*linePx), textWidthPx)
	}
	m.legend.drawOn(page, pageWidthPx-legendWidthPx, float64(headerPx))
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(w, page.Image())
}
