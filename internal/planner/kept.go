package planner

import (
	"slices"
	"weak"

	"zermelo/internal/spline"
)

// mostKeptNodes are 1 GB of fitted wind: a day of a 0.25° forecast at seven levels. A schedule that runs
// for a month would otherwise keep every step that it has passed.
const mostKeptNodes = 60_000_000

// keptWinds remembers fitted winds. Beyond its limit it lets go of those asked for longest ago, and still
// finds them for as long as some planner flies in them.
type keptWinds struct {
	mostNodes, nodes int
	recent           []Fitted // the latest last
	all              map[windKey]keptWind
}

// keptWind is a [Fitted] that does not hold on to its field.
type keptWind struct {
	rest  Fitted
	field weak.Pointer[spline.Field]
}

func newKeptWinds(mostNodes int) keptWinds {
	return keptWinds{mostNodes: mostNodes, all: map[windKey]keptWind{}}
}

func (k *keptWinds) get(key windKey) (fitted Fitted, ok bool) {
	kept := k.all[key]
	fitted = kept.rest
	if fitted.Field = kept.field.Value(); fitted.Field == nil {
		return Fitted{}, false
	}
	k.hold(fitted)
	return fitted, true
}

func (k *keptWinds) put(key windKey, fitted Fitted) {
	k.hold(fitted)
	field := weak.Make(fitted.Field)
	fitted.Field = nil
	k.all[key] = keptWind{fitted, field}
}

func (k *keptWinds) hold(fitted Fitted) {
	if i := slices.IndexFunc(k.recent, func(f Fitted) bool { return f.Field == fitted.Field }); i >= 0 {
		k.drop(i)
	}
	k.recent, k.nodes = append(k.recent, fitted), k.nodes+fitted.Grid.Len()
	for k.nodes > k.mostNodes && len(k.recent) > 1 {
		k.drop(0)
	}
}

func (k *keptWinds) drop(i int) {
	k.nodes -= k.recent[i].Grid.Len()
	k.recent = slices.Delete(k.recent, i, i+1)
}
