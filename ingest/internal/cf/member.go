package cf

import (
	"context"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/grib"
)

const memberNames = `number|reali[sz]ations?|(ens(emble)?_?|forecast_?)?(mem(ber)?s?|mbr)(_?(id|no|num(ber)?|index))?|[ni]_?(ens|mem(bers?)?)|epsd?|ens(emble)?s?(_?(id|no|num(ber)?|index))?\d*|` +
	`pert(urbation)?(_?(num(ber)?))?`

var (
	// GrADS calls the dimension e, the IRI's library M, and some learned models sample.
	memberName  = lazy(`^(` + memberNames + `|e|m|samples?)$`)
	memberWords = lazy(`ensemble.(member|ind|num)|perturbation.num|realization`)
)

func (c *variable) countsMembers() bool {
	return memberName.matches(c.lowerName()) || memberWords.matches(c.words()) || c.text("_CoordinateAxisType") == "ensemble" || c.text("axis") == "e"
}

// members returns the numbers of a variable's ensemble members, if it has any.
func (v *variable) members(ctx context.Context, coordinates []*variable, into *catalog.Variable) (coordinate, error) {
	for axis, dimension := range v.Dimensions {
		c := v.dataset.find(v.group, dimension.Name)
		if dimension.Len == 1 || dimension.Len > catalog.MaxFields || !memberName.matches(strings.ToLower(dimension.Name)) && (c == nil || !c.countsMembers()) {
			continue
		}
		for _, c := range coordinates {
			if c.countsMembers() && slices.Equal(c.axesIn(v), []int{axis}) {
				members, err := c.over(ctx, v)
				if err != nil || numbersMembers(members.values) {
					return members, err
				}
				into.Notes = append(into.Notes, "The members' labels ("+c.label()+") are no numbers of their own, so the members are counted from 0 in the file's order.")
				break
			}
		}
		members := coordinate{strides: make([]int, len(v.Dimensions))}
		members.strides[axis] = 1
		for number := range dimension.Len {
			members.values = append(members.values, float64(number))
		}
		return members, nil
	}
	for _, c := range coordinates {
		if c.countsMembers() {
			if members, err := c.over(ctx, v); err != nil || !slices.ContainsFunc(members.values, isNoCount) {
				return members, err
			}
		}
	}
	// CDO and cfgrib give a lone member's number as an attribute.
	for _, name := range []string{"realization", "GRIB_number", "GRIB_perturbationNumber"} {
		if numbers := v.numbers(name); len(numbers) == 1 && !isNoCount(numbers[0]) {
			return constant(numbers[0]), nil
		}
	}
	return coordinate{}, nil
}

func isNoCount(number float64) bool { return !(number >= 0 && number < 1e9 && isWhole(number)) }

// numbersMembers says whether labels are whole numbers, each used once.
func numbersMembers(labels []float64) bool {
	return !slices.ContainsFunc(labels, isNoCount) && len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels)
}

// setMember makes a field that of a member. CDO copies its sign from GRIB.
func (v *variable) setMember(f *catalog.Field, number float64) {
	const unknown = 255
	f.Member, f.Control = int(number), number == 0
	_, f.Sign = grib.EnsembleType(int(v.numberOr("forecast_init_type", unknown)))
}
