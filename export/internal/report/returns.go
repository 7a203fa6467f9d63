package report

import (
	"cmp"
	"slices"

	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// returnsOf gives the id of each flight's return, by its own id. A failed flight is nobody's return.
func returnsOf(flights []findings.Flight) map[string]string {
	type ends struct{ from, to projection.LatLon }
	flown := map[ends][]*findings.Flight{}
	for i, f := range flights {
		if key := (ends{f.From.LatLon, f.To.LatLon}); !f.Failed && key.from != key.to {
			flown[key] = append(flown[key], &flights[i])
		}
	}
	returns := map[string]string{}
	for _, f := range flights {
		if opposite := flown[ends{f.To.LatLon, f.From.LatLon}]; opposite != nil && f.Problem == "" {
			returns[f.ID] = likeliestReturn(f, opposite).ID
		}
	}
	return returns
}

// likeliestReturn prefers the same type of aircraft, then a flight that leaves after this one lands, then the nearest in time.
func likeliestReturn(f findings.Flight, opposite []*findings.Flight) *findings.Flight {
	lands := f.Depart.Add(units.Seconds(f.Optimal.TimeS))
	return slices.MinFunc(opposite, func(a, b *findings.Flight) int {
		return cmp.Or(
			trueFirst(a.Aircraft == f.Aircraft, b.Aircraft == f.Aircraft),
			trueFirst(a.Depart.After(lands), b.Depart.After(lands)),
			cmp.Compare(a.Depart.Sub(lands).Abs(), b.Depart.Sub(lands).Abs()))
	})
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}
