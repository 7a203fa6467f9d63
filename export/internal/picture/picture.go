// Package picture draws a scene as map.png.
package picture

import (
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"

	"zermelo/export/internal/scene"
	"zermelo/internal/words"
)

// The page, in pixels.
const (
	marginPx      = 24
	headerPx      = 124
	mapWidthPx    = 1260
	legendWidthPx = 292
	pageWidthPx   = marginPx + mapWidthPx + marginPx + legendWidthPx
)

// Write draws the map, with a title and a legend.
func Write(w io.Writer, s *scene.Scene) error {
	f, err := loadFonts()
	if err != nil {
		return err
	}
	b := s.View.Bounds
	mapHeightPx := int(math.Round(mapWidthPx * (b.Top() - b.Bottom()) / s.View.WidthDeg()))
	m := &sheet{canvas: newCanvas(mapWidthPx, mapHeightPx, f), view: s.View}
	m.drawScene(s)

	page := newCanvas(pageWidthPx, headerPx+mapHeightPx+marginPx, f)
	draw.Draw(page.pixels, m.pixels.Rect.Add(image.Pt(marginPx, headerPx)), m.pixels, image.Point{}, draw.Src)
	page.DrawRectangle(marginPx-0.5, headerPx-0.5, mapWidthPx+1, float64(mapHeightPx)+1)
	page.SetColor(faintInk)
	page.Stroke()
	const textWidthPx = pageWidthPx - 2*marginPx
	outcome := s.Outcome()
	if len(s.Flights) < s.Tally.Pairs() {
		outcome += fmt.Sprintf("; the first %s are drawn", words.Whole(float64(len(s.Flights))))
	}
	page.write(s.Title(), f.title, ink, marginPx, 48, textWidthPx)
	page.write(words.Forecast(s.Run), f.body, faintInk, marginPx, 80, textWidthPx)
	page.write(outcome, f.body, ink, marginPx, 108, textWidthPx)
	m.legend.drawOn(page, pageWidthPx-legendWidthPx, headerPx)
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	return encoder.Encode(w, page.Image())
}
