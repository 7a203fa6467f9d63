package config

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/places"
	"zermelo/internal/spell"
)

// Pair is one row of a pair table.
type Pair struct {
	Index    int // the row's place in the table, from 0
	ID       string
	From, To places.Place
	// Problem says why the row cannot be flown, such as an unknown airport. Only the places'
	// names are then meaningful.
	Problem string
	// UnknownPlace says that the Problem is a name that is no airport's code.
	UnknownPlace bool
	// Own is what a schedule's row sets for itself. It is nil in a plain pair table.
	Own *Row
}

// DefaultID names a pair by its ends.
func DefaultID(from, to places.Place) string {
	if strings.ContainsAny(from.Name+to.Name, ",- ") {
		return from.Name + " to " + to.Name
	}
	return from.Name + "-" + to.Name
}

// NumberPairs gives the pairs their indexes and each an id of its own, since results are joined by
// id. A missing id is made from the ends, and a repeated one gets #2, #3 and so on.
func NumberPairs(pairs []Pair) (notes []string) {
	// The first use of a given id keeps it, even against a made one further up.
	owner := make(map[string]int, len(pairs))
	for i, pair := range slices.Backward(pairs) {
		owner[pair.ID] = i
	}
	repeats := map[string]int{}
	renamed, example := 0, ""
	for i := range pairs {
		pair := &pairs[i]
		pair.Index = i
		base := pair.ID
		if base == "" {
			base = DefaultID(pair.From, pair.To)
		}
		pair.ID = base
		for first, taken := owner[pair.ID]; taken && first != i; first, taken = owner[pair.ID] {
			repeats[base]++
			pair.ID = fmt.Sprintf("%s#%d", base, repeats[base]+1)
		}
		owner[pair.ID] = i
		if pair.ID != base {
			renamed++
			example = cmp.Or(example, pair.ID)
		}
	}
	switch renamed {
	case 0:
		return nil
	case 1:
		return []string{fmt.Sprintf("an id is used twice, so the second becomes %s", spell.Quote(example))}
	}
	return []string{fmt.Sprintf("%d rows repeat an id, so they are numbered, as in %s", renamed, spell.Quote(example))}
}
