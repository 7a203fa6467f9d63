package lattice

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/trip/aloft"
	"zermelo/solve/internal/trip/profile"
)

const (
	// weatherM is how far apart the air is read across the trip. A jet stream is several times as wide.
	weatherM = 90_000
	// massDoubt is how much lighter than the trip itself another may be. The level search decides what can be flown.
	massDoubt = 0.002
)

var never = float32(math.Inf(1))

// rate is what flying costs at one place and level.
type rate struct {
	tailMs, leftMs float32 // along and across the lanes
	airMs          float32
	kgPerS, kgPerM float32
}

// pricer fills in the costs of the legs, one pair of stations at a time. A leg has the rates of its middle.
type pricer struct {
	*Lattice
	air         *aloft.Air
	regimes     []aircraft.Regime
	layers      []aloft.Layer
	top, bottom profile.Point // of the trip's cruise

	// Of the stations in hand:
	middle profile.Point
	row    station // midway between them
	ahead  r3.Vector
	rates  []rate // by the row's node, then by level
}

func newPricer(l *Lattice) *pricer {
	p := &pricer{Lattice: l, air: l.trip.Track.Air}
	p.top, p.bottom = l.trip.CruiseEnds()
	for _, feet := range l.flight.LevelsFt {
		h := aircraft.AtFeet(feet)
		p.regimes, p.layers = append(p.regimes, l.flight.Type.At(h, l.trip.Mach)), append(p.layers, p.air.Layer(h))
	}
	return p
}

func (p *pricer) price(from, to *station) {
	p.middle = p.trip.PointAt((from.distanceM + to.distanceM) / 2)
	p.row = p.stationAt(p.middle.DistanceM, max(from.lanes, to.lanes))
	x, left := p.across(p.middle.DistanceM)
	p.ahead = left.Cross(x) // at every lane, since they lie on one great circle
	p.rates = slices.Grow(p.rates[:0], len(p.row.nodes)*p.levels)[:len(p.row.nodes)*p.levels]
	p.readWeather()
	if p.air.HasTolls() {
		p.readTolls()
	}
	walls := p.wallsBetween(from, to)
	for lane := -from.lanes; lane <= from.lanes; lane++ {
		a := from.node(lane)
		near := wallsNear(walls, a, (p.LegM+float64(p.Swerve)*p.LaneM)/projection.MeanRadiusM+a.Distance(to.node(max(-to.lanes, min(to.lanes, lane)))))
		for swerve := -p.Swerve; swerve <= p.Swerve; swerve++ {
			costs, next := p.leg(from.number(lane), swerve), lane+swerve
			if next < -to.lanes || next > to.lanes {
				continue
			}
			p.priceLeg(costs, a, to.node(next), (lane+next)/2+p.row.lanes)
			for _, w := range near {
				w.close(costs, a, to.node(next), lane == 0 && next == 0)
			}
		}
	}
}

// readWeather reads some of the lanes, and is linear between them. A climb or descent lasts as long as it does, so a
// metre more of it is priced as a metre more of the cruise.
func (p *pricer) readWeather() {
	apart, last := max(1, int(weatherM/p.LaneM)), len(p.row.nodes)-1
	apart = min(apart, p.row.lanes)
	var read []int
	var sites []aloft.Site
	for node := 0; node < last+apart; node += apart {
		read = append(read, min(node, last))
		sites = append(sites, aloft.Site{Point: p.row.nodes[min(node, last)], Ahead: p.ahead})
	}
	air := p.air.Sites(sites)
	for k := range p.levels {
		for site, node := range read {
			p.rates[node*p.levels+k] = p.rateIn(air.In(site, &p.layers[k], p.middle.TimeS), &p.regimes[k])
			if site == 0 {
				continue
			}
			before := read[site-1]
			for between := before + 1; between < node; between++ {
				share := float32(between-before) / float32(node-before)
				p.rates[between*p.levels+k] = p.rates[before*p.levels+k].towards(p.rates[node*p.levels+k], share)
			}
		}
	}
}

func (p *pricer) rateIn(air aloft.Local, regime *aircraft.Regime) rate {
	airMs, groundMs := air.Speeds(regime.Mach)
	massKg := min(p.middle.MassKg, p.top.MassKg)
	flowKgS, canHold := regime.Cruise(max(p.flight.Type.EmptyKg, (1-massDoubt)*massKg), air.TemperatureK, airMs)
	if groundMs <= 0 || !canHold || regime.Mach > p.flight.Type.TopMach(regime.Height) {
		return rate{airMs: 1, kgPerS: never}
	}
	fuelKgS := p.flight.FuelWeight(p.trip.Track, p.middle.DistanceM) * p.flight.FuelFactor * flowKgS
	return rate{tailMs: float32(air.TailMs), leftMs: float32(air.LeftMs), airMs: float32(airMs), kgPerS: float32(p.air.Objective.CostKg(fuelKgS, 1))}
}

// towards keeps a place that cannot be flown so, since it adds its infinite cost by a share above zero.
func (r rate) towards(other rate, share float32) rate {
	mix := func(a, b float32) float32 { return (1-share)*a + share*b }
	return rate{tailMs: mix(r.tailMs, other.tailMs), leftMs: mix(r.leftMs, other.leftMs), airMs: mix(r.airMs, other.airMs), kgPerS: mix(r.kgPerS, other.kgPerS)}
}

// readTolls takes each level's from no higher than the trip is in its climb and descent.
func (p *pricer) readTolls() {
	const apartM = 70_000
	heights := make([]aloft.Height, p.levels)
	for k, feet := range p.flight.LevelsFt {
		if !p.isCruising() {
			feet = min(feet, p.middle.Ft)
		}
		heights[k] = p.air.TollHeight(feet)
	}
	half := p.ahead.Mul(p.LegM / 2 / projection.MeanRadiusM)
	var column aloft.Column
	for node, x := range p.row.nodes {
		column = p.air.Column(x.Sub(half), x.Add(half), int(math.Ceil(p.LegM/apartM)), p.middle.TimeS, column)
		for k, height := range heights {
			p.rates[node*p.levels+k].kgPerM = float32(column.At(height))
		}
	}
}

func (p *pricer) isCruising() bool {
	return p.middle.DistanceM >= p.top.DistanceM && p.middle.DistanceM <= p.bottom.DistanceM
}

// priceLeg has the ground speed w∥ + √(v² − w⊥²) ≈ w∥ + v − w⊥²/2v.
func (p *pricer) priceLeg(costs []float32, a, b r3.Vector, node int) {
	chord := b.Sub(a)
	along, across := chord.Dot(p.ahead), chord.Dot(p.row.nodes[node].Cross(p.ahead))
	length := chord.Norm()
	lengthM := float32(length * (1 + length*length/24) / projection.RadPerM(p.row.nodes[node]))
	cos, sin, chargeKgPerM := float32(along/length), float32(across/length), float32(p.air.Objective.ChargeKgPerM(a, b))
	for k, r := range p.rates[node*p.levels:][:len(costs)] {
		tailMs, leftMs := cos*r.tailMs+sin*r.leftMs, cos*r.leftMs-sin*r.tailMs
		groundByAir := (tailMs+r.airMs)*r.airMs - leftMs*leftMs/2
		costs[k] = never
		if groundByAir > 0 {
			costs[k] = lengthM * (r.kgPerS*r.airMs/groundByAir + r.kgPerM + chargeKgPerM)
		}
	}
}
