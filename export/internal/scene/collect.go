package scene

import (
	"cmp"
	"math"
	"slices"

	"zermelo/internal/places"
	"zermelo/solve/findings"
)

// These limits bound a scene's memory, and a report's size, however many pairs there are.
const (
	// MaxFlights is how many rows of the pair table a scene holds.
	MaxFlights = 5000
	// Later flights lose their corridors, wind sections and members' routes, and keep about thinnedPoints of each route.
	detailedFlights = 200
	thinnedPoints   = 30
	layerVertices   = 400_000
)

// Collector gathers a scene as origins are solved. The zero value is ready.
type Collector struct {
	// WithTraffic has it note where flights are, for the contrails round them.
	WithTraffic bool

	traffic        traffic
	flights        []findings.Flight
	tally          findings.Tally
	arrivals       []findings.Arrival
	origins        []Origin
	originsLeftOut bool
	vertices       int
	lastOrigin     places.Place // the only one of a reach
}

// Add takes what a picture needs from one origin.
func (c *Collector) Add(o findings.Origin) {
	for _, f := range o.Flights {
		c.tally.Add(f)
		if c.WithTraffic && !f.Failed {
			c.traffic.add(f)
		}
		if f.Index >= detailedFlights {
			f = thinned(f)
		}
		c.flights = append(c.flights, f)
		if len(c.flights) > MaxFlights*3/2 {
			c.keepFirstFlights()
		}
	}
	c.lastOrigin, c.arrivals = o.From, o.Airports
	vertices := len(layerPoints(o))
	known := slices.ContainsFunc(c.origins, func(kept Origin) bool { return kept.From.LatLon == o.From.LatLon })
	switch {
	case vertices == 0 || known:
	case c.vertices > layerVertices && len(c.origins) > 1:
		c.originsLeftOut = true
	default:
		c.origins, c.vertices = append(c.origins, newOrigin(o)), c.vertices+vertices
	}
}

func (c *Collector) keepFirstFlights() {
	slices.SortStableFunc(c.flights, func(a, b findings.Flight) int { return cmp.Compare(a.Index, b.Index) })
	c.flights = slices.Delete(c.flights, min(len(c.flights), MaxFlights), len(c.flights))
}

// Scene returns what has been added, with no view yet.
func (c *Collector) Scene(run findings.Run) *Scene {
	c.keepFirstFlights()
	s := &Scene{Run: run, Flights: c.flights, Tally: c.tally, Origins: c.origins, OriginsLeftOut: c.originsLeftOut, traffic: c.traffic}
	s.Places = busiestPlaces(c.flights)
	departures := map[places.Place]int{}
	for _, f := range c.flights {
		departures[f.From]++
	}
	slices.SortStableFunc(s.Origins, func(a, b Origin) int { return cmp.Compare(departures[b.From], departures[a.From]) })
	if run.Settings.RangeKm > 0 {
		s.Places, s.Arrivals = []places.Place{c.lastOrigin}, findings.DoubtfulFirst(c.arrivals)
	}
	return s
}

func thinned(f findings.Flight) findings.Flight {
	f.Corridors, f.Section, f.Optimal, f.Geodesic = nil, nil, thinnedRoute(f.Optimal), thinnedRoute(f.Geodesic)
	f.Alternatives = slices.Clone(f.Alternatives)
	for i, r := range f.Alternatives {
		f.Alternatives[i] = thinnedRoute(r)
	}
	if f.Open != nil {
		f.Open = new(thinnedRoute(*f.Open))
	}
	if f.Unpriced != nil {
		f.Unpriced = new(thinnedRoute(*f.Unpriced))
	}
	if f.Given != nil {
		f.Given = &findings.Given{Route: thinnedRoute(f.Given.Route), Enters: f.Given.Enters}
	}
	if f.Ensemble != nil {
		e := *f.Ensemble
		e.Robust, e.Members = thinnedRoute(e.Robust), slices.Clone(e.Members)
		for i := range e.Members {
			e.Members[i].Best.Points = nil
		}
		f.Ensemble = &e
	}
	return f
}

// thinnedRoute keeps corners, since cutting one would draw a route through closed airspace, and the ends of climbs.
func thinnedRoute(r findings.Route) findings.Route {
	const cornerDeg = 4
	all, stride := r.Points, max(1, len(r.Points)/thinnedPoints)
	r.Points = make([]findings.Waypoint, 0, len(all)/stride+2)
	for i, p := range all {
		if i%stride == 0 || i == len(all)-1 || math.Abs(math.Remainder(all[i+1].TrackDeg-all[i-1].TrackDeg, 360)) > cornerDeg ||
			(all[i-1].AltitudeFt == p.AltitudeFt) != (all[i+1].AltitudeFt == p.AltitudeFt) {
			r.Points = append(r.Points, p)
		}
	}
	return r
}
