package pipeline

import (
	"fmt"
	"time"

	"zermelo/internal/findings"
)

// Verdict says whether the fastest route is the only one.
type Verdict string

// The verdicts.
const (
	// Unique means that no other route is within twice the mesh's error, or 60 s if that is more.
	Unique Verdict = "unique"
	// Contested means that the destination lies in the trust region: another route is almost as fast.
	Contested Verdict = "contested"
	// Unverified means that neither can be shown; [Flight.Doubt] says why.
	Unverified Verdict = "unverified"
)

// Flight is the answer for one pair.
type Flight struct {
	Pair Pair
	// Err says why there is no route. The fields below it are then zero.
	Err     error
	Verdict Verdict
	Doubt   string // why the verdict is Unverified
	Optimal Route
	// Alternatives are the other locally optimal routes within 15 minutes, fastest first.
	Alternatives []Route
	// Geodesic is the shortest path, flown in the same wind. It is nil where that cannot be flown.
	Geodesic *Route
	// MeshTime is the finite-element solution's time, and MeshError an estimated bound on its error.
	MeshTime, MeshError time.Duration
	HeldLast            bool // the flight outlasts the forecast, whose last step was held
}

// Route is one way to fly a pair.
type Route struct {
	Time       time.Duration
	DistanceKm float64
	HeadingDeg float64    // true air heading at departure
	Waypoints  []Waypoint // from origin to destination, at most about 100 km apart
}

// Waypoint is the aircraft's state at one point of a route.
type Waypoint struct {
	LatDeg, LonDeg            float64 // on WGS-84
	Elapsed                   time.Duration
	DistanceKm                float64
	HeadingDeg, TrackDeg      float64 // true, through the air and over the ground
	AirspeedMs, GroundSpeedMs float64
	WindEastMs, WindNorthMs   float64
}

// Saving returns the time gained on the geodesic, or zero if there is none to compare with.
func (f Flight) Saving() time.Duration {
	if f.Geodesic == nil {
		return 0
	}
	return max(0, f.Geodesic.Time-f.Optimal.Time)
}

func newFlight(f findings.Flight) Flight {
	flight := Flight{Pair: Pair{f.ID, f.From.Name, f.To.Name}}
	if f.Failed {
		flight.Err = fmt.Errorf("no route from %s to %s: %s", f.From.Name, f.To.Name, f.Error)
		return flight
	}
	flight.Verdict, flight.Doubt, flight.HeldLast = Verdict(f.Verdict), f.Error, f.HeldLast
	flight.MeshTime, flight.MeshError = duration(f.MeshTimeS), duration(f.MeshErrorS)
	flight.Optimal = newRoute(f.Optimal)
	for _, alternative := range f.Alternatives {
		flight.Alternatives = append(flight.Alternatives, newRoute(alternative))
	}
	if !f.GeodesicBlocked {
		flight.Geodesic = new(newRoute(f.Geodesic))
	}
	return flight
}

func (f Flight) withoutWaypoints() Flight {
	f.Optimal.Waypoints = nil
	for i := range f.Alternatives {
		f.Alternatives[i].Waypoints = nil
	}
	if f.Geodesic != nil {
		f.Geodesic.Waypoints = nil
	}
	return f
}

func newRoute(r findings.Route) Route {
	route := Route{Time: duration(r.TimeS), DistanceKm: r.DistanceKm, HeadingDeg: r.HeadingDeg}
	for _, w := range r.Points {
		route.Waypoints = append(route.Waypoints, Waypoint{
			LatDeg: w.LatDeg, LonDeg: w.LonDeg, Elapsed: duration(w.ElapsedS), DistanceKm: w.DistanceKm,
			HeadingDeg: w.HeadingDeg, TrackDeg: w.TrackDeg, AirspeedMs: w.AirspeedMs, GroundSpeedMs: w.GroundSpeedMs,
			WindEastMs: w.WindEastMs, WindNorthMs: w.WindNorthMs,
		})
	}
	return route
}

func duration(seconds float64) time.Duration {
	return time.Duration(seconds * float64(time.Second)).Round(time.Millisecond)
}
