package ingest

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"zermelo/ingest/internal/catalog"
)

// Members returns the numbers of the ensemble's members, in order, or nil if the wind has none.
func (s *Source) Members() []int { return slices.Clone(s.members) }

// Member returns the wind of one of [Source.Members], without reading the files again. It has its
// own notes, holds no values, and lasts until s is closed; closing it does nothing. Where it lacks
// a field that most members have, loading fails, and no neighbouring level or time stands in.
func (s *Source) Member(ctx context.Context, number int) (*Source, error) {
	member := &Source{files: s.files, worker: s.worker, borrowed: true, options: s.options, usual: s.usual, saturation: s.saturation}
	member.options.Member, member.options.AllMembers = &number, true
	if err := member.arrange(ctx); err != nil {
		return nil, err
	}
	return member, nil
}

// place is what tells the fields of one member apart.
type place struct {
	quantity catalog.Quantity
	valid    time.Time
	hPa      float64
}

func (f field) place() place { return place{f.Quantity, f.Valid, f.roundedHPa()} }

// usualFields returns one field for each place that at least half of the members have.
func (s *Source) usualFields() (usual []field) {
	holders := map[place][]int{}
	for f := range s.fields() {
		if at := f.place(); f.Member != catalog.NoMember && !slices.Contains(holders[at], f.Member) {
			if holders[at] = append(holders[at], f.Member); len(holders[at]) == (len(s.members)+1)/2 {
				usual = append(usual, f)
			}
		}
	}
	return usual
}

// fieldsOf returns a member's fields. With [Options.AllMembers], those that it should have and
// lacks are added as fields that cannot be read.
func (s *Source) fieldsOf(belongs func(field) bool) (fields []field) {
	for f := range s.fields() {
		if belongs(f) {
			fields = append(fields, f)
		}
	}
	own := slices.IndexFunc(fields, func(f field) bool { return f.Member != catalog.NoMember })
	if !s.options.AllMembers || own < 0 {
		return fields
	}
	held := map[place]bool{}
	for _, f := range fields {
		held[f.place()] = true
	}
	for _, other := range s.usual() {
		if held[other.place()] {
			continue
		}
		lost := *other.Field
		lost.Member, lost.Variable = fields[own].Member, &catalog.Variable{Quantity: other.Quantity, Name: other.Name, Layout: fields[own].Layout}
		lost.Read = func(context.Context, int) ([]float32, error) {
			return nil, fmt.Errorf("lacks member %d's %s, which other members have. Download it again", lost.Member, other.label())
		}
		fields = append(fields, field{Field: &lost, volume: &volume{Contents: fields[own].volume.Contents, name: s.name(), file: fields[own].volume.file}})
	}
	return fields
}

// numberPairs gives members numbers of their own where the files count pairs, each of one negative
// and one positive perturbation: −n becomes 2n − 1, +n becomes 2n, and the control 0.
func (s *Source) numberPairs() {
	signs, paired := map[int]catalog.Sign{}, false
	for f := range s.fields() {
		if f.Sign != catalog.Unsigned {
			paired = paired || signs[f.Member] == -f.Sign
			signs[f.Member] = f.Sign
		}
	}
	_, fromZero := signs[0]
	for f := range s.fields() {
		_, taken := signs[f.Member]
		switch {
		case f.Sign == catalog.Unsigned && f.Control && (paired || taken && !fromZero):
			f.Member = 0
		case f.Sign != catalog.Unsigned && paired:
			if fromZero {
				f.Member++
			}
			f.Member, f.Control = 2*f.Member+min(0, int(f.Sign)), false
		}
	}
	if paired {
		s.note("The ensemble's members come in ± pairs. Those of the first pair are called 1 (negative) and 2 (positive), of the second 3 and 4, and so on.")
	}
}

// noteAbsentMembers names the numbers that the members skip.
func (s *Source) noteAbsentMembers() {
	const longestSkip = 100 // past this, the numbers are labels and no count
	var absent []int
	for i := 1; i < len(s.members); i++ {
		for n := s.members[i-1] + 1; n < s.members[i] && s.members[i]-s.members[i-1] <= longestSkip; n++ {
			absent = append(absent, n)
		}
	}
	if absent != nil {
		s.note("These members are missing from the files, and are left out: %s.", listMembers(absent))
	}
}

// isPlain says whether a field is of a single forecast: no member of an ensemble, nor its mean.
func isPlain(f field) bool { return f.Member == catalog.NoMember && f.Product != catalog.EnsembleMean }

// ofMember returns the test for one member's fields. A plain temperature serves every member.
// A plain humidity does not, for the members would then agree on what is least sure.
func ofMember(member int) func(field) bool {
	return func(f field) bool { return f.Member == member || isPlain(f) && f.Quantity == catalog.Temperature }
}

// chooseMember settles which member is read, and returns the test for its fields.
func (s *Source) chooseMember() (belongs func(field) bool, err error) {
	isControl := map[int]bool{}
	var hasPlain, hasMean bool
	for f := range s.fields() {
		switch {
		case !f.Quantity.IsWind():
		case isPlain(f):
			hasPlain = true
		case f.Member == catalog.NoMember:
			hasMean = true
		default:
			isControl[f.Member] = isControl[f.Member] || f.Control
		}
	}
	s.members = slices.Sorted(maps.Keys(isControl))
	control := slices.IndexFunc(s.members, func(member int) bool { return isControl[member] })
	// A reanalysis calls its one member 0 in some formats, and nothing in others.
	if len(s.members) == 1 && s.members[0] == 0 {
		s.members, hasPlain = nil, true
	}
	if s.options.AllMembers && !s.borrowed {
		s.noteAbsentMembers()
	}
	unperturbed := func(f field) bool { return isPlain(f) || f.Control }

	switch asked := s.options.Member; {
	case !hasPlain && !hasMean && s.members == nil: // no wind at all, which is refused later
		return unperturbed, nil
	case asked != nil && slices.Contains(s.members, *asked):
		return ofMember(*asked), nil
	case asked != nil && *asked == 0 && hasPlain:
		return unperturbed, nil
	case asked != nil:
		return nil, s.noSuchMember(*asked)
	case hasPlain:
		if s.members != nil {
			s.note("The wind has ensemble members (%s), and the unperturbed forecast is used. Choose a member with --member.", listMembers(s.members))
		}
		return unperturbed, nil
	case s.members == nil:
		return ofMember(catalog.NoMember), nil
	case len(s.members) == 1:
		s.note("The wind is member %d of an ensemble, and the files hold no other.", s.members[0])
		return ofMember(s.members[0]), nil
	case s.options.AllMembers && control >= 0:
		return ofMember(s.members[control]), nil
	case control >= 0:
		s.note("The wind is of an ensemble (members: %s), and the control, member %d, is used. Choose another with --member.", listMembers(s.members), s.members[control])
		return ofMember(s.members[control]), nil
	}
	s.note("The wind is of an ensemble with no control (members: %s), and member %d is used. Choose with --member.", listMembers(s.members), s.members[0])
	return ofMember(s.members[0]), nil
}

func listMembers(members []int) string {
	if n := len(members); n > 2 && members[n-1]-members[0] == n-1 {
		return strconv.Itoa(members[0]) + " to " + strconv.Itoa(members[n-1])
	}
	return listOf(members, strconv.Itoa)
}
