// Package result holds what a solve finds, as plain values. The planner fills them in, and the
// exporters and commands read them.
package result

import (
	"time"

	"github.com/paulmach/orb"

	"zermelo/internal/projection"
)

// Place is an airport or a bare position.
type Place struct {
	Name  string // "JFK" or "40.6394,-73.7793"
	Title string // the airport's full name; empty for a position
	projection.LatLon
}

// Pair is one row of a pair table.
type Pair struct {
	Index    int // the row's place in the table, from 0
	ID       string
	From, To Place
	// Problem says why the row cannot be flown, such as an unknown airport. Only the places'
	// names are then meaningful.
	Problem string
}

// Verdict says whether the fastest route is the only one.
type Verdict string

// The verdicts.
const (
	Unique     Verdict = "unique"
	Contested  Verdict = "contested"
	Unverified Verdict = "unverified"
)

// Waypoint is the aircraft's state at one point of a route.
type Waypoint struct {
	projection.LatLon
	ElapsedS, DistanceKm      float64
	HeadingDeg, TrackDeg      float64 // true, through the air and over the ground
	AirspeedMs, GroundSpeedMs float64
	WindEastMs, WindNorthMs   float64
}

// Route is one way to fly a pair.
type Route struct {
	TimeS, DistanceKm float64
	HeadingDeg        float64 // true air heading at departure
	// Points run from origin to destination, at most about 100 km apart and not cut at the
	// antimeridian. They are nil unless [Layers.Paths] asked for them.
	Points []Waypoint
}

// Corridor is where a flight can pass and still arrive within SlackS of the best time.
type Corridor struct {
	SlackS float64
	Area   orb.MultiPolygon
}

// RivalSlackS is how far behind the best route a rival is still reported.
const RivalSlackS = 900

// Flight is the answer for one pair.
type Flight struct {
	Pair
	// Failed says that there is no route; Error says why, and the fields below it are zero.
	Failed bool
	// Error is the cause of a failure or of an unverified verdict.
	Error   string
	Verdict Verdict
	Optimal Route
	// Alternatives are the other locally optimal routes within 900 s (or 2ε, if that is more), fastest first.
	Alternatives []Route
	// Geodesic is the shortest path, flown in the same wind. When GeodesicBlocked is set it crosses
	// air with no flying, and has a distance and bare positions but no times.
	Geodesic        Route
	GeodesicBlocked bool
	MeshTimeS       float64 // NaN, like its error, where the mesh did not reach
	MeshErrorS      float64
	// NearlyConjugate says that the destination is near a point where routes focus, which makes it
	// contested even with no alternative.
	NearlyConjugate bool
	Depart          time.Time // zero in frozen wind
	HeldLast        bool      // the flight outlasts the forecast, whose last step was held
	Corridors       []Corridor
}

// SavingS returns the time gained on the geodesic, unless that cannot be flown.
func (f Flight) SavingS() (seconds float64, ok bool) {
	if f.Failed || f.GeodesicBlocked {
		return 0, false
	}
	return max(0, f.Geodesic.TimeS-f.Optimal.TimeS), true
}

// RunnerUpGapS returns how far the second-best route is behind, if there is one within 900 s.
func (f Flight) RunnerUpGapS() (seconds float64, ok bool) {
	if len(f.Alternatives) == 0 || f.Alternatives[0].TimeS-f.Optimal.TimeS > RivalSlackS {
		return 0, false
	}
	return f.Alternatives[0].TimeS - f.Optimal.TimeS, true
}
