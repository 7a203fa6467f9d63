// Package scene decides what the pictures of a result show, from where, and in which colours. The map,
// the report and the QGIS project all draw the same scene.
package scene

import (
	"cmp"
	"fmt"
	"slices"

	"zermelo/internal/findings"
	"zermelo/internal/places"
	"zermelo/internal/words"
)

// fewFlights is the most whose rivals, geodesics and corridors can be told apart on one map.
const fewFlights = 12

// Scene is a result, reduced to what a picture can hold.
type Scene struct {
	Run findings.Run
	// Flights are the first of the pair table, in its order. Tally counts all.
	Flights []findings.Flight
	Tally   Tally
	Places  []places.Place // the busiest first
	// Origins hold layers and no flights. Those of several origins hide each other, so a picture
	// starts with the first, which has the most flights.
	Origins        []findings.Origin
	OriginsLeftOut bool
	View           View
	Backdrop
}

// Tally counts flights by their outcome.
type Tally struct{ Unique, Contested, Unverified, Failed int }

// Pairs returns the number of flights.
func (t Tally) Pairs() int { return t.Unique + t.Contested + t.Unverified + t.Failed }

func (t *Tally) add(f findings.Flight) {
	switch {
	case f.Failed:
		t.Failed++
	case f.Verdict == findings.Unique:
		t.Unique++
	case f.Verdict == findings.Contested:
		t.Contested++
	default:
		t.Unverified++
	}
}

// Crowded says that only the optimal routes should be drawn at first.
func (s *Scene) Crowded() bool { return s.Tally.Pairs()-s.Tally.Failed > fewFlights }

// RouteSymbol returns how the optimal routes are drawn when all are shown.
func (s *Scene) RouteSymbol() Symbol {
	thin := Symbol{Label: Optimal.Label, Shape: Line, Colour: Optimal.Colour, Opacity: 1, WidthPx: 1.2}
	switch flown := s.Tally.Pairs() - s.Tally.Failed; {
	case flown > 1000:
		thin.WidthPx, thin.Opacity = 0.4, 0.25
	case flown > 300:
		thin.WidthPx, thin.Opacity = 0.4, 0.5
	case flown > 60:
		thin.WidthPx, thin.Opacity = 0.7, 0.8
	case flown <= fewFlights:
		return Optimal
	}
	return thin
}

// Focus returns the origin whose layers are shown first. It is zero if there are no layers.
func (s *Scene) Focus() findings.Origin {
	if len(s.Origins) == 0 {
		return findings.Origin{}
	}
	return s.Origins[0]
}

// Title names the subject, the level and the speed.
func (s *Scene) Title() string {
	subject := words.Count(s.Tally.Pairs(), "pair")
	if s.Run.Settings.RangeKm > 0 && len(s.Places) > 0 {
		subject = fmt.Sprintf("Within %s km of %s", words.Whole(s.Run.Settings.RangeKm), s.Places[0].Name)
	} else if s.Tally.Pairs() == 1 {
		subject = s.Flights[0].From.Name + " to " + s.Flights[0].To.Name
	}
	return subject + " at " + words.Conditions(s.Run.Settings)
}

// Outcome sums the flights up in a line. It is empty for a reach.
func (s *Scene) Outcome() string {
	if t := s.Tally; t.Pairs() != 1 || t.Failed == 1 {
		return words.Tally(t.Unique, t.Contested, t.Unverified, t.Failed)
	}
	f := s.Flights[0]
	outcome := words.Duration(f.Optimal.TimeS)
	if savingS, ok := f.SavingS(); ok {
		outcome += ", " + words.Duration(savingS) + " faster than the geodesic"
	}
	return outcome + ": " + string(f.Verdict)
}

func busiestPlaces(flights []findings.Flight) []places.Place {
	var busiest []places.Place
	uses := map[places.Place]int{}
	for _, f := range flights {
		for _, p := range []places.Place{f.From, f.To} {
			if f.Problem == "" {
				if uses[p]++; uses[p] == 1 {
					busiest = append(busiest, p)
				}
			}
		}
	}
	slices.SortStableFunc(busiest, func(a, b places.Place) int { return cmp.Compare(uses[b], uses[a]) })
	return busiest
}
