package profile

import (
	"math"
	"slices"
)

// longestDescentM is more than a glide from FL510 in a jet stream. An arrival is guessed from no farther, or
// the low levels would be read for the wrong steps of the forecast.
const longestDescentM = 700_000

// land cruises on, at least up to a distance, and descends. The top of descent depends on the mass and
// time of arrival, and those on it, so the descent is flown backwards from a guess, and again from a better one.
func (f *pilot) land(s state, l *level, untilM float64) (state, error) {
	// doubtM is more than the first guess can misplace the top of descent.
	const doubtM = 40_000
	s, err := f.cruiseToCell(s, l, f.track.LengthM()-longestDescentM)
	if err != nil {
		return s, err
	}
	end := f.guessArrival(s)
	descent, err := f.descend(end, l, nil)
	if err != nil {
		return s, err
	}
	if s, err = f.cruiseToCell(s, l, descent[0].DistanceM-doubtM); err != nil {
		return s, err
	}
	trial := *f
	trial.tracing = false
	reached, err := trial.cruise(s, l, descent[0].DistanceM)
	if err != nil {
		return s, err
	}
	if descent, err = f.descend(end.plus(reached.minus(descent[0].state), 1), l, descent); err != nil {
		return s, err
	}
	f.spareM = descent[0].DistanceM - untilM
	if f.spareM < 0 || descent[0].DistanceM < s.DistanceM {
		return s, ErrTooShort
	}
	if s, err = f.cruise(s, l, descent[0].DistanceM); err != nil {
		return s, err
	}
	return f.follow(s, descent)
}

// cruiseToCell cruises up to the start of the cell that holds a distance, unless that lies behind.
func (f *pilot) cruiseToCell(s state, l *level, distanceM float64) (state, error) {
	if cell := f.track.CellAt(distanceM); cell > 0 {
		return f.cruise(s, l, f.track.EndsM[cell-1])
	}
	return s, nil
}

func (f *pilot) guessArrival(s state) state {
	leftM := f.track.LengthM() - s.DistanceM
	massKg := s.MassKg * math.Exp(-f.FuelFactor*leftM/rangeFactorM)
	return state{DistanceM: f.track.LengthM(), TimeS: s.TimeS + leftM/UsualGroundMs, MassKg: massKg}
}

// descend flies backwards from the end, and returns the points from the top of descent on. It uses the memory of old ones.
func (f *pilot) descend(end state, l *level, old []Point) ([]Point, error) {
	ladder := f.airportLadder(f.EndFt, l.Ft, schedule{f.DescentMs, f.DescentDiveMs})
	points := slices.Grow(old[:0], len(ladder)+1)[:len(ladder)+1]
	end.DistanceM = f.track.LengthM()
	points[len(ladder)] = Point{end, f.EndFt, ladder[0].from.mach}
	var change state
	for i := range ladder {
		below := points[len(ladder)-i].state
		var err error
		if change, err = f.slope(below, &ladder[i], descending, change); err != nil {
			return nil, err
		}
		points[len(ladder)-i-1] = Point{below.plus(change, 1), ladder[i].to.Ft, ladder[i].to.mach}
	}
	return points, nil
}

// follow flies a descent from a state at its top, which may differ a little from its own.
func (f *pilot) follow(s state, descent []Point) (state, error) {
	offset := s.minus(descent[0].state)
	for i, p := range descent[1:] {
		before := s
		s = p.plus(offset, 1)
		if f.enters(before, s, descent[i].Ft, p.Ft) {
			return s, ErrClosed
		}
		f.trace(s, p.Ft, p.Mach)
	}
	return s, nil
}
