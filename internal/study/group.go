package study

import (
	"slices"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/projection"
)

// Group is the pairs that one solve serves.
type Group struct {
	From  places.Place
	Pairs []config.Pair
}

// GroupByOrigin gathers the pairs that start at one position, in the order of the origins' first use.
// Pairs with a Problem have no origin, and form a last group whose From is zero.
func GroupByOrigin(pairs []config.Pair) []Group {
	var groups []Group
	var unreadable Group
	groupAt := map[projection.LatLon]int{}
	for _, pair := range pairs {
		if pair.Problem != "" {
			unreadable.Pairs = append(unreadable.Pairs, pair)
			continue
		}
		i, seen := groupAt[pair.From.LatLon]
		if !seen {
			i = len(groups)
			groupAt[pair.From.LatLon] = i
			groups = append(groups, Group{From: pair.From})
		}
		groups[i].Pairs = append(groups[i].Pairs, pair)
	}
	if unreadable.Pairs != nil {
		groups = append(groups, unreadable)
	}
	return groups
}

// batch is the part of a group that is flown, and held in memory, at once.
type batch struct {
	group Group
	pairs []config.Pair
	first bool // of its group, so it carries the origin's layers
}

// batchSize is large enough that solving the origin again costs little beside the batch's own work.
// It does not depend on the number of workers, and so neither does a result.
func batchSize(layers findings.Layers) int {
	switch {
	case layers.Corridors: // a backward solve a pair
		return 25
	case layers.Paths: // about 30 kB a pair
		return 2000
	}
	return 20_000
}

func splitIntoBatches(groups []Group, size int) []batch {
	var batches []batch
	for _, group := range groups {
		first := true
		for pairs := range slices.Chunk(group.Pairs, size) {
			batches = append(batches, batch{group, pairs, first})
			first = false
		}
	}
	return batches
}
