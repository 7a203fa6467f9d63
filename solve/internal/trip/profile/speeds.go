package profile

import (
	"cmp"
	"math"
	"slices"

	"zermelo/internal/units"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/aloft"
)

const (
	// slowestMach and slowestMs are below any jet's clean flight; the buffet limit binds first.
	slowestMach = 0.3
	slowestMs   = 150 * units.MsPerKnot
	// fullThrust is a share of the best thrust that no engine gives.
	fullThrust = 4
)

// Best returns the trip of least cost along a track.
func (f Flight) Best(track *aloft.Track) (Trip, error) {
	topMs := f.Type.MaxCalibratedMs()
	machs := []float64{f.Mach}
	if f.Mach == 0 {
		// From the usual cruise down, and last a little faster, for a wing that needs the speed.
		usual := min(1.03*f.Type.Engine.DesignMach, f.Type.TopMach(aircraft.AtFeet(slices.Max(f.LevelsFt))))
		machs = nil
		for mach := math.Floor(100*usual) / 100; mach >= slowestMach; mach -= 0.03 {
			machs = append(machs, roundMach(mach))
		}
		machs = append(machs, min(f.Type.MaxMach, roundMach(usual+0.02)))
	}
	var refusal error
	for _, mach := range machs {
		// A usual climb and descent; the steepest ones; and those with the most lift.
		for _, speeds := range []Speeds{
			{Mach: mach, ClimbMs: 0.85 * topMs, DescentMs: 0.75 * topMs, ClimbThrust: 2},
			{Mach: mach, ClimbMs: 0.75 * topMs, DescentMs: 0.9 * topMs, ClimbThrust: fullThrust},
			{Mach: mach, ClimbMs: topMs, DescentMs: topMs, ClimbThrust: fullThrust},
		} {
			trip, err := f.Levels(track, speeds)
			if err == nil {
				return f.Improve(trip), nil
			}
			refusal = cmp.Or(refusal, err)
		}
	}
	return Trip{}, refusal
}

// Like is [Flight.LevelsNear], or [Flight.Best] if nothing near the plan can be flown.
func (f Flight) Like(track *aloft.Track, plan Plan) (Trip, error) {
	if trip, err := f.LevelsNear(track, plan); err == nil {
		return trip, nil
	}
	return f.Best(track)
}

// Improve searches all of a trip's speeds and levels, from where they are.
func (f Flight) Improve(trip Trip) Trip {
	replan := func(p Plan) (Trip, error) { return f.LevelsNear(trip.Track, p) }
	// Another climb or descent can bring other levels within reach, and the other way round.
	for range 3 {
		before := trip
		if f.Mach == 0 {
			trip = f.machKnob(0.016, 0.004).turn(trip, replan)
		}
		trip = f.turnAll(trip, f.speedKnobs())
		if other, err := f.Levels(trip.Track, trip.Speeds); err == nil && other.CostKg < trip.CostKg {
			trip = other
		}
		if before.CostKg-trip.CostKg < settledShare*trip.CostKg || slices.EqualFunc(before.Holds, trip.Holds, sameLevel) {
			break
		}
	}
	return f.Tune(f.tryNeighbours(trip))
}

// tryNeighbours gives a hop's next levels their own climb and descent, since those are most of its cost.
func (f Flight) tryNeighbours(trip Trip) Trip {
	const hopM = 1_500_000
	for _, way := range []int{1, -1} {
		for len(trip.Holds) == 1 && trip.Track.LengthM() < hopM {
			k := slices.Index(f.LevelsFt, trip.Holds[0].Ft) + way
			if k < 0 || k >= len(f.LevelsFt) {
				break
			}
			plan := Plan{trip.Speeds, []Hold{{Ft: f.LevelsFt[k]}}}
			other, err := f.Fly(trip.Track, plan)
			if err != nil {
				plan.ClimbThrust, plan.DescentMs = fullThrust, 0.9*f.Type.MaxCalibratedMs()
				other, err = f.Fly(trip.Track, plan)
			}
			if err != nil {
				break
			}
			other = f.turnAll(other, f.speedKnobs())
			if other.CostKg >= trip.CostKg {
				break
			}
			trip = other
		}
	}
	return trip
}

func sameLevel(a, b Hold) bool { return a.Ft == b.Ft }

// Tune moves each step to its best place.
func (f Flight) Tune(trip Trip) Trip {
	var knobs []knob
	for i := 1; i < len(trip.Holds); i++ {
		knobs = append(knobs, knob{func(p *Plan) *float64 { return &p.Holds[i].FromM }, 0, trip.Track.LengthM(), stationM / 2, stationM / 16})
	}
	return f.turnAll(trip, knobs)
}

// settledShare of the cost is a gain too small to search on for: a kilogram in 50 tonnes.
const settledShare = 2e-5

// knob is one figure of a plan, with its range and the first and last steps of its search.
type knob struct {
	in                    func(*Plan) *float64
	least, most           float64
	firstStep, finestStep float64
}

func (f Flight) machKnob(firstStep, finestStep float64) knob {
	return knob{func(p *Plan) *float64 { return &p.Mach }, slowestMach, f.Type.MaxMach, firstStep, finestStep}
}

func (f Flight) speedKnobs() []knob {
	topMs := f.Type.MaxCalibratedMs()
	knobs := []knob{
		{func(p *Plan) *float64 { return &p.ClimbThrust }, 1, fullThrust, 0.2, 0.025},
		{func(p *Plan) *float64 { return &p.ClimbMs }, slowestMs, topMs, 8, 1},
		{func(p *Plan) *float64 { return &p.DescentMs }, slowestMs, topMs, 8, 1},
	}
	if f.Mach == 0 {
		knobs = append(knobs, f.machKnob(0.004, 0.001))
	}
	return knobs
}

// turnAll turns one knob after another, with the levels kept, until that gains no more.
func (f Flight) turnAll(trip Trip, knobs []knob) Trip {
	fly := func(p Plan) (Trip, error) { return f.Fly(trip.Track, p) }
	for range 8 {
		beforeKg := trip.CostKg
		for _, k := range knobs {
			trip = k.turn(trip, fly)
		}
		if beforeKg-trip.CostKg < settledShare*trip.CostKg {
			break
		}
	}
	return trip
}

// turn is a compass search: it steps either way while that is cheaper, and then halves the step.
// It needs no derivatives, so a limit that forbids a plan does it no harm.
func (k knob) turn(trip Trip, fly func(Plan) (Trip, error)) Trip {
	for step := k.firstStep; step >= k.finestStep; step /= 2 {
		for _, way := range []float64{step, -step} {
			moved := false
			for {
				plan := Plan{trip.Speeds, slices.Clone(trip.Holds)}
				value := k.in(&plan)
				before := *value
				*value = max(k.least, min(k.most, roundMach(before+way)))
				if *value == before {
					break
				}
				other, err := fly(plan)
				if err != nil || other.CostKg >= trip.CostKg {
					break
				}
				trip, moved = other, true
			}
			if moved {
				break
			}
		}
	}
	return trip
}

// roundMach rounds to thousandths, as a Mach number is given.
func roundMach(x float64) float64 { return math.Round(1000*x) / 1000 }
