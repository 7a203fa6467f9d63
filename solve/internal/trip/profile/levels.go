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
	// descentDoubtM is more than the steepest descent can misplace the top of descent.
	descentDoubtM = 50_000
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

// option is a level as the search knows it.
type option struct {
	level
	topM    float64 // about where its descent begins
	descent []Point // flown for a guess at the arrival; nil until then, and if it cannot be
	refusal error   // why it was first given up
}

// levelSearch is dynamic programming over stations and levels. A step with the hold after it is one move.
type levelSearch struct {
	pilot
	old       []Hold // to stay near, if any
	stationsM []float64
	options   []option
	aimed     bool
	labels    [][]label // by station, then by level
	arrivals  []label
}

// Levels returns the trip whose levels and steps cost least at given speeds.
func (f *Flight) Levels(track *aloft.Track, speeds Speeds) (Trip, error) {
	return f.LevelsNear(track, Plan{Speeds: speeds})
}

// LevelsNear is [Flight.Levels] for a plan that needs only mending. It is quicker, since it strays just one level from that.
func (f *Flight) LevelsNear(track *aloft.Track, old Plan) (Trip, error) {
	if len(f.LevelsFt) == 0 {
		return Trip{}, ErrTooShort
	}
	s := &levelSearch{pilot: pilot{Flight: f, Speeds: old.Speeds, track: track}, old: old.Holds}
	s.prepare()
	for k := range s.options {
		if !s.tries(k, 0) {
			continue
		}
		if top, err := s.takeOff(&s.options[k].level); s.passes(k, err) {
			s.hold(top, k, &holds{Hold: Hold{Ft: s.LevelsFt[k]}})
		}
	}
	for j := range s.stationsM {
		s.leave(j)
	}
	// An arrival rests on a guessed descent, so one that only just holds its last level may fail when it is flown.
	slices.SortStableFunc(s.arrivals, func(a, b label) int { return cmp.Compare(a.value, b.value) })
	for _, arrival := range s.arrivals {
		plan := Plan{Speeds: old.Speeds}
		for h := arrival.holds; h != nil; h = h.before {
			plan.Holds = append(plan.Holds, h.Hold)
		}
		slices.Reverse(plan.Holds)
		if trip, err := f.Fly(track, plan); s.passes(slices.Index(s.LevelsFt, arrival.holds.Ft), err) {
			return trip, nil
		}
	}
	return Trip{}, s.refusal()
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
	s.options = make([]option, count)
	for k, feet := range s.LevelsFt {
		o := &s.options[k]
		o.level, o.refusal = s.level(feet)
		o.topM = s.track.LengthM() - (feet-s.EndFt)*aircraft.MetresPerFoot/steepest - descentDoubtM
	}
	s.aim(state{MassKg: s.TakeoffKg})
}

// aim flies the descents, once the search is so near that a move could end at one.
func (s *levelSearch) aim(from state) {
	if s.aimed || from.DistanceM < s.track.LengthM()-2*longestDescentM {
		return
	}
	s.aimed = true
	for k := range s.options {
		if !s.tries(k, s.track.LengthM()-HoldM) {
			continue
		}
		o := &s.options[k]
		if descent, err := s.descend(s.guessArrival(from), &o.level, nil); s.passes(k, err) {
			o.descent, o.topM = descent, descent[0].DistanceM
		}
	}
}

// tries reports whether the speed allows a level, and it is at most one away from what the old plan holds about a distance.
func (s *levelSearch) tries(k int, distanceM float64) bool {
	if s.options[k].refusal == ErrTooFast {
		return false
	}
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
	s.options[k].refusal = cmp.Or(s.options[k].refusal, err)
	return err == nil
}

// refusal says why no level would do: closed airspace, or else that of the lowest at which the speed is allowed.
func (s *levelSearch) refusal() error {
	if slices.ContainsFunc(s.options, func(o option) bool { return o.refusal == ErrClosed }) {
		return ErrClosed
	}
	for _, o := range s.options {
		if o.refusal != ErrTooFast {
			return cmp.Or(o.refusal, ErrTooShort)
		}
	}
	return ErrTooFast
}

