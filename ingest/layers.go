package ingest

import (
	"cmp"
	"context"
	"slices"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid"
)

// layer is a slot with its step.
type layer struct {
	Step
	*slot
}

// layering is the layers of one grid that have some scalar fields, each from the newest run that has it.
type layering struct {
	*stack
	held      map[layerKey]layer
	valid     []Step    // one for each valid time, in order
	levelsHPa []float64 // in rising order
}

type layerKey struct {
	valid time.Time
	hPa   float64
}

// layering gathers the layers above [grid.ClearHPa] that have something. Undated ones give way to dated ones.
func (k *stack) layering(has func(*stack, layer) bool) *layering {
	l := &layering{stack: k, held: map[layerKey]layer{}}
	for _, step := range slices.Backward(k.steps) {
		for _, slot := range k.slots[step] {
			key, found := layerKey{step.Valid, slot.hPa}, layer{step, slot}
			_, newer := l.held[key]
			aloft := slot.hPa != catalog.Unlabelled && slot.hPa < grid.ClearHPa
			if newer || !aloft || step.Valid.IsZero() && len(l.valid) > 0 && !l.valid[0].Valid.IsZero() || !has(k, found) {
				continue
			}
			l.held[key] = found
			l.valid, l.levelsHPa = append(l.valid, step), append(l.levelsHPa, slot.hPa)
		}
	}
	l.valid = slices.CompactFunc(l.valid, func(a, b Step) bool { return a.Valid.Equal(b.Valid) })
	slices.Reverse(l.valid)
	slices.Sort(l.levelsHPa)
	l.levelsHPa = slices.Compact(l.levelsHPa)
	return l
}

// bestLayering chooses the one grid that a scalar is read from: that with the most valid times, then the
// most levels, then the most points. It returns nil if none has it.
func (s *Source) bestLayering(name Scalar, has func(*stack, layer) bool) *layering {
	var offers []*layering
	for _, k := range s.stacks {
		if offer := k.layering(has); len(offer.held) > 0 {
			offers = append(offers, offer)
		}
	}
	if len(offers) == 0 {
		return nil
	}
	best := slices.MaxFunc(offers, func(a, b *layering) int {
		return cmp.Or(len(a.valid)-len(b.valid), len(a.levelsHPa)-len(b.levelsHPa), a.layout.Grid.Len()-b.layout.Grid.Len())
	})
	if len(offers) > 1 {
		s.note("The %s lies on %d different grids, and only this one is used: %v. Give the files of one grid to choose.",
			name, len(offers), best.layout)
	}
	return best
}

// layers hands a layering out, with the way to read each of its layers.
func (s *Source) layers(name Scalar, l *layering, read func(context.Context, layer) (grid.Scalars, error)) *Layers {
	layers := &Layers{Name: s.name(), Grid: l.layout.Grid}
	for _, hPa := range l.levelsHPa {
		layers.Levels = append(layers.Levels, Pressure(hPa))
	}
	for _, step := range l.valid {
		layers.Times = append(layers.Times, step.Valid)
	}
	layers.Load = func(ctx context.Context, level Level, t time.Time) (grid.Scalars, error) {
		found, ok := l.held[layerKey{t.UTC(), level.HPa}]
		if !ok {
			return nil, s.refuse("lacks the %s at %s hPa for %s, which other times have. Give the same fields for every time",
				name, number(level.HPa), stamp(t))
		}
		s.noteLoaded(l.valid, found.Valid)
		return read(ctx, found)
	}
	const cruiseTopHPa = 200
	if top := layers.Levels[0]; top.HPa > cruiseTopHPa {
		s.note("The %s reaches only up to %.0f hPa (FL%.0f). Higher up, contrails are taken to be as they are there.",
			name, top.HPa, top.HundredsOfFeet())
	}
	if l.valid[0].Valid.IsZero() {
		s.note("The %s names no time, and is taken to be that of every flight.", name)
	}
	return layers
}
