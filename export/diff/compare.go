package diff

import (
	"cmp"
	"math"
	"slices"

	"zermelo/internal/places"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// Change sets a flight of the base beside the other's with the same id.
type Change struct {
	Base, Other *Flight // nil where a side lacks it
	// By is the other's figures less the base's, and ShiftKm the farthest that their routes get from each other.
	// They are NaN unless the same ends were flown on both sides.
	By      Figures
	ShiftKm float64
	// OtherEnds says that the id stands for different pairs.
	OtherEnds bool
}

// Flight returns the other's flight, or else the base's.
func (c Change) Flight() *Flight { return cmp.Or(c.Other, c.Base) }

// Compared says whether the change has figures.
func (c Change) Compared() bool { return c.Base.Flown() && c.Other.Flown() && !c.OtherEnds }

// Moved says whether the change shows in whole seconds, kilograms, kilometres or money.
func (c Change) Moved() bool {
	return c.ShiftKm >= 1 || slices.ContainsFunc(c.By[:SavingS], func(by float64) bool { return math.Abs(by) >= 1 })
}

// Total adds up a measure over the flights that have it on both sides.
type Total struct {
	Flights     int
	Base, Other float64
}

// By returns how much more the other has.
func (t Total) By() float64 { return t.Other - t.Base }

// Changes has one for each id: the base's in their order, then those that only the other has.
type Changes []Change

// Between joins two lists of flights by id.
func Between(base, other []Flight) Changes {
	changes, place := make(Changes, len(base)), make(map[string]int, len(base))
	for i := range base {
		changes[i].Base, place[base[i].ID] = &base[i], i
	}
	for i := range other {
		if at, shared := place[other[i].ID]; shared {
			changes[at].Other = &other[i]
		} else {
			changes = append(changes, Change{Other: &other[i]})
		}
	}
	for i := range changes {
		changes[i].measure()
	}
	return changes
}

func (c *Change) measure() {
	base, other := c.Base, c.Other
	c.By, c.ShiftKm = noFigures(), math.NaN()
	c.OtherEnds = base.Flown() && other.Flown() && !(samePlace(base.From, other.From) && samePlace(base.To, other.To))
	if !c.Compared() {
		return
	}
	for m := range c.By {
		c.By[m] = other.Figures[m] - base.Figures[m]
	}
	if base.Line != nil && other.Line != nil {
		c.ShiftKm = solve.ShiftKm(base.Path(), other.Path())
	}
}

// samePlace takes JFK, KJFK and a position on that airport for one.
func samePlace(a, b string) bool {
	const airportKm = 5
	if a == b {
		return true
	}
	first, firstErr := places.Parse(a)
	second, secondErr := places.Parse(b)
	return firstErr == nil && secondErr == nil && places.ApartKm(first.LatLon, second.LatLon) < airportKm
}

// Total adds up a measure.
func (changes Changes) Total(m Measure) (t Total) {
	for _, c := range changes {
		if c.By.Has(m) {
			t = Total{t.Flights + 1, t.Base + c.Base.Figures[m], t.Other + c.Other.Figures[m]}
		}
	}
	return t
}

// Counts sort the changes. Each is counted once, but for those that Moved, which are among the Compared.
type Counts struct {
	Compared    int `json:"compared"`
	Moved       int `json:"moved"`
	NewlyFailed int `json:"newly_failed"`
	NewlyFlown  int `json:"newly_flown"`
	BothFailed  int `json:"both_failed"`
	OnlyBase    int `json:"only_base"`
	OnlyOther   int `json:"only_other"`
	OtherEnds   int `json:"other_ends"`
}

// Count returns how many changes there are of each kind.
func (changes Changes) Count() (n Counts) {
	for _, c := range changes {
		switch {
		case c.Moved():
			n.Compared, n.Moved = n.Compared+1, n.Moved+1
		case c.Compared():
			n.Compared++
		case c.Base == nil:
			n.OnlyOther++
		case c.Other == nil:
			n.OnlyBase++
		case c.OtherEnds:
			n.OtherEnds++
		case c.Base.Flown():
			n.NewlyFailed++
		case c.Other.Flown():
			n.NewlyFlown++
		default:
			n.BothFailed++
		}
	}
	return n
}

// Largest returns the flights that moved, the largest change first: in cost if all have one, or else in fuel, or else in time.
func (changes Changes) Largest() Changes {
	moved := slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return !c.Moved() })
	measures := slices.DeleteFunc([]Measure{Cost, FuelKg, TimeS}, func(m Measure) bool { return moved.Total(m).Flights < len(moved) })
	slices.SortStableFunc(moved, func(a, b Change) int {
		for _, m := range measures {
			if order := cmp.Compare(math.Abs(b.By[m]), math.Abs(a.By[m])); order != 0 {
				return order
			}
		}
		return cmp.Compare(b.ShiftKm, a.ShiftKm)
	})
	return moved
}

// Alarms returns the flights that have newly failed, then those newly at a fork, then those newly unverified.
func (changes Changes) Alarms() (alarms Changes) {
	for _, standing := range []findings.Standing{findings.Unflown, findings.Forked, findings.Uncertain} {
		for _, c := range changes {
			if c.Other != nil && c.Other.Standing() == standing && (c.Base == nil || c.Base.Standing() != standing) {
				alarms = append(alarms, c)
			}
		}
	}
	return alarms
}

// Ranked returns all the changes: new failures first, then the largest, then those with no figures, then the rest.
func (changes Changes) Ranked() Changes {
	var failures, uncompared, rest Changes
	for _, c := range changes {
		switch {
		case c.Base.Flown() && c.Other != nil && !c.Other.Flown():
			failures = append(failures, c)
		case !c.Compared():
			uncompared = append(uncompared, c)
		case !c.Moved():
			rest = append(rest, c)
		}
	}
	return slices.Concat(failures, changes.Largest(), uncompared, rest)
}
