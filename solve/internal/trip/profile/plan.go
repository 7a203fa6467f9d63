// Package profile flies an aircraft along a given track, from 3,000 ft to 3,000 ft, and finds its
// levels and speeds of least cost.
package profile

import (
	"errors"
	"math"
	"slices"

	"zermelo/solve/aircraft"
	"zermelo/solve/findings"
	"zermelo/solve/internal/trip/aloft"
)

const (
	// HoldM is how long each level is held, if there are steps.
	HoldM = 300_000
	// shortestCruiseM is what a hop flies level between its climb and its descent.
	shortestCruiseM = 10_000
)

// The reasons why a plan cannot be flown.
var (
	ErrTooHeavy = errors.New("the aircraft lacks the thrust or the lift")
	ErrTooFast  = errors.New("the Mach number is above the speed limit")
	ErrTooShort = errors.New("the trip is too short")
	ErrNoFlying = errors.New("the wind is missing, or reaches the airspeed")
	ErrClosed   = errors.New("closed airspace is in the way")
)

// Flight is all that is given, beside the track. It is not safe for concurrent use.
type Flight struct {
	Type           *aircraft.Type
	TakeoffKg      float64
	FuelFactor     float64
	StartFt, EndFt float64
	LevelsFt       []float64 // allowed for the cruise, ascending
	Mach           float64   // zero if it is free
	// ReserveWeight is what a kilogram a second of the last cruise's flow costs, where the reserve that goes by
	// that flow must be carried all the way.
	ReserveWeight float64

	ladders map[ladderKey][]rung
}

// Speeds say how a trip is flown.
type Speeds = findings.Technique

// Hold is a cruise level, with the distance at which the climb or descent to it begins, or else as soon after
// that as the level before has been held.
type Hold struct{ Ft, FromM float64 }

// IsLike reports whether two holds are of one level, from about the same place.
func (h Hold) IsLike(other Hold) bool {
	return h.Ft == other.Ft && math.Abs(h.FromM-other.FromM) < 2*stationM
}

// Plan decides a trip along a track.
type Plan struct {
	Speeds
	Holds []Hold
}

// state is the aircraft at a distance along the track.
type state struct{ DistanceM, TimeS, MassKg, TollKg float64 }

// Point is a state with its height and speed. Both are linear in distance between two points.
type Point struct {
	state
	Ft, Mach float64
}

// NewPoint returns a point for [Flight.Retrace].
func NewPoint(distanceM, feet, mach float64) Point {
	return Point{state{DistanceM: distanceM}, feet, mach}
}

// Trip is a plan as flown.
type Trip struct {
	Plan
	Track         *aloft.Track
	TakeoffKg     float64
	TimeS, FuelKg float64
	LastFlowKgS   float64 // at the end of the cruise
	// CostKg is what the search lowers: the objective, and the carrying of the reserve.
	CostKg float64
	// Points stand at every cell of a cruise, and at most 1,000 ft apart. They come from [Flight.Trace].
	Points []Point

	levelOffs []state // where each level is reached
	spareM    float64 // by which the last is held longer than it must be
}

// Fly flies a plan, and returns one of this package's errors if it breaks a limit.
func (f *Flight) Fly(track *aloft.Track, plan Plan) (Trip, error) { return f.resume(track, plan, nil) }

// resume is [Flight.Fly] for a plan whose first levels are known to be reached in these states.
func (f *Flight) resume(track *aloft.Track, plan Plan, levelOffs []state) (Trip, error) {
	return (&pilot{Flight: f, track: track, Speeds: plan.Speeds}).fly(plan, levelOffs)
}

// Trace returns a trip of this flight with its points.
func (f *Flight) Trace(t Trip) Trip {
	if t.Points == nil {
		traced, _ := (&pilot{Flight: f, track: t.Track, Speeds: t.Speeds, tracing: true}).fly(t.Plan, nil)
		t.Points = traced.Points
	}
	return t
}

func (f *pilot) fly(plan Plan, levelOffs []state) (Trip, error) {
	if len(plan.Holds) == 0 {
		return Trip{}, ErrTooShort
	}
	t := Trip{Plan: Plan{plan.Speeds, slices.Clone(plan.Holds)}, Track: f.track, TakeoffKg: f.TakeoffKg}
	t.levelOffs = append(make([]state, 0, len(t.Holds)), levelOffs...)
	var s state
	var l level
	for i := max(0, len(levelOffs)-1); i < len(t.Holds); i++ {
		next, err := f.level(t.Holds[i].Ft)
		switch {
		case err != nil:
		case i < len(levelOffs):
			s = levelOffs[i]
		case i == 0:
			s, err = f.takeOff(&next)
		default:
			t.Holds[i].FromM = max(t.Holds[i].FromM, s.DistanceM+HoldM)
			if s, err = f.cruise(s, &l, t.Holds[i].FromM); err == nil {
				s, err = f.climb(s, f.stepLadder(l.Ft, next.Ft), stepping)
			}
		}
		if err != nil {
			return Trip{}, err
		}
		l, t.levelOffs = next, append(t.levelOffs[:i], s)
	}
	s, err := f.land(s, &l, s.DistanceM+leastHoldM(len(t.Holds) > 1))
	if err != nil {
		return Trip{}, err
	}
	t.TimeS, t.FuelKg, t.LastFlowKgS, t.Points = s.TimeS, f.TakeoffKg-s.MassKg, f.lastFlowKgS, f.points
	t.CostKg, t.spareM = f.arrivalKg(s), f.spareM
	return t, nil
}

func leastHoldM(hasSteps bool) float64 {
	if hasSteps {
		return HoldM
	}
	return shortestCruiseM
}

// costKg returns the cost of reaching a state, with its fuel weighted.
func (f *pilot) costKg(s state, fuelWeight float64) float64 {
	return f.track.Objective.CostKg(fuelWeight*(f.TakeoffKg-s.MassKg), s.TimeS) + s.TollKg
}

// arrivalKg returns the cost of a whole trip that has just been flown to its end.
func (f *pilot) arrivalKg(end state) float64 {
	return f.costKg(end, 1) + f.track.ChargesKg + f.ReserveWeight*f.lastFlowKgS
}
