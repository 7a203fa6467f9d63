package profile

import (
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r3"

	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/internal/costs"
	"zermelo/solve/internal/trip/aloft"
)

// warmthPower is how the fuel flow at one Mach number grows with the temperature: ½ from the
// airspeed, and the rest from the Reynolds number.
const warmthPower = 0.62

// FuelWeight returns what a kilogram burnt at a distance adds to a trip's fuel. It need not be carried on, so a part
// of it is won back: e^−x, which 1/(1 + x + x²/2) is near enough to.
func (f *Flight) FuelWeight(track *aloft.Track, distanceM float64) float64 {
	x := massPower * f.FuelFactor * (track.LengthM() - distanceM) / rangeFactorM
	return 1 / (1 + x*(1+x/2))
}

// ClimbKgPerFt returns about what a foot of height costs at a distance, which is its energy: m·g/(η·Q).
func (f *Flight) ClimbKgPerFt(track *aloft.Track, distanceM, massKg float64) float64 {
	const workJPerKg = 0.35 * 43.13e6
	fuelKg := f.FuelFactor * massKg * aircraft.GravityMs2 * aircraft.MetresPerFoot / workJPerKg
	return track.Objective.CostKg(f.FuelWeight(track, distanceM)*fuelKg, 0)
}

// price is what a second of flight costs at one place of a trip.
type price struct {
	Point
	layer                   aloft.Layer
	tolls                   costs.Tolls // at its height alone
	temperatureK            float64
	fuelKgPerS, cruiseSPerS float64
}

// LegCost returns what a leg near a traced trip adds to the trip's cost, to first order, if it is flown at the
// height, speed and time that the trip has at that share of its length. It is not safe for concurrent use.
func (f *Flight) LegCost(t Trip) func(from, to r3.Vector, share float64) float64 {
	// A leg is read about as finely as a track.
	pieces := math.Round(float64(len(t.Track.EndsM)) / float64(len(t.Track.Points)-1))
	pieces = min(pieces, math.Ceil(t.Track.LengthM()/float64(len(t.Track.Points)-1)/projection.MeanRadiusM/(0.6*t.Track.CellRad)))
	objective, toll := t.Track.Objective, make([]float64, 1)
	top, bottom := t.CruiseEnds()
	// Prices are kept for places so near each other that a climb rises little between them.
	const priceEveryM = 10_000
	prices := make([]price, 1+int(t.Track.LengthM()/priceEveryM))
	return func(from, to r3.Vector, share float64) (costKg float64) {
		i := min(len(prices)-1, int(share*float64(len(prices))))
		p := &prices[i]
		if p.Mach == 0 {
			*p = f.price(t, (float64(i)+0.5)/float64(len(prices))*t.Track.LengthM(), top, bottom)
		}
		pieceM := aloft.LegM(from, to) / pieces
		costKg = pieces * pieceM * objective.ChargeKgPerM(from, to)
		for k := 0.5; k < pieces; k++ {
			x, ahead := aloft.Along(from, to, k/pieces)
			air := t.Track.At(x, ahead, &p.layer, p.TimeS)
			_, groundMs := air.Speeds(p.Mach)
			if groundMs <= 0 {
				return math.Inf(1)
			}
			costKg += pieceM / groundMs * objective.CostKg(p.fuelKgPerS*(1+warmthPower*(air.TemperatureK/p.temperatureK-1)), p.cruiseSPerS)
			if p.tolls != nil {
				p.tolls(x, p.TimeS, toll)
				costKg += pieceM * toll[0]
			}
		}
		return costKg
	}
}

// price takes a climb or descent to last as long as it does, so that a metre more of it is a metre more of the cruise beside it.
func (f *Flight) price(t Trip, distanceM float64, top, bottom Point) price {
	p := price{Point: t.PointAt(distanceM)}
	p.layer, p.tolls = t.Track.Layer(aircraft.AtFeet(p.Ft)), t.Track.Objective.TollsAt([]float64{p.Ft})
	air := t.Track.In(t.Track.CellAt(distanceM), &p.layer, p.TimeS)
	_, groundMs := air.Speeds(p.Mach)

	cruise := t.PointAt(max(top.DistanceM, min(bottom.DistanceM, distanceM)))
	layer := t.Track.Layer(aircraft.AtFeet(cruise.Ft))
	cruiseAir := t.Track.In(t.Track.CellAt(cruise.DistanceM), &layer, cruise.TimeS)
	airMs, cruiseGroundMs := cruiseAir.Speeds(cruise.Mach)
	regime := f.Type.At(layer.Height, cruise.Mach)
	// Fuel that is burnt now need not be carried on, so a part of it is won back.
	fuelWeight := math.Pow(f.weighed(bottom.MassKg)/f.weighed(cruise.MassKg), massPower)
	flowKgS := f.FuelFactor * regime.FuelFlowKgS(regime.DragN(f.weighed(cruise.MassKg), cruiseAir.TemperatureK), airMs)

	p.temperatureK = air.TemperatureK
	p.fuelKgPerS, p.cruiseSPerS = fuelWeight*flowKgS*groundMs/cruiseGroundMs, groundMs/cruiseGroundMs
	return p
}

// PointAt returns a traced trip's state at a distance.
func (t Trip) PointAt(distanceM float64) Point {
	i := sort.Search(len(t.Points)-2, func(i int) bool { return t.Points[i+1].DistanceM > distanceM })
	return t.Points[i].Towards(t.Points[i+1], distanceM)
}

// CruiseEnds returns a traced trip's top of climb and top of descent.
func (t Trip) CruiseEnds() (top, bottom Point) {
	top = t.Points[slices.IndexFunc(t.Points, func(p Point) bool { return p.Ft == t.Holds[0].Ft })]
	for _, p := range t.Points {
		if p.Ft == t.Holds[len(t.Holds)-1].Ft {
			bottom = p
		}
	}
	return top, bottom
}

// LongestHoldFt returns the level that the trip holds longest.
func (t Trip) LongestHoldFt() (feet float64) {
	heldM := map[float64]float64{}
	for i, hold := range t.Holds {
		untilM := t.Track.LengthM()
		if i+1 < len(t.Holds) {
			untilM = t.Holds[i+1].FromM
		}
		heldM[hold.Ft] += untilM - hold.FromM
		if heldM[hold.Ft] >= heldM[feet] {
			feet = hold.Ft
		}
	}
	return feet
}
