package field

import (
	"slices"
	"weak"
)

// mostKeptBytes of fitted wind are what a day's long-haul trips meet of a 0.25° forecast. A schedule that runs
// for a month would otherwise keep every step that it has passed.
const mostKeptBytes = 700 << 20

// keptFields remembers fitted winds. Beyond its limit it lets go of those asked for longest ago, and still
// finds them for as long as some flight is in them.
type keptFields struct {
	mostBytes, bytes int
	recent           []*Field // the latest last
	all              map[fieldKey]weak.Pointer[Field]
}

func newKeptFields(mostBytes int) keptFields {
	return keptFields{mostBytes: mostBytes, all: map[fieldKey]weak.Pointer[Field]{}}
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
	k.bytes += f.Bytes()
	for k.bytes > k.mostBytes && len(k.recent) > 1 {
		k.drop(0)
	}
}

func (k *keptFields) drop(i int) {
	k.bytes -= k.recent[i].Bytes()
	k.recent = slices.Delete(k.recent, i, i+1)
}
