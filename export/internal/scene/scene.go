// Package scene decides what the pictures of a result show, from where, and in which colours. The map,
// the report and the QGIS project all draw the same scene.
package scene

import (
	"cmp"
	"fmt"
	"slices"

	"zermelo/export/wording"
	"zermelo/internal/places"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// fewFlights is the most whose rivals, geodesics and corridors can be told apart on one map.
const fewFlights = 12

// Scene is a result, reduced to what a picture can hold.
type Scene struct {
	Run findings.Run
	// Flights are the first of the pair table, in its order. Tally counts all.
	Flights  []findings.Flight
	Tally    findings.Tally
	Places   []places.Place     // the busiest first
	Arrivals []findings.Arrival // of a reach, those in doubt first
	// The layers of several origins hide each other, so a picture starts with those of the first,
	// which has the most flights.
	Origins        []Origin
	OriginsLeftOut bool
	View           View
	Backdrop

	// [Scene.Survey] finds these.
	Zones     []findings.ChargingZone
	Contrails []ContrailLayer
	Cuts      map[*findings.Section]Cut
	traffic   traffic
}

// Crowded says that only the best routes should be drawn at first.
func (s *Scene) Crowded() bool { return s.Tally.Flown.Flights > fewFlights }

// Units returns those of the pictures' text.
func (s *Scene) Units() wording.Units { return wording.UnitsOf(s.Run.Settings) }

// Title names the subject, and how it is flown.
func (s *Scene) Title() string {
	settings, subject := s.Run.Settings, words.Count(s.Tally.Count, "pair")
	switch {
	case settings.RangeKm > 0 && len(s.Places) > 0:
		subject = fmt.Sprintf("Within %s of %s", s.Units().Distance(settings.RangeKm), s.Places[0].Name)
	case settings.Schedule:
		return words.Count(s.Tally.Count, "scheduled flight")
	case s.Tally.Count == 1:
		subject = s.Flights[0].From.Name + " to " + s.Flights[0].To.Name
	}
	if settings.Aircraft.Type != "" {
		return subject + " by " + wording.Conditions(settings)
	}
	return subject + " at " + wording.Conditions(settings)
}

// Outcome sums the result up in a line or more.
func (s *Scene) Outcome() []wording.Fact {
	var facts []wording.Fact
	switch t := s.Tally; {
	case len(s.Arrivals) > 0:
		facts = []wording.Fact{{Value: wording.Arrivals(s.Arrivals)}}
	case t.Count == 1 && t.Failed == 0:
		facts = wording.Headlines(s.Flights[0], s.Run.Settings)
	case t.Count > 0:
		facts = append([]wording.Fact{{Value: wording.Tally(t.ByStanding)}}, wording.Totals(t, s.Run)...)
	}
	if prices := wording.Prices(s.Run.Settings); prices != "" {
		facts = append(facts, wording.Fact{Name: "Prices", Value: prices})
	}
	if closed := wording.Closures(s.Run); closed != "" {
		facts = append(facts, wording.Fact{Name: "Closed", Value: closed})
	}
	return facts
}

func busiestPlaces(flights []findings.Flight) []places.Place {
	var busiest []places.Place
	uses := map[places.Place]int{}
	for _, f := range flights {
		for _, p := range []places.Place{f.From, f.To} {
			if f.Problem != "" {
				continue
			}
			if uses[p] == 0 {
				busiest = append(busiest, p)
			}
			uses[p]++
		}
	}
	slices.SortStableFunc(busiest, func(a, b places.Place) int { return cmp.Compare(uses[b], uses[a]) })
	return busiest
}
