package ensemble

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
)

// Sums are whole numbers, so that they do not depend on the order in which members come. A wind
// counts in steps of 1/1024 m/s, and the root of a temperature in steps of 1/16384.
const (
	stepsPerMs, stepsPerRootK = 1 << 10, 1 << 14
	stepsPerSquare            = 1 << 6
	// missing marks a node that some member lacks.
	missing = math.MinInt32
)

// sumKey names one field of every member.
type sumKey struct {
	level   units.Level
	time    time.Time
	scalars string
}

// sum adds up the members' wind at each node, as they are read.
type sum struct {
	sync.Mutex
	added map[int]bool
	count int
	grid  grid.Grid
	steps []grid.Step
	// square holds |w|². rootK is nil where the members have no temperature.
	east, north, rootK []int32
	square             []uint32
}

func (m *Members) sumOf(key sumKey) *sum {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.sums[key] == nil {
		m.sums[key] = &sum{added: map[int]bool{}}
	}
	return m.sums[key]
}

func (s *sum) lacks(number int) bool {
	s.Lock()
	defer s.Unlock()
	return !s.added[number]
}

// add takes each member once.
func (s *sum) add(number int, w *grid.Wind) {
	s.Lock()
	defer s.Unlock()
	if s.added[number] {
		return
	}
	if s.count == 0 {
		nodes := w.Grid.Len()
		s.grid, s.steps, s.east, s.north, s.square = w.Grid, w.Steps, make([]int32, nodes), make([]int32, nodes), make([]uint32, nodes)
		s.rootK = make([]int32, len(w.TemperatureK))
	}
	s.added[number] = true
	s.count++
	for i, u := range w.EastMs {
		v := w.NorthMs[i]
		square := u*u + v*v
		if square != square || s.east[i] == missing {
			s.east[i] = missing
			continue
		}
		s.east[i] += int32(u * stepsPerMs)
		s.north[i] += int32(v * stepsPerMs)
		s.square[i] += uint32(square*stepsPerSquare + 0.5)
	}
	for i, t := range w.TemperatureK {
		if t > 0 {
			s.rootK[i] += int32(math.Sqrt(float64(t))*stepsPerRootK + 0.5)
		} else {
			s.east[i] = missing
		}
	}
}

// summing is a member's source, which adds all that it reads to the ensemble's sums.
type summing struct {
	field.Source
	members *Members
	number  int
}

// Load refuses a wind that cannot be summed with the control's.
func (s summing) Load(ctx context.Context, level units.Level, t time.Time, with ...grid.Scalar) (*grid.Wind, error) {
	wind, err := s.Source.Load(ctx, level, t, with...)
	if err != nil {
		return nil, err
	}
	s.members.mutex.Lock()
	control := s.members.like[sumKey{level: level, scalars: fmt.Sprint(with)}]
	s.members.mutex.Unlock()
	if !wind.Grid.Same(control.grid) || control.hasTemperature != (wind.TemperatureK != nil) {
		return nil, errors.New("its grid, or whether it has a temperature, is not the control's; give files of one forecast product")
	}
	s.members.sumOf(sumKey{level, t.UTC(), fmt.Sprint(with)}).add(s.number, wind)
	return wind, nil
}
