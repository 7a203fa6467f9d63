// Package airspace turns areas, as files draw them, into the closed airspace that a route stays out of.
//
// An edge is straight in longitude and latitude and takes the short way round.
package airspace

import (
	"math"
	"time"

	"github.com/paulmach/orb"
)

// Area is a piece of airspace as its source gives it.
type Area struct {
	Name   string
	Source string // a file's base name, or the data set
	// Properties are what [Choose] looks at.
	Properties map[string]string
	// FloorFt and CeilingFt are −Inf and +Inf where there is none.
	FloorFt, CeilingFt float64
	// Active lists when the area is in force. With none, it always is.
	Active []Period
	// MarginKm is the distance to keep when none is asked for.
	MarginKm float64
	// Doubts are about its limits.
	Doubts []Doubt
	// Shape may be invalid in any way; [Close] mends it.
	Shape orb.MultiPolygon
	// Sea is closed too, with no margin. Only a country has one, and it may overlap the shape.
	Sea orb.MultiPolygon
}

// NewArea returns an area that holds every level at all times.
func NewArea(name string, shape orb.MultiPolygon) Area {
	return Area{Name: name, FloorFt: math.Inf(-1), CeilingFt: math.Inf(1), Shape: shape}
}

// Period includes its ends. A zero end is open.
type Period struct {
	From  time.Time `json:"from,omitzero"`
	Until time.Time `json:"until,omitzero"`
}

// levelSlackFt lets a level given as a pressure count as its flight level: 250 hPa is 33,999 ft.
const levelSlackFt = 50

// Holds reports whether an altitude lies between the floor and the ceiling, or on either.
func (a Area) Holds(altitudeFt float64) bool { return a.Reaches(Interval{altitudeFt, altitudeFt}) }

// Reaches reports whether it holds any altitude of a range.
func (a Area) Reaches(feet Interval) bool {
	return a.FloorFt-levelSlackFt <= feet.To && feet.From <= a.CeilingFt+levelSlackFt
}

// ActiveIn reports whether the area is in force at any time from one moment to another.
func (a Area) ActiveIn(from, until time.Time) bool {
	for _, p := range a.Active {
		if !p.From.After(until) && (p.Until.IsZero() || !p.Until.Before(from)) {
			return true
		}
	}
	return len(a.Active) == 0
}

// Validity returns the one period that spans all in which the area is in force.
func (a Area) Validity() (all Period) {
	for i, p := range a.Active {
		if i == 0 || p.From.Before(all.From) {
			all.From = p.From
		}
		if i == 0 || p.Until.IsZero() || !all.Until.IsZero() && p.Until.After(all.Until) {
			all.Until = p.Until
		}
	}
	return all
}

// Vertices counts the positions of the shape.
func (a Area) Vertices() (count int) {
	for _, polygon := range a.Shape {
		for _, ring := range polygon {
			count += len(ring)
		}
	}
	return count
}
