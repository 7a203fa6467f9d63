package trip

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/profile"
)

const (
	// airportFt is how far above the airports a trip begins and ends: where ICAO's landing and take-off cycle does.
	airportFt = 3000
	// A hop of under hopKm may also use the lower levels of its series, which lie levelStepFt apart.
	levelStepFt        = 2000
	hopKm              = 600
	usualFt, highestFt = 34_000, 60_000
	// reachHPa is how far outside the levels held a level may be and still count as the nearest.
	reachHPa = 1
)

// The legal levels of each direction. Above FL410 aircraft keep twice as far apart.
var (
	eastwardLevels = []float64{290, 310, 330, 350, 370, 390, 410, 450}
	westwardLevels = []float64{280, 300, 320, 340, 360, 380, 400, 430}
)

// series is the levels of one direction, each list from the lowest up.
type series struct {
	usual   []units.Level
	lower   []units.Level // for a hop, and where none of the usual ones can be flown
	unheld  []units.Level // legal for the aircraft, but outside the wind files
	isLegal bool
}

// seriesOf goes by whether the destination lies east of the origin, the shorter way round.
func (p *Flyer) seriesOf(pair config.Pair) series {
	if eastDeg := math.Remainder(pair.To.LonDeg-pair.From.LonDeg, 360); eastDeg > 0 && eastDeg < 180 {
		return p.eastward
	}
	return p.westward
}

func (p *Flyer) Levels() []units.Level {
	return ascending(slices.Concat(p.eastward.usual, p.westward.usual))
}

func ascending(levels []units.Level) []units.Level {
	levels = slices.SortedFunc(slices.Values(levels), func(a, b units.Level) int { return cmp.Compare(b.HPa, a.HPa) })
	return slices.CompactFunc(levels, func(a, b units.Level) bool { return a.Feet() == b.Feet() })
}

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

func (p *Flyer) chooseLevels(held stack) (err error) {
	given := ascending(p.settings.Aircraft.Levels)
	if len(given) == 0 {
		if p.eastward, err = p.legalSeries(eastwardLevels, held); err == nil {
			p.westward, err = p.legalSeries(westwardLevels, held)
		}
		return err
	}
	levels := slices.DeleteFunc(slices.Clone(given), p.aboveCeiling)
	if len(levels) == 0 {
		return fmt.Errorf("%s is above %s; allow a lower level", given[0].Name, p.ceiling())
	}
	if i := slices.IndexFunc(levels, func(level units.Level) bool { return !held.reaches(level) }); i >= 0 {
		return fmt.Errorf("the wind does not reach %s (%.1f hPa): it is held at %s; allow only levels within that, leave --level out, or download more levels",
			levels[i].Name, levels[i].HPa, held)
	}
	if above := given[len(levels):]; len(above) > 0 {
		p.note("above %s, and so left out: %s", p.ceiling(), names(above))
	}
	p.eastward = series{usual: levels, isLegal: true}
	p.westward = p.eastward
	return nil
}

// legalSeries takes the files' own highest level where they hold no legal one.
func (p *Flyer) legalSeries(flightLevels []float64, held stack) (s series, err error) {
	for _, flightLevel := range flightLevels {
		switch level := units.FlightLevel(flightLevel); {
		case p.aboveCeiling(level):
		case held.reaches(level):
			s.usual = append(s.usual, level)
		default:
			s.unheld = append(s.unheld, level)
		}
	}
	s.isLegal = s.usual != nil
	if !s.isLegal {
		within := slices.DeleteFunc(slices.Clone(held.levels), p.aboveCeiling)
		if len(within) == 0 {
			return s, fmt.Errorf("the wind is held only at %s, above %s; download lower levels", held, p.ceiling())
		}
		s.usual = within[len(within)-1:]
	}
	for feet := airportFt + levelStepFt - math.Mod(100*flightLevels[0]-airportFt, levelStepFt); feet < s.usual[0].Feet(); feet += levelStepFt {
		if feet <= 100*slices.Max(flightLevels[:len(flightLevels)-1]) {
			s.lower = append(s.lower, units.FlightLevel(feet/100))
		}
	}
	return s, nil
}

// mainLevel lies in the midst of the cruise. It is one of the files' own if that is near, since the profile reads those
// anyway. It depends on no pair, so neither does any result.
func (p *Flyer) mainLevel(held []units.Level) units.Level {
	const nearFt, slackFt = 2400, 1000
	if p.problem != nil {
		return nearest(held, usualFt)
	}
	levels := p.Levels()
	lowFt, highFt := levels[0].Feet(), levels[len(levels)-1].Feet()
	middleFt := max(lowFt, min(highFt, p.bestFt()))
	level := nearest(held, middleFt)
	if math.Abs(level.Feet()-middleFt) > nearFt || level.Feet() < lowFt-slackFt || level.Feet() > highFt+slackFt {
		return nearest(levels, middleFt)
	}
	return level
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

// heldBackKg returns about what a trip would gain from the legal levels that the wind files lack, if it cruises next to them.
func (s *search) heldBackKg(best profile.Trip) float64 {
	const slightShare = 3e-4 // of the cost
	isAtEnd := func(h profile.Hold) bool {
		return h.Ft == s.flight.LevelsFt[0] || h.Ft == slices.Max(s.flight.LevelsFt)
	}
	if s.series.unheld == nil || !slices.ContainsFunc(best.Holds, isAtEnd) {
		return 0
	}
	wider := *s.flight
	wider.LevelsFt = s.aboveEnds(ascending(slices.Concat(s.allowed, s.series.unheld)))
	best, _ = s.flight.Fly(best.Track, best.Plan) // for the cost as the search counts it
	free, err := wider.Levels(best.Track, best.Speeds)
	if err != nil || free.CostKg > (1-slightShare)*best.CostKg {
		return 0
	}
	return best.CostKg - free.CostKg
}
