package track

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"zermelo/internal/places"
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
		if len(rows) > 1 && column != table.Absent {
			f.callsign = strings.Clone(rows[i].Cell(callsigns))
		}
		lines[owners[i]].Name = names[owners[i]]
		lines[owners[i]].add(f.Point, f.err)
	}
	if column != table.Absent && column == callsigns {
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
	best := table.Absent
	for name := range strings.FieldsSeq(flightIDNames + " " + aircraftNames + " " + callsignNames + " id") {
		if column := slices.Index(keys, name); best == table.Absent && column != table.Absent {
			if _, names := ownersIn(rows, column); names[0] != "" {
				best = column
			}
		}
	}
	isNamed := best != table.Absent
	var order []int
	for i, f := range fixes {
		if f.err == nil && !f.Time.IsZero() {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return byTime(fixes[a].Point, fixes[b].Point) })
	owners, names := ownersIn(rows, best)
	breaks, _ := countBreaks(fixes, order, owners, len(names))
	least := breaks + len(names)
	for column, key := range keys {
		isHinted := !isNamed && idHint.MatchString(key)
		if breaks == 0 && !isHinted {
			continue
		}
		owners, names := ownersIn(rows, column)
		if names[0] == "" || len(order) > 0 && len(names) > least {
			continue
		}
		left, flyable := countBreaks(fixes, order, owners, len(names))
		cost := left + len(names)
		if flyable && cost < least || isHinted && (cost == least || len(order) == 0) {
			best, least, isNamed = column, cost, true
		}
	}
	return best
}

// countBreaks follows each owner in order of time. A gap counts once, and twice if it leads from one airport to
// another; so does a jump. It also says whether each owner's steps are mostly moves that can be flown.
func countBreaks(fixes []fix, order, owners []int, count int) (breaks int, flyable bool) {
	latest, balance := make([]*Point, count), make([]int, count)
	for _, i := range order {
		p, last := &fixes[i].Point, latest[owners[i]]
		latest[owners[i]] = p
		if last == nil {
			continue
		}
		step, km := p.Time.Sub(last.Time), distanceKm(*last, *p)
		if km > 0 {
			balance[owners[i]]++
		}
		switch {
		case km > fastestKmPerS*(step+clockSlack).Seconds():
			breaks += 2
			balance[owners[i]] -= 2
		case step >= shortestLayover && km > shortestFlightKm && isAtAirport(last.LatLon) && isAtAirport(p.LatLon):
			breaks += 2
		case step >= shortestLayover:
			breaks++
		}
	}
	return breaks, slices.Min(balance) > 0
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
		from, _ := slices.BinarySearchFunc(byEnd, s.first.Time.Add(-shortestLayover), func(e *span, t time.Time) int { return e.last.Time.Compare(t) })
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
