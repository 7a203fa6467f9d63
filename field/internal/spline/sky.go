package spline

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/internal/medium"
)

// Sky is a forecast as the solvers see it: a medium on the conformal sphere, in radians and seconds.
// It is linear in time between its steps, and holds the first and the last beyond them.
type Sky struct {
	timesS []float64
	fields []atomic.Pointer[Field]
	load   func(step int) (*Field, error)
	// speedFactor turns the root of the fourth channel into the airspeed.
	speedFactor float64

	loading  sync.Mutex
	failures []error
}

// Frozen returns the sky of one field. For airspeedMs see [Changing].
func Frozen(f *Field, airspeedMs float64) *Sky {
	return Changing(f, []float64{0}, nil, airspeedMs)
}

// Changing returns the sky whose steps lie at the ascending timesS. It calls load once for each
// step after the first, when a flight first needs it; all must have the first's grid, and be fitted as it is.
//
// airspeedMs is the true airspeed or, if the fields hold a temperature, the true airspeed at 1 K.
func Changing(first *Field, timesS []float64, load func(step int) (*Field, error), airspeedMs float64) *Sky {
	s := &Sky{
		timesS: timesS, load: load, speedFactor: airspeedMs,
		fields: make([]atomic.Pointer[Field], len(timesS)), failures: make([]error, len(timesS)),
	}
	s.fields[0].Store(first)
	return s
}

// LoadFailure returns the first step that was needed and could not be loaded, as the time after
// which the sky is not the forecast's. The error is nil if there is none.
func (s *Sky) LoadFailure() (goodUntilS float64, err error) {
	s.loading.Lock()
	defer s.loading.Unlock()
	for step, err := range s.failures {
		if err != nil {
			return s.timesS[step-1], err
		}
	}
	return math.Inf(1), nil
}

func (s *Sky) field(step int) *Field {
	if f := s.fields[step].Load(); f != nil {
		return f
	}
	s.loading.Lock()
	defer s.loading.Unlock()
	if s.fields[step].Load() == nil {
		f, err := s.load(step)
		if err != nil {
			// The solve runs to its end on a stand-in, and LoadFailure voids what rests on that.
			f, s.failures[step] = s.fields[0].Load(), err
		}
		s.fields[step].Store(f)
	}
	return s.fields[step].Load()
}

func (s *Sky) mixAt(t float64) mix {
	step, laterShare := grid.Between(s.timesS, t)
	if laterShare == 0 {
		return mix{earlier: s.field(step)}
	}
	return mix{s.field(step), s.field(step + 1), laterShare}
}

// Surface implements [medium.Medium].
func (*Sky) Surface() medium.Surface { return medium.Sphere }

// At implements [medium.Medium].
func (s *Sky) At(x r3.Vector, t float64) (air medium.Air, known bool) {
	var value channels
	m, cover := s.mixAt(t), Known
	if !m.quickValue(x, &value) {
		value, cover = m.value(x)
	}
	return medium.Air{Wind: value.wind(), Airspeed: s.speedFactor * math.Sqrt(math.Abs(value.square))}, cover == Known
}

// Derivatives implements [medium.Medium].
func (s *Sky) Derivatives(x, ahead r3.Vector, t float64, out *medium.AirDerivatives) (known bool) {
	var j jet
	cover := s.mixAt(t).jet(x, ahead, &j)
	speed, half := s.speedFactor*math.Sqrt(math.Abs(j.value.square)), 0.5/j.value.square
	left := j.left.square * half
	out.Air = medium.Air{Wind: j.value.wind(), Airspeed: speed}
	out.Ahead = medium.Air{Wind: j.ahead.wind(), Airspeed: speed * j.ahead.square * half}
	out.Left = medium.Air{Wind: j.left.wind(), Airspeed: speed * left}
	out.LeftLeft = medium.Air{Wind: j.leftLeft.wind(), Airspeed: speed * (j.leftLeft.square*half - left*left)}
	return cover == Known
}

// CoverAt says whether there are data at x.
func (s *Sky) CoverAt(x r3.Vector, t float64) Cover {
	_, cover := s.mixAt(t).value(x)
	return cover
}

// TopSpeed returns the highest airspeed plus the strongest wind at any node at time t, in rad/s.
func (s *Sky) TopSpeed(t float64) float64 {
	top := func(f *Field) float64 { return f.topWind + s.speedFactor*math.Sqrt(f.topSquare) }
	m := s.mixAt(t)
	if m.later == nil {
		return top(m.earlier)
	}
	return max(top(m.earlier), top(m.later))
}
