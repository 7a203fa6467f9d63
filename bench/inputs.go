package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"zermelo/internal/places"
	"zermelo/projection"
)

// Every hub is far from every spoke, and within an airliner's range.
var (
	hubs         = strings.Fields("LHR CDG FRA AMS MAD FCO HEL IST ZRH CPH")
	spokes       = strings.Fields("JFK ORD LAX SFO MIA YVR MEX GRU BOG JNB NBO DEL BKK SIN HKG PVG ICN HND DXB SEA")
	northAmerica = strings.Fields("JFK BOS ORD ATL MIA DFW DEN LAX SFO SEA YVR YYZ MEX PHX MSP")
)

func (b *bench) writeTable(name, header string, rows int, row func(i int, random *rand.Rand) string) (path string) {
	random := rand.New(rand.NewPCG(1, 0))
	text := []byte(header + "\n")
	for i := range rows {
		text = fmt.Appendln(text, row(i, random))
	}
	return b.write(name, text)
}

// longHaul returns the ends of a flight out of a hub, or into one.
func longHaul(random *rand.Rand) (from, to string) {
	from, to = hubs[random.IntN(len(hubs))], spokes[random.IntN(len(spokes))]
	if random.IntN(2) == 0 {
		return to, from
	}
	return from, to
}

// pairs share their origins more as they grow in number, as a network's do.
func (b *bench) pairs(count int) (path string) {
	return b.writeTable("pairs.csv", "id,from,to", count, func(i int, random *rand.Rand) string {
		from, to := longHaul(random)
		return fmt.Sprintf("%d,%s,%s", i, from, to)
	})
}

func (b *bench) domesticPairs(count int) (path string) {
	return b.writeTable("pairs.csv", "id,from,to", count, func(i int, random *rand.Rand) string {
		order := random.Perm(len(northAmerica))
		return fmt.Sprintf("%d,%s,%s", i, northAmerica[order[0]], northAmerica[order[1]])
	})
}

// schedule has long-haul flights that each leave at their own time, within twelve hours.
func (b *bench) schedule(count int, withAircraft bool) (path string) {
	types := strings.Fields("A359 B789 B77W A35K")
	return b.writeTable("schedule.csv", "flight,from,to,departure,aircraft", count, func(i int, random *rand.Rand) string {
		from, to := longHaul(random)
		depart := modelRun.Add(time.Duration(random.IntN(12*60)) * time.Minute)
		aircraft := ""
		if withAircraft {
			aircraft = types[i%len(types)]
		}
		return fmt.Sprintf("ZM%d,%s,%s,%s,%s", i, from, to, depart.Format(time.RFC3339), aircraft)
	})
}

var newYork = projection.LatLon{LatDeg: 40.64, LonDeg: -73.78}

// placesAbout are spread evenly over the Earth within 10,000 km of New York.
func placesAbout(count int) (found []projection.LatLon) {
	random := rand.New(rand.NewPCG(2, 0))
	for len(found) < count {
		p := projection.LatLon{LatDeg: math.Asin(2*random.Float64()-1) / projection.RadPerDeg, LonDeg: 360*random.Float64() - 180}
		if p.Point().Dot(newYork.Point()) > 0 {
			found = append(found, p)
		}
	}
	return found
}

func (b *bench) fromNewYork(count int) (path string) {
	to := placesAbout(count)
	return b.writeTable("pairs.csv", "from_lat,from_lon,to_lat,to_lon", count, func(i int, _ *rand.Rand) string {
		return fmt.Sprintf("%g,%g,%f,%f", newYork.LatDeg, newYork.LonDeg, to[i].LatDeg, to[i].LonDeg)
	})
}

// tracks weave about the geodesics of long-haul flights, with a position every 15 km.
func (b *bench) tracks(count int) (pattern string) {
	random := rand.New(rand.NewPCG(3, 0))
	for i := range count {
		fromCode, toCode := longHaul(random)
		from, err := places.Parse(fromCode)
		b.check(err)
		to, err := places.Parse(toCode)
		b.check(err)
		geodesic, err := projection.NewGeodesic(from.LatLon, to.LatLon)
		b.check(err)
		positions, asideDeg := int(geodesic.LengthM/15e3), 4*random.Float64()-2
		b.writeTable(fmt.Sprintf("tracks-%d/%d.csv", count, i), "lat,lon", positions+1, func(k int, _ *rand.Rand) string {
			share := float64(k) / float64(positions)
			p, _ := geodesic.At(share * geodesic.LengthM)
			return fmt.Sprintf("%.4f,%.4f", p.LatDeg+asideDeg*math.Sin(2*math.Pi*share)*math.Cos(p.LatDeg*projection.RadPerDeg), p.LonDeg)
		})
	}
	return b.scratch(fmt.Sprintf("tracks-%d/*.csv", count))
}

// islands are ten ragged areas in the North Atlantic, with so many corners in all.
func (b *bench) islands(corners int) (path string) {
	var areas []area
	for island := range 10 {
		var ring orb.Ring
		for i := range corners / 10 {
			angle := 2 * math.Pi * float64(i) / float64(corners/10)
			radiusDeg := 1.5 + 0.3*math.Sin(7*angle) + 0.05*math.Sin(97*angle)
			lonDeg, latDeg := -55+4.5*float64(island), 45+4*float64(island%3)
			ring = append(ring, orb.Point{lonDeg + radiusDeg*math.Cos(angle), latDeg + radiusDeg*math.Sin(angle)})
		}
		areas = append(areas, area{outline: orb.Polygon{append(ring, ring[0])}})
	}
	return b.writeAreas("islands.geojson", areas)
}

// zones are 60 boxes over Europe, with rates as varied as the real ones.
func (b *bench) zones() (path string) {
	random := rand.New(rand.NewPCG(4, 0))
	var zones []area
	for i := range 60 {
		corner := orb.Point{-15 + 6*float64(i%10), 35 + 5*float64(i/10)}
		box := orb.Bound{Min: corner, Max: orb.Point{corner[0] + 6, corner[1] + 5}}
		zones = append(zones, area{box.ToPolygon(), 20 + random.IntN(80)})
	}
	return b.writeAreas("zones.geojson", zones)
}

type area struct {
	outline  orb.Polygon
	unitRate int
}

func (b *bench) writeAreas(name string, areas []area) (path string) {
	const feature = `{"type":"Feature","properties":{"name":"Z%d","unit_rate":%d},"geometry":{"type":"Polygon","coordinates":%s}}`
	var features []string
	for i, a := range areas {
		rings, err := json.Marshal(a.outline)
		b.check(err)
		features = append(features, fmt.Sprintf(feature, i, a.unitRate, rings))
	}
	return b.write(name, fmt.Appendf(nil, `{"type":"FeatureCollection","features":[%s]}`, strings.Join(features, ",")))
}
