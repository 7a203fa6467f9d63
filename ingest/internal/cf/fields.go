package cf

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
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

var (
	memberName  = lazy(`^(number|realization|members?|member_id|ens(emble)?(_?members?)?\d*)$`)
	undatedName = lazy(`^(t|time\w*|month|season|year|day|dayofyear|hour|date|record)$`)
	timeMean    = lazy(`time\w*: *mean`)
)

// members returns the numbers of a variable's ensemble members, if it has any.
func (v *variable) members(ctx context.Context, coordinates []*variable) (coordinate, error) {
	for _, c := range coordinates {
		if c.standardName() != "realization" && !memberName.matches(c.lowerName()) {
			continue
		}
		members, err := c.over(ctx, v)
		if err == nil && slices.ContainsFunc(members.values, func(number float64) bool { return !(number >= 0 && number < 1e9 && isWhole(number)) }) {
			err = obstacle("numbers its ensemble members (%s) with other than whole numbers. Keep one member: ncks -d %[1]s,0 IN OUT", c.label())
		}
		return members, err
	}
	for axis, dimension := range v.Dimensions {
		if memberName.matches(strings.ToLower(dimension.Name)) && dimension.Len <= catalog.MaxFields {
			members := coordinate{strides: make([]int, len(v.Dimensions))}
			members.strides[axis] = 1
			for number := range dimension.Len {
				members.values = append(members.values, float64(number))
			}
			return members, nil
		}
	}
	return coordinate{}, nil
}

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
			field = make([]float32, len(values))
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
	levels, err := v.levels(ctx, coordinates, shared)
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
	members, err := v.members(ctx, coordinates)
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

	template := catalog.Field{Variable: shared, Member: catalog.NoMember, Product: catalog.Forecast}
	switch kind := v.text("GRIB_dataType"); { // ECMWF's, as cfgrib and the CDS pass it on
	case kind == "es":
		return nil, obstacle("holds only an ensemble's spread of %s. Download the forecast itself", v.label())
	case kind == "em":
		template.Product, members = catalog.EnsembleMean, coordinate{}
	case timeMean.matches(v.text("cell_methods")) || strings.HasSuffix(v.lowerName(), "_average") || strings.HasPrefix(v.text("GRIB_stepType"), "avg"):
		template.Product = catalog.TimeMean
	}
	fields := make([]catalog.Field, 0, total)
	for n := range total {
		f, index := template, s.index(n)
		f.Index, f.HPa = n, levels.at(index)
		if !members.absent() {
			f.Member = int(members.at(index))
			f.Control = f.Member == 0
		}
		var dated bool
		if f.Valid, f.Run, dated = times.at(index); dated {
			fields = append(fields, f)
		}
	}
	if len(fields) == 0 {
		return nil, obstacle("gives %s only times that are missing or on no real date. Correct them: cdo settaxis,2025-01-01,00:00,6hour IN OUT", v.label())
	} else if len(fields) < total {
		shared.Notes = append(shared.Notes, "Times that are missing or on no real date, such as 30 February, are left out.")
	}
	return fields, nil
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
	if p.layout.Grid.Projection != nil && shared.Quantity <= catalog.V {
		var sure bool
		if shared.GridRelative, sure = v.runsAlongGrid(); !sure {
			taken := map[bool]string{true: "along the grid's axes, as models write them", false: "true east and north, as their descriptions suggest"}
			shared.Notes = append(shared.Notes, "The file does not state which way u and v point. They are taken to be "+taken[shared.GridRelative]+
				"; a standard_name of x_wind or eastward_wind settles it.")
		}
	}
	return s, total, v.convert(&s.packing, shared)
}
