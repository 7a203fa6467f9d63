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
	points := shortestWay(steps)
	var shared []string
	for i, s := range steps {
		if len(s.choices) > 1 && !slices.Contains(shared, s.word) {
			shared = append(shared, s.word)
		}
		before, after := points[max(i-1, 0)].LatLon, points[min(i+1, len(points)-1)].LatLon
		wayKm, directKm := places.ApartKm(before, points[i].LatLon)+places.ApartKm(points[i].LatLon, after), places.ApartKm(before, after)
		if s.isNamed && wayKm-directKm > max(wrongFixKm, directKm) {
			return Route{}, fmt.Errorf("%s in the fixes lies at %s, a detour of %.0f km, so another of that name must be meant; add it to the fixes",
				s.word, places.At(points[i].LatLon).Name, wayKm-directKm)
		}
		if len(s.word) == 3 && points[i].Title != "" && len(points) > 2 && wayKm > farEndKm {
			r.notes = append(r.notes, fmt.Sprintf("%s is read as %s, %.0f km from the next point; if it is a beacon, give it with --fixes", s.word, points[i].Title, wayKm))
		}
	}
	if shared != nil {
		r.notes = append(r.notes, "of several places named "+strings.Join(shared, ", ")+", the one nearest the route is taken")
	}
	return Route{points, r.notes}, nil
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
