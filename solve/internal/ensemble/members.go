// Package ensemble flies pairs through every member of a forecast, and finds the one route with the
// least mean time. Members are read in turn, so memory does not grow with their number.
package ensemble

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/solve/internal/cruise"
)

// keptNodes, about 130 MB of fitted wind, is the most that all members together may keep between flights.
const keptNodes = 8 << 20

// Members are the winds of an ensemble. They are safe for concurrent use.
type Members struct {
	numbers []int
	open    func(ctx context.Context, number int) (field.Source, error)

	mutex   sync.Mutex
	sources map[int]field.Source
	kept    map[int]*field.Forecast
	like    map[sumKey]shape // the control's, at any time
	notes   map[string]bool
	sums    map[sumKey]*sum
	means   map[units.Airspeed]*field.Forecast
}

// shape is what fields must share to be summed.
type shape struct {
	grid           grid.Grid
	hasTemperature bool
}

// NewMembers reads nothing yet. open gives one member's wind.
func NewMembers(numbers []int, open func(ctx context.Context, number int) (field.Source, error)) (*Members, error) {
	if len(numbers) < 2 {
		return nil, errors.New("the wind files hold no ensemble, which has two members or more; add the members' files, or leave out --members")
	}
	return &Members{
		numbers: numbers, open: open, sources: map[int]field.Source{}, kept: map[int]*field.Forecast{},
		notes: map[string]bool{}, like: map[sumKey]shape{}, sums: map[sumKey]*sum{}, means: map[units.Airspeed]*field.Forecast{},
	}, nil
}

func (m *Members) source(ctx context.Context, number int) (source field.Source, err error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	source = m.sources[number]
	if source == nil {
		if source, err = m.open(ctx, number); err == nil {
			m.sources[number] = source
		}
	}
	return source, err
}

// expect notes the shape of the control's wind, which members must share, and says whether all of
// them are few enough nodes to be kept.
func (m *Members) expect(s config.Settings, first *field.Field, steps int) (keep bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.like[sumKey{level: s.Level, scalars: fmt.Sprint(cruise.Scalars(s.Airspeed))}] = shape{first.Grid(), first.HasTemperature()}
	return first.Grid().Len()*steps*len(m.like)*len(m.numbers) <= keptNodes
}

// winds returns a member's winds.
func (m *Members) winds(ctx context.Context, number int, keep bool) (*field.Forecast, error) {
	source, err := m.source(ctx, number)
	if err != nil {
		return nil, err
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	winds := m.kept[number]
	if winds == nil || !keep {
		winds = field.NewForecast(summing{source, m, number})
	}
	if keep {
		m.kept[number] = winds
	}
	return winds, nil
}

// meanWinds returns the wind in which a track takes its mean time over the members, at an airspeed.
func (m *Members) meanWinds(control field.Source, s config.Settings) *field.Forecast {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.means[s.Airspeed] == nil {
		m.means[s.Airspeed] = field.NewForecast(meanSource{control, m, s.Airspeed})
	}
	return m.means[s.Airspeed]
}

// Notes name the members that have been left out so far.
func (m *Members) Notes() []string {
	if m == nil {
		return nil
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return slices.Sorted(maps.Keys(m.notes))
}

func (m *Members) note(format string, member int, why error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.notes[fmt.Sprintf(format, member, why)] = true
}
