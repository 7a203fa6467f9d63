package layers

import (
	"sort"

	"zermelo/internal/lonlat"
	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
)

// separationClassesKm are where a cut locus is split into stretches.
var separationClassesKm = []float64{100, findings.ForkKm, 1000}

// separationKm returns the farthest that a tie's two routes get from each other.
func (s *drawing) separationKm(at *tie) float64 {
	if at.ended() == 0 {
		return 0
	}
	km, _ := forks.Separation(s.survey.Route(at.left, at.x), s.survey.Route(at.right, at.x))
	return km
}

// stretches splits a locus by its routes' separation. Fastest routes do not cross, so the routes of
// each tie enclose those of the ties on one side of it. The separation thus changes one way only, and
// bisection finds where it passes a class.
func (s *drawing) stretches(l locus) (stretches []findings.CutLocus) {
	known := map[int]float64{}
	kmAt := func(i int) float64 {
		// An end may lie on the trunk that the line joins, and have the trunk's routes.
		i = max(1, min(len(l)-2, i))
		if known[i] == 0 {
			known[i] = s.separationKm(&l[i])
		}
		return known[i]
	}
	classAt := func(i int) int { return sort.SearchFloat64s(separationClassesKm, kmAt(i)) }
	places := l.places()
	// Most loci begin at a conjugate point, where the routes are one, and never leave the first class.
	if l[0].ended() == 0 && classAt(len(l)-1) == 0 {
		return []findings.CutLocus{{SeparationKm: kmAt(len(l) - 1), Lines: lonlat.Cut(places)}}
	}
	for first, last := 0, len(l)-1; first < last; {
		// The stretch's own ties are those after its first.
		end, class := last, classAt(first+1)
		if classAt(last) != class {
			end = first + sort.Search(last-first, func(k int) bool { return classAt(first+1+k) != class })
		}
		stretches = append(stretches, findings.CutLocus{SeparationKm: max(kmAt(first+1), kmAt(end)), Lines: lonlat.Cut(places[first : end+1])})
		first = end
	}
	return stretches
}
