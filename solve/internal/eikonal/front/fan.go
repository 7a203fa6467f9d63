package front

import (
	"math"
	"sort"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
)

const (
	// marginRad is how far a fan overlaps the rays that just miss its post: ten times the error in their heading.
	marginRad = 1e-3
	// spillRad is how far a fan reaches past the direction of its edge in calm air. Rays that curve
	// outwards need more, to hit the next post.
	spillRad = 0.05
	// fanStepRad lies between a new fan's rays. Most end at a wall within their first step, over which
	// a cubic across this angle is good to a metre. The rest are then split down to widestTurnRad.
	fanStepRad = 0.24
	// shortestCell, in steps, is the least duration of a fan's first cell, whose rays are continued beyond it.
	shortestCell = 0.2
	// straightOn is the launch of the ray that does not turn at a fan's post.
	straightOn = fullTurn
	noPost     = -1
)

// hand is the side of a route on which it has closed air.
type hand int8

const (
	leftHand  hand = 1
	rightHand hand = -1
)

// fan is the rays from one point: the origin, or a post that a route rounds. These fill its shadow.
type fan struct {
	post int32
	hand hand // zero at the origin
	// from is the route to the post, and landing its state there.
	from    Arrival
	landing Sample
	// slackRad is how far that route has turned the wrong way, within the margins of earlier fans.
	slackRad float64
	// spareRad is how much further it may turn round this area.
	spareRad float64
	merges   []merge
	upstream *merge // the one with the least delay on the route to the post, or nil
	labels
}

// onwardEdge returns the edge that a route would follow from the fan's post.
func (f *fan) onwardEdge(posts *barrier.Set) int32 {
	if f.hand == leftHand {
		return f.post
	}
	return posts.Corners()[f.post].Previous
}

// turnAt returns how far a ray turns round the fan's post.
func (f *fan) turnAt(launch Launch) float64 {
	return float64(f.hand) * float64(int64(launch-straightOn)/2) * (4 * math.Pi / float64(fullTurn))
}

func (f *fan) slackAt(launch Launch) float64 { return max(0, f.slackRad-f.turnAt(launch)) }

func (f *Front) fanOf(c cell) int32 { return f.levels[c.level][c.ray].fan() }

// ownRays returns how many of a level's rays are the origin's, which come first.
func ownRays(rays []ray) int {
	return sort.Search(len(rays), func(i int) bool { return rays[i].fan() > 0 })
}

// startOf returns the time at which a cell begins.
func (f *Front) startOf(c cell) float64 {
	if r := &f.levels[c.level][c.ray]; r.has(apex) {
		return f.fans[r.fan()].landing.Time
	}
	return f.timeOf(c.level)
}

// durationOf returns how long a cell lasts.
func (f *Front) durationOf(c cell) float64 { return f.scale.Step + (f.timeOf(c.level) - f.startOf(c)) }

// spread starts the fans that are due in the newest step, and those that these lead to.
func (s *sweep) spread() {
	for len(s.visits) > 0 && s.visits[0].due < s.time-shortestCell*s.scale.Step && len(s.fans) < mostFans {
		v := s.visits.take()
		x, parent := s.posts.Corners()[v.post].Point, &s.fans[s.fanOf(v.cell)]
		next := fan{post: v.post, hand: v.hand, from: v.Arrival, landing: Sample{Time: v.Time, Point: x}, slackRad: parent.slackAt(v.launch)}
		wanted := true
		if s.prune != nil {
			next.from.MaxMeshLag, wanted = s.prune(x, v.Time, 0, v.MaxMeshLag)
		}
		if !wanted || !s.admits(&next) || !s.clear(&v.Arrival, x) {
			continue
		}
		next.landing = s.land(&v.Arrival, x, &s.derivatives)
		s.fans, s.ways[v.post] = append(roomFor(s.fans, 1), next), append(s.ways[v.post], int32(len(s.fans)))
		s.openFan(s.mergeNewest())
	}
}

// openFan adds the newest fan's rays to the last two levels: at its post, and flown to the
// step's end. They turn by at most mostRad.
func (s *sweep) openFan(mostRad float64) {
	id, level := len(s.fans)-1, int32(len(s.levels)-2)
	f := &s.fans[id]
	outermost := min(0, f.slackRad-marginRad)
	if !(mostRad > outermost+leastTurnRad) {
		return
	}
	x, ahead, h := f.landing.Point, f.landing.Heading, float64(f.hand)
	left := s.surface.Normal(x).Cross(ahead)
	air, _ := s.medium.At(x, f.landing.Time)

	edge := s.posts.Corners()[f.onwardEdge(s.posts)].Edge.Direction(s.surface, x).Mul(h)
	along := headingAlong(edge, air.Wind, air.Airspeed)
	// The turn onto the edge is taken from a quarter turn outwards to three quarters inwards.
	turn := math.Pi/2 - math.Atan2(along.Dot(ahead), h*along.Dot(left))
	right, _, nextRight, _ := s.corners(f.from.cell)
	curving := nextRight.rate.x.Distance(right.rate.x) / right.rate.x.Norm() * s.scale.Step / s.durationOf(f.from.cell)
	innermost := min(mostRad, max(0, turn)+spillRad+curving/2)
	low, high := min(h*outermost, h*innermost), max(h*outermost, h*innermost)

	first := len(s.levels[level])
	for angle := low; ; {
		sin, cos := math.Sincos(angle)
		r := ray{
			state:  state{x: x, heading: ahead.Mul(cos).Add(left.Mul(sin)), jacobiAngle: 1},
			launch: straightOn + 2*Launch(int64(angle/(4*math.Pi)*float64(fullTurn))), maxMeshLag: float32(f.from.MaxMeshLag), flags: flags(id)<<fanShift | apex | joined,
		}
		s.start(&r, f.landing.Time, &s.derivatives)
		s.levels[level] = append(s.levels[level], r)
		if angle == high {
			break
		}
		// As in [sweep.coarse], rays lie closer in a headwind.
		pieces := math.Ceil((high - angle) / (fanStepRad * max(slowestAdvance, min(1, r.rate.x.Dot(r.heading)/air.Airspeed))))
		angle += (high - angle) / pieces
		if pieces == 1 {
			angle = high
		}
	}
	rays := s.levels[level]
	rays[len(rays)-1].flags &^= joined
	f.least, f.most = rays[first].launch, rays[len(rays)-1].launch
	s.step(level, first, f.landing.Time, s.time-f.landing.Time)
}

// headingAlong solves the wind triangle: it returns the air velocity that makes good a direction.
func headingAlong(direction, wind r3.Vector, airspeed float64) r3.Vector {
	tailwind := wind.Dot(direction)
	return direction.Mul(tailwind + math.Sqrt(max(0, airspeed*airspeed-wind.Norm2()+tailwind*tailwind))).Sub(wind)
}
