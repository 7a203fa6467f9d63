package config

import (
	"encoding/json"
	"slices"
	"time"

	"zermelo/projection"
)

// Groups gathers the pairs that one solve serves: those that start at one position, in the same
// conditions. They come in the order of their own departures, so that a forecast's steps are read in turn, and else of
// first use. The pairs with a Problem form a last group.
func (t Table) Groups() [][]Pair {
	type key struct {
		from       projection.LatLon
		conditions string
		unzoned    bool
	}
	var groups [][]Pair
	var unreadable []Pair
	groupAt := map[key]int{}
	for _, pair := range t.Pairs {
		if pair.Problem != "" {
			unreadable = append(unreadable, pair)
			continue
		}
		k := key{from: pair.From.LatLon}
		if pair.Own != nil {
			own := *pair.Own
			own.Route, own.Given, own.Carried = "", nil, nil
			conditions, _ := json.Marshal(own) // plain values cannot fail
			k.conditions, k.unzoned = string(conditions), own.localTo != nil
		}
		i, seen := groupAt[k]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			groupAt[k] = i
		}
		groups[i] = append(groups[i], pair)
	}
	slices.SortStableFunc(groups, func(a, b []Pair) int { return a[0].Own.about().Compare(b[0].Own.about()) })
	if unreadable != nil {
		groups = append(groups, unreadable)
	}
	return groups
}

// about returns a row's departure but for its zone, and a time of day on the first of all days.
func (r *Row) about() time.Time {
	switch {
	case r == nil:
		return time.Time{}
	case r.Depart.IsZero() && r.Clock != nil:
		return time.Time{}.Add(*r.Clock)
	}
	return r.Depart
}
