package icao

import (
	"slices"

	"zermelo/projection"
)

// Fixes are named points, and the airways between them. The zero value has none.
type Fixes struct {
	named   map[string][]fix
	airways map[string]map[FixID][]FixID // by name, then each fix's neighbours
}

// FixID tells apart the fixes of one name, which is not unique in the world. Which is any text
// that does so, such as the fix's region and kind.
type FixID struct{ Name, Which string }

type fix struct {
	which string
	projection.LatLon
}

// Add adds a fix, whose name is in capitals.
func (f *Fixes) Add(id FixID, at projection.LatLon) {
	if f.named == nil {
		f.named = map[string][]fix{}
	}
	// Real names stand for a few dozen fixes at most, and the cap bounds the search among them.
	const maxNamesakes = 200
	if known := f.named[id.Name]; len(known) < maxNamesakes && !slices.Contains(known, fix{id.Which, at}) {
		f.named[id.Name] = append(known, fix{id.Which, at})
	}
}

// Link adds a leg to an airway, for flight either way. Its fixes may be added later.
func (f *Fixes) Link(airway string, a, b FixID) {
	if f.airways == nil {
		f.airways = map[string]map[FixID][]FixID{}
	}
	if f.airways[airway] == nil {
		f.airways[airway] = map[FixID][]FixID{}
	}
	legs := f.airways[airway]
	legs[a], legs[b] = append(legs[a], b), append(legs[b], a)
}

// positions returns where the fixes with an id lie; with no Which, all of that name.
func (f *Fixes) positions(id FixID) []projection.LatLon {
	var found []projection.LatLon
	for _, fix := range f.named[id.Name] {
		if (id.Which == "" || fix.which == id.Which) && !slices.Contains(found, fix.LatLon) {
			found = append(found, fix.LatLon)
		}
	}
	return found
}

// along returns the fixes of an airway from one name to another, both included, or nil if it does not join them.
func (f *Fixes) along(airway, from, to string) []FixID {
	legs := f.airways[airway]
	// The search runs backwards, so that each fix points to the next.
	next := map[FixID]FixID{}
	var queue []FixID
	for _, fix := range f.named[to] {
		id := FixID{to, fix.which}
		next[id], queue = id, append(queue, id)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; id.Name == from && len(legs[id]) > 0 {
			way := []FixID{id}
			for ; next[id] != id; id = next[id] {
				way = append(way, next[id])
			}
			return way
		}
		for _, neighbour := range legs[queue[0]] {
			if _, seen := next[neighbour]; !seen {
				next[neighbour], queue = queue[0], append(queue, neighbour)
			}
		}
	}
	return nil
}
