package front

import "math"

// course is one ray of a beam as a function of the distance ahead, from −1 at the start of its step to 1
// at the end. A beam passes many posts, and for each this takes no more than a few polynomials.
type course struct {
	middle, perHalf          float64 // map a distance ahead to that range
	side, when, jacobiOffset cubic
	sin, sinRate             float64 // of the heading from straight ahead
}

func (c *course) set(g *gate, start, end *ray, startTime, endTime float64) {
	from, to := start.x.Sub(g.x), end.x.Sub(g.x)
	// Only a ray that ran wild fails to advance.
	least := slowestAdvance * max(start.rate.x.Norm(), end.rate.x.Norm())
	half := max(to.Sub(from).Dot(g.ahead), least*(endTime-startTime)) / 2
	startPace, endPace := half/max(least, start.rate.x.Dot(g.ahead)), half/max(least, end.rate.x.Dot(g.ahead))
	startSin, endSin := start.heading.Dot(g.toLeft), end.heading.Dot(g.toLeft)
	*c = course{
		middle: from.Dot(g.ahead) + half, perHalf: 1 / half,
		side:         hermite(from.Dot(g.toLeft), to.Dot(g.toLeft), start.rate.x.Dot(g.toLeft)*startPace, end.rate.x.Dot(g.toLeft)*endPace),
		when:         hermite(startTime, endTime, startPace, endPace),
		jacobiOffset: hermite(start.jacobiOffset, end.jacobiOffset, start.rate.jacobiOffset*startPace, end.rate.jacobiOffset*endPace),
		sin:          (startSin + endSin) / 2, sinRate: (endSin - startSin) / 2,
	}
}

// at returns the ray's side and time at a distance ahead, with their rates per radian of launch. It
// goes straight on where the ray is continued by more than curved.
func (c *course) at(ahead, curved float64) (side, sideRate, when, whenRate float64) {
	far := (ahead - c.middle) * c.perHalf
	u := far
	if math.Abs(u) > curved {
		u = math.Copysign(curved, u)
	}
	drift, pace := c.side.slope(u), c.when.slope(u)
	if !(pace > 0) {
		pace = c.when.c1 + c.when.c3
	}
	jacobiOffset, sin := c.jacobiOffset.at(u)+c.jacobiOffset.slope(u)*(far-u), c.sin+c.sinRate*u
	behind := jacobiOffset * sin * c.perHalf
	return c.side.at(u) + drift*(far-u), jacobiOffset*(1-sin*sin/2) + drift*behind, c.when.at(u) + pace*(far-u), pace * behind
}
