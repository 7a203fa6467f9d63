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
	// A position that is left out counts as false if it would add strayKm, and as another aircraft's perhaps from farKm.
	strayKm, farKm = 2, 100
	// A time this far from the middle one is that of a clock which was never set.
	longestRecord = 10 * 365 * 24 * time.Hour
	// A gap lasts shortestGap or more, and gapRatio times the usual step.
	shortestGap = 10 * time.Minute
	gapRatio    = 5
	// Within airfieldKm of an end, what moves slower than taxiKmPerS over taxiWindow is on the ground.
	airfieldKm = 8
	taxiKmPerS = 0.025
	taxiWindow = 20 * time.Second
)

var errMixed = errors.New("its positions jump to and fro as if of several aircraft; " +
	"give each flight its own value in a column named flight_id")

// flights returns the flights along a line, without false positions and those on the ground, and with
// notes of that and of gaps. All of a flight's points have a time, or none has.
func (l Line) flights() []Line {
	if l.IsText() || l.Problem != nil {
		return []Line{l}
	}
	l.Problem = l.clean()
	if l.Problem != nil {
		return []Line{l}
	}
	flights := []Line{l}
	if l.isTimed() {
		flights = l.cutAtLayovers()
	}
	for i := range flights {
		flights[i].finish()
	}
	return flights
}

func (l *Line) clean() error {
	isPlan := len(l.Points) < fewestTracked && !l.isTimed()
	// A tracker may miss a position, but one that is missing from a plan's few would change the route.
	if l.unread > len(l.Points) || l.unread > 0 && isPlan {
		return l.cause
	}
	count := len(l.Points) + l.unread
	if !isPlan {
		l.dropNullIsland()
	}
	dropped := count - len(l.Points)
	follow := l.followOrder
	if l.isTimed() {
		follow = l.followTimes
	}
	strays, err := follow()
	if dropped+strays > 0 {
		l.note("dropped %d of its %d positions as false, out of step or unreadable", dropped+strays, count)
	}
	if err == nil && len(l.Points) < 2 {
		return errors.New("a route needs two positions or more")
	}
	return err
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

// oldestFirst turns round a line whose times, however few, run backwards.
func (l *Line) oldestFirst() {
	var previous time.Time
	trend := 0
	for _, p := range l.Points {
		if p.Time.IsZero() {
			continue
		}
		if !previous.IsZero() {
			trend += p.Time.Compare(previous)
		}
		previous = p.Time
	}
	if trend < 0 {
		slices.Reverse(l.Points)
	}
}

// followOrder takes the points as the file lists them, and counts those that it drops.
func (l *Line) followOrder() (strays int, err error) {
	l.oldestFirst()
	for i := range l.Points {
		l.Points[i].Time = time.Time{}
	}
	count := len(l.Points)
	l.Points = withoutSpikes(l.Points)
	return count - len(l.Points), nil
}

// followTimes keeps the points that the aircraft flew through, and counts the false ones.
func (l *Line) followTimes() (strays int, err error) {
	l.oldestFirst() // since points of one time keep the file's order
	points := slices.DeleteFunc(slices.Clone(l.Points), func(p Point) bool { return p.Time.IsZero() })
	slices.SortStableFunc(points, byTime)
	middle := points[len(points)/2].Time
	points = slices.DeleteFunc(points, func(p Point) bool { return p.Time.Sub(middle).Abs() > longestRecord })
	strays = len(l.Points) - len(points)
	points = withoutRepeats(points)

	chain := filter(points)
	if chain == nil && zigzags(l.Points) {
		return 0, errMixed
	} else if chain == nil {
		l.note("its times do not fit its positions, and give no more than its direction")
		return l.followOrder()
	}
	l.Points = l.Points[:0]
	far := 0
	for i, p := range points {
		next, isKept := slices.BinarySearch(chain, i)
		if isKept {
			l.Points = append(l.Points, p)
			continue
		}
		before, after := points[chain[max(next-1, 0)]], points[chain[min(next, len(chain)-1)]]
		detourKm := distanceKm(before, p) + distanceKm(p, after) - distanceKm(before, after)
		if detourKm > strayKm {
			strays++
		}
		if detourKm > farKm {
			far++
		}
	}
	if 5*far > 2*len(points) {
		return 0, errMixed
	}
	return strays, nil
}

func byTime(a, b Point) int { return a.Time.Compare(b.Time) }

// withoutRepeats drops the last known position that a feed sends on while it hears nothing. The end of a long stay is kept.
func withoutRepeats(points []Point) []Point {
	kept := points[:1]
	for i := 1; i < len(points); i++ {
		p, last := points[i], kept[len(kept)-1]
		leaves := i+1 < len(points) && points[i+1].LatLon != p.LatLon
		if p.LatLon != last.LatLon || leaves && p.Time.Sub(last.Time) >= shortestStay {
			kept = append(kept, p)
		}
	}
	return kept
}

// finish trims and names one flight.
func (l *Line) finish() {
	if len(l.Points) > maxPoints {
		l.Problem = fmt.Errorf("it has %d positions, and the limit is %d; thin it out", len(l.Points), maxPoints)
		return
	}
	l.takeCallsign()
	if l.isTimed() {
		l.trimEnds()
		l.noteGaps()
	}
}

// takeCallsign names the flight by the callsign that most of its points have.
func (l *Line) takeCallsign() {
	uses, most := map[string]int{}, 0
	for _, p := range l.Points {
		uses[p.callsign]++
		if p.callsign != "" && uses[p.callsign] >= most {
			l.Name, most = p.callsign, uses[p.callsign]
		}
	}
}

// trimEnds leaves out the taxiing, which would count as loss if flown at cruise speed, and an end that is out of its time.
func (l *Line) trimEnds() {
	flown := slices.Clone(l.Points)
	var onGround time.Duration
	mistimed := 0
	for range 2 {
		if isMistimed(flown) {
			flown = flown[1:]
			mistimed++
		}
		taxied := taxiing(flown)
		if taxied > 0 && taxied < len(flown) && spansKm(flown[taxied:], 2*airfieldKm) {
			onGround += flown[taxied].Time.Sub(flown[0].Time).Abs()
			flown = flown[taxied:]
		}
		slices.Reverse(flown)
	}
	l.Points = flown
	if mistimed > 0 {
		l.note("dropped a lone position at %s, whose time must be wrong", [...]string{1: "one end", 2: "each end"}[mistimed])
	}
	if onGround > 0 {
		l.note("left out %.0f min on the ground", math.Ceil(onGround.Minutes()))
	}
}

// isMistimed says that the first point stands alone before a gap, and lies far along the way that is still to be flown.
func isMistimed(points []Point) bool {
	if len(points) < 3 {
		return false
	}
	gap, step := points[1].Time.Sub(points[0].Time).Abs(), points[2].Time.Sub(points[1].Time).Abs()
	end := points[len(points)-1]
	return gap >= max(shortestGap, 2*step) && distanceKm(points[0], end) < distanceKm(points[1], end)-farKm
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
		l.note("bridged a gap of %s by a great circle", size)
	} else if gaps > 1 {
		l.note("bridged %d gaps of up to %s by great circles", gaps, size)
	}
}
