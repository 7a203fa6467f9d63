package ingest

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid"
	"zermelo/projection"
)

// packingError is the most that coarse packing makes two copies of a field differ by, in m/s or K.
const packingError = 0.51

// packingErrorOf is [packingError] for any quantity, in its own unit.
func packingErrorOf(q catalog.Quantity) float64 {
	switch q {
	case catalog.SpecificHumidity:
		return 2e-6
	case catalog.ContrailForcing:
		return 1e6
	}
	return packingError
}

// readWind returns a slot's wind, true east and north, with no grid.
func (s *Source) readWind(ctx context.Context, slot *slot) (*Wind, error) {
	first, second, _ := slot.wind()
	east, err := s.read(ctx, slot.fields[first], s.checkWind)
	if err != nil {
		return nil, err
	}
	north, err := s.read(ctx, slot.fields[second], s.checkWind)
	if err != nil {
		return nil, err
	}
	u, v := east.values, north.values
	uField, vField := slot.fields[first][0], slot.fields[second][0]
	switch {
	case first == catalog.Speed:
		for i, speed := range u {
			sin, cos := math.Sincos(float64(v[i]) * projection.RadPerDeg)
			u[i], v[i] = -speed*float32(sin), -speed*float32(cos)
		}
	case uField.Layout.Grid.Projection != nil && uField.GridRelative != vField.GridRelative:
		return nil, named(uField.volume.name, fmt.Errorf("gives one of %s and %s along its grid and the other along the compass. Name a matching pair with --u-var and --v-var", uField.Name, vField.Name))
	default:
		if s.checkFlow(uField, vField, u, v); uField.GridRelative {
			uField.Layout.TurnTrue(u, v)
		}
	}
	if (east.gaps || north.gaps) && shareGaps(u, v) == 0 {
		return nil, named(uField.volume.name, fmt.Errorf("has only missing values for the wind of %s. Choose another level or time, or download it again", uField.label()))
	}
	s.checkOutline(uField, u, v)
	s.checkSigns(uField, east, north)
	s.mendPoles(uField, u, v)
	s.checkBalance(vField, v)
	return &Wind{EastMs: u, NorthMs: v}, nil
}

// shareGaps makes each component missing where the other is, and counts the nodes that have both.
func shareGaps(u, v []float32) (known int) {
	for i := range u {
		if isMissing(u[i]) || isMissing(v[i]) {
			u[i], v[i] = missing(), missing()
		} else {
			known++
		}
	}
	return known
}

// check refuses or corrects a field's values, in whatever order they lie.
type check func(field, *sheet) error

// read returns the checked values of a field in the grid's order. Repeats of it must agree.
func (s *Source) read(ctx context.Context, repeats []field, check check) (sheet, error) {
	const maxCompared = 4 // enough to tell copies from rivals
	if repeats[0].tiled != nil {
		return s.readTiles(ctx, repeats[0], check)
	}
	first, err := s.readOne(ctx, repeats[0], check)
	if err != nil {
		return sheet{}, err
	}
	s.noteField(repeats[0])
	for _, f := range repeats[1:min(len(repeats), maxCompared)] {
		again, err := s.readOne(ctx, f, check)
		switch {
		case err != nil:
			return sheet{}, err
		case agree(first.values, again.values, packingErrorOf(f.Quantity)):
		case f.volume == repeats[0].volume:
			s.note("%s holds different fields of %s that carry the same level and time. The first is used.", filepath.Base(f.volume.name), f.Name)
		default:
			return sheet{}, fmt.Errorf("%s and %s hold different values of %s, and nothing says which is newer. Give only one of them", repeats[0].volume.name, f.volume.name, f.label())
		}
		grid.Discard(again.values)
	}
	return first, nil
}

func (s *Source) readOne(ctx context.Context, f field, check check) (sheet, error) {
	values, err := f.Read(ctx, f.Index)
	if changed := f.volume.file.checkUnchanged(); changed != nil {
		return sheet{}, changed
	}
	if err != nil {
		return sheet{}, named(f.volume.name, err)
	}
	read := s.dropMarks(f, measure(values))
	if err := check(f, &read); err != nil {
		return sheet{}, named(f.volume.name, err)
	}
	read.values, read.gaps = f.arrange(values), read.gaps || f.Layout.Interpolates()
	return read, s.checkWrap(f, read)
}

// arrange puts stored values in the grid's order. A direction is interpolated as a vector, or it
// would swing the long way round past north.
func (f field) arrange(stored []float32) []float32 {
	if f.Quantity != catalog.Direction || !f.Layout.Interpolates() {
		return f.Layout.Arrange(stored)
	}
	sines, cosines := make([]float32, len(stored)), make([]float32, len(stored))
	for i, deg := range stored {
		sin, cos := math.Sincos(float64(deg) * projection.RadPerDeg)
		sines[i], cosines[i] = float32(sin), float32(cos)
	}
	arranged, cosines := f.Layout.Arrange(sines), f.Layout.Arrange(cosines)
	for i, sin := range arranged {
		arranged[i] = float32(math.Atan2(float64(sin), float64(cosines[i])) / projection.RadPerDeg)
	}
	return arranged
}

// agree says whether two fields differ by no more than coarse packing would make them.
func agree(a, b []float32, within float64) bool {
	for i := range a {
		if math.Abs(float64(a[i]-b[i])) > within {
			return false
		}
		if isMissing(a[i]) {
			a[i] = b[i]
		}
	}
	return true
}

func (s *Source) noteField(f field) {
	for _, note := range f.Notes {
		s.note("%s", note)
	}
	if lonDeg, ok := f.Layout.Filled(); ok {
		s.note("The grid goes round the Earth but for its column at %.6g°E, which is interpolated from its neighbours.", lonDeg)
	}
	switch {
	case f.Quantity.IsHumidity() && f.Product >= catalog.TimeMean:
		s.note("The humidity is a mean, which smooths away the moist layers where contrails last. Too few are counted.")
	case !f.Quantity.IsWind():
	case f.Product == catalog.TimeMean:
		s.note("The wind is a mean over time, which is smoother than the wind at any moment.")
	case f.Product == catalog.EnsembleMean:
		s.note("The wind is an ensemble's mean, which is smoother than any member.")
	}
}
