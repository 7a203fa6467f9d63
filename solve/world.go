package solve

import (
	"context"
	"sync"
	"time"

	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/icao"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/detour"
	"zermelo/solve/internal/ensemble"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/trip"
)

// World is what the flights of a run share: the forecast, and the files that its settings name. It is safe for
// concurrent use.
type World struct {
	forecast *field.Forecast
	meshes   cruise.Meshes
	closures *detour.Closures            // nil if all airspace is open
	members  *ensemble.Members           // nil unless all are flown
	fixes    func() (*icao.Fixes, error) // reads them when a route first needs them
}

// NewWorld reads the settings' airspace. It takes no notice of their level, speed, aircraft and time.
func NewWorld(forecast *field.Forecast, s Settings) (*World, error) {
	closures, err := detour.Load(s.Avoid)
	if err != nil {
		return nil, err
	}
	fixes := sync.OnceValues(func() (*icao.Fixes, error) { return ingest.ReadFixes(s.Fixes) })
	return &World{forecast: forecast, closures: closures, fixes: fixes}, nil
}

// SetMembers has every flight flown in an ensemble too. open gives one member's wind. Call it before any flight.
func (w *World) SetMembers(numbers []int, open func(ctx context.Context, number int) (field.Source, error)) (err error) {
	w.members, err = ensemble.NewMembers(numbers, open)
	return err
}

// ClosedAreas returns those that were closed to flights under any of the settings, of which none took longer than
// the given time. Their outlines are left out unless asked for.
func (w *World) ClosedAreas(settings []Settings, longest time.Duration, outlines bool) ([]findings.ClosedArea, error) {
	if w.closures == nil {
		return nil, nil
	}
	return w.closures.Shown(settings, longest, outlines)
}

// flyer returns a trip's if the settings have an aircraft, and else a cruise's.
func (w *World) flyer(ctx context.Context, forecast *field.Forecast, s Settings) (flying.Flyer, error) {
	if s.Aircraft.Type != "" {
		return trip.New(ctx, forecast, &w.meshes, s)
	}
	return cruise.New(ctx, forecast, &w.meshes, s)
}
