package track

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
	"zermelo/projection"
)

// The usual names of the column that says whose a position is, the surest first.
const (
	flightIDNames = "flightid faflightid fr24id"
	aircraftNames = "icao24 hex"
	callsignNames = "callsign flight flightnumber"
)

var idHint = regexp.MustCompile(`(id|key|callsign|reg|registration|tail|(flight|flt)(no|nr|num)|^name|^title)$`)

// A fix is one row of a table of positions.
type fix struct {
	Point
	err error // if it has no position
}

// byFlight joins the rows' fixes into a line for each flight or aircraft.
func byFlight(keys []string, rows []table.Row, fixes []fix) []Line {
	column := findOwners(keys, rows, fixes)
	owners, names := ownersIn(rows, column)
	callsigns := table.Column(keys, callsignNames)
	if column != table.Absent && column == table.Column(keys, flightIDNames) {
		callsigns = table.Absent
	}
	lines := make([]Line, len(names))
	for i, f := range fixes {
		if column != table.Absent {
			f.callsign = strings.Clone(rows[i].Cell(callsigns))
		}
		lines[owners[i]].Name = names[owners[i]]
		lines[owners[i]].add(f.Point, f.err)
	}
	if column != table.Absent && !spell.HasWord(flightIDNames+" "+aircraftNames+" id", keys[column]) {
		return joinRenamed(lines)
	}
	return lines
}

// ownersIn numbers the rows by their values in a column. A value that no other row has is a waypoint's
// or a slip, so that row goes with the one before, as do those with none.
func ownersIn(rows []table.Row, column int) (owners []int, names []string) {
	uses, numbers := map[string]int{}, map[string]int{}
	for _, r := range rows {
		uses[r.Cell(column)]++
	}
	// Where most values stand alone, the others are those of waypoints that are passed twice.
	hasFlights := 2*len(uses) <= len(rows)+2
	owners = make([]int, len(rows))
	for i, r := range rows {
		name := r.Cell(column)
		if !hasFlights || name == "" || uses[name] == 1 {
			owners[i] = owners[max(i-1, 0)]
			continue
		}
		if _, seen := numbers[name]; !seen {
			numbers[name], names = len(names), append(names, name)
		}
		owners[i] = numbers[name]
	}
	if names == nil {
		names = []string{""}
	}
	return owners, names
}

// findOwners returns the column that says whose each position is: one with a usual name, unless another
// explains more of the breaks between positions than it makes flights.
func findOwners(keys []string, rows []table.Row, fixes []fix) int {
	best := namedOwners(keys, rows)
	isNamed := best != table.Absent
	// Under a known name, gaps need no explaining: they are layovers.
	s := sequence{fixes: fixes, countsGaps: !isNamed}
	for i, f := range fixes {
		if f.err == nil && !f.Time.IsZero() {
			s.order = append(s.order, i)
		}
	}
	slices.SortStableFunc(s.order, func(a, b int) int { return byTime(fixes[a].Point, fixes[b].Point) })
	owners, names := ownersIn(rows, best)
	least, _ := s.cost(owners, len(names))
	hasBreaks := least > len(names)
	for column, key := range keys {
		isHinted := !isNamed && idHint.MatchString(key)
		if !hasBreaks && !isHinted {
			continue
		}
		owners, names := ownersIn(rows, column)
		if names[0] == "" || !isHinted && len(names) > least {
			continue
		}
		cost, flyable := s.cost(owners, len(names))
		if flyable && cost < least || isHinted && cost <= least {
			best, least, isNamed = column, cost, true
		}
	}
	return best
}

func namedOwners(keys []string, rows []table.Row) int {
	for name := range strings.FieldsSeq(flightIDNames + " " + aircraftNames + " " + callsignNames + " id") {
		column := slices.Index(keys, name)
		if column == table.Absent {
			continue
		}
		if _, names := ownersIn(rows, column); names[0] != "" {
			return column
		}
	}
	return table.Absent
}

// A sequence is the fixes that have a position and a time, in order of time.
type sequence struct {
	fixes      []fix
	order      []int
	countsGaps bool
}

// cost follows each owner. An owner counts once, as does a gap; a jump counts twice, as does a gap from one
// airport to another. It also says whether each owner's steps are mostly moves that can be flown.
func (s sequence) cost(owners []int, count int) (cost int, flyable bool) {
	latest, balance := make([]*Point, count), make([]int, count)
	for _, i := range s.order {
		p, last := &s.fixes[i].Point, latest[owners[i]]
		latest[owners[i]] = p
		if last == nil {
			cost++
			continue
		}
		step, km := p.Time.Sub(last.Time), distanceKm(*last, *p)
		if km > 0 {
			balance[owners[i]]++
		}
		switch {
		case km > fastestKmPerS*(step+clockSlack).Seconds():
			cost += 2
			balance[owners[i]] -= 2
		case step < shortestLayover || !s.countsGaps:
		case km > shortestFlightKm && isAtAirport(last.LatLon) && isAtAirport(p.LatLon):
			cost += 2
		default:
			cost++
		}
	}
	return cost, slices.Min(balance) > 0
}

func isAtAirport(at projection.LatLon) bool { return places.Labelled(at).Title != "" }

// joinRenamed joins a line to one that ends just before it starts, in flight and heading there: the crew has corrected the callsign.
func joinRenamed(lines []Line) []Line {
	type span struct {
		line        *Line
		first, last Point
		earlier     Point // a leg before the last
	}
	var spans []*span
	for i := range lines {
		points := slices.SortedStableFunc(slices.Values(lines[i].Points), byTime)
		if len(lines) > 1 && len(points) > 1 && !points[0].Time.IsZero() {
			last := points[len(points)-1]
			leg, _ := slices.BinarySearchFunc(points, Point{Time: last.Time.Add(-paceLegS * time.Second)}, byTime)
			spans = append(spans, &span{&lines[i], points[0], last, points[max(leg-1, 0)]})
		}
	}
	byEnd := slices.SortedStableFunc(slices.Values(spans), func(a, b *span) int { return byTime(a.last, b.last) })
	slices.SortStableFunc(spans, func(a, b *span) int { return byTime(a.first, b.first) })
	for _, s := range spans {
		earliest := s.first.Time.Add(-shortestLayover)
		from, _ := slices.BinarySearchFunc(byEnd, earliest, func(e *span, t time.Time) int { return e.last.Time.Compare(t) })
		for _, ended := range byEnd[from:] {
			if ended.last.Time.After(s.first.Time) {
				break
			}
			if ended != s && ended.line != nil && leadsTo(ended.earlier, ended.last, s.first) {
				ended.line.extend(*s.line)
				*s.line = Line{}
				s.line, ended.line = ended.line, nil
				break
			}
		}
	}
	return slices.DeleteFunc(lines, func(l Line) bool { return l.IsText() })
}

// leadsTo says that an aircraft which flew from a to b would pass c on time, were it to fly straight on.
func leadsTo(a, b, c Point) bool {
	const slowestKmPerS, missShare = 0.06, 0.3
	legS, stepS := b.Time.Sub(a.Time).Seconds(), c.Time.Sub(b.Time).Seconds()
	if legS == 0 || distanceKm(a, b) < slowestKmPerS*legS || stepS > max(shortestGap.Seconds(), 2*legS) {
		return false
	}
	ahead := b.Point().Sub(a.Point()).Mul(stepS / legS)
	missKm := b.Point().Add(ahead).Distance(c.Point()) * projection.KmPerRad
	return missKm < strayKm+missShare*ahead.Norm()*projection.KmPerRad
}
