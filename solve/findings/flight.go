// Package findings holds what a solve finds, as plain values. Package solve fills them in, and
// package export writes them.
package findings

import (
	"fmt"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/projection"
)

// Waypoint is the aircraft's state at one point of a route.
type Waypoint struct {
	projection.LatLon
	Elapsed                   time.Duration
	DistanceKm                float64
	HeadingDeg, TrackDeg      float64 // true, through the air and over the ground
	AirspeedMs, GroundSpeedMs float64
	WindEastMs, WindNorthMs   float64
	AltitudeFt, Mach, MassKg  float64 // of a trip; zero otherwise
}

// Route is one way to fly a pair.
type Route struct {
	TimeS, DistanceKm float64
	HeadingDeg        float64 // true air heading at departure
	// Points run from origin to destination, at most about 100 km apart and not cut at the
	// antimeridian. They are nil unless [Layers.Paths] asked for them.
	Points []Waypoint
	// An alternative strays at most SeparationKm from the best route, to that Side of it: "north",
	// "east", "south" or "west". GapS is how much worse it is: in time, or for a trip in cost, turned
	// into seconds at the trip's mean rate.
	SeparationKm, GapS float64
	Side               string
	// A trip has these; a cruise has zeros.
	FuelKg, CostKg, TakeoffKg float64
	Holds                     []Hold
	Bill                      Bill
	// StandsFor is the type that was asked for, if that has no model and the flight's Aircraft stands in.
	StandsFor string

	// Diversion is the farthest that it gets from an alternate. Only the best and a given route have it.
	Diversion time.Duration
	// Where contrails are counted, it leaves ContrailKm of persistent ones, which warm as ContrailCO2eKg of CO₂ do.
	// LeavesContrailData says that a part of it is beyond what is known of them.
	ContrailKm, ContrailCO2eKg float64
	LeavesContrailData         bool
}

// Hold is a cruise level, with the distance at which the climb or descent to it begins.
type Hold struct {
	Level  units.Level
	FromKm float64
}

// Profile spells a trip's levels, such as "FL340 FL360@2100km".
func (r Route) Profile() string {
	holds := make([]string, len(r.Holds))
	for i, hold := range r.Holds {
		holds[i] = hold.Level.Name
		if i > 0 {
			holds[i] += fmt.Sprintf("@%.0fkm", hold.FromKm)
		}
	}
	return strings.Join(holds, " ")
}

// Path returns the positions of the route's points.
func (r Route) Path() []projection.LatLon {
	path := make([]projection.LatLon, len(r.Points))
	for i, p := range r.Points {
		path[i] = p.LatLon
	}
	return path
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
	config.Pair
	// Failed says that there is no route; Error says why, and the fields below it are zero.
	Failed bool
	// Error is the cause of a failure or of an unverified verdict.
	Error string
	Cause Cause // of a failure
	Notes []string
	// Level, Airspeed, Depart and Aircraft are the flight's own, since a schedule's rows differ.
	Level      units.Level    // of a trip: the one that it holds longest
	Airspeed   units.Airspeed // of a trip: its cruise Mach number
	Aircraft   string         // the type, if the flight is a trip
	Reason     Reason         // why the verdict is not Unique
	TieWindowS float64
	Verdict    Verdict
	Optimal    Route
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
	// StillAirTimeS is the geodesic's time with no wind, and MeanTailwindMs the best route's mean wind along its track.
	StillAirTimeS, MeanTailwindMs float64
	// LTOFuelKg is a trip's landing and take-off cycle, which its fuel leaves out. HeldBackKg is about what it
	// would gain if the wind files held more levels.
	LTOFuelKg, HeldBackKg float64
	// Unpriced is the trip that ignores what the settings' tolls cost. It is nil if they have none.
	Unpriced *Route
	// Open is the best route with all airspace open. It is nil if none is closed.
	Open      *Route
	Given     *Given     // nil unless a route was given
	Plan      *Plan      // nil unless [Layers.Plans] asked for it
	Ensemble  *Ensemble  // nil unless all members were asked for
	Technique *Technique // nil unless the flight is a trip
	Section   *Section   // nil unless the flight is a trip and [Layers.Paths] is set
}

// RunnerUpGapS returns how far the second-best route is behind, if there is one within 900 s.
func (f Flight) RunnerUpGapS() (seconds float64, ok bool) {
	if len(f.Alternatives) == 0 || f.Alternatives[0].GapS > RivalSlackS {
		return 0, false
	}
	return f.Alternatives[0].GapS, true
}

// Fork returns the best rival within 900 s that strays over [ForkKm].
func (f Flight) Fork() (rival Route, ok bool) {
	for _, r := range f.Alternatives {
		if r.IsFork() && r.GapS <= RivalSlackS {
			return r, true
		}
	}
	return Route{}, false
}

// DetourS returns the time lost to closed airspace, if any is closed.
func (f Flight) DetourS() (seconds float64, ok bool) {
	if f.Open == nil {
		return 0, false
	}
	return f.Detour(config.Settings{}).Seconds, true
}
