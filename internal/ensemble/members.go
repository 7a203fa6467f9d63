// Package ensemble flies pairs through every member of a forecast, and finds the one route with the
// least mean time. Members are read in turn, so memory does not grow with their number.
package ensemble

import (
	"context"
	"errors"
	"sync"

	"zermelo/config"
	"zermelo/internal/grid"
	"zermelo/internal/planner"
	"zermelo/internal/units"
)

// keptNodes, about 130 MB of fitted wind, is the most that all members together may keep between flights.
const keptNodes = 8 << 20

// Members are the winds of an ensemble. They are safe for concurrent use.
type Members struct {
	numbers []int
	open    func(ctx context.Context, number int) (planner.Source, error)

	mutex   sync.Mutex
	sources map[int]planner.Source
	kept    map[int]*planner.Winds
	like    map[sumKey]shape // the control's, at any time
	notes   map[string]bool
	sums    map[sumKey]*sum
	means   map[units.Airspeed]*planner.Winds
}

// shape is what fields must share to be summed.
type shape struct {
	grid           grid.Grid
	hasTemperature bool
}

// NewMembers reads nothing yet. open gives one member's wind.
func NewMembers(numbers []int, open func(ctx context.Context, number int) (planner.Source, error)) (*Members, error) {
	if len(numbers) < 2 {
		return nil, errors.New("the wind files hold no ensemble, which has two members or more; add the members' files, or leave out --members")
	}
	return &Members{
		numbers: numbers, open: open, sources: map[int]planner.Source{}, kept: map[int]*planner.Winds{},
		notes: map[string]bool{}, like: map[sumKey]shape{}, sums: map[sumKey]*sum{}, means: map[units.Airspeed]*planner.Winds{},
	}, nil
}

func (m *Members) source(ctx context.Context, number int) (source planner.Source, err error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if source = m.sources[number]; source == nil {
		if source, err = m.open(ctx, number); err == nil {
			m.sources[number] = source
		}
	}
	return source, err
}

// expect notes the shape of the control's wind, which members must share, and says whether all of
// them are few enough nodes to be kept.
func (m *Members) expect(s config.Settings, first planner.Fitted, steps int) (keep bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.like[sumKey{level: s.Level, withTemperature: s.Mach > 0}] = shape{first.Grid, first.HasTemperature}
	return first.Grid.Len()*steps*len(m.like)*len(m.numbers) <= keptNodes
}

// winds returns a member's winds, with the control's meshes.
func (m *Members) winds(ctx context.Context, number int, control *planner.Winds, spacingKm float64, keep bool) (*planner.Winds, error) {
	source, err := m.source(ctx, number)
	if err != nil {
		return nil, err
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	winds := m.kept[number]
	if winds == nil || !keep {
		winds = control.Sibling(summing{source, m, number}, spacingKm)
	}
	if keep {
		m.kept[number] = winds
	}
	return winds, nil
}

// meanWinds returns the wind in which a track takes its mean time over the members, at an airspeed.
func (m *Members) meanWinds(control *planner.Winds, s config.Settings) *planner.Winds {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.means[s.Airspeed] == nil {
		m.means[s.Airspeed] = control.Sibling(meanSource{m, s.Airspeed}, s.SpacingKm)
	}
	return m.means[s.Airspeed]
}
