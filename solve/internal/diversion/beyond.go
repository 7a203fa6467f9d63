package diversion

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"zermelo/internal/airspace"
	"zermelo/projection"
)

const (
	// A circle is drawn insetM within its radius, and its edges stray up to strayM to either side. What is
	// left between the two lets a route graze the border and still keep the limit.
	insetM = 600
	strayM = 350

	// A circle is far wider than its inset, and well within a hemisphere.
	leastRadiusM = 50_000
	mostRadiusM  = 9_000_000
)

// Beyond returns the air that is farther than a radius from every alternate, and up to 1 km more.
// Where there is none, the area has no shape.
func (a *Alternates) Beyond(radiusM float64) (airspace.Area, error) {
	if !(leastRadiusM <= radiusM && radiusM <= mostRadiusM) {
		return airspace.Area{}, fmt.Errorf("a diversion of %.0f km cannot be drawn; give a time and a speed that make %d to %d km",
			radiusM/1000, leastRadiusM/1000, mostRadiusM/1000)
	}
	c := cover{radiusM: radiusM - insetM}
	for face := range 6 {
		c.visit(s2.CellIDFromFace(face), a.all)
	}
	circles := make([]orb.Ring, len(c.chosen))
	for i, alternate := range c.chosen {
		circles[i] = circle{alternate.LatLon, c.radiusM}.ring()
	}
	shape, err := airspace.Outside(circles)
	if err != nil {
		return airspace.Area{}, fmt.Errorf("joining the circles round the alternates in %s: %w", a.source, err)
	}
	area := airspace.NewArea(fmt.Sprintf("Over %.0f km from an alternate", radiusM/1000), shape)
	area.Source = a.source
	return area, nil
}

// cover chooses few alternates whose circles hold all that every alternate's do. All the circles of a
// continent would cross each other millions of times.
type cover struct {
	radiusM float64
	chosen  []*site
}

// visit covers a cell of the sphere. Among are all the alternates that may be the nearest somewhere in it.
func (c *cover) visit(id s2.CellID, among []*site) {
	bound := s2.CellFromCellID(id).CapBound()
	centre, cellM := bound.Center().Vector, bound.Radius().Radians()*mostMPerRad
	holdsCell := func(angleRad float64) bool { return angleRad*mostMPerRad+cellM+2*strayM < c.radiusM }

	nearest, angleRad := closest(among, centre)
	if holdsCell(angleRad) {
		if !slices.ContainsFunc(c.chosen, func(s *site) bool { return holdsCell(s.point.Angle(centre).Radians()) }) {
			c.chosen = append(c.chosen, nearest)
		}
		return
	}
	among = within(among, centre, min(c.radiusM+cellM, angleRad*mostMPerRad+2*cellM))
	if !slices.ContainsFunc(among, c.lacks) {
		return
	}
	const finestM = 20_000 // finer cells would rule out few more circles
	if cellM > finestM {
		for _, child := range id.Children() {
			c.visit(child, among)
		}
		return
	}
	for _, alternate := range among {
		if c.lacks(alternate) {
			c.chosen = append(c.chosen, alternate)
		}
	}
}

func (c *cover) lacks(alternate *site) bool { return !slices.Contains(c.chosen, alternate) }

// circle is all the points at one geodesic distance from a centre.
type circle struct {
	centre  projection.LatLon
	radiusM float64
}

// ring follows the circle counter-clockwise, with edges that are straight in longitude and latitude.
func (c circle) ring() (ring orb.Ring) {
	const arcs = 32 // so that no arc bends one way and then the other, which its middle would not show
	const arcRad = 2 * math.Pi / arcs
	from := c.at(0)
	for i := range arcs {
		to := c.at(float64(i+1) * arcRad)
		ring = c.appendArc(ring, from, to, float64(i)*arcRad, arcRad)
		from = to
	}
	return ring
}

// appendArc appends the starts of the edges that follow an arc, halving it until they stray by under strayM.
func (c circle) appendArc(ring orb.Ring, from, to projection.LatLon, startRad, arcRad float64) orb.Ring {
	onArc := c.at(startRad + arcRad/2)
	onEdge := projection.LatLon{
		LatDeg: (from.LatDeg + to.LatDeg) / 2,
		LonDeg: from.LonDeg + math.Remainder(to.LonDeg-from.LonDeg, 360)/2,
	}
	if onArc.Point().Distance(onEdge.Point())*mostMPerRad < strayM {
		return append(ring, orb.Point{from.LonDeg, from.LatDeg})
	}
	ring = c.appendArc(ring, from, onArc, startRad, arcRad/2)
	return c.appendArc(ring, onArc, to, startRad+arcRad/2, arcRad/2)
}

// at returns the point in a direction, counter-clockwise from east.
func (c circle) at(directionRad float64) projection.LatLon {
	const aimM = 10_000 // the geodesic through any near point gives the direction
	sin, cos := math.Sincos(directionRad)
	aim := projection.NewChart(c.centre).Inverse(r2.Point{X: cos, Y: sin}.Mul(aimM))
	spoke, _ := projection.NewGeodesic(c.centre, aim) // only antipodes fail
	end, _ := spoke.At(c.radiusM)
	return end
}
