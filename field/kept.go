package field

import (
	"slices"
	"weak"
)

// mostKeptNodes are 800 MB of fitted wind: what a long-haul trip meets of a 0.25° forecast. A schedule that runs
// for a month would otherwise keep every step that it has passed.
const mostKeptNodes = 48_000_000

// keptFields remembers fitted winds. Beyond its limit it lets go of those asked for longest ago, and still
// finds them for as long as some flight is in them.
type keptFields struct {
	mostNodes, nodes int
	recent           []*Field // the latest last
	all              map[fieldKey]weak.Pointer[Field]
}

func newKeptFields(mostNodes int) keptFields {
	return keptFields{mostNodes: mostNodes, all: map[fieldKey]weak.Pointer[Field]{}}
}

func (k *keptFields) get(key fieldKey) *Field {
	f := k.all[key].Value()
	if f != nil {
		k.hold(f)
	}
	return f
}

func (k *keptFields) put(key fieldKey, f *Field) {
	k.hold(f)
	k.all[key] = weak.Make(f)
}

func (k *keptFields) hold(f *Field) {
	if i := slices.Index(k.recent, f); i >= 0 {
		k.drop(i)
	}
	k.recent = append(k.recent, f)
	k.nodes += f.Grid().Len()
	for k.nodes > k.mostNodes && len(k.recent) > 1 {
		k.drop(0)
	}
}

func (k *keptFields) drop(i int) {
	k.nodes -= k.recent[i].Grid().Len()
	k.recent = slices.Delete(k.recent, i, i+1)
}
