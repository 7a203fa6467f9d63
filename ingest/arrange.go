package ingest

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"math"
	"path/filepath"
	"slices"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
)

// field is a field with the file that holds it.
type field struct {
	*catalog.Field
	volume *volume
	tiled  *tiled // nil unless it lies in pieces
}

// slot holds the fields of one level at one step. A quantity has several where the files repeat it.
type slot struct {
	hPa    float64
	fields [catalog.Quantities][]field
}

// wind returns the two quantities that give the wind, if the slot has both.
func (s *slot) wind() (first, second catalog.Quantity, ok bool) {
	if s.fields[catalog.U] != nil && s.fields[catalog.V] != nil {
		return catalog.U, catalog.V, true
	}
	return catalog.Speed, catalog.Direction, s.fields[catalog.Speed] != nil && s.fields[catalog.Direction] != nil
}

func (s *slot) hasWind() bool {
	_, _, ok := s.wind()
	return ok
}

func (s *slot) hasComponent() bool { return s.fields[catalog.U] != nil || s.fields[catalog.V] != nil }

func (s *slot) hasTemperature() bool { return s.fields[catalog.Temperature] != nil }

func (s *slot) hasHumidity() bool {
	return s.fields[catalog.SpecificHumidity] != nil || s.fields[catalog.RelativeHumidity] != nil
}

// stack holds all fields on one grid.
type stack struct {
	layout *layout.Layout
	// slots are in order of rising pressure.
	slots map[Step][]*slot
	// steps are in order of valid time, and then of run.
	steps []Step
}

func stepOf(f catalog.Field) Step { return Step{Valid: f.Valid, Run: f.Run} }

func compareSteps(a, b Step) int {
	return cmp.Or(a.Valid.Compare(b.Valid), a.Run.Compare(b.Run))
}

// roundedHPa evens out the last digits of levels in single precision, or converted from Pa.
func (f field) roundedHPa() float64 { return math.Round(f.HPa*1e4) / 1e4 }

// add keeps a field, unless the stack has one that is preferred.
func (k *stack) add(f field, preference func(a, b field) int) {
	step, hPa := stepOf(*f.Field), f.roundedHPa()
	slots := k.slots[step]
	i, found := slices.BinarySearchFunc(slots, hPa, func(s *slot, hPa float64) int { return cmp.Compare(s.hPa, hPa) })
	if !found {
		slots = slices.Insert(slots, i, &slot{hPa: hPa})
		k.slots[step] = slots
	}
	held := &slots[i].fields[f.Quantity]
	if *held == nil || preference(f, (*held)[0]) < 0 {
		*held = []field{f}
	} else if preference(f, (*held)[0]) == 0 {
		*held = append(*held, f)
	}
}

// fields yields the first of each field and its repeats, in no fixed order.
func (k *stack) fields() iter.Seq[field] {
	return func(yield func(field) bool) {
		for _, slots := range k.slots {
			for _, slot := range slots {
				for _, repeats := range slot.fields {
					if repeats != nil && !yield(repeats[0]) {
						return
					}
				}
			}
		}
	}
}

// preference orders fields of one slot: analyses before forecasts and means, and a
// deterministic forecast before its ensemble's control.
func (s *Source) preference(a, b field) int {
	order := cmp.Or(cmp.Compare(a.Product, b.Product), cmp.Compare(a.Member, b.Member))
	if order == 0 && s.options.Analyses && a.Run.IsZero() {
		return b.volume.start.Compare(a.volume.start)
	}
	return order
}

// admits says whether a field is of the run, or the kind of run, that is asked for.
func (o Options) admits(f field) bool {
	return f.Run.IsZero() || (o.Run.IsZero() || f.Run.Equal(o.Run)) && (!o.Analyses || f.Valid.Equal(f.Run))
}

