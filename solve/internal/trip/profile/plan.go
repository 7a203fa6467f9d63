// Package profile flies an aircraft along a given track, from 3,000 ft to 3,000 ft, and finds its
// levels and speeds of least cost.
package profile

import (
	"errors"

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
)

// Flight is all that is given, beside the track.
type Flight struct {
	Type       *aircraft.Type
	TakeoffKg  float64
	FuelFactor float64
	Objective
	StartFt, EndFt float64
	LevelsFt       []float64 // allowed for the cruise, ascending
	Mach           float64   // zero if it is free
}

// Speeds say how a trip is flown.
type Speeds = findings.Technique

// Hold is a cruise level, with the distance at which the climb or descent to it begins.
type Hold struct{ Ft, FromM float64 }

// Plan decides a trip along a track.
type Plan struct {
	Speeds
	Holds []Hold
}

// state is the aircraft at a distance along the track.
type state struct{ DistanceM, TimeS, MassKg float64 }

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
	Track                 *aloft.Track
	TakeoffKg             float64
	TimeS, FuelKg, CostKg float64
	// Points stand at every cell of a cruise, and at most 1,000 ft apart. They come from [Flight.Trace].
	Points []Point
}

// Fly flies a plan, and returns one of this package's errors if it breaks a limit.
func (f Flight) Fly(track *aloft.Track, plan Plan) (Trip, error) {
	return (&pilot{Flight: f, track: track, Speeds: plan.Speeds}).fly(plan)
}

// Trace returns a trip of this flight with its points.
func (f Flight) Trace(t Trip) Trip {
	traced, _ := (&pilot{Flight: f, track: t.Track, Speeds: t.Speeds, tracing: true}).fly(t.Plan)
	return traced
}

func (f *pilot) fly(plan Plan) (Trip, error) {
	level, err := f.level(plan.Holds[0].Ft)
	if err != nil {
		return Trip{}, err
	}
	s, err := f.takeOff(level)
	leastM := float64(shortestCruiseM)
	for _, hold := range plan.Holds[1:] {
		leastM = HoldM
		if err == nil && hold.FromM < s.DistanceM+HoldM {
			err = ErrTooShort
		}
		if err == nil {
			s, err = f.cruise(s, level, hold.FromM)
		}
		if err == nil {
			s, err = f.climb(s, f.stepLadder(level.Ft, hold.Ft), stepping)
		}
		if err == nil {
			level, err = f.level(hold.Ft)
		}
	}
	if err == nil {
		s, err = f.land(s, level, s.DistanceM+leastM)
	}
	if err != nil {
		return Trip{}, err
	}
	return Trip{Plan: plan, Track: f.track, TakeoffKg: f.TakeoffKg, TimeS: s.TimeS, FuelKg: f.TakeoffKg - s.MassKg, CostKg: f.costKg(s), Points: f.points}, nil
}

func (f *Flight) costKg(s state) float64 { return f.CostKg(f.TakeoffKg-s.MassKg, s.TimeS) }
