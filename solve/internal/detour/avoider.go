package detour

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/places"
	"zermelo/internal/words"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
)

const (
	// Longest is more than any flight takes: 18,000 km and a detour, against the wind.
	Longest = 48 * time.Hour
	// An airliner gets away from its origin at a speed between these, with jet streams and detours.
	slowestMs, fastestMs = 100, 400
	// climbKm is the farthest from its airports that a trip is still below its cruise levels.
	climbKm = 450
)

// Avoider keeps a flyer's flights out of the areas, at the heights and times at which each is closed.
//
// The solvers know only walls, which are closed at all heights and times. An area becomes one where a route is found
// to enter it: see [pursuit].
type Avoider struct {
	Notes []string // what was assumed, mended and left out

	closures *Closures
	flyer    flying.Flyer
	settings config.Settings
	feet     airspace.Interval // between which its flights keep
	// always are closed wherever and whenever it flies, and closed is those joined.
	always walls
	closed *airspace.Closed
	// volumes are the other areas that it could meet, with their numbers.
	volumes []airspace.Volume
	numbers map[*airspace.Part]int
}

// For returns the avoider of a flyer. Nil closures leave all airspace open. Each validity is lengthened at both ends by the leeway.
func (c *Closures) For(flyer flying.Flyer, leeway time.Duration) (*Avoider, error) {
	s := flyer.Settings()
	s.Aircraft.Levels = flyer.Levels()
	a := &Avoider{closures: c, flyer: flyer, settings: s, always: walls{}, numbers: map[*airspace.Part]int{}}
	if c == nil || len(s.Aircraft.Levels) == 0 { // a flyer with no levels fails every pair
		return a, nil
	}
	a.feet = heightsOf(s)
	numbers, vertices := c.within(a.feet, s.Depart, Longest), 0
	for _, i := range numbers {
		vertices += c.areas[i].Vertices()
	}
	err := airspace.CheckSize(vertices)
	if err != nil {
		return nil, err
	}
	var mends []airspace.Doubt
	for _, i := range numbers {
		part, err := c.parts[i]()
		if err != nil {
			return nil, err
		}
		mends = append(mends, part.Mends...)
		v := airspace.VolumeOf(part, s.Depart, leeway)
		if v.Covers(a.feet, airspace.Interval{To: Longest.Seconds()}) {
			a.always[i] = whole
		} else {
			a.volumes, a.numbers[part] = append(a.volumes, v), i
		}
	}
	a.Notes = slices.Concat(c.notes, airspace.Notes(nil, mends))
	if !s.Schedule {
		a.Notes = append(a.Notes, a.leftOut()...)
	}
	a.closed, err = c.join(a.always)
	return a, err
}

// leftOut counts the areas that are closed to no flight.
func (a *Avoider) leftOut() (notes []string) {
	c, depart, where := a.closures, a.settings.Depart, "below or above "+a.settings.Level.Name
	if a.isTrip() {
		where = "above every level allowed"
	}
	atHeight := c.within(a.feet, time.Time{}, 0)
	if count := len(c.areas) - len(atHeight); count > 0 {
		notes = append(notes, fmt.Sprintf("%s of %s left out, as lying %s", words.Whole(float64(count)), words.Count(len(c.areas), "area"), where))
	}
	if count := len(atHeight) - len(a.always) - len(a.volumes); count > 0 {
		notes = append(notes, fmt.Sprintf("%s left out, as not in force during a flight that departs at %s", words.Count(count, "area"), words.Time(depart)))
	}
	timed := slices.DeleteFunc(atHeight, func(i int) bool { return c.areas[i].Active == nil })
	if depart.IsZero() && len(timed) > 0 {
		notes = append(notes, fmt.Sprintf("the validity of %s is not looked at in frozen wind; give a departure to leave out what is not in force",
			words.Count(len(timed), "closed area")))
	}
	return notes
}

func (a *Avoider) isTrip() bool { return a.settings.Aircraft.Type != "" }

// Volumes returns the areas that are closed only at some of the flyer's heights or times.
func (a *Avoider) Volumes() []airspace.Volume { return a.volumes }

// cruiseFeet returns the lowest and the highest level.
func (a *Avoider) cruiseFeet() airspace.Interval {
	return airspace.Interval{From: a.settings.Aircraft.Levels[0].Feet(), To: a.feet.To}
}

// firstWalls are those that a pair cannot pass at any level, whenever it gets to them.
func (a *Avoider) firstWalls(pair config.Pair) walls {
	w := maps.Clone(a.always)
	for _, v := range a.volumes {
		km := kmFrom(pair.From.Point(), v.Bound())
		isPassed := func(end places.Place) bool {
			_, clearance := v.Barrier().Nearest(end.Point())
			return a.isTrip() && clearance < climbKm*projection.RadPerKm
		}
		if v.Covers(a.cruiseFeet(), airspace.Interval{From: 1000 * km.From / fastestMs, To: 1000 * km.To / slowestMs}) && !isPassed(pair.From) && !isPassed(pair.To) {
			w[a.numbers[v.Part]] = whole
		}
	}
	return w
}

// kmFrom returns the least and the greatest distance from a point to a cap.
func kmFrom(x r3.Vector, bound s2.Cap) airspace.Interval {
	centre, radius := x.Angle(bound.Center().Vector).Radians(), bound.Radius().Radians()
	return airspace.Interval{From: max(0, centre-radius) * projection.KmPerRad, To: (centre + radius) * projection.KmPerRad}
}

// Reach maps all within a range. It has no route whose clock could be read, so an area is closed if an airliner
// could be there while it is in force.
func (a *Avoider) Reach(ctx context.Context, r flying.Request) (origin findings.Origin, err error) {
	w := maps.Clone(a.always)
	for _, v := range a.volumes {
		km := kmFrom(r.From.Point(), v.Bound())
		if v.Meets(airspace.Stretch{Feet: a.feet, Seconds: airspace.Interval{From: 1000 * km.From / fastestMs, To: 1000 * km.To / slowestMs}}) {
			w[a.numbers[v.Part]] = whole
		}
	}
	if r.Closed, err = a.closures.join(w); err != nil {
		return origin, err
	}
	return a.flyer.Fly(ctx, r)
}
