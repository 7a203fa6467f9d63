package study

import (
	"context"
	"errors"

	"zermelo/config"
	"zermelo/export"
	"zermelo/internal/findings"
	"zermelo/internal/places"
)

// DefaultRangeKm is how far a reach goes unless told otherwise: as far as most long-haul aircraft fly.
const DefaultRangeKm = 13600

var errNothingToWrite = errors.New("nothing to write")

// Write flies the groups into a result folder and returns the paths written. It shows each flight to
// seen, unless that is nil. After an error the folder is as it was.
func (s *Study) Write(ctx context.Context, dir string, only export.Selection, groups []Group, seen func(findings.Flight)) (paths []string, err error) {
	return s.write(dir, only, 0, func(folder *export.Folder) error {
		return s.Fly(ctx, groups, only.Layers(), func(origin findings.Origin) error {
			if seen != nil {
				for _, flight := range origin.Flights {
					seen(flight)
				}
			}
			return folder.Add(origin)
		})
	})
}

// WriteOne flies one pair into a result folder. If the flight fails, an earlier result there stands.
func (s *Study) WriteOne(ctx context.Context, dir string, only export.Selection, pair config.Pair) (flight findings.Flight, paths []string, err error) {
	paths, err = s.write(dir, only, 0, func(folder *export.Folder) error {
		return s.Fly(ctx, GroupByOrigin([]config.Pair{pair}), only.Layers(), func(origin findings.Origin) error {
			if flight = origin.Flights[0]; flight.Failed {
				return errNothingToWrite
			}
			return folder.Add(origin)
		})
	})
	if errors.Is(err, errNothingToWrite) {
		err = nil
	}
	return flight, paths, err
}

// Reach writes the layers of everything within range of a place, and returns them with the paths written.
func (s *Study) Reach(ctx context.Context, dir string, only export.Selection, from places.Place, rangeKm float64) (origin findings.Origin, paths []string, err error) {
	paths, err = s.write(dir, only, rangeKm, func(folder *export.Folder) (err error) {
		if origin, err = s.planner.Reach(ctx, from, rangeKm, only.Layers()); err != nil {
			return err
		}
		return folder.Add(origin)
	})
	return origin, paths, err
}

func (s *Study) write(dir string, only export.Selection, rangeKm float64, fill func(*export.Folder) error) ([]string, error) {
	run, err := s.RunWithInputs()
	if err != nil {
		return nil, err
	}
	run.Settings.RangeKm = rangeKm
	folder, err := export.Create(dir, run, s.Wind(), only)
	if err != nil {
		return nil, err
	}
	defer folder.Abort()
	if err := fill(folder); err != nil {
		return nil, err
	}
	folder.SetNotes(s.Run().Notes)
	return folder.Finish()
}
