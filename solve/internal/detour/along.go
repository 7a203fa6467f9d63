package detour

import (
	"math"

	"zermelo/internal/airspace"
	"zermelo/internal/units"
	"zermelo/solve/findings"
	"zermelo/solve/internal/forks"
)

// Along returns the stretches of a flight's best route that lie over or under an area in force. It needs the route's points.
func (c *Closures) Along(f findings.Flight) (stretches []findings.ClosedStretch, err error) {
	var volumes []airspace.Volume
	for _, i := range c.within(airspace.Interval{To: math.Inf(1)}, f.Depart, units.Seconds(f.Optimal.TimeS)) {
		part, err := c.parts[i]()
		if err != nil {
			return nil, err
		}
		volumes = append(volumes, airspace.VolumeOf(part, f.Depart, 0))
	}
	points := f.Optimal.Points
	for _, p := range airspace.Passages(volumes, forks.Points(f.Optimal)) {
		first, anyFt := len(stretches), max(0, p.FloorFt)
		for leg := int(p.From); float64(leg) < p.To; leg++ {
			from, to := points[leg], points[leg+1]
			km := airspace.Interval{From: from.DistanceKm, To: to.DistanceKm}
			seconds := airspace.Interval{From: from.Elapsed.Seconds(), To: to.Elapsed.Seconds()}
			for due := range p.Shares(airspace.Stretch{Feet: airspace.Interval{From: anyFt, To: anyFt}, Seconds: seconds}) {
				fromKm, toKm := km.At(max(due.From, p.From-float64(leg))), km.At(min(due.To, p.To-float64(leg)))
				switch last := len(stretches) - 1; {
				case fromKm >= toKm:
				case last >= first && math.Abs(fromKm-stretches[last].ToKm) < roundingKm:
					stretches[last].ToKm = toKm
				default:
					stretches = append(stretches, findings.ClosedStretch{
						Name: p.Name, FromKm: fromKm, ToKm: toKm, FloorFt: p.FloorFt, CeilingFt: p.CeilingFt,
					})
				}
			}
		}
	}
	return stretches, nil
}

const roundingKm = 1e-6
