package overlay

// MaxLabel keeps a pair of labels, made one number, within an edge's weight.
const MaxLabel = 1<<15 - 1

// Border is an edge between two labels.
type Border struct {
	From, To    Point
	Left, Right int
}

// Partition gives each point of the plane a label, which is 0 far away. Its borders meet only at their ends.
type Partition []Border

// Fill returns the partition that has a label within an outline.
func Fill(outline []Ring, label int) Partition {
	var p Partition
	for _, e := range edgesOf(outline) {
		p = append(p, Border{From: e.From, To: e.To, Left: label})
	}
	return p
}

// edges wind round each point as many times as its label, times a factor.
func (p Partition) edges(factor int) []Edge {
	edges := make([]Edge, len(p))
	for i, b := range p {
		edges[i] = Edge{From: b.From, To: b.To, weight: int32(factor * (b.Left - b.Right))}
	}
	return edges
}

// Index indexes the borders, in their order.
func (p Partition) Index() Index { return newIndex(p.edges(1)) }

// At returns a point's label. On a border, either side's is possible.
func (p Partition) At(point Point) int { return p.Index().windingAt(point, point) }

// Combine lays partitions over each other, and labels each point by a function of its labels. That must be
// associative, and 0 for two zeros.
func Combine(parts []Partition, label func(earlier, later int) int) (Partition, error) {
	switch len(parts) {
	case 0:
		return nil, nil
	case 1:
		return parts[0], nil
	}
	earlier, err := Combine(parts[:len(parts)/2], label)
	if err != nil {
		return nil, err
	}
	later, err := Combine(parts[len(parts)/2:], label)
	if err != nil {
		return nil, err
	}
	// The winding number holds both labels, as its two digits in this base.
	const base = MaxLabel + 1
	edges, _, err := node(merge(append(earlier.edges(base), later.edges(1)...)))
	if err != nil {
		return nil, err
	}
	var both Partition
	for i, left := range windingsLeftOf(edges) {
		e := edges[i]
		both = append(both, Border{e.From, e.To, left, left - int(e.weight)})
	}
	return both.Relabel(func(winding int) int { return label(winding/base, winding%base) }), nil
}

// Relabel returns the partition with other labels, and without the borders that then part nothing.
func (p Partition) Relabel(label func(int) int) (relabelled Partition) {
	for _, b := range p {
		b.Left, b.Right = label(b.Left), label(b.Right)
		if b.Left != b.Right {
			relabelled = append(relabelled, b)
		}
	}
	return relabelled
}

// windingsLeftOf needs edges that meet only at their ends. Winding numbers change only where several do.
func windingsLeftOf(edges []Edge) []int {
	index, degree := newIndex(edges), make(map[Point]int32, len(edges))
	for _, e := range edges {
		degree[e.From]++
		degree[e.To]++
	}
	windings := make([]int, len(edges))
	for i, e := range edges {
		onward := i > 0 && edges[i-1].To == e.From && degree[e.From] == 2
		backward := i > 0 && edges[i-1].From == e.To && degree[e.To] == 2
		if onward || backward {
			windings[i] = windings[i-1]
		} else {
			windings[i] = index.windingLeftOf(e)
		}
	}
	return windings
}

// Outlines returns the rings round each label but 0, with the inside on their left.
func (p Partition) Outlines() map[int][]Ring {
	edges := map[int][]Edge{}
	for _, b := range p {
		edges[b.Left] = append(edges[b.Left], Edge{From: b.From, To: b.To})
		edges[b.Right] = append(edges[b.Right], Edge{From: b.To, To: b.From})
	}
	delete(edges, 0)
	outlines := map[int][]Ring{}
	for label, around := range edges {
		outlines[label] = link(around)
	}
	return outlines
}

// Chains joins edges end to end, into lines of corners. A closed line ends with its first corner.
func Chains(edges []Edge) (chains [][]Point) {
	leaving, arriving := map[Point][]Point{}, map[Point]int{}
	for _, e := range edges {
		leaving[e.From] = append(leaving[e.From], e.To)
		arriving[e.To]++
	}
	follow := func(at Point) {
		chain := []Point{at}
		for next := leaving[at]; len(next) > 0; next = leaving[at] {
			leaving[at], at = next[1:], next[0]
			chain = append(chain, at)
		}
		if len(chain) > 1 {
			chains = append(chains, chain)
		}
	}
	for _, e := range edges {
		if arriving[e.From] == 0 {
			follow(e.From)
		}
	}
	for _, e := range edges {
		follow(e.From)
	}
	return chains
}