// leave tries the ways on from a station, to each level.
func (s *levelSearch) leave(j int) {
	for to := range s.options {
		if !s.tries(to, s.stationsM[j]) {
			continue
		}
		if own := s.labels[j][to]; own.holds != nil {
			s.aim(own.state)
			s.cruiseTo(j+1, own.state, to, own.holds, 0)
		}
		worthKg := s.worthStepping(j, to)
		for k, from := range s.labels[j] {
			if k != to && s.canStep(from, k, to) && s.valueOn(from, k, to) <= worthKg {
				s.step(from, k, to)
			}
		}
	}
}

func (s *levelSearch) canStep(from label, k, to int) bool {
	isNear := math.Abs(s.LevelsFt[to]-s.LevelsFt[k]) <= longestStepFt || to == k-1 || to == k+1
	return from.holds != nil && isNear && from.MassKg <= s.options[to].BuffetKg && from.DistanceM+HoldM < s.options[to].topM+descentDoubtM
}

// valueOn guesses what a label would be worth on another level: its own value, and the energy of the height between.
func (s *levelSearch) valueOn(from label, k, to int) float64 {
	return from.value + s.ClimbKgPerFt(s.track, from.DistanceM, from.MassKg)*(s.LevelsFt[to]-s.LevelsFt[k])
}

// worthStepping returns the highest value from which a step to a level could beat all other ways there. A step's
// cost is known to a part of its energy, and to the tolls that it may miss. Any step may be the one that passes a volume.
func (s *levelSearch) worthStepping(j, to int) float64 {
	const doubtFt = 400
	least, doubtKg := math.Inf(1), 0.0
	for k, from := range s.labels[j] {
		if k == to && from.holds != nil || s.canStep(from, k, to) {
			least = min(least, s.valueOn(from, k, to))
			tollKg := s.track.TollKg(from.DistanceM, from.DistanceM+stationM, s.LevelsFt[k])
			doubtKg = max(doubtKg, doubtFt*s.ClimbKgPerFt(s.track, from.DistanceM, from.MassKg)+math.Abs(tollKg))
		}
	}
	if s.track.PassesVolumes() {
		return math.Inf(1)
	}
	return least + doubtKg
}

func (s *levelSearch) step(from label, k, to int) {
	s.aim(from.state)
	if end, err := s.climb(from.state, s.stepLadder(s.LevelsFt[k], s.LevelsFt[to]), stepping); err == nil {
		s.hold(end, to, &holds{Hold{Ft: s.LevelsFt[to], FromM: from.DistanceM}, from.holds})
	}
}

// hold stays on a level that was just reached, up to the first station at which it may be left.
func (s *levelSearch) hold(from state, k int, h *holds) {
	s.aim(from)
	j, _ := slices.BinarySearch(s.stationsM, from.DistanceM+HoldM)
	s.cruiseTo(j, from, k, h, leastHoldM(h.before != nil))
}

// cruiseTo flies to a station or, if that lies beyond the top of descent, at least some way and then to the end.
func (s *levelSearch) cruiseTo(j int, from state, k int, h *holds, leastM float64) {
	o := &s.options[k]
	if j >= len(s.stationsM) || s.stationsM[j] > o.topM {
		s.arrive(from, k, h, leastM)
		return
	}
	end, err := s.cruise(from, &o.level, s.stationsM[j])
	if !s.passes(k, err) {
		return
	}
	value := s.costKg(end, s.FuelWeight(s.track, end.DistanceM))
	if known := &s.labels[j][k]; known.holds == nil || value < known.value {
		*known = label{end, value, h}
	}
}

func (s *levelSearch) arrive(from state, k int, h *holds, leastM float64) {
	// guessM is more than the guess at the arrival misplaces the top of descent.
	const guessM = 5000
	o := &s.options[k]
	if o.descent == nil || from.DistanceM+leastM > o.topM+guessM {
		return
	}
	end, err := s.cruise(from, &o.level, o.topM)
	if err == nil {
		end, err = s.follow(end, o.descent)
	}
	if s.passes(k, err) {
		s.arrivals = append(s.arrivals, label{end, s.arrivalKg(end), h})
	}
}
