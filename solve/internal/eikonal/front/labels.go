package front

import (
	"cmp"
	"slices"
	"sort"
)

// labels places a fan's rays among those of the whole front, from right to left. A post's fan comes
// beside the ray that hit the post, on its closed hand.
type labels struct {
	least, most Launch // the fan's own launches
	first       Launch // the least label of the fan and of all that stem from it
	children    []child
}

type child struct {
	fan    int32
	launch Launch // the parent's least launch that is to its left
	upTo   Launch // the number of labels that it and the children to its right take
}

// arrange gives half of the labels to the origin, and an even share of the rest to each other fan.
func (f *Front) arrange() {
	if len(f.fans) == 1 {
		return
	}
	f.labelsPerFan = fullTurn / 2 / Launch(len(f.fans))
	sizes := make([]Launch, len(f.fans))
	// A fan's number is above its parent's.
	for id := len(f.fans) - 1; id > 0; id-- {
		one, parent := &f.fans[id], f.fanOf(f.fans[id].from.cell)
		sizes[id] += f.labelsPerFan
		sizes[parent] += sizes[id]
		f.fans[parent].children = append(f.fans[parent].children, child{fan: int32(id), launch: one.from.launch + Launch(1+one.hand)/2})
	}
	for id := range f.fans {
		one, taken := &f.fans[id], Launch(0)
		slices.SortFunc(one.children, func(a, b child) int { return cmp.Or(cmp.Compare(a.launch, b.launch), cmp.Compare(a.fan, b.fan)) })
		for i := range one.children {
			c := &one.children[i]
			f.fans[c.fan].first = one.first + f.ownLabel(int32(id), c.launch) + taken
			taken += sizes[c.fan]
			c.upTo = taken
		}
	}
}

func (f *Front) ownLabel(id int32, launch Launch) Launch {
	if id == 0 {
		return launch / 2
	}
	one := &f.fans[id]
	return Launch(float64(launch-one.least) / float64(one.most+1-one.least) * float64(f.labelsPerFan))
}

// label returns [Arrival.Launch] for a ray of a fan.
func (f *Front) label(id int32, launch Launch) Launch {
	if f.labelsPerFan == 0 {
		return launch
	}
	one := &f.fans[id]
	label := one.first + f.ownLabel(id, launch)
	if passed := sort.Search(len(one.children), func(i int) bool { return one.children[i].launch > launch }); passed > 0 {
		label += one.children[passed-1].upTo
	}
	return label
}
