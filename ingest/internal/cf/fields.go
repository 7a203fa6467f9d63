package cf

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/internal/grid"
)

// coordinate gives a value for each index of a variable. The zero value is an absent one.
type coordinate struct {
	values  []float64
	strides []int // for each of the variable's dimensions; zero where the value does not change
}

func constant(value float64) coordinate { return coordinate{values: []float64{value}} }

// over reads c as a coordinate of v.
func (c *variable) over(ctx context.Context, v *variable) (coordinate, error) {
	values, err := c.values(ctx)
	strides, stride := make([]int, len(v.Dimensions)), 1
	for _, dimension := range slices.Backward(c.Dimensions) {
		if axis := slices.Index(v.Dimensions, dimension); axis >= 0 {
			strides[axis] = stride
		}
		stride *= dimension.Len
	}
	return coordinate{values, strides}, err
}

func (c coordinate) absent() bool        { return len(c.values) == 0 }
func (c coordinate) spans(axis int) bool { return axis < len(c.strides) && c.strides[axis] != 0 }

// at returns NaN if the coordinate is absent.
func (c coordinate) at(index []int) float64 {
	if c.absent() {
		return math.NaN()
	}
	offset := 0
	for axis, stride := range c.strides {
		offset += stride * index[axis]
	}
	return c.values[offset]
}

func (c coordinate) mapped(change func(float64) float64) coordinate {
	c.values = slices.Clone(c.values)
	for i, value := range c.values {
		c.values[i] = change(value)
	}
	return c
}

var undatedName = lazy(`^(t|time\w*|month|season|year|day|dayofyear|hour|date|record)$`)

// slicer cuts a variable into fields.
type slicer struct {
	*variable
	packing packing
	count   []int // the shape of one field
	outer   []int // the dimensions that tell fields apart
	// versions is ERA5's expver dimension, or -1. Along it each time has values in one place only.
	versions int
}

// index returns where the nth field starts.
func (s *slicer) index(n int) []int {
	index := make([]int, len(s.Dimensions))
	for _, axis := range slices.Backward(s.outer) {
		n, index[axis] = n/s.Dimensions[axis].Len, n%s.Dimensions[axis].Len
	}
	return index
}

func (s *slicer) field(ctx context.Context, n int) ([]float32, error) {
	var field []float32
	for index := s.index(n); ; index[s.versions]++ {
		values, err := s.read(ctx, native.Slab{Start: index, Count: s.count})
		if err != nil {
			return nil, err
		}
		s.packing.unpack(values)
		first := field == nil
		if first {
			field = grid.Values(len(values))
		}
		for i, value := range values {
			if first || math.IsNaN(float64(field[i])) {
				field[i] = float32(value)
			}
		}
		if s.versions < 0 || index[s.versions]+1 == s.Dimensions[s.versions].Len {
			return field, nil
		}
	}
}

// fields lists a variable, at least one field and at most room, or returns the obstacle to using it.
func (v *variable) fields(ctx context.Context, g guess, room int) ([]catalog.Field, error) {
	if err := v.checkShape(); err != nil {
		return nil, err
	}
	shared := &catalog.Variable{Quantity: g.quantity, Name: v.label()}
	coordinates := v.coordinates()
	if v.isBand() {
		return v.bandFields(ctx, coordinates, shared)
	}
	levels, err := v.levels(ctx, coordinates, shared)
	if err != nil {
		return nil, err
	}
	product, err := v.product(g)
	if err != nil {
		return nil, err
	}
	plane, err := v.plane(ctx, coordinates)
	if err != nil {
		return nil, err
	}
	times, err := v.timing(ctx, coordinates, shared)
	if err != nil {
		return nil, err
	}
	members, err := v.members(ctx, coordinates, shared)
	if err != nil {
		return nil, err
	}
	s, total, err := v.slice(plane, shared, func(axis int) bool { return levels.spans(axis) || times.spans(axis) || members.spans(axis) })
	if err != nil {
		return nil, err
	}
	if total > room {
		return nil, catalog.ErrTooManyFields
	}

	fields, undated := make([]catalog.Field, 0, total), false
	for n := range total {
		index := s.index(n)
		f := catalog.Field{Variable: shared, Index: n, HPa: levels.at(index), Member: catalog.NoMember, Product: product}
		if !members.absent() && (product != catalog.EnsembleMean || len(members.values) > 1) {
			v.setMember(&f, members.at(index))
			f.Product = min(product, catalog.TimeMean)
		}
		var dated bool
		if f.Valid, f.Run, dated = times.at(index); dated && !math.IsNaN(f.HPa) {
			fields = append(fields, f)
		}
		undated = undated || !dated
	}
	if len(fields) == 0 {
		return nil, obstacle("gives %s only times that are missing or on no real date. Correct them: cdo settaxis,2025-01-01,00:00,6hour IN OUT", v.label())
	} else if undated {
		shared.Notes = append(shared.Notes, "Times that are missing or on no real date, such as 30 February, are left out.")
	}
	return fields, nil
}

