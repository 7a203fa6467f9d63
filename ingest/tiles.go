package ingest

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
)

// tiled is a field that lies in pieces.
type tiled struct {
	mosaic *layout.Mosaic
	pieces [][]field // for each tile, the field and its repeats
}

// joinTiles replaces the stacks that are pieces of one grid by a stack of the whole.
func (s *Source) joinTiles() {
	var joined []*stack
	for left := s.stacks; len(left) > 0; {
		group := []*stack{left[0]}
		left = slices.Clone(left[1:])
		for i := 0; i < len(group); i++ {
			left = slices.DeleteFunc(left, func(other *stack) bool {
				adjoins := group[i].adjoins(other)
				if adjoins {
					group = append(group, other)
				}
				return adjoins
			})
		}
		joined = append(joined, s.join(group)...)
	}
	s.stacks = joined
}

// adjoins says whether two stacks are neighbouring tiles: they have wind of one producer for mostly
// the same steps and levels, on grids that make a larger one.
func (k *stack) adjoins(other *stack) bool {
	mine, shared := k.windAlsoIn(other)
	theirs, _ := other.windAlsoIn(k)
	if shared == 0 || 2*shared < max(mine, theirs) {
		return false
	}
	both, ok := layout.Join(k.layout, other.layout)
	return ok && both.Grid.Len() > max(k.layout.Grid.Len(), other.layout.Grid.Len())
}

// windAlsoIn counts the slots that have wind, and those of them for which another stack has the same kind.
func (k *stack) windAlsoIn(other *stack) (all, shared int) {
	for step, slots := range k.slots {
		for _, slot := range slots {
			q, _, ok := slot.wind()
			if !ok {
				continue
			}
			all++
			if theirs := other.at(step, slot.hPa, q); theirs != nil {
				a, b := slot.fields[q][0], theirs[0]
				if a.Product == b.Product && a.GridRelative == b.GridRelative && a.volume.Producer == b.volume.Producer {
					shared++
				}
			}
		}
	}
	return all, shared
}

// at returns the fields of a quantity at one step and level.
func (k *stack) at(step Step, hPa float64, q catalog.Quantity) []field {
	if i := slices.IndexFunc(k.slots[step], func(s *slot) bool { return s.hPa == hPa }); i >= 0 {
		return k.slots[step][i].fields[q]
	}
	return nil
}

// join returns one stack of the fields that every tile has, or the tiles if they make no grid.
func (s *Source) join(tiles []*stack) []*stack {
	if len(tiles) == 1 {
		return tiles
	}
	var layouts []*layout.Layout
	for _, tile := range tiles {
		layouts = append(layouts, tile.layout)
	}
	mosaic, ok := layout.Join(layouts...)
	if !ok {
		return tiles
	}
	whole := &stack{layout: mosaic.Layout, slots: map[Step][]*slot{}}
	partial := map[string]bool{}
	for n, tile := range tiles {
		for f := range tile.fields() {
			step, all := stepOf(*f.Field), &tiled{mosaic: mosaic}
			for _, other := range tiles {
				all.pieces = append(all.pieces, other.at(step, f.roundedHPa(), f.Quantity))
			}
			if slices.ContainsFunc(all.pieces, func(piece []field) bool { return piece == nil }) {
				partial[f.label()] = true
			} else if n == 0 {
				part, variable := *f.Field, *f.Variable
				part.Variable, variable.Layout = &variable, mosaic.Layout
				whole.add(field{Field: &part, volume: f.volume, tiled: all}, s.preference)
			}
		}
	}
	s.note("%d tiles are joined into one grid, which covers %s.", len(tiles), mosaic.Grid.Extent())
	if !mosaic.Whole() {
		s.note("The tiles leave part of their grid open, and there is no flying there.")
	}
	if len(partial) > 0 {
		s.note("Fields that not every tile has are left out: %s.", catalog.List(slices.Sorted(maps.Keys(partial)), 4))
	}
	return []*stack{whole}
}

func (s *Source) readTiles(ctx context.Context, f field, check check) (sheet, error) {
	mosaic := f.tiled.mosaic
	stored := mosaic.Blank()
	for tile, repeats := range f.tiled.pieces {
		piece, err := s.read(ctx, repeats, check)
		if err != nil {
			return sheet{}, err
		}
		if apart := mosaic.Paste(stored, tile, piece.values); apart > packingErrorOf(f.Quantity) && f.Quantity != catalog.Direction {
			return sheet{}, named(repeats[0].volume.name, fmt.Errorf("has a tile of %s that differs by up to %.3g from another where they overlap, so they are not of one wind. Give the tiles of one forecast", f.label(), apart))
		}
	}
	s.noteField(f)
	return measure(f.arrange(stored)), nil
}
