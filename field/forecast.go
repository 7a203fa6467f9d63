package field

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"zermelo/field/internal/spline"
	"zermelo/internal/grid"
	"zermelo/internal/words"
)

// Source gives wind at any level, which is then the caller's to recycle. An [ingest.Source] is one, and [Steady]
// makes one of a wind in memory. It is safe for concurrent use.
type Source interface {
	// Levels returns those that hold wind, from the lowest up. There are none if the wind's one level is unlabelled.
	Levels() []Level
	// Steps returns the valid times in order.
	Steps(level Level) ([]Step, error)
	// Load blends the steps around t. A zero t means the first step.
	Load(ctx context.Context, level Level, t time.Time, with ...Scalar) (*Wind, error)
	// Humidity returns the fields from which contrails are found.
	Humidity(ctx context.Context) (*Layers, error)
}

// Forecast is a source's weather by level and time. Each is read and fitted when first needed, and only once while
// memory lasts. It is safe for concurrent use.
type Forecast struct {
	Source
	*made
	packed bool
}

// made is what has been made of a source so far.
type made struct {
	mutex     sync.Mutex
	fitted    keptFields
	contrails *Contrails // made when first needed
}

type fieldKey struct {
	hPa     float64
	unixNs  int64
	scalars string
	packed  bool
}

// NewForecast reads nothing yet. The source must stay open while the forecast is used.
func NewForecast(source Source) *Forecast {
	return &Forecast{Source: source, made: &made{fitted: newKeptFields(mostKeptBytes)}}
}

// Packed returns the same forecast for those who need many levels at once. A fine grid's winds then take half
// the memory, and are rounded to about 0.001 m/s.
func (f *Forecast) Packed() *Forecast { return &Forecast{f.Source, f.made, true} }

// At returns the wind at a level and time, with the scalars named. The zero time stands for the first valid time.
// It keeps no error, since that may be one caller's cancellation.
func (f *Forecast) At(ctx context.Context, level Level, t time.Time, with ...Scalar) (*Field, error) {
	key := fieldKey{level.HPa, t.UnixNano(), fmt.Sprint(with), f.packed}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if fitted := f.fitted.get(key); fitted != nil {
		return fitted, nil
	}
	wind, err := f.Load(ctx, level, t, with...)
	if err != nil {
		return nil, err
	}
	defer grid.Recycle(wind)
	fit := spline.FitForFlight
	if f.packed {
		fit = spline.FitPacked
	}
	fitted, err := fit(wind)
	if err != nil {
		return nil, fmt.Errorf("at %s: %w", words.Stamp(wind.Steps[0].Valid), err)
	}
	f.fitted.put(key, fitted)
	return fitted, nil
}

// Contrails returns those that the source's own humidity gives.
func (f *Forecast) Contrails(ctx context.Context) (*Contrails, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.contrails == nil {
		layers, err := f.Humidity(ctx)
		if err != nil {
			return nil, err
		}
		f.contrails = NewContrails(layers)
	}
	return f.contrails, nil
}

// Steady returns a source that has one wind at every level, and names no time. It keeps the values.
func Steady(w *Wind) Source { return steady{w} }

type steady struct{ wind *Wind }

func (steady) Levels() []Level             { return nil }
func (steady) Steps(Level) ([]Step, error) { return []Step{{}}, nil }

func (steady) Humidity(context.Context) (*Layers, error) {
	return nil, errors.New("a wind in memory has no humidity; give a contrail forecast")
}

func (s steady) Load(_ context.Context, _ Level, _ time.Time, with ...Scalar) (*Wind, error) {
	wind := &Wind{Grid: s.wind.Grid, EastMs: slices.Clone(s.wind.EastMs), NorthMs: slices.Clone(s.wind.NorthMs), Steps: []Step{{}}}
	if slices.Contains(with, Temperature) {
		wind.TemperatureK = slices.Clone(s.wind.TemperatureK)
	}
	return wind, nil
}