func (v *variable) bandFields(ctx context.Context, coordinates []*variable, shared *catalog.Variable) ([]catalog.Field, error) {
	f, err := v.band()
	if err != nil {
		return nil, err
	}
	plane, err := v.plane(ctx, coordinates)
	if err != nil {
		return nil, err
	}
	f.Variable = shared
	_, _, err = v.slice(plane, shared, func(int) bool { return false })
	return []catalog.Field{f}, err
}

func (v *variable) checkShape() error {
	for axis, dimension := range v.Dimensions {
		switch {
		case strings.HasSuffix(dimension.Name, "_stag") || strings.HasPrefix(dimension.Name, "bottom_top"):
			return catalog.Obstacle{Nearness: catalog.OnModelLevels, Text: "holds WRF's wind on a staggered grid and on model levels, not on pressure levels. " +
				"Convert it to GRIB 2 on pressure levels with the Unified Post Processor (upp.x), or with wrf-python: interplevel(getvar(f, 'uvmet'), getvar(f, 'pressure'), 250)"}
		case dimension.Len == 0:
			return obstacle("has no values of %s: its dimension %s is empty. Download it again", v.label(), catalog.Printable(dimension.Name))
		case slices.Contains(v.Dimensions[:axis], dimension):
			return obstacle("gives %s the dimension %s twice. Name the wind with --u-var and --v-var", v.label(), catalog.Printable(dimension.Name))
		}
	}
	return nil
}

// slice accounts for each dimension, completes what the fields share, and counts them.
func (v *variable) slice(p plane, shared *catalog.Variable, labelled func(axis int) bool) (*slicer, int, error) {
	s := &slicer{variable: v, packing: v.packing(true), count: slices.Repeat([]int{1}, len(v.Dimensions)), versions: -1}
	total := 1
	for axis, dimension := range v.Dimensions {
		const mostVersions = 8
		switch name := catalog.Printable(dimension.Name); {
		case dimension.Name == p.x || dimension.Name == p.y:
			if s.count[axis] = dimension.Len; labelled(axis) {
				return nil, 0, obstacle("gives %s a level or time that changes along %s, so it is no grid at one level and time. Download wind on pressure levels", v.label(), name)
			}
		case dimension.Len == 1:
		case labelled(axis):
			s.outer, total = append(s.outer, axis), min(total*dimension.Len, catalog.MaxFields+1)
		case name == "expver" && dimension.Len <= mostVersions:
			s.versions = axis
		case undatedName.matches(strings.ToLower(name)):
			shared.Notes = append(shared.Notes, fmt.Sprintf("The dimension %s has %d entries and no dates. The first is used; to choose another: ncks -d %[1]s,INDEX IN OUT", name, dimension.Len))
		default:
			return nil, 0, obstacle("gives %s a dimension %s, of %d entries, that is no known pressure, time or member. Label it, or keep one entry: ncks -d %[2]s,INDEX IN OUT",
				v.label(), name, dimension.Len)
		}
	}
	shared.Layout, shared.Read = p.layout, s.field
	shared.Packed = v.numbers("scale_factor") != nil && v.Type != native.Float && v.Type != native.Double
	if shared.Notes = append(shared.Notes, p.notes...); shared.Quantity <= catalog.V {
		v.orient(shared)
	}
	return s, total, v.convert(&s.packing, shared)
}
