package track

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"zermelo/projection"
)

const (
	// A gap is worth a note from shortestGap up, where it is also gapRatio times the usual step.
	shortestGap = 10 * time.Minute
	gapRatio    = 5
	// Within airfieldKm of an end, what moves slower than taxiKmPerS over taxiWindow is on the ground.
	airfieldKm = 8
	taxiKmPerS = 0.025
	taxiWindow = 20 * time.Second
)

// Clean puts a line's points in the order of their times, drops the false ones and those on the
// ground, and notes that and the gaps. Afterwards all points have a time, or none has.
func (l *Line) Clean() error {
	switch {
	case len(l.Points) > maxPoints:
		return fmt.Errorf("it has %d positions, and the limit is %d; thin it out", len(l.Points), maxPoints)
	// A tracker may miss a position, but one that is missing from a plan's few would change the route.
	case l.unread > 0 && (l.unread > len(l.Points) || len(l.Points) < fewestTracked && !l.isTimed()):
		return l.cause
	}
	count := len(l.Points) + l.unread
	if l.isTimed() || len(l.Points) >= fewestTracked {
		l.dropNullIsland()
	}
	if !l.followTimes() {
		for i := range l.Points {
			l.Points[i].Time = time.Time{}
		}
	}
	l.Points = withoutSpikes(l.Points)
	if dropped := count - len(l.Points); dropped > 0 {
		l.Notes = append(l.Notes, fmt.Sprintf("dropped %d of its %d positions as false or unreadable", dropped, count))
	}
	if len(l.Points) < 2 {
		return errors.New("a route needs two positions or more")
	}
	if l.isTimed() {
		l.dropTaxiing()
		l.noteGaps()
	}
	return nil
}

// dropNullIsland drops 0°N 0°E, which receivers report when they have no fix, unless the line passes there.
func (l *Line) dropNullIsland() {
	const nearDeg = 3
	isNull := func(p Point) bool { return p.LatLon == projection.LatLon{} }
	if !slices.ContainsFunc(l.Points, func(p Point) bool { return !isNull(p) && math.Hypot(p.LatDeg, p.LonDeg) < nearDeg }) {
		l.Points = slices.DeleteFunc(l.Points, isNull)
	}
}

// isTimed says that most points have a time.
func (l *Line) isTimed() bool {
	timed := 0
	for _, p := range l.Points {
		if !p.Time.IsZero() {
			timed++
		}
	}
	return 2*timed > len(l.Points)
}

// followTimes keeps the points that an aircraft can have flown through, unless the times are no guide.
func (l *Line) followTimes() bool {
	if !l.isTimed() {
		return false
	}
	points := slices.DeleteFunc(slices.Clone(l.Points), func(p Point) bool { return p.Time.IsZero() })
	// Points of one time keep the file's order, so a file with the newest first is turned round.
	if points[0].Time.After(points[len(points)-1].Time) {
		slices.Reverse(points)
	}
	slices.SortStableFunc(points, func(a, b Point) int { return a.Time.Compare(b.Time) })
	points = flyable(points)
	// Each leg has its slack, so times that a spreadsheet has rounded away show only over the whole.
	first, last := points[0], points[len(points)-1]
	if 2*len(points) <= len(l.Points) || distanceKm(first, last) > fastestKmPerS*(last.Time.Sub(first.Time).Seconds()+clockSlackS) {
		l.Notes = append(l.Notes, "its times do not fit its positions, which are taken in the file's order")
		return false
	}
	l.Points = points
	return true
}

// dropTaxiing trims both ends, since taxiways flown at cruise speed would count as loss.
func (l *Line) dropTaxiing() {
	flown := slices.Clone(l.Points)
	for range 2 {
		flown = flown[taxiing(flown):]
		slices.Reverse(flown)
	}
	if dropped := len(l.Points) - len(flown); dropped > 0 && len(flown) >= 2 && distanceKm(flown[0], flown[len(flown)-1]) > 2*airfieldKm {
		l.Points, l.Notes = flown, append(l.Notes, fmt.Sprintf("left out %d positions on the ground", dropped))
	}
}

// taxiing counts the first points, up to the last slow one on the airfield.
func taxiing(points []Point) int {
	count := 0
	for i, later := 0, 0; i < len(points) && distanceKm(points[0], points[i]) < airfieldKm; i++ {
		for later < len(points)-1 && points[later].Time.Sub(points[i].Time).Abs() < taxiWindow {
			later++
		}
		km := distanceKm(points[i], points[later])
		if km < airfieldKm && km < taxiKmPerS*points[later].Time.Sub(points[i].Time).Abs().Seconds() {
			count = i + 1
		}
	}
	return count
}

func (l *Line) noteGaps() {
	steps := make([]time.Duration, len(l.Points)-1)
	for i := range steps {
		steps[i] = l.Points[i+1].Time.Sub(l.Points[i].Time)
	}
	longest := slices.Index(steps, slices.Max(steps))
	size := fmt.Sprintf("%.0f min (%.0f km)", steps[longest].Minutes(), distanceKm(l.Points[longest], l.Points[longest+1]))
	slices.Sort(steps)
	first, _ := slices.BinarySearch(steps, max(shortestGap, gapRatio*steps[(len(steps)-1)/2]))
	if gaps := len(steps) - first; gaps == 1 {
		l.Notes = append(l.Notes, "bridged a gap of "+size+" by a great circle")
	} else if gaps > 1 {
		l.Notes = append(l.Notes, fmt.Sprintf("bridged %d gaps of up to %s by great circles", gaps, size))
	}
}
