package config

import (
	"encoding/json"

	"zermelo/projection"
)

// Groups gathers the pairs that one solve serves: those that start at one position, in the same
// conditions. They come in the order of first use, and the pairs with a Problem form a last group.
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
	if unreadable != nil {
		groups = append(groups, unreadable)
	}
	return groups
}
