package ingest

import (
	"maps"
	"slices"
	"strconv"

	"zermelo/ingest/internal/catalog"
)

// isPlain says whether a field is of a single forecast: no member of an ensemble, nor its mean.
func isPlain(f field) bool { return f.Member == catalog.NoMember && f.Product != catalog.EnsembleMean }

// ofMember returns the test for one member's fields. A plain temperature serves every member.
func ofMember(member int) func(field) bool {
	return func(f field) bool { return f.Member == member || isPlain(f) && f.Quantity == catalog.Temperature }
}

// chooseMember settles which member is read, and returns the test for its fields.
func (s *Source) chooseMember() (belongs func(field) bool, err error) {
	isControl := map[int]bool{}
	var hasPlain, hasMean bool
	for f := range s.fields() {
		switch {
		case f.Quantity == catalog.Temperature:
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
