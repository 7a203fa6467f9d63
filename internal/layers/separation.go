package layers

import (
	"sort"

	"github.com/golang/geo/r3"

	"zermelo/internal/findings"
	"zermelo/internal/forks"
	"zermelo/internal/lonlat"
)

// separationClassesKm are where a cut locus is split into stretches.
var separationClassesKm = []float64{100, findings.ForkKm, 1000}

// comparedEvery so many points of a route, about 400 km, find its farthest from another within a percent or so.
const comparedEvery = 4

// separationKm returns the farthest that a tie's two routes get from each other.
func (s *sheet) separationKm(at *tie) float64 {
	if at.ended() == 0 {
		return 0
	}
	left, right := s.survey.Route(at.left, at.x), s.survey.Route(at.right, at.x)
	var compared []r3.Vector
	for i, every := 0, min(comparedEvery, 1+len(right)/(comparedEvery*comparedEvery)); i < len(right); i += every {
		compared = append(compared, right[i])
	}
	km, _ := forks.Separation(left, compared)
	return km
}

// stretches splits a locus by its routes' separation. Fastest routes do not cross, so each tie's routes
// enclose those of the ties upstream, and the separation only grows. Bisection then finds where it passes a class.
func (s *sheet) stretches(l locus) (stretches []findings.CutLocus) {
	known := map[int]float64{}
	kmAt := func(i int) float64 {
		if _, ok := known[i]; !ok {
			known[i] = s.separationKm(&l[i])
		}
		return known[i]
	}
	first, last, places := 0, len(l)-1, l.places()
	// A line's last tie may lie on the trunk that it joins, and have the trunk's routes.
	measured := max(1, last-1)
	for _, classKm := range separationClassesKm {
		if kmAt(measured) <= classKm {
			break
		}
		end := first + sort.Search(measured-first, func(k int) bool { return kmAt(first+k+1) > classKm })
		if end > first {
			stretches = append(stretches, findings.CutLocus{SeparationKm: kmAt(end), Lines: lonlat.Cut(places[first : end+1])})
		}
		first = end
	}
	return append(stretches, findings.CutLocus{SeparationKm: kmAt(measured), Lines: lonlat.Cut(places[first:])})
}
