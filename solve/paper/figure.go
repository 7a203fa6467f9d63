package paper

import (
	"image"
	"image/color"
	"math"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// Okabe and Ito's colours, which colour-blind readers can tell apart.
var (
	blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	paleBlue  = color.RGBA{0xb4, 0xdc, 0xf5, 0xff}
	vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	green     = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	purple    = color.RGBA{0xcc, 0x79, 0xa7, 0xff}
	grey      = color.Gray{0xa8}
	paleGrey  = color.Gray{0xe4}

	unitSquare = r2.Rect{X: r1.Interval{Hi: 1}, Y: r1.Interval{Hi: 1}}
)

// A panel is a square of this side, and the legend stands to the right of the last.
const panelSide, legendWidth, figureDPI = 400, 250, 180

// drawPanels sets plots side by side.
func drawPanels(legend plot.Legend, panels ...*plot.Plot) image.Image {
	const gap = 12
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(len(panels))*panelSide+legendWidth, panelSide), vgimg.UseDPI(figureDPI))
	page := draw.Crop(draw.New(canvas), gap, 0, gap, -gap)
	for i, panel := range panels {
		panel.Draw(draw.Tiles{Rows: 1, Cols: len(panels), PadX: gap, PadRight: legendWidth}.At(page, i, 0))
	}
	legend.Top, legend.Left, legend.Padding = true, true, gap/2
	legend.Draw(draw.Crop(page, page.Size().X-legendWidth+gap, 0, 0, -gap))
	return canvas.Image()
}

// newMap shows a part of the square, with layers from the bottom up.
func newMap(title string, shown r2.Rect, layers ...plot.Plotter) *plot.Plot {
	p := plot.New()
	p.Add(layers...)
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, "x", "y"
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = shown.X.Lo, shown.X.Hi, shown.Y.Lo, shown.Y.Hi
	return p
}

func flat(points ...r3.Vector) (path plotter.XYs) {
	for _, x := range points {
		path = append(path, plotter.XY{X: x.X, Y: x.Y})
	}
	return path
}

func line(colour color.Color, path plotter.XYs, dashes ...vg.Length) *plotter.Line {
	return &plotter.Line{XYs: path, LineStyle: draw.LineStyle{Color: colour, Width: 1, Dashes: dashes}}
}

func dots(colour color.Color, radius vg.Length, at plotter.XYs) *plotter.Scatter {
	return &plotter.Scatter{XYs: at, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: radius, Shape: draw.CircleGlyph{}}}
}

func fill(colour color.Color, triangles ...[3]r3.Vector) *plotter.Polygon {
	filled := &plotter.Polygon{Color: colour}
	for _, corners := range triangles {
		filled.XYs = append(filled.XYs, flat(corners[:]...))
	}
	return filled
}

// shade colours each pixel whose centre is inside.
func shade(colour color.Color, shown r2.Rect, inside func(r3.Vector) bool) *plotter.Image {
	const side = 900
	pixels, step := image.NewRGBA(image.Rect(0, 0, side, side)), shown.Size().Mul(1.0/side)
	for i := range side * side {
		column, row := i%side, i/side
		if inside(r3.Vector{X: shown.X.Lo + (float64(column)+0.5)*step.X, Y: shown.Y.Hi - (float64(row)+0.5)*step.Y}) {
			pixels.Set(column, row, colour)
		}
	}
	return plotter.NewImage(pixels, shown.X.Lo, shown.Y.Lo, shown.X.Hi, shown.Y.Hi)
}

// windGrid samples the wind at the centres of a square array of cells.
type windGrid struct {
	world   world
	shown   r2.Rect
	perSide int
}

func (g windGrid) Dims() (columns, rows int) { return g.perSide, g.perSide }
func (g windGrid) X(column int) float64      { return g.centre(g.shown.X, column) }
func (g windGrid) Y(row int) float64         { return g.centre(g.shown.Y, row) }

func (g windGrid) centre(side r1.Interval, cell int) float64 {
	return side.Lo + side.Length()*(float64(cell)+0.5)/float64(g.perSide)
}

func (g windGrid) Vector(column, row int) plotter.XY {
	air, _ := g.world.At(r3.Vector{X: g.X(column), Y: g.Y(row)}, 0)
	return flat(air.Wind)[0]
}

func windArrows(w world, shown r2.Rect, perSide int) *plotter.Field {
	arrows := plotter.NewField(windGrid{w, shown, perSide})
	arrows.LineStyle = draw.LineStyle{Color: grey, Width: 0.5}
	arrows.DrawGlyph = func(c vg.Canvas, style draw.LineStyle, wind plotter.XY) {
		const faintest = 0.08 // of the strongest
		if math.Hypot(wind.X, wind.Y) > faintest {
			arrow := []vg.Point{{X: -1}, {X: 1}, {X: 0.4, Y: 0.3}, {X: 1}, {X: 0.4, Y: -0.3}}
			(&draw.Canvas{Canvas: c}).StrokeLines(style, arrow)
		}
	}
	return arrows
}
