package planner

import (
	"context"
	"fmt"
	"sync"
	"time"

	"zermelo/internal/grid"
	"zermelo/internal/spline"
	"zermelo/internal/units"
)

// Source gives wind at any level, which is then the caller's to recycle. It is safe for concurrent use.
type Source interface {
	// Steps returns the valid times in order.
	Steps(level units.Level) ([]grid.Step, error)
	Load(ctx context.Context, level units.Level, step grid.Step, withTemperature bool) (*grid.Wind, error)
	// LoadAt blends the steps around t, and returns them too. A zero t means the first step.
	LoadAt(ctx context.Context, level units.Level, t time.Time, withTemperature bool) (*grid.Wind, []grid.Step, error)
}

// Winds holds a source's fitted winds and the meshes, for all the planners that fly in it. Each
// level and time is read and fitted when first needed, and only once while memory lasts. It is safe for concurrent use.
type Winds struct {
	source Source

	mutex  sync.Mutex
	fitted keptWinds
	meshes map[float64]*meshes // by spacing in km
}

type windKey struct {
	hPa                     float64
	unixNs                  int64
	frozen, withTemperature bool
}

// Fitted is the wind of one level and time.
type Fitted struct {
	*spline.Field
	Grid           grid.Grid
	HasTemperature bool
	Steps          []grid.Step // that it is made of
}

// NewWinds reads nothing yet. The source must stay open while its planners are used.
func NewWinds(source Source) *Winds {
	return &Winds{source: source, fitted: newKeptWinds(mostKeptNodes), meshes: map[float64]*meshes{}}
}

// Step returns the wind at one of the source's steps.
func (w *Winds) Step(ctx context.Context, level units.Level, step grid.Step, withTemperature bool) (Fitted, error) {
	return w.once(windKey{level.HPa, step.Valid.UnixNano(), false, withTemperature}, func() (Fitted, error) {
		wind, err := w.source.Load(ctx, level, step, withTemperature)
		if err != nil {
			return Fitted{}, err
		}
		fitted, err := fit(wind, []grid.Step{step})
		if err != nil {
			err = fmt.Errorf("at %s: %w", clock(step.Valid), err)
		}
		return fitted, err
	})
}

// At returns the wind frozen at a time. The zero time stands for the first valid time.
func (w *Winds) At(ctx context.Context, level units.Level, t time.Time, withTemperature bool) (Fitted, error) {
	return w.once(windKey{level.HPa, t.UnixNano(), true, withTemperature}, func() (Fitted, error) {
		wind, steps, err := w.source.LoadAt(ctx, level, t, withTemperature)
		if err != nil {
			return Fitted{}, err
		}
		return fit(wind, steps)
	})
}

// once keeps no error, since it may be one caller's cancellation.
func (w *Winds) once(key windKey, load func() (Fitted, error)) (Fitted, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if fitted, ok := w.fitted.get(key); ok {
		return fitted, nil
	}
	fitted, err := load()
	if err == nil {
		w.fitted.put(key, fitted)
	}
	return fitted, err
}

func (w *Winds) meshesOf(spacingKm float64) *meshes {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.meshes[spacingKm] == nil {
		w.meshes[spacingKm] = newMeshes(spacingKm)
	}
	return w.meshes[spacingKm]
}

func fit(wind *grid.Wind, steps []grid.Step) (Fitted, error) {
	defer grid.Recycle(wind)
	f, err := spline.FitForFlight(wind)
	return Fitted{f, wind.Grid, wind.TemperatureK != nil, steps}, err
}
