package profile

import (
	"math"
	"slices"
)

// settledShare of the cost is a gain too small to search on for: a kilogram in 50 tonnes.
const settledShare = 2e-5

// mostHasteMs makes a step 2,000 ft/min.
const mostHasteMs = 3 * stepMs

// knob changes a plan by some amount, which starts at firstStep and is halved down to finestStep.
type knob struct {
	// change reports false if the plan is at the end of the knob's range.
	change                func(p *Plan, by float64) bool
	firstStep, finestStep float64
	// levelsKept is how many of a trip's levels are still reached as they were.
	levelsKept int
}

// within makes the change of one of a plan's figures, which is kept in a range.
func within(figure func(*Plan) *float64, least, most float64) func(*Plan, float64) bool {
	return func(p *Plan, by float64) bool {
		before := *figure(p)
		*figure(p) = max(least, min(most, roundMach(before+by)))
		return *figure(p) != before
	}
}

func (f *Flight) machKnob(firstStep, finestStep float64) knob {
	return knob{within(func(p *Plan) *float64 { return &p.Mach }, slowestMach, f.Type.MaxMach), firstStep, finestStep, 0}
}

func (f *Flight) speedKnobs(trip Trip) []knob {
	topMs := f.Type.MaxCalibratedMs()
	knobs := []knob{
		{within(func(p *Plan) *float64 { return &p.ClimbThrust }, 1, fullThrust), 0.2, 0.025, 0},
		{within(func(p *Plan) *float64 { return &p.ClimbMs }, slowestMs, topMs), 8, 1, 0},
		{within(func(p *Plan) *float64 { return &p.DescentMs }, slowestMs, topMs), 8, 1, math.MaxInt},
	}
	if trip.Track.HasTolls() {
		dive := within(func(p *Plan) *float64 { return &p.DescentDiveMs }, 0, topMs/2)
		// The dive keeps the speed at the top, or else that at the bottom.
		faster := func(p *Plan, by float64) bool { return knobs[2].change(p, by) && dive(p, by) }
		knobs = append(knobs, knob{dive, 8, 2, math.MaxInt}, knob{faster, 16, 2, math.MaxInt})
	}
	if len(trip.Holds) > 1 && (trip.Track.HasTolls() || trip.Track.PassesVolumes()) {
		knobs = append(knobs,
			knob{within(func(p *Plan) *float64 { return &p.StepUpHasteMs }, 0, mostHasteMs), 2, 1, 1},
			knob{within(func(p *Plan) *float64 { return &p.StepDownHasteMs }, 0, mostHasteMs), 2, 1, 1})
	}
	if f.Mach == 0 {
		knobs = append(knobs, f.machKnob(0.004, 0.001))
	}
	return knobs
}

// Tune moves each step to its best place. Steps that follow each other as closely as they may also move together.
func (f *Flight) Tune(trip Trip) Trip {
	var knobs []knob
	moving := func(first, last int) knob {
		return knob{func(p *Plan, byM float64) bool {
			for i := first; i <= last; i++ {
				p.Holds[i].FromM += byM
			}
			return true
		}, stationM / 2, stationM / 16, first}
	}
	for first := 1; first < len(trip.Holds); first++ {
		knobs = append(knobs, moving(first, first))
		last := first
		for last+1 < len(trip.Holds) && trip.Holds[last+1].FromM < trip.levelOffs[last].DistanceM+HoldM+stationM {
			last++
		}
		if last > first {
			knobs = append(knobs, moving(first, last))
		}
	}
	return f.turnAll(trip, knobs)
}

// turnAll turns one knob after another, with the levels kept, until that gains no more.
func (f *Flight) turnAll(trip Trip, knobs []knob) Trip {
	track := trip.Track
	fly := func(p Plan, levelOffs []state) (Trip, error) { return f.resume(track, p, levelOffs) }
	for range 8 {
		beforeKg := trip.CostKg
		for i, k := range knobs {
			trip = k.turn(trip, fly)
			// The first round has found each knob's neighbourhood.
			knobs[i].firstStep = min(k.firstStep, 2*k.finestStep)
		}
		if beforeKg-trip.CostKg < settledShare*trip.CostKg && len(trip.Holds) == 1 && trip.spareM < stationM/10 {
			trip = slide(trip, knobs, fly)
		}
		if beforeKg-trip.CostKg < settledShare*trip.CostKg {
			break
		}
	}
	return trip
}

// slide turns two knobs at once. Where a trip only just has room for its climb and descent, one knob alone cannot
// move along that limit.
func slide(trip Trip, knobs []knob, fly func(Plan, []state) (Trip, error)) Trip {
	for i, a := range knobs {
		for _, b := range knobs[:i] {
			for _, ratio := range []float64{1, -1, 3, -3} {
				both := func(p *Plan, by float64) bool {
					return a.change(p, by*a.finestStep) && b.change(p, by*ratio*b.finestStep)
				}
				trip = knob{both, 4, 1, min(a.levelsKept, b.levelsKept)}.turn(trip, fly)
			}
		}
	}
	return trip
}

// turn is a compass search: it steps either way while that is cheaper, and then halves the step.
// It needs no derivatives, so a limit that forbids a plan does it no harm.
func (k knob) turn(trip Trip, fly func(Plan, []state) (Trip, error)) Trip {
	move := func(by float64) (moved bool) {
		for {
			plan := Plan{trip.Speeds, slices.Clone(trip.Holds)}
			if !k.change(&plan, by) {
				return moved
			}
			other, err := fly(plan, trip.levelOffs[:min(k.levelsKept, len(trip.levelOffs))])
			if err != nil || other.CostKg >= trip.CostKg {
				return moved
			}
			trip, moved = other, true
		}
	}
	for step := k.firstStep; step >= k.finestStep; step /= 2 {
		if !move(step) {
			move(-step)
		}
	}
	return trip
}

// roundMach rounds to thousandths, as a Mach number is given.
func roundMach(x float64) float64 { return math.Round(1000*x) / 1000 }