// fields yields the fields of the run that is asked for.
func (s *Source) fields() iter.Seq[field] {
	return func(yield func(field) bool) {
		for v := range s.volumes() {
			for i := range v.Fields {
				f := field{Field: &v.Fields[i], volume: v}
				if s.options.admits(f) && !yield(f) {
					return
				}
			}
		}
	}
}

func (s *Source) volumes() iter.Seq[*volume] {
	return func(yield func(*volume) bool) {
		for _, f := range s.files {
			for _, v := range f.volumes {
				if !yield(v) {
					return
				}
			}
		}
	}
}

// arrange stacks up the fields of the chosen member, which must have wind.
func (s *Source) arrange(ctx context.Context) error {
	belongs, err := s.chooseMember()
	if err != nil {
		return err
	}
	s.stackUp(belongs)
	if len(s.levels((*slot).hasWind)) == 0 {
		return s.noWind(ctx)
	}
	s.noteFiles()
	return s.checkChosenTemperature(ctx)
}

// stackUp sorts some fields by grid, step and level.
func (s *Source) stackUp(belongs func(field) bool) {
	// Wind that names no level or no time gives way to wind that does.
	var labelled, dated bool
	for f := range s.fields() {
		if belongs(f) && f.Quantity.IsWind() {
			labelled, dated = labelled || f.HPa != catalog.Unlabelled, dated || !f.Valid.IsZero()
		}
	}
	stacks := map[*layout.Layout]*stack{}
	for _, f := range s.fieldsOf(belongs) {
		switch {
		case labelled && f.HPa == catalog.Unlabelled:
			s.note("%s of %s names no level, and is left out.", f.Name, filepath.Base(f.volume.name))
		case dated && f.Valid.IsZero():
			s.note("%s of %s names no time, and is left out.", f.Name, filepath.Base(f.volume.name))
		default:
			if stacks[f.Layout] == nil {
				stacks[f.Layout] = s.stackFor(f.Layout)
			}
			stacks[f.Layout].add(f, s.preference)
		}
	}
	s.joinTiles()
	for _, k := range s.stacks {
		k.steps = slices.SortedFunc(maps.Keys(k.slots), compareSteps)
	}
}

func (s *Source) stackFor(l *layout.Layout) *stack {
	for _, k := range s.stacks {
		if k.layout.SameGrid(l) {
			return k
		}
	}
	k := &stack{layout: l, slots: map[Step][]*slot{}}
	s.stacks = append(s.stacks, k)
	return k
}

// levels returns the pressures of the slots that have something, in rising order.
func (s *Source) levels(has func(*slot) bool) []float64 {
	levels := map[float64]bool{}
	for _, k := range s.stacks {
		for _, slots := range k.slots {
			for _, slot := range slots {
				if has(slot) {
					levels[slot.hPa] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(levels))
}

func (s *Source) noteFiles() {
	for _, f := range s.files {
		if len(f.strangers) > 0 {
			s.note("%s also holds files that are neither GRIB nor NetCDF, which are left out: %s.", filepath.Base(f.path), listOf(f.strangers, catalog.Printable))
		}
	}
	var producers []string
	for v := range s.volumes() {
		for _, note := range v.Notes {
			s.note("%s", note)
		}
		if v.HasWind() && v.Producer != "" && !slices.Contains(producers, v.Producer) {
			producers = append(producers, v.Producer)
		}
		// Surface wind and the like are in most files, and worth a word only where a file has nothing else.
		if why, ok := v.NearestObstacle(); ok && (!v.HasWind() || why.Nearness == catalog.OnPressureLevels) {
			s.note("Some wind is left out: %s %s.", filepath.Base(v.name), why.Cause())
		}
	}
	if len(producers) > 1 {
		s.note("The wind is from several producers: %s.", catalog.List(producers, 5))
	}
}

func listOf[T any](items []T, word func(T) string) string {
	const most = 40 // ERA5's 37 levels are listed whole
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return catalog.List(words, most)
}
