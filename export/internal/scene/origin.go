package scene

import (
	"slices"

	"zermelo/internal/resultfile"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// Origin is the layers of one solve, without its flights. They are a cruise's, at one level, speed and time.
type Origin struct {
	findings.Origin
	// solvedFor is one of the flights, without its routes. A schedule's other flights from there may be flown otherwise.
	solvedFor findings.Flight
}

func newOrigin(o findings.Origin) Origin {
	var f findings.Flight
	if i := slices.IndexFunc(o.Flights, func(f findings.Flight) bool { return !f.Failed }); i >= 0 {
		f = o.Flights[i]
	}
	o.Flights = nil
	return Origin{o, findings.Flight{Aircraft: f.Aircraft, Level: f.Level, Airspeed: f.Airspeed, Depart: f.Depart}}
}

// Starts says whether a flight has a route from the origin.
func (o Origin) Starts(f findings.Flight) bool { return !f.Failed && f.From.LatLon == o.From.LatLon }

// Explains says whether a flight from the origin has its verdict from these layers. Others' may contradict them.
func (o Origin) Explains(f findings.Flight) bool {
	own := o.solvedFor
	return !f.IsTrip() && !own.IsTrip() && f.Level == own.Level && f.Airspeed == own.Airspeed && f.Depart.Equal(own.Depart)
}

// FirstOrigin returns the origin whose layers are shown first. It is zero if there are no layers.
func (s *Scene) FirstOrigin() Origin {
	if len(s.Origins) == 0 {
		return Origin{}
	}
	return s.Origins[0]
}

// StartsWith says whether a picture shows a layer at first. It leaves out what would clutter many routes, and
// what could contradict a verdict.
func (s *Scene) StartsWith(layer resultfile.Stem) bool {
	const mostFoci = 40 // each faint cut locus has one, so many are only clutter
	first := s.FirstOrigin()
	switch layer {
	case resultfile.OpenRoutes, resultfile.MemberRoutes:
		return !s.Crowded()
	case resultfile.Corridor:
		return !s.Crowded() && !s.Run.Trips
	case resultfile.TrustRegion, resultfile.CutLoci:
		differs := func(f findings.Flight) bool { return first.Starts(f) && !first.Explains(f) }
		return (!s.Crowded() || len(s.Origins) == 1) && !s.Run.Trips && !slices.ContainsFunc(s.Flights, differs)
	case resultfile.Isochrones:
		return s.StartsWith(resultfile.TrustRegion) && !s.Crowded()
	case resultfile.ConjugatePoints:
		return s.StartsWith(resultfile.TrustRegion) && len(first.ConjugatePoints) <= mostFoci
	}
	return true
}

// TripsCruise names the cruise whose layers come with trips.
func (s *Scene) TripsCruise() string {
	if s.Run.Settings.Schedule { // each row has its own
		return "a cruise at one level"
	}
	return "a cruise at " + s.Run.Settings.Level.Name
}

// Heading says whose an origin's layers are.
func (s *Scene) Heading(o Origin) string {
	f, from := o.solvedFor, "From "+o.From.Name
	switch {
	case f.IsTrip():
		return from + ", for " + s.TripsCruise() + " and not for the trip"
	case !s.Run.Settings.Schedule && s.Run.Ranking == nil:
		return from
	}
	from += " at " + f.Level.Name + " and " + f.Airspeed.Name
	if !f.Depart.IsZero() {
		from += ", departing " + words.Time(f.Depart)
	}
	return from
}
