package grid

import (
	"fmt"
	"math"
	"strconv"

	"zermelo/projection"
)

// Extent says in words what part of the Earth the grid covers.
func (g Grid) Extent() string {
	east, north := len(g.X)-1, len(g.Y)-1
	switch {
	case g.Projection != nil:
		return fmt.Sprintf("a projected grid with corners at %s, %s, %s and %s",
			Spell(g.Position(0, 0)), Spell(g.Position(east, 0)), Spell(g.Position(east, north)), Spell(g.Position(0, north)))
	case g.Wraps:
		return fmt.Sprintf("%s to %s at every longitude", latitude(g.Y[0]), latitude(g.Y[north]))
	}
	return fmt.Sprintf("%s to %s and %s to %s", latitude(g.Y[0]), latitude(g.Y[north]), longitude(g.X[0]), longitude(g.X[east]))
}

// Spell writes a position to about a kilometre, as the commands read it.
func Spell(p projection.LatLon) string { return latitude(p.LatDeg) + "," + longitude(p.LonDeg) }

func latitude(deg float64) string  { return degrees(deg, "N", "S") }
func longitude(deg float64) string { return degrees(math.Remainder(deg, 360), "E", "W") }

func degrees(deg float64, positive, negative string) string {
	size := strconv.FormatFloat(math.Round(math.Abs(deg)*100)/100, 'f', -1, 64)
	if deg < 0 {
		return size + negative
	}
	return size + positive
}
