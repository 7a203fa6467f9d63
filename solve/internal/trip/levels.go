package trip

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"zermelo/internal/units"
	"zermelo/solve/aircraft"
)

const (
	// airportFt is how far above the airports a trip begins and ends: where ICAO's landing and take-off cycle does.
	airportFt = 3000
	// Unless levels are given, they go up from lowestFt, and for a hop down from it.
	lowestFt, levelStepFt = 28_000, 2000
	usualFt, highestFt    = 34_000, 60_000
	// reachHPa is how far outside the levels held a level may be and still count as the nearest.
	reachHPa = 1
	// frontStepFt is about the distance between a forecast's levels, and what a long trip climbs either side of its middle.
	frontStepFt = 4000
)

func nearest(levels []units.Level, ft float64) units.Level {
	return slices.MinFunc(levels, func(a, b units.Level) int { return cmp.Compare(math.Abs(a.Feet()-ft), math.Abs(b.Feet()-ft)) })
}

func (s stack) reaches(level units.Level) bool {
	return level.HPa <= s.levels[0].HPa+reachHPa && level.HPa >= s.levels[len(s.levels)-1].HPa-reachHPa
}

func (s stack) String() string {
	span := units.NearestFlightLevel(s.levels[0].HPa)
	if len(s.levels) > 1 {
		span += " to " + units.NearestFlightLevel(s.levels[len(s.levels)-1].HPa)
	}
	return fmt.Sprintf("%s (%s)", pressures(s.levels), span)
}

func (p *Flyer) aboveCeiling(level units.Level) bool {
	return level.Feet() > p.aircraft.CeilingFt+0.5
}

func (p *Flyer) ceiling() string {
	return fmt.Sprintf("the %s's ceiling of FL%.0f", p.aircraft.ICAO, math.Floor(p.aircraft.CeilingFt/100+0.01))
}

func (p *Flyer) chooseLevels(held stack) error {
	given := slices.SortedFunc(slices.Values(p.settings.Aircraft.Levels), func(a, b units.Level) int { return cmp.Compare(b.HPa, a.HPa) })
	if len(given) == 0 {
		return p.chooseUsualLevels(held)
	}
	given = slices.CompactFunc(given, func(a, b units.Level) bool { return a.Feet() == b.Feet() })
	p.levels = slices.DeleteFunc(slices.Clone(given), p.aboveCeiling)
	if len(p.levels) == 0 {
		return fmt.Errorf("%s is above %s; allow a lower level", given[0].Name, p.ceiling())
	}
	if i := slices.IndexFunc(p.levels, func(level units.Level) bool { return !held.reaches(level) }); i >= 0 {
		return fmt.Errorf("the wind does not reach %s (%.1f hPa): it is held at %s; allow only levels within that, leave --level out, or download more levels",
			p.levels[i].Name, p.levels[i].HPa, held)
	}
	if above := given[len(p.levels):]; len(above) > 0 {
		p.note("above %s, and so left out: %s", p.ceiling(), names(above))
	}
	return nil
}

func (p *Flyer) chooseUsualLevels(held stack) error {
	for ft := float64(2 * levelStepFt); ft <= p.aircraft.CeilingFt+0.5; ft += levelStepFt {
		switch level := units.FlightLevel(ft / 100); {
		case ft >= lowestFt && held.reaches(level):
			p.levels = append(p.levels, level)
		case level.HPa >= held.levels[len(held.levels)-1].HPa-reachHPa:
			p.lowerLevels = append(p.lowerLevels, level)
		}
	}
	if len(p.levels) > 0 {
		return nil
	}
	within := slices.DeleteFunc(slices.Clone(held.levels), p.aboveCeiling)
	if len(within) == 0 {
		return fmt.Errorf("the wind is held only at %s, above %s; download lower levels", held, p.ceiling())
	}
	p.levels = within[len(within)-1:]
	p.lowerLevels = slices.DeleteFunc(p.lowerLevels, func(l units.Level) bool { return l.Feet() >= p.levels[0].Feet() })
	p.note("the wind covers no even flight level from FL280 up, so the cruise is at %s (%s)", pressures(p.levels), units.NearestFlightLevel(p.levels[0].HPa))
	return nil
}

// chooseFrontLevels returns up to four levels about the middle of the cruise, that middle first, and more below than
// above, since a trip can dive for the wind but not soar. It prefers the file's own, which the profile reads anyway.
// They depend on no pair, so neither does any result.
func (p *Flyer) chooseFrontLevels(held []units.Level) (fronts []units.Level) {
	const slackFt = 1000
	lowFt, highFt := p.levels[0].Feet(), p.levels[len(p.levels)-1].Feet()
	middleFt := max(lowFt, min(highFt, p.bestFt()))
	for _, ft := range []float64{middleFt, middleFt - frontStepFt, middleFt + frontStepFt, middleFt - 2*frontStepFt} {
		ft = max(lowFt, min(highFt, ft))
		level := nearest(held, ft)
		if math.Abs(level.Feet()-ft) > 0.6*frontStepFt || level.Feet() < lowFt-slackFt || level.Feet() > highFt+slackFt {
			level = nearest(p.levels, ft)
		}
		if len(fronts) == 0 || math.Abs(nearest(fronts, level.Feet()).Feet()-level.Feet()) > 0.6*frontStepFt {
			fronts = append(fronts, level)
		}
	}
	return fronts
}

// bestFt returns where the wing has its design lift in the middle of a usual trip: p = m·g/(0.7·M²·S·C_L).
func (p *Flyer) bestFt() float64 {
	const midTripShare = 0.9 // of the take-off mass
	t := p.aircraft
	massKg := cmp.Or(p.settings.Aircraft.MassKg, min(t.MaxTakeoffKg, 1.35*(t.EmptyKg+p.payloadKg())))
	pa := midTripShare * massKg * aircraft.GravityMs2 / (0.7 * t.Engine.DesignMach * t.Engine.DesignMach * t.Wing.AreaM2 * t.Wing.DesignLift)
	return units.Pressure(pa / 100).Feet()
}

func names(levels []units.Level) string {
	texts := make([]string, len(levels))
	for i, level := range levels {
		texts[i] = level.Name
	}
	return strings.Join(texts, ", ")
}
