package scene

import (
	"cmp"
	"context"
	"slices"

	"zermelo/field"
	"zermelo/internal/resultfile"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// Cut is the air above and below a trip, beside the wind of its [findings.Section].
type Cut struct {
	Closed []findings.ClosedStretch
	// ContrailKgPerKm is the warming in CO₂ equivalent, by AltitudesFt and then by the section's distances.
	AltitudesFt     []float64
	ContrailKgPerKm [][]float64
	// Trails are where the best trip is in a layer, and BlindTrails where the unpriced one is, on its own way.
	Trails, BlindTrails []Trail
	WarmestLevel        units.Level // zero if there are no trails
}

// Trail is a stretch of a trip. Its points have only a distance and an altitude.
type Trail []findings.Waypoint

// Survey asks the run's surroundings for what the selected files show of them.
func (s *Scene) Survey(only resultfile.Selection) (err error) {
	around := s.Run.Surroundings
	if around.Zones != nil && only.Shows(resultfile.ChargingZones) {
		s.Zones = around.Zones()
	}
	var contrails *field.Contrails
	if around.Contrails != nil && only.Shows(resultfile.Contrails) && s.Tally.Flown.Flights > 0 {
		if contrails, err = around.Contrails(); err != nil {
			return err
		}
		if err := s.drawContrails(contrails); err != nil {
			return err
		}
	}
	flights := slices.Clone(s.Flights)
	for _, option := range s.Run.Ranking {
		flights = append(flights, option.Flight)
	}
	s.Cuts = map[*findings.Section]Cut{}
	for _, f := range flights {
		if f.Failed || f.Section == nil {
			continue
		}
		var cut Cut
		if contrails != nil {
			cut, err = s.cutContrails(contrails, f)
		}
		if around.ClosedAlong != nil && only.Names(resultfile.Report) && err == nil {
			cut.Closed, err = around.ClosedAlong(f)
		}
		if err != nil {
			return err
		}
		s.Cuts[f.Section] = cut
	}
	return nil
}

func (s *Scene) cutContrails(contrails *field.Contrails, f findings.Flight) (cut Cut, err error) {
	const rowFt, belowFt = 1000, 4000 // as far down as the chart goes
	var reader *field.ContrailReader
	if f.Depart.IsZero() {
		reader, err = contrails.Frozen(context.Background(), s.Run.FrozenAt())
	} else {
		reader, err = contrails.Departing(context.Background(), f.Depart, s.Run.Settings.HoldLast)
	}
	if err != nil {
		return cut, err
	}
	levelsFt := f.Section.AltitudesFt
	for feet := slices.Min(levelsFt) - belowFt + rowFt/2; feet < slices.Max(levelsFt)+rowFt; feet += rowFt {
		var row []float64
		for _, km := range f.Section.DistancesKm {
			p := pointAt(f.Optimal, km)
			p.AltitudeFt = feet
			row = append(row, warmingAt(reader, p))
		}
		cut.AltitudesFt, cut.ContrailKgPerKm = append(cut.AltitudesFt, feet), append(cut.ContrailKgPerKm, row)
	}
	cut.Trails, _ = trailsOf(f.Optimal, reader)
	cut.BlindTrails, cut.WarmestLevel = trailsOf(blindRoute(f), reader)
	return cut, reader.Err()
}

func warmingAt(reader *field.ContrailReader, p findings.Waypoint) float64 {
	const feetPerLevel = 100
	contrail, _ := reader.At(p.Point(), p.Elapsed.Seconds(), units.FlightLevel(p.AltitudeFt/feetPerLevel).HPa)
	return kgPerKm(contrail)
}

// trailsOf returns where a trip is in a layer, and the level of the hold in which that warms most.
func trailsOf(r findings.Route, reader *field.ContrailReader) (trails []Trail, warmest units.Level) {
	const steps = 240
	byLevel, wasInside := map[units.Level]float64{}, false
	for i := range steps + 1 {
		p := pointAt(r, r.DistanceKm*float64(i)/steps)
		warming := warmingAt(reader, p)
		isInside := warming >= LeastContrailKgPerKm
		if isInside && !wasInside {
			trails = append(trails, nil)
		}
		wasInside = isInside
		if !isInside {
			continue
		}
		trails[len(trails)-1] = append(trails[len(trails)-1], findings.Waypoint{DistanceKm: p.DistanceKm, AltitudeFt: p.AltitudeFt})
		level := levelAt(r, p.DistanceKm)
		byLevel[level] += warming
		if byLevel[level] > byLevel[warmest] {
			warmest = level
		}
	}
	return trails, warmest
}

func levelAt(r findings.Route, km float64) (level units.Level) {
	for _, hold := range r.Holds {
		if hold.FromKm <= km {
			level = hold.Level
		}
	}
	return level
}

// pointAt returns the position, altitude and time of a route at a distance.
func pointAt(r findings.Route, km float64) findings.Waypoint {
	next, _ := slices.BinarySearchFunc(r.Points, km, func(p findings.Waypoint, km float64) int { return cmp.Compare(p.DistanceKm, km) })
	next = min(max(next, 1), len(r.Points)-1)
	a, b := r.Points[next-1], r.Points[next]
	share := (km - a.DistanceKm) / cmp.Or(b.DistanceKm-a.DistanceKm, 1)
	return findings.Waypoint{
		LatLon:     projection.Position(a.Point().Mul(1 - share).Add(b.Point().Mul(share)).Normalize()),
		DistanceKm: km, AltitudeFt: a.AltitudeFt + share*(b.AltitudeFt-a.AltitudeFt),
		Elapsed: a.Elapsed + units.Seconds(share*(b.Elapsed-a.Elapsed).Seconds()),
	}
}
