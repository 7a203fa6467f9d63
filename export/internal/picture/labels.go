package picture

import (
	"image"
	"image/color"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"golang.org/x/image/font"
)

// labels places text where it hides no other text and, if it can, no route.
type labels struct {
	canvas
	taken  []orb.Bound
	routes *image.Alpha // a pixel for each square of routeCellPx
	last   orb.Point    // of the labels along lines
}

const routeCellPx = 4

func newLabels(c canvas) labels {
	return labels{canvas: c, routes: image.NewAlpha(image.Rect(0, 0, c.Width()/routeCellPx, c.Height()/routeCellPx))}
}

func (l *labels) avoid(paths [][]orb.Point) {
	for _, path := range paths {
		for i := 1; i < len(path); i++ {
			a, b := path[i-1], path[i]
			for share := 0.0; share < 1; share += routeCellPx / planar.Distance(a, b) {
				l.routes.SetAlpha(int(a[0]+share*(b[0]-a[0]))/routeCellPx, int(a[1]+share*(b[1]-a[1]))/routeCellPx, color.Alpha{1})
			}
		}
	}
}

func (l *labels) reserve(dots []orb.Point) {
	for _, p := range dots {
		l.taken = append(l.taken, p.Bound().Pad(5))
	}
}

// cost counts the route cells under a box. It is infinite where the box may not go.
func (l *labels) cost(box orb.Bound) (cost float64) {
	if box.Left() < 0 || box.Bottom() < 0 || box.Right() > float64(l.Width()) || box.Top() > float64(l.Height()) {
		return math.Inf(1)
	}
	for _, other := range l.taken {
		if box.Intersects(other) {
			return math.Inf(1)
		}
	}
	for y := box.Bottom(); y < box.Top(); y += routeCellPx {
		for x := box.Left(); x < box.Right(); x += routeCellPx {
			cost += float64(l.routes.AlphaAt(int(x)/routeCellPx, int(y)/routeCellPx).A)
		}
	}
	return cost
}

func (l *labels) halfSize(text string, face font.Face) (x, y float64) {
	l.SetFontFace(face)
	return l.widthOf(text)/2 + 2, float64(face.Metrics().CapHeight.Ceil())/2 + 3
}

// beside labels a dot on its freest side.
func (l *labels) beside(text string, face font.Face, paint color.Color, dot orb.Point) {
	const gapPx = 8
	x, y := l.halfSize(text, face)
	var centres []orb.Point
	for _, side := range []orb.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
		gap := gapPx / math.Hypot(side[0], side[1])
		centres = append(centres, orb.Point{dot[0] + side[0]*(x+gap), dot[1] + side[1]*(y+gap)})
	}
	l.place(text, face, paint, centres, func(orb.Point) float64 { return 0 })
}

// around labels an area at or near a point in it.
func (l *labels) around(text string, paint color.Color, at orb.Point) {
	const shiftPx, mostLetters = 20, 32
	if letters := []rune(text); len(letters) > mostLetters {
		text = string(letters[:mostLetters-1]) + "…"
	}
	l.place(text, l.small, paint, []orb.Point{at, {at[0], at[1] - shiftPx}, {at[0], at[1] + shiftPx}}, func(orb.Point) float64 { return 0 })
}

// along labels a line near the last one's label, so that a family of lines can be read off in a row.
func (l *labels) along(text string, line []orb.Point) {
	const pxPerRouteCell = 1000
	farFromLast := func(p orb.Point) float64 { return planar.Distance(p, l.last) / pxPerRouteCell }
	if at, placed := l.place(text, l.small, faintInk, line, farFromLast); placed {
		l.last = at
	}
}

func (l *labels) place(text string, face font.Face, paint color.Color, centres []orb.Point, extraCost func(orb.Point) float64) (orb.Point, bool) {
	x, y := l.halfSize(text, face)
	var best orb.Bound
	bestCost := math.Inf(1)
	for _, p := range centres {
		box := orb.Bound{Min: orb.Point{p[0] - x, p[1] - y}, Max: orb.Point{p[0] + x, p[1] + y}}
		if cost := l.cost(box) + extraCost(p); cost < bestCost {
			best, bestCost = box, cost
		}
	}
	if math.IsInf(bestCost, 1) {
		return orb.Point{}, false
	}
	l.taken = append(l.taken, best)
	left, baseline := math.Round(best.Left()+2), math.Round(best.Top()-3)
	l.SetColor(color.White)
	for _, shift := range []orb.Point{{2, 0}, {-2, 0}, {0, 2}, {0, -2}, {1.5, 1.5}, {-1.5, 1.5}, {1.5, -1.5}, {-1.5, -1.5}} {
		l.DrawString(text, left+shift[0], baseline+shift[1])
	}
	l.SetColor(paint)
	l.DrawString(text, left, baseline)
	return best.Center(), true
}
