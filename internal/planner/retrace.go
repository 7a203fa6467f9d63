package planner

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal"
	"zermelo/internal/findings"
)

// kinkRad is more than a smooth route's turns from a chord differ at its two ends.
const kinkRad = 0.02

// Track is the line of a route that some planner has found, to be flown in another wind.
type Track []eikonal.Knot

// TrackOf takes a route as smooth, but for its corners.
func TrackOf(route findings.Route) Track {
	track := make(Track, len(route.Points))
	for i, p := range route.Points {
		track[i] = knotAt(p.LatLon, p.TrackDeg)
	}
	// On an arc the mean of the ends' directions is the chord's. A leg where it is not has a corner, and is flown straight.
	var straight []int
	for i := 1; i < len(track); i++ {
		if a, b := track[i-1], track[i]; a.Direction.Add(b.Direction).Normalize().Distance(b.Point.Sub(a.Point).Normalize()) > kinkRad {
			straight = append(straight, i-1, i)
		}
	}
	for _, i := range straight {
		track[i].Direction = r3.Vector{}
	}
	return track
}

// Retrace flies a track, and returns its time. That is +Inf if it cannot be flown, or outlasts the wind.
func (p *Planner) Retrace(track Track) (timeS float64) {
	route, known := eikonal.Follow(p.sky, track, p.stride())
	if route == nil || !known || p.outlasts(route.Time()) || p.loadFailure(route.Time()) != nil {
		return math.Inf(1)
	}
	return route.Time()
}

// Sibling returns winds for another source, which share these meshes of a spacing.
func (w *Winds) Sibling(source Source, spacingKm float64) *Winds {
	sibling := NewWinds(source)
	sibling.meshes[spacingKm] = w.meshesOf(spacingKm)
	return sibling
}
