package cf

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/internal/grid/layout"
)

type variable struct {
	native.Variable
	dataset *dataset
	group   string
	cached  []float64 // all values, of a coordinate that has been read
}

func (v *variable) path() string  { return path.Join(v.group, v.Name) }
func (v *variable) label() string { return catalog.Printable(v.path()) }

// attribute looks a name up in any letter case.
func attribute(attributes native.Attributes, name string) native.Attribute {
	found, exact := attributes[name]
	best := ""
	for other, a := range attributes {
		if !exact && strings.EqualFold(other, name) && other > best {
			found, best = a, other
		}
	}
	return found
}

// text returns an attribute in lower case.
func (v *variable) text(name string) string {
	return strings.ToLower(attribute(v.Attributes, name).Text)
}

// numbers returns an attribute's numbers, also where they are written as text.
func (v *variable) numbers(name string) []float64 {
	a := attribute(v.Attributes, name)
	for word := range strings.FieldsSeq(strings.ReplaceAll(a.Text, ",", " ")) {
		if number, err := strconv.ParseFloat(strings.TrimSuffix(word, "f"), 64); err == nil {
			a.Numbers = append(a.Numbers, number)
		}
	}
	return a.Numbers
}

func (v *variable) numberOr(name string, absent float64) float64 {
	if numbers := v.numbers(name); len(numbers) > 0 {
		return numbers[0]
	}
	return absent
}

func (v *variable) lowerName() string    { return strings.ToLower(v.Name) }
func (v *variable) standardName() string { return v.text("standard_name") }

func (v *variable) units() string {
	if units := v.text("units"); units != "" {
		return units
	}
	return cmp.Or(v.text("unit"), strings.Trim(v.text("GRIB_UNIT"), "[]"))
}

// description is all that the variable says of itself in words.
func (v *variable) description() string {
	return strings.TrimSpace(v.text("long_name") + " " + v.text("description"))
}

func (v *variable) isGridded() bool { return len(v.Dimensions) >= 2 && v.Type.IsNumeric() }

// size returns the number of values, or a number past every limit.
func (v *variable) size() int {
	size := 1.0
	for _, dimension := range v.Dimensions {
		size *= float64(dimension.Len)
	}
	return int(min(size, 1<<50))
}

// values returns all of a coordinate, unpacked, with NaN where missing.
func (v *variable) values(ctx context.Context) ([]float64, error) {
	if v.cached != nil {
		return v.cached, nil
	}
	limit := catalog.MaxFields
	if v.role() != noRole {
		limit = layout.MaxPoints
	}
	if v.size() > limit {
		return nil, fmt.Errorf("has %d values of %s, past the limit of %d. Cut out the part needed", v.size(), v.label(), limit)
	}
	slab := native.Slab{Start: make([]int, len(v.Dimensions))}
	for _, dimension := range v.Dimensions {
		slab.Count = append(slab.Count, dimension.Len)
	}
	values, err := v.read(ctx, slab)
	if err == nil {
		v.packing(false).unpack(values)
		if backwardUnit.matches(compact(v.units())) {
			values = linear(values, -1, 0)
		}
		v.cached = values
	}
	return values, err
}

func (v *variable) read(ctx context.Context, slab native.Slab) ([]float64, error) {
	slab.Group, slab.Variable = v.group, v.Name
	values, err := v.dataset.worker.ReadNetCDF(ctx, v.dataset.path, slab)
	if err != nil {
		return nil, catalog.LibraryFailure(ctx, "its variable "+v.label(), err)
	}
	return values, nil
}

// coordinates returns the numeric variables that may place v's values, the surest first: those
// named after its dimensions, those that it lists, and then others with a usual name.
func (v *variable) coordinates() (found []*variable) {
	add := func(c *variable) {
		if c == nil || c == v || !c.Type.IsNumeric() || slices.Contains(found, c) {
			return
		}
		for _, dimension := range c.Dimensions {
			if dimension.Len != 1 && !slices.Contains(v.Dimensions, dimension) {
				return
			}
		}
		found = append(found, c)
	}
	for _, dimension := range v.Dimensions {
		add(v.dataset.find(v.group, dimension.Name))
	}
	for name := range strings.FieldsSeq(attribute(v.Attributes, "coordinates").Text) {
		add(v.dataset.find(v.group, name))
	}
	for _, other := range v.dataset.inOrder {
		if usualCoordinate.matches(other.lowerName()) && v.dataset.find(v.group, other.Name) == other && !other.belongsToOthersThan(v) {
			add(other)
		}
	}
	return found
}

// belongsToOthersThan says whether c runs along a dimension that other fields have and v lacks.
func (c *variable) belongsToOthersThan(v *variable) bool {
	return slices.ContainsFunc(c.Dimensions, func(dimension native.Dimension) bool {
		return !slices.Contains(v.Dimensions, dimension) && slices.ContainsFunc(v.dataset.inOrder, func(other *variable) bool {
			return len(other.Dimensions) > 2 && slices.Contains(other.Dimensions, dimension)
		})
	})
}

var usualCoordinate = lazy(`^(x?lat(itude)?s?|x?lon(g|gitude)?s?|lev(el)?s?|p_?lev(el)?s?|pressure(_levels?)?|isobaricinhpa|` +
	`(valid_|ref|x)?time|forecast_reference_time|forecast_period|step|` + memberNames + `)$`)

// axesIn returns the places among v's dimensions of those that a coordinate runs along.
func (c *variable) axesIn(v *variable) (axes []int) {
	for _, dimension := range c.Dimensions {
		if axis := slices.Index(v.Dimensions, dimension); axis >= 0 {
			axes = append(axes, axis)
		}
	}
	return axes
}

// pattern is a regular expression that is compiled when first used.
type pattern func() *regexp.Regexp

func lazy(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

func (p pattern) matches(text string) bool { return p().MatchString(text) }

func obstacle(format string, args ...any) error { return catalog.Unusable(fmt.Errorf(format, args...)) }

func isWhole(value float64) bool { return value == math.Round(value) }
