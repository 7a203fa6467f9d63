package report

import (
	"math"

	"zermelo/export/internal/scene"
	"zermelo/solve/findings"
)

// section is the air along a trip. Its grids go by flight level, then by distance.
type section struct {
	DistancesKm []figure   `json:"km"`
	Levels      []figure   `json:"levels"`
	TailwindMs  [][]figure `json:"tailwind"`
	// The contrails' warming is in kg of CO₂ equivalent for each km.
	ContrailLevels []figure        `json:"contrailLevels,omitempty"`
	Contrails      [][]figure      `json:"contrails,omitempty"`
	Trails         []heights       `json:"trails"`
	Closed         []closedStretch `json:"closed"`
	// The unpriced trip is stretched to the length of the best.
	Unpriced       heights   `json:"unpriced,omitempty"`
	UnpricedTrails []heights `json:"unpricedTrails,omitempty"`
}

// heights has km and a flight level for each point.
type heights [][2]figure

type closedStretch struct {
	Name    string `json:"name"`
	FromKm  figure `json:"from"`
	ToKm    figure `json:"to"`
	Floor   figure `json:"floor,omitzero"`
	Ceiling figure `json:"ceiling,omitzero"`
}

func rounded[Real float32 | float64](x Real) figure { return figure(math.Round(float64(x))) }

func flightLevel(feet float64) figure { return figure(feet / 100) }

func newSection(f findings.Flight, cut scene.Cut) *section {
	along := func(r findings.Route) func(scene.Trail) heights {
		return func(points scene.Trail) heights {
			return each(points, func(p findings.Waypoint) [2]figure {
				return [2]figure{rounded(p.DistanceKm * f.Optimal.DistanceKm / r.DistanceKm), rounded(p.AltitudeFt / 100)}
			})
		}
	}
	s := &section{
		DistancesKm: each(f.Section.DistancesKm, rounded), Levels: each(f.Section.AltitudesFt, flightLevel),
		TailwindMs:     each(f.Section.TailwindMs, func(row []float32) []figure { return each(row, rounded) }),
		ContrailLevels: each(cut.AltitudesFt, flightLevel),
		Contrails:      each(cut.ContrailKgPerKm, func(row []float64) []figure { return each(row, rounded) }),
		Trails:         each(cut.Trails, along(f.Optimal)),
		Closed: each(cut.Closed, func(c findings.ClosedStretch) closedStretch {
			return closedStretch{c.Name, figure(c.FromKm), figure(c.ToKm), flightLevel(c.FloorFt), flightLevel(c.CeilingFt)}
		}),
	}
	if _, avoids := f.Avoided(); avoids {
		blind := along(*f.Unpriced)
		s.Unpriced, s.UnpricedTrails = blind(f.Unpriced.Points), each(cut.BlindTrails, blind)
	}
	return s
}
