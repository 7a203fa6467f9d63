package ingest

import (
	"cmp"
	"math"
	"slices"
	"time"

	"zermelo/ingest/internal/catalog"
)

const (
	// reachHPa is how far outside the levels held a level may be and still count as the nearest.
	reachHPa = 1
	// sameLevelHPa is 3 cm of height at cruise levels.
	sameLevelHPa = 1e-3
	// wideGapRatio is just above 300 hPa to 200 hPa. A jet stream fits into a wider gap unseen.
	wideGapRatio = 1.55
)

// bracket is the slots above and below a level. Both are the same where the level is held.
type bracket struct {
	above, below *slot
	belowWeight  float64
}

// enclose returns the bracket of a pressure among the slots that have something.
func enclose(slots []*slot, hPa float64, has func(*slot) bool) (b bracket, ok bool) {
	for _, slot := range slots {
		switch {
		case !has(slot):
		case slot.hPa == catalog.Unlabelled || math.Abs(slot.hPa-hPa) <= sameLevelHPa:
			return bracket{above: slot, below: slot}, true
		case slot.hPa < hPa:
			b.above = slot
		case b.below == nil:
			b.below = slot
		}
	}
	if b.above != nil && b.below != nil {
		b.belowWeight = math.Log(hPa/b.above.hPa) / math.Log(b.below.hPa/b.above.hPa)
		return b, true
	}
	nearest := cmp.Or(b.above, b.below)
	return bracket{above: nearest, below: nearest}, nearest != nil && math.Abs(nearest.hPa-hPa) <= reachHPa
}

// covering returns, for each valid time, the newest run that has wind at a pressure.
func (k *stack) covering(hPa float64) (steps []Step) {
	for _, step := range k.steps {
		if _, ok := enclose(k.slots[step], hPa, (*slot).hasWind); !ok {
			continue
		}
		if last := len(steps) - 1; last >= 0 && steps[last].Valid.Equal(step.Valid) {
			steps = steps[:last]
		}
		steps = append(steps, step)
	}
	return steps
}

// offer is the steps that one grid has at a level.
type offer struct {
	*stack
	covered []Step
}

// bestOffer chooses the one grid that a level is read from: that with the most valid times, then
// the newest run, then the most points.
func (s *Source) bestOffer(level Level) (offer, error) {
	var offers []offer
	for _, k := range s.stacks {
		if covered := k.covering(level.HPa); len(covered) > 0 {
			offers = append(offers, offer{k, covered})
		}
	}
	if len(offers) == 0 || !(level.HPa > 0) {
		return offer{}, s.noSuchLevel(level)
	}
	best := slices.MaxFunc(offers, func(a, b offer) int {
		last := len(a.covered) - 1
		if len(a.covered) != len(b.covered) {
			return len(a.covered) - len(b.covered)
		}
		return cmp.Or(a.covered[last].Run.Compare(b.covered[last].Run), a.layout.Grid.Len()-b.layout.Grid.Len())
	})
	if len(offers) > 1 {
		s.note("The wind lies on %d different grids, and only this one is used: %v. Give the files of one grid to choose.", len(offers), best.layout)
	}
	return best, nil
}

// Steps returns the valid times that have wind at a level, in order, each with its newest model
// run. There is at least one.
func (s *Source) Steps(level Level) ([]Step, error) {
	best, err := s.bestOffer(level)
	if err != nil {
		return nil, err
	}
	s.noteSteps(best, level)
	return best.covered, nil
}

// searchSteps returns the first of some steps that is not before a time, and whether it is at that time.
func searchSteps(steps []Step, t time.Time) (int, bool) {
	return slices.BinarySearchFunc(steps, t, func(step Step, t time.Time) int { return step.Valid.Compare(t) })
}

// noteSteps says which steps of a level are passed over.
func (s *Source) noteSteps(best offer, level Level) {
	var lacking []string
	overlap := false
	for _, step := range best.steps {
		i, found := searchSteps(best.covered, step.Valid)
		switch {
		case !slices.ContainsFunc(best.slots[step], func(s *slot) bool { return s.hasWind() || s.hasComponent() }):
		case !found || step.Run.After(best.covered[i].Run):
			lacking = append(lacking, stamp(step.Valid))
		case step != best.covered[i]:
			overlap = true
		}
	}
	if lacking != nil {
		s.note("Fields for %s are left out, since they lack u or v at %s.", catalog.List(slices.Compact(lacking), 4), level.Name)
	}
	if overlap {
		s.note("The files hold several model runs. Each valid time is taken from the newest run that has it.")
	}
}

// noteBracket says where the wind at a level is less sure than it looks.
func (s *Source) noteBracket(b bracket, level Level, slots []*slot) {
	const slight = 0.02 // a weight that changes the wind by a fraction of a metre a second
	if b.above.hPa == catalog.Unlabelled {
		s.note("The wind's one level is unlabelled, and is taken to be %s.", level.Name)
	} else if b.below.hPa > wideGapRatio*b.above.hPa && min(b.belowWeight, 1-b.belowWeight) > slight {
		s.note("%s is interpolated between %s and %s hPa, which lie far apart. Levels nearer to it would give a better wind.",
			level.Name, number(b.above.hPa), number(b.below.hPa))
	}
	for _, between := range slots {
		if b.above.hPa < between.hPa && between.hPa < b.below.hPa && between.hasComponent() {
			s.note("%s hPa has only one of u and v, and is left out.", number(between.hPa))
		}
	}
}
