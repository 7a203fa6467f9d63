package profile

import (
	"cmp"
	"math"
	"slices"

	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/aloft"
)

const (
	// stationM is how far apart the places are at which a step may begin. [Flight.Tune] then moves them freely.
	stationM = 60_000
	// longestStepFt is the most that one step climbs or descends, unless no level lies between.
	longestStepFt = 4100
	// descentDoubtM is more than a guess at the landing mass can misplace the top of descent.
	descentDoubtM = 50_000
	// holdMarginM keeps a plan that only just holds its levels from failing when it is flown again.
	holdMarginM = 200
)

// label is the cheapest known way to be on a level at a station, free to leave it.
type label struct {
	state
	value float64
	holds *holds
}

// holds is a plan's levels, from the last one back.
type holds struct {
	Hold
	before *holds
}

// levelSearch is dynamic programming over stations and levels. A step with the hold after it is one move.
type levelSearch struct {
	pilot
	old       []Hold // to stay near, if any
	stationsM []float64
	levels    []*level  // nil where the Mach number is too high
	topsM     []float64 // by level: about where its descent begins
	aimed     bool
	steps     [][][]rung
	labels    [][]label // by station, then by level

	best     *holds
	bestKg   float64
	refusals []error // by level: why it was first given up
}

// Levels returns the trip whose levels and steps cost least at given speeds.
func (f Flight) Levels(track *aloft.Track, speeds Speeds) (Trip, error) {
	return f.LevelsNear(track, Plan{Speeds: speeds})
}

// LevelsNear is [Flight.Levels] for a plan that needs only mending. It is quicker, since it strays just one level from that.
func (f Flight) LevelsNear(track *aloft.Track, old Plan) (Trip, error) {
	s := &levelSearch{pilot: pilot{Flight: f, Speeds: old.Speeds, track: track}, old: old.Holds, bestKg: math.Inf(1)}
	s.prepare()
	for k, l := range s.levels {
		if l == nil || !s.tries(k, 0) {
			continue
		}
		if top, err := s.takeOff(l); s.passes(k, err) {
			first := &holds{Hold: Hold{Ft: l.Ft}}
			if top.DistanceM+HoldM > s.topsM[k]-descentDoubtM-stationM {
				s.finish(top, k, first, shortestCruiseM)
			}
			s.hold(top, k, first)
		}
	}
	for j := range s.stationsM {
		for k, from := range s.labels[j] {
			if from.holds != nil {
				s.leave(j, k, from)
			}
		}
	}
	if s.best == nil {
		return Trip{}, s.refusal()
	}
	plan := Plan{Speeds: old.Speeds}
	for h := s.best; h != nil; h = h.before {
		plan.Holds = append(plan.Holds, h.Hold)
	}
	slices.Reverse(plan.Holds)
	return f.Fly(track, plan)
}

func (s *levelSearch) prepare() {
	lastM := 0.0
	for _, endM := range s.track.EndsM {
		if endM >= lastM+stationM {
			s.stationsM, lastM = append(s.stationsM, endM), endM
		}
	}
	count := len(s.LevelsFt)
	s.labels = slices.Collect(slices.Chunk(make([]label, count*len(s.stationsM)), count))
	s.levels, s.topsM, s.steps, s.refusals = make([]*level, count), make([]float64, count), make([][][]rung, count), make([]error, count)
	for k, feet := range s.LevelsFt {
		l, err := s.level(feet)
		s.levels[k], s.steps[k], s.refusals[k] = l, make([][]rung, count), err
		s.topsM[k] = s.track.LengthM() - (feet-s.EndFt)*aircraft.MetresPerFoot/steepest - descentDoubtM
	}
	s.aim(state{MassKg: s.TakeoffKg})
}

// aim finds the tops of descent, once the search is so near that a move could end at one.
func (s *levelSearch) aim(from state) {
	if s.aimed || from.DistanceM < s.track.LengthM()-2*longestDescentM {
		return
	}
	s.aimed = true
	for k, l := range s.levels {
		if l == nil || !s.tries(k, s.track.LengthM()-HoldM) {
			continue
		}
		if top, _, err := s.descend(s.guessArrival(from), l); err == nil {
			s.topsM[k] = top.DistanceM
		}
	}
}

