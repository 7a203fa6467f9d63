package lattice

import (
	"iter"
	"math"
	"slices"

	"zermelo/solve/internal/trip/profile"
)

const (
	// stepLoss is the share of a step's energy that is lost, since the engines are less efficient on a slope.
	stepLoss = 0.08
	// stepM is the length of a usual step, and longestStepFt the most that it climbs or descends.
	stepM, longestStepFt = 60_000, 4100
)

// sweep is the least cost from one end of the lattice to each node. A state is a level, with the number of legs for
// which it must still be held.
type sweep struct {
	*Lattice
	sense int // 1 from the origin, and −1 from the destination
	waits int // the states of each level
	// kg is by node, then by wait, then by level. Beside it is the cost before a step there.
	kg, arriving []float32
}

func (l *Lattice) sweep(sense int) *sweep {
	s := &sweep{Lattice: l, sense: sense, waits: 1}
	if l.Holds {
		s.waits = 1 + int(math.Round((profile.HoldM+stepM)/l.LegM))
	}
	last := &l.stations[len(l.stations)-1]
	s.kg = slices.Repeat([]float32{never}, (last.first+1)*s.states())
	s.arriving = slices.Clone(s.kg)
	// The climb pays for its height, and the descent wins it back.
	end := s.station(0)
	for k, feet := range l.flight.LevelsFt {
		s.at(s.kg, end.first)[(s.waits-1)*l.levels+k] = float32(sense) * end.climbKgPerFt * float32(feet-l.flight.LevelsFt[0])
	}
	for i := 1; i < len(l.stations); i++ {
		to := s.station(i)
		for lane := -to.lanes; lane <= to.lanes; lane++ {
			s.arrive(i, lane)
			s.step(to, lane, i+s.waits <= len(l.stations) && i+1 < len(l.stations))
		}
	}
	return s
}

func (s *sweep) states() int                         { return s.waits * s.levels }
func (s *sweep) at(kg []float32, node int) []float32 { return kg[node*s.states():][:s.states()] }

// station counts from the sweep's own end.
func (s *sweep) station(i int) *station {
	if s.sense < 0 {
		i = len(s.stations) - 1 - i
	}
	return &s.stations[i]
}

// legsTo yields the lanes of the station before that lead to a lane, each with its leg's costs.
func (s *sweep) legsTo(i, lane int) iter.Seq2[int, []float32] {
	return func(yield func(int, []float32) bool) {
		from, to := s.station(i-1), s.station(i)
		for before := max(-from.lanes, lane-s.Swerve); before <= min(from.lanes, lane+s.Swerve); before++ {
			node, swerve := from.number(before), lane-before
			if s.sense < 0 {
				node, swerve = to.number(lane), before-lane
			}
			if !yield(before, s.leg(node, swerve)) {
				return
			}
		}
	}
}

// arrive takes the cheapest leg to each state of a node. A leg shortens the wait by one.
func (s *sweep) arrive(i, lane int) {
	arriving := s.at(s.arriving, s.station(i).number(lane))
	for before, legKg := range s.legsTo(i, lane) {
		known := s.at(s.kg, s.station(i-1).number(before))
		for wait := range s.waits {
			from, to := known[wait*s.levels:][:len(legKg)], arriving[max(0, wait-1)*s.levels:][:len(legKg)]
			for k, kg := range legKg {
				if kg += from[k]; kg < to[k] {
					to[k] = kg
				}
			}
		}
	}
}

// step lets each state of a node stay as it arrived, or come from a level that is free to be left.
func (s *sweep) step(at *station, lane int, allowed bool) {
	arriving, kg := s.at(s.arriving, at.number(lane)), s.at(s.kg, at.number(lane))
	copy(kg, arriving)
	stepped := kg[(s.waits-1)*s.levels:]
	for from := 0; allowed && from < s.levels; from++ {
		for to := max(0, from-2); to < min(s.levels, from+3); to++ {
			if total := arriving[from] + s.stepKg(at, from, to); total < stepped[to] {
				stepped[to] = total
			}
		}
	}
}

func (s *sweep) stepKg(at *station, from, to int) float32 {
	riseFt := float32(s.sense) * float32(s.flight.LevelsFt[to]-s.flight.LevelsFt[from])
	sizeFt := riseFt
	if riseFt < 0 {
		sizeFt = -riseFt
	}
	if from == to || sizeFt > longestStepFt && to != from-1 && to != from+1 {
		return never
	}
	return at.climbKgPerFt * (riseFt + stepLoss*sizeFt)
}

// back follows the cheapest way from an arriving state to the sweep's own end, and sets the lanes that it takes.
func (s *sweep) back(i, lane, state int, lanes []int) {
	for ; i > 0; i-- {
		lane, state = s.before(i, lane, state)
		at := s.station(i - 1)
		arriving, kg := s.at(s.arriving, at.number(lane)), s.at(s.kg, at.number(lane))[state]
		if to := state % s.levels; i > 1 && arriving[state] != kg {
			for from := range s.levels {
				if arriving[from]+s.stepKg(at, from, to) == kg {
					state = from
				}
			}
		}
		if s.sense > 0 {
			lanes[i-1] = lane
		} else {
			lanes[len(lanes)-i] = lane
		}
	}
}

// before returns the lane and state from which an arriving state was reached.
func (s *sweep) before(i, lane, state int) (bestLane, bestState int) {
	least, level := never, state%s.levels
	for before, legKg := range s.legsTo(i, lane) {
		for from, kg := range s.at(s.kg, s.station(i-1).number(before)) {
			leadsHere := from%s.levels == level && max(0, from/s.levels-1) == state/s.levels
			if leadsHere && kg+legKg[level] < least {
				least, bestLane, bestState = kg+legKg[level], before, from
			}
		}
	}
	return bestLane, bestState
}
