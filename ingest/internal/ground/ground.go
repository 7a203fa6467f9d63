// Package ground bounds the height of the ground under an area, from above and from below.
package ground

import (
	"bytes"
	_ "embed"
	"image"
	"image/png"
	"math"
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
)

//go:generate go run ./gen

// highestPNG is a map of the world whose shades are heights that the ground does not pass.
//
//go:embed highest.png
var highestPNG []byte

const cellsPerDeg, metresPerShade = 2, 100

var highest = sync.OnceValue(func() *image.Gray {
	cells, err := png.Decode(bytes.NewReader(highestPNG))
	if err != nil {
		panic(err) // it is built in
	}
	return cells.(*image.Gray)
})

// HighestM returns a height above the sea that no ground under an outline passes. The outline is valid, and cut at 180°.
func HighestM(outline orb.MultiPolygon) float64 {
	cells, shade := highest(), uint8(0)
	for _, polygon := range outline {
		box := cellsUnder(polygon.Bound()).Intersect(cells.Rect)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			strip := clip.Ring(boundOf(image.Rect(box.Min.X, y, box.Max.X, y+1)), polygon[0].Clone())
			for x := box.Min.X; x < box.Max.X; x++ {
				if here := cells.GrayAt(x, y).Y; here > shade && overlaps(strip, boundOf(image.Rect(x, y, x+1, y+1))) {
					shade = here
				}
			}
		}
	}
	return metresPerShade * float64(shade)
}

func cellsUnder(b orb.Bound) image.Rectangle {
	cell := func(deg float64) int { return int(math.Floor(deg * cellsPerDeg)) }
	return image.Rect(cell(180+b.Left()), cell(90-b.Top()), cell(180+b.Right())+1, cell(90-b.Bottom())+1)
}

func boundOf(cells image.Rectangle) orb.Bound {
	corner := func(x, y int) orb.Point { return orb.Point{float64(x)/cellsPerDeg - 180, 90 - float64(y)/cellsPerDeg} }
	return orb.Bound{Min: corner(cells.Min.X, cells.Max.Y), Max: corner(cells.Max.X, cells.Min.Y)}
}

func overlaps(ring orb.Ring, b orb.Bound) bool {
	return planar.Area(clip.Ring(b, ring.Clone())) != 0
}

// depressions are the lands that lie over 60 m below the sea, each in a box, with its lowest point.
var depressions = []struct{ west, south, east, north, metres float64 }{
	{35, 30.5, 36, 33.2, -450},        // the Dead Sea, which sinks by a metre a year
	{39.8, 11.4, 42.7, 14.8, -160},    // Afar
	{88.5, 42.4, 90.3, 43.1, -160},    // Turpan
	{25.5, 28.5, 31.2, 30.6, -140},    // Qattara and Faiyum
	{45, 36.4, 59, 49, -140},          // round the Caspian Sea
	{-69, -49.8, -67.5, -42.3, -110},  // Patagonia
	{-117.3, 32.5, -115.2, 36.8, -90}, // Death Valley and the Salton Sea
}

// LowestM returns a height that no ground under an outline is below: the sea's, but for the deep depressions.
func LowestM(outline orb.MultiPolygon) (metres float64) {
	for _, d := range depressions {
		box := orb.Bound{Min: orb.Point{d.west, d.south}, Max: orb.Point{d.east, d.north}}
		for _, polygon := range outline {
			if d.metres < metres && overlaps(polygon[0], box) {
				metres = d.metres
			}
		}
	}
	return metres
}