// tries reports whether a level is at most one away from what the old plan holds about a distance.
func (s *levelSearch) tries(k int, distanceM float64) bool {
	lowFt, highFt := s.LevelsFt[max(0, k-1)], s.LevelsFt[min(len(s.LevelsFt)-1, k+1)]
	for i, hold := range s.old {
		about := hold.FromM < distanceM+HoldM && (i == len(s.old)-1 || s.old[i+1].FromM > distanceM-HoldM)
		if about && hold.Ft >= lowFt && hold.Ft <= highFt {
			return true
		}
	}
	return s.old == nil
}

func (s *levelSearch) passes(k int, err error) bool {
	s.refusals[k] = cmp.Or(s.refusals[k], err)
	return err == nil
}

// refusal says why no level would do: that of the lowest at which the speed is allowed.
func (s *levelSearch) refusal() error {
	for _, err := range s.refusals {
		if err != ErrTooFast {
			return cmp.Or(err, ErrTooShort)
		}
	}
	return ErrTooFast
}

// leave tries all ways on from a label.
func (s *levelSearch) leave(j, k int, from label) {
	s.aim(from.state)
	if from.DistanceM > s.topsM[k]-descentDoubtM-2*stationM {
		s.finish(from.state, k, from.holds, 0)
	}
	if s.tries(k, from.DistanceM) {
		s.cruiseTo(j+1, from.state, k, from.holds)
	}
	for to, l := range s.levels {
		near := math.Abs(s.LevelsFt[to]-s.LevelsFt[k]) <= longestStepFt || to == k-1 || to == k+1
		if l == nil || to == k || !near || !s.tries(to, from.DistanceM) || from.MassKg > l.BuffetKg || from.DistanceM+HoldM > s.topsM[to]+descentDoubtM {
			continue
		}
		if s.steps[k][to] == nil {
			s.steps[k][to] = s.stepLadder(s.LevelsFt[k], l.Ft)
		}
		if end, err := s.climb(from.state, s.steps[k][to], stepping); err == nil {
			next := &holds{Hold{Ft: l.Ft, FromM: from.DistanceM}, from.holds}
			if end.DistanceM+HoldM > s.topsM[to]-descentDoubtM-2*stationM {
				s.finish(end, to, next, HoldM)
			}
			s.hold(end, to, next)
		}
	}
}

// hold stays on a level that was just reached, up to the first station at which it may be left.
func (s *levelSearch) hold(from state, k int, h *holds) {
	j, _ := slices.BinarySearch(s.stationsM, from.DistanceM+HoldM)
	s.cruiseTo(j, from, k, h)
}

func (s *levelSearch) cruiseTo(j int, from state, k int, h *holds) {
	if j >= len(s.stationsM) || s.stationsM[j] > s.topsM[k]+descentDoubtM {
		return
	}
	end, err := s.cruise(from, s.levels[k], s.stationsM[j])
	if !s.passes(k, err) {
		return
	}
	// Fuel that is burnt now need not be carried on, so a part of it is won back.
	fuelWeight := math.Exp(-massPower * s.FuelFactor * (s.track.LengthM() - end.DistanceM) / rangeFactorM)
	value := s.CostKg(fuelWeight*(s.TakeoffKg-end.MassKg), end.TimeS)
	if known := &s.labels[j][k]; known.holds == nil || value < known.value {
		*known = label{end, value, h}
	}
}

func (s *levelSearch) finish(from state, k int, h *holds, leastM float64) {
	if from.DistanceM+leastM > s.topsM[k]+2*descentDoubtM {
		return
	}
	if end, err := s.land(from, s.levels[k], from.DistanceM+leastM+holdMarginM); s.passes(k, err) && s.costKg(end) < s.bestKg {
		s.best, s.bestKg = h, s.costKg(end)
	}
}
