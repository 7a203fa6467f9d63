package front

import "math"

// cubic is a polynomial on [−1, 1], by rising powers.
type cubic struct{ c0, c1, c2, c3 float64 }

// hermite returns the cubic with these values and slopes at −1 and 1.
func hermite(low, high, lowSlope, highSlope float64) cubic {
	c2, c3 := (highSlope-lowSlope)/4, (lowSlope+highSlope-high+low)/4
	return cubic{(low+high)/2 - c2, (high-low)/2 - c3, c2, c3}
}

func (c cubic) at(s float64) float64    { return c.c0 + s*(c.c1+s*(c.c2+s*c.c3)) }
func (c cubic) slope(s float64) float64 { return c.c1 + s*(2*c.c2+s*3*c.c3) }

// turns returns the points inside (−1, 1) at which the slope changes sign, in order.
func (c cubic) turns() (points [2]float64, count int) {
	discriminant := c.c2*c.c2 - 3*c.c3*c.c1
	if !(discriminant > 0) || math.Abs(c.c1) > 2*math.Abs(c.c2)+3*math.Abs(c.c3) {
		return points, 0
	}
	q := -(c.c2 + math.Copysign(math.Sqrt(discriminant), c.c2))
	a, b := q/(3*c.c3), c.c1/q
	for _, s := range [2]float64{min(a, b), max(a, b)} {
		if math.Abs(s) < 1 {
			points[count] = s
			count++
		}
	}
	return points, count
}

// appendRoots appends the points of [−1, 1] at which the sign changes, in order. Zero counts as positive.
func (c cubic) appendRoots(roots []float64) []float64 {
	if math.Abs(c.c0) > math.Abs(c.c1)+math.Abs(c.c2)+math.Abs(c.c3) {
		return roots
	}
	turns, count := c.turns()
	from, ends := -1.0, [3]float64{turns[0], turns[1]}
	ends[count] = 1
	for _, to := range ends[:count+1] {
		switch before, after := c.at(from) < 0, c.at(to) < 0; {
		case before && !after:
			roots = append(roots, c.rootBetween(from, to))
		case after && !before:
			roots = append(roots, cubic{-c.c0, -c.c1, -c.c2, -c.c3}.rootBetween(from, to))
		}
		from = to
	}
	return roots
}

func (c cubic) risesBetweenFalls() bool {
	_, turns := c.turns()
	return turns == 2 && c.c3 < 0
}

// rootBetween returns the zero of a cubic that rises through it between low and high.
func (c cubic) rootBetween(low, high float64) float64 {
	// settled is a ten-thousandth of a metre across a cell. Halving alone gets there in mostRounds.
	const settled, mostRounds = 1e-9, 60
	below, above := c.at(low), c.at(high)
	s := low + (high-low)*below/(below-above)
	for range mostRounds {
		value := c.at(s)
		if value > 0 {
			high = s
		} else {
			low = s
		}
		next := s - value/c.slope(s)
		if !(next >= low && next <= high) {
			next = (low + high) / 2
		}
		if math.Abs(next-s) < settled {
			return next
		}
		s = next
	}
	return s
}
