package solve

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/icao"
	"zermelo/internal/units"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/detour"
	"zermelo/solve/internal/diversion"
	"zermelo/solve/internal/ensemble"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/trip"
)

// World is what the flights of a run share: the forecast, and the files that its settings name. It is safe for
// concurrent use.
type World struct {
	forecast    *field.Forecast
	shared      cruise.Shared
	closures    *detour.Closures                      // nil if all airspace is open
	members     *ensemble.Members                     // nil unless all are flown
	fixes       func() (*icao.Fixes, error)           // reads them when a route first needs them
	alternates  func() (*diversion.Alternates, error) // likewise
	diversionMs float64
}

// NewWorld reads the settings' files: airspace, alternates, contrails and zones. It takes no notice of their level,
// speed, aircraft and time. Close the world when done.
func NewWorld(ctx context.Context, forecast *field.Forecast, s Settings) (*World, error) {
	const usualDiversionMs = 420 * units.MsPerKnot // of a large twin on one engine
	w := &World{forecast: forecast, diversionMs: cmp.Or(s.DiversionSpeedMs, usualDiversionMs)}
	w.fixes = sync.OnceValues(func() (*icao.Fixes, error) { return ingest.ReadFixes(s.Fixes) })
	w.alternates = sync.OnceValues(func() (*diversion.Alternates, error) { return diversion.Load(string(s.Alternates)) })
	beyond, err := w.beyondAlternates(s)
	if err != nil {
		return nil, err
	}
	if w.closures, err = detour.Load(s.Avoid, beyond...); err != nil {
		return nil, err
	}
	return w, w.shared.Book.Open(ctx, s)
}

// Close releases the files of a contrail forecast.
func (w *World) Close() { w.shared.Book.Close() }

// beyondAlternates returns the air that a diversion limit closes, if any. It reads a file of alternates in any case, so
// that a fault in it shows at once.
func (w *World) beyondAlternates(s Settings) ([]airspace.Area, error) {
	if s.Avoid.EtopsMin == 0 && s.Alternates == "" {
		return nil, nil
	}
	alternates, err := w.alternates()
	if err != nil || s.Avoid.EtopsMin == 0 {
		return nil, err
	}
	area, err := alternates.Beyond(60 * s.Avoid.EtopsMin * w.diversionMs)
	if err != nil || area.Shape == nil {
		return nil, err
	}
	area.Name = fmt.Sprintf("Over %g min from an alternate", s.Avoid.EtopsMin)
	return []airspace.Area{area}, nil
}

// measureDiversion needs the route's points.
func (w *World) measureDiversion(r *findings.Route) error {
	alternates, err := w.alternates()
	if err == nil {
		r.Diversion = units.Seconds(alternates.FarthestM(r.Path()) / w.diversionMs)
	}
	return err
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

// Surroundings returns what the flights of some settings are flown among. They serve until the world is closed.
func (w *World) Surroundings(ctx context.Context, s Settings) findings.Surroundings {
	around := w.shared.Book.Surroundings(ctx, w.forecast, s)
	if w.closures != nil {
		around.ClosedAlong = w.closures.Along
	}
	return around
}

// flyer returns a trip's if the settings have an aircraft, and else a cruise's.
func (w *World) flyer(ctx context.Context, forecast *field.Forecast, s Settings) (flying.Flyer, error) {
	if s.Aircraft.Type != "" {
		return trip.New(ctx, forecast, &w.shared, s)
	}
	return cruise.New(ctx, forecast, &w.shared, s)
}
