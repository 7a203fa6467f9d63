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

// First returns a trip along a track at usual speeds, or at the nearest that can be flown.
func (f *Flight) First(track *aloft.Track) (Trip, error) {
	if len(f.LevelsFt) == 0 {
		return Trip{}, ErrTooShort
	}
	var refusal error
	for _, mach := range f.firstMachs() {
		for _, speeds := range f.firstSpeeds(mach) {
			trip, err := f.Levels(track, speeds)
			if err == nil {
				return trip, nil
			}
			refusal = cmp.Or(refusal, err)
		}
		// To fly slower still would be to wait for an area to open.
		if refusal == ErrClosed && mach <= f.Type.TopMach(aircraft.AtFeet(f.LevelsFt[0])) {
			break
		}
	}
	return Trip{}, refusal
}

// firstMachs go from the usual cruise down, and last come the fastest, high and low, for a wing that needs the speed.
func (f *Flight) firstMachs() (machs []float64) {
	if f.Mach > 0 {
		return []float64{f.Mach}
	}
	usual := min(1.03*f.Type.Engine.DesignMach, f.Type.TopMach(aircraft.AtFeet(slices.Max(f.LevelsFt))))
	for mach := math.Floor(100*usual) / 100; mach >= slowestMach; mach -= 0.03 {
		machs = append(machs, roundMach(mach))
	}
	lowest := math.Floor(1000*f.Type.TopMach(aircraft.AtFeet(f.LevelsFt[0]))) / 1000
	return append(machs, min(f.Type.MaxMach, roundMach(usual+0.02)), lowest)
}

// firstSpeeds are a usual climb and descent; the steepest ones; those with the most lift; and the shallowest.
func (f *Flight) firstSpeeds(mach float64) []Speeds {
	topMs := f.Type.MaxCalibratedMs()
	return []Speeds{
		{Mach: mach, ClimbMs: 0.85 * topMs, DescentMs: 0.75 * topMs, ClimbThrust: 2},
		{Mach: mach, ClimbMs: 0.75 * topMs, DescentMs: 0.9 * topMs, ClimbThrust: fullThrust},
		{Mach: mach, ClimbMs: topMs, DescentMs: topMs, ClimbThrust: fullThrust},
		{Mach: mach, ClimbMs: topMs, DescentMs: 0.65 * topMs, ClimbThrust: 1},
	}
}

// Near returns the cheaper of a plan as it is and with its levels mended.
func (f *Flight) Near(track *aloft.Track, plan Plan) (Trip, error) {
	mended, err := f.LevelsNear(track, plan)
	if same, sameErr := f.Fly(track, plan); sameErr == nil && (err != nil || same.CostKg <= mended.CostKg) {
		return same, nil
	}
	return mended, err
}

// Like is [Flight.Near], or searches afresh if nothing near the plan can be flown.
func (f *Flight) Like(track *aloft.Track, plan Plan) (Trip, error) {
	trip, err := f.Near(track, plan)
	if err != nil {
		trip, err = f.Levels(track, plan.Speeds)
	}
	if err == nil {
		return trip, nil
	}
	if trip, err = f.First(track); err != nil {
		return trip, err
	}
	return f.Improve(trip), nil
}

// Improve searches all of a trip's speeds and levels, from where they are.
func (f *Flight) Improve(trip Trip) Trip {
	// Another climb or descent can bring other levels within reach, and the other way round.
	for range 3 {
		before := trip
		trip = f.turnAll(f.SearchMach(trip, 0.008, 0.004), f.speedKnobs(trip))
		if other, err := f.Levels(trip.Track, trip.Speeds); err == nil && other.CostKg < trip.CostKg {
			trip = other
		}
		if before.CostKg-trip.CostKg < settledShare*trip.CostKg || slices.EqualFunc(before.Holds, trip.Holds, sameLevel) {
			break
		}
	}
	return f.tryNeighbours(trip)
}

// SearchMach searches the Mach number, unless it is given, with the best levels for each.
func (f *Flight) SearchMach(trip Trip, firstStep, finestStep float64) Trip {
	if f.Mach > 0 {
		return trip
	}
	return f.machKnob(firstStep, finestStep).turn(trip, func(p Plan, _ []state) (Trip, error) { return f.LevelsNear(trip.Track, p) })
}

// tryNeighbours gives a short trip's next levels their own speeds, since its climb and descent are most of its cost.
func (f *Flight) tryNeighbours(best Trip) Trip {
	const shortM = 1_500_000
	// A level that can only just be reached may cost more than both its neighbours.
	const mostMisses = 2
	if len(best.Holds) > 1 || best.Track.LengthM() > shortM {
		return best
	}
	first := best
	for _, way := range []int{1, -1} {
		last, misses := first, 0
		for k := slices.Index(f.LevelsFt, first.Holds[0].Ft) + way; k >= 0 && k < len(f.LevelsFt) && misses < mostMisses; k += way {
			misses++
			if other, err := f.onLevel(last, f.LevelsFt[k]); err == nil {
				last = f.turnAll(other, f.speedKnobs(other))
			}
			if last.CostKg < best.CostKg {
				best, misses = last, 0
			}
		}
	}
	return best
}

// onLevel flies a trip on another level, at its own speeds or else at others that reach it.
func (f *Flight) onLevel(like Trip, feet float64) (trip Trip, err error) {
	machs := []float64{like.Mach}
	if f.Mach == 0 {
		// At one dynamic pressure M² goes as 1/p.
		h := aircraft.AtFeet(feet)
		mach := like.Mach * math.Sqrt(aircraft.AtFeet(like.Holds[0].Ft).Pa/h.Pa)
		mach = min(mach, max(like.Mach, f.Type.Engine.DesignMach), f.Type.TopMach(h)-0.001)
		machs = []float64{roundMach(mach), roundMach(0.92 * mach), roundMach(0.84 * mach)}
	}
	for _, mach := range machs {
		own, steepest := like.Speeds, like.Speeds
		own.Mach, steepest.Mach = mach, mach
		steepest.ClimbThrust, steepest.ClimbMs = fullThrust, 0.85*like.ClimbMs
		for _, speeds := range append([]Speeds{own, steepest}, f.firstSpeeds(mach)[1:3]...) {
			if trip, err = f.Fly(like.Track, Plan{speeds, []Hold{{Ft: feet}}}); err == nil {
				return trip, nil
			}
		}
	}
	return trip, err
}

func sameLevel(a, b Hold) bool { return a.Ft == b.Ft }
