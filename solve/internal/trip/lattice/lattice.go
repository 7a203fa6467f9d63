// Package lattice searches route and levels together, by dynamic programming over stations along a trip, lanes beside
// it, and levels. It sees every valley within its reach, but only roughly: the polish and the level search finish
// what it finds.
package lattice

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/projection"
	"zermelo/solve/internal/trip/profile"
)

// Grain is the shape of a lattice.
type Grain struct {
	LegM   float64 // between stations
	LaneM  float64 // between lanes
	Lanes  int     // on each side of the trip, at most
	Swerve int     // the most lanes that one leg moves
	// Holds says that each level is held as long as it must be. Where only the weather changes, few steps pay anyway.
	Holds bool
}

// Lattice is laid round a trip, whose mass and time at each station it takes for those of every lane.
type Lattice struct {
	Grain
	flight *profile.Flight
	trip   profile.Trip
	closed *barrier.Set

	stations []station
	levels   int
	// legKg is the cost of each leg, by its first node, its swerve and its level. It is +Inf for one that cannot be flown.
	legKg []float32
}

// station is a line of nodes across the trip.
type station struct {
	distanceM float64
	first     int         // the number of its rightmost node
	lanes     int         // on each side
	nodes     []r3.Vector // from right to left
	// climbKgPerFt is what height costs there.
	climbKgPerFt float32
}

func (s *station) node(lane int) r3.Vector { return s.nodes[lane+s.lanes] }
func (s *station) number(lane int) int     { return s.first + lane + s.lanes }

// New prices the legs round a traced trip. None of them crosses the closed air.
func New(flight *profile.Flight, trip profile.Trip, closed *barrier.Set, grain Grain) *Lattice {
	l := &Lattice{Grain: grain, flight: flight, trip: trip, closed: closed, levels: len(flight.LevelsFt)}
	legs := max(2, int(math.Round(trip.Track.LengthM()/grain.LegM)))
	l.LegM = trip.Track.LengthM() / float64(legs)
	nodes := 0
	for i := range legs + 1 {
		s := l.stationAt(l.LegM*float64(i), min(grain.Lanes, grain.Swerve*i, grain.Swerve*(legs-i)))
		s.first, nodes = nodes, nodes+len(s.nodes)
		l.stations = append(l.stations, s)
	}
	l.legKg = make([]float32, nodes*l.swerves()*l.levels)
	pricer := newPricer(l)
	for i := range legs {
		pricer.price(&l.stations[i], &l.stations[i+1])
	}
	return l
}

func (l *Lattice) swerves() int { return 2*l.Swerve + 1 }

// leg returns the costs, by level, of going from a node so many lanes to the left.
func (l *Lattice) leg(node, swerve int) []float32 {
	return l.legKg[(node*l.swerves()+swerve+l.Swerve)*l.levels:][:l.levels]
}

// across returns the trip's point at a distance, and the way to its left. That is square to a chord as long as the
// lattice is wide, so that the lanes do not run into each other inside a corner.
func (l *Lattice) across(distanceM float64) (x, left r3.Vector) {
	track, reachM := l.trip.Track, max(l.LegM, float64(l.Lanes)*l.LaneM)
	x, _ = track.Position(distanceM)
	behind, _ := track.Position(max(0, distanceM-reachM))
	ahead, _ := track.Position(min(track.LengthM(), distanceM+reachM))
	return x, x.Cross(ahead.Sub(behind)).Normalize()
}

func (l *Lattice) stationAt(distanceM float64, lanes int) station {
	s := station{distanceM: distanceM, lanes: lanes, nodes: make([]r3.Vector, 2*lanes+1)}
	s.climbKgPerFt = float32(l.flight.ClimbKgPerFt(l.trip.Track, distanceM, l.trip.PointAt(distanceM).MassKg))
	x, left := l.across(distanceM)
	for lane := range lanes + 1 {
		sin, cos := math.Sincos(float64(lane) * l.LaneM / projection.MeanRadiusM)
		s.nodes[lanes+lane], s.nodes[lanes-lane] = x.Mul(cos).Add(left.Mul(sin)), x.Mul(cos).Sub(left.Mul(sin))
	}
	return s
}

// route returns the line through a lane of each station. Where that keeps to the trip's own lane, it is the trip's line.
func (l *Lattice) route(lanes []int) []r3.Vector {
	track := l.trip.Track
	route := []r3.Vector{track.Points[0]}
	for i := 1; i < len(lanes); i++ {
		if lanes[i-1] == 0 && lanes[i] == 0 {
			first, _ := slices.BinarySearch(track.PointsM, l.stations[i-1].distanceM)
			last, _ := slices.BinarySearch(track.PointsM, l.stations[i].distanceM)
			route = append(route, track.Points[first:last]...)
		}
		route = append(route, l.stations[i].node(lanes[i]))
	}
	route[len(route)-1] = track.Points[len(track.Points)-1]
	return route
}
