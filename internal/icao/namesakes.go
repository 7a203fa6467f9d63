package icao

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r3"

	"zermelo/internal/places"
)

const (
	// A fix that adds wrongFixKm to a route, and more than doubles the way between its neighbours, is
	// a namesake of the one that was meant.
	wrongFixKm = 2000
	// farEndKm is longer than a filed route's first or last leg, but for a direct flight.
	farEndKm = 5000
)

// place chooses among namesakes, and checks the choice.
func (r *reader) place(steps []step) (Route, error) {
	if len(steps) < 2 {
		return Route{}, errors.New("a route needs two points or more, as in KJFK DCT 50N050W DCT EGLL")
	}
	steps = r.withoutRules(steps)
	points := shortestWay(steps)
	var shared []string
	for i, s := range steps {
		if len(s.choices) > 1 && !slices.Contains(shared, s.word) {
			shared = append(shared, s.word)
		}
		wayKm, directKm := detour(points, i)
		if s.isNamed && wayKm-directKm > max(wrongFixKm, directKm) {
			return Route{}, fmt.Errorf("%s in the fixes lies at %s, a detour of %.0f km, so another of that name must be meant; "+
				"add it to the fixes",
				s.word, places.At(points[i].LatLon).Name, wayKm-directKm)
		}
		if len(s.word) == 3 && points[i].Title != "" && len(points) > 2 && wayKm > farEndKm {
			r.notes = append(r.notes, fmt.Sprintf("%s is read as %s, %.0f km from the next point; if it is a beacon, give it with --fixes",
				s.word, points[i].Title, wayKm))
		}
	}
	if shared != nil {
		r.notes = append(r.notes, "of several places named "+strings.Join(shared, ", ")+", the one nearest the route is taken")
	}
	if err := checkShorthand(steps, points); err != nil {
		return Route{}, err
	}
	return Route{points, r.notes}, nil
}

// detour returns the way between the neighbours of point i, through it and direct.
func detour(points []places.Place, i int) (wayKm, directKm float64) {
	before, after := points[max(i-1, 0)], points[min(i+1, len(points)-1)]
	return lengthKm(before, points[i], after), lengthKm(before, after)
}

func lengthKm(points ...places.Place) (km float64) {
	for i := 1; i < len(points); i++ {
		km += places.ApartKm(points[i-1].LatLon, points[i].LatLon)
	}
	return km
}

// withoutRules drops each word that may be a change of rules, where the beacon of its name would double the way.
func (r *reader) withoutRules(steps []step) []step {
	if r.eitherWay == nil {
		return steps
	}
	var kept []step
	points := shortestWay(steps)
	for i, s := range steps {
		if s.isNamed && slices.Contains(r.eitherWay, s.word) && 0 < i && i < len(steps)-1 {
			if wayKm, directKm := detour(points, i); wayKm > 2*directKm {
				continue
			}
			r.notes = append(r.notes, s.word+" is read as the beacon of that name, which lies on the way")
		}
		kept = append(kept, s)
	}
	return kept
}

// checkShorthand refuses a route that goes far astray by names such as 54N20. ARINC means 120°W by that, and others 20°W.
func checkShorthand(steps []step, points []places.Place) error {
	var others []places.Place
	example := 0
	for i, s := range steps {
		if !s.isNamed && from100Deg().MatchString(s.word) && 0 < i && i < len(steps)-1 {
			example = i
		} else {
			others = append(others, points[i])
		}
	}
	addedKm := lengthKm(points...) - lengthKm(others...)
	if addedKm <= max(wrongFixKm, lengthKm(others...)/2) {
		return nil
	}
	return fmt.Errorf("%s is ARINC's shorthand for %s, and such points add %.0f km to the route; "+
		"write them in full, or give them with --fixes",
		steps[example].word, formatPosition(points[example].LatLon), addedKm)
}

// shortestWay picks one choice of each step, so that the whole route is shortest.
func shortestWay(steps []step) []places.Place {
	type reached struct {
		point     r3.Vector
		lengthRad float64
		via       int // the choice of the step before
	}
	ways := make([][]reached, len(steps))
	for i, s := range steps {
		for _, choice := range s.choices {
			best := reached{point: choice.Point()}
			if i > 0 {
				best.lengthRad = math.Inf(1)
				for j, before := range ways[i-1] {
					if lengthRad := before.lengthRad + before.point.Angle(best.point).Radians(); lengthRad < best.lengthRad {
						best.lengthRad, best.via = lengthRad, j
					}
				}
			}
			ways[i] = append(ways[i], best)
		}
	}
	last, chosen := ways[len(ways)-1], 0
	for j := range last {
		if last[j].lengthRad < last[chosen].lengthRad {
			chosen = j
		}
	}
	points := make([]places.Place, len(steps))
	for i, s := range slices.Backward(steps) {
		points[i], chosen = s.choices[chosen], ways[i][chosen].via
	}
	return points
}
