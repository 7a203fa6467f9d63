package layers

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
)

const (
	// swingTolerances is how far to either side of straight ahead a step may end. The chord then
	// strays from the locus by about an eighth of that.
	swingTolerances = 6
	// aimedSwing is the share of that which the next step is sized for, so that few of them fail.
	aimedSwing = 0.6
	// widestTurnRad lets the shortest steps round any corner, without turning back.
	widestTurnRad = 2.8
)

// stride is a step along the line of a ray. It ends on the circle of that length about its start.
type stride struct {
	from, ahead, toLeft r3.Vector
	length              float64
	ray                 front.Launch
}

// at returns the end of the step after a turn to the left, and its derivative by the turn.
func (s *stride) at(turn float64) (x, rate r3.Vector) {
	sin, cos := math.Sincos(turn)
	sin, cos = s.length*sin, s.length*cos
	return s.from.Add(s.ahead.Mul(cos)).Add(s.toLeft.Mul(sin)).Normalize(), s.toLeft.Mul(cos).Sub(s.ahead.Mul(sin))
}

func (s *stride) fromLeft(a *front.Arrival) bool { return arcFrom(s.ray, a.Launch) < halfTurn }

// firstOfEachSide returns the first arrivals that were launched to the left and to the right of the ray, or nil.
func (s *stride) firstOfEachSide(arrivals []front.Arrival) (left, right *front.Arrival) {
	for i := len(arrivals) - 1; i >= 0; i-- {
		if a := &arrivals[i]; s.fromLeft(a) {
			left = a
		} else {
			right = a
		}
	}
	return left, right
}

// stepFrom takes a step, unless the line bends too much for it or closed air lies between.
func (t *locusTracer) stepFrom(s stride, guess float64) (next tie, turn float64, found bool) {
	next, turn, found = t.land(s, guess)
	return next, turn, found && !t.closed.Crosses(s.from, next.x)
}

// land finds the turn at which a step ends on its ray's line. Where routes from both sides arrive,
// Newton's method takes one look from a good guess:
//
//	turn ← turn + (u_left − u_right) / ((∇u_right − ∇u_left)·∂x/∂turn).
//
// Elsewhere it brackets the line by the side from which the fastest route comes, and bisects.
func (t *locusTracer) land(s stride, guess float64) (next tie, turn float64, found bool) {
	widest := min(widestTurnRad, swingTolerances*t.tolerance/s.length)
	precision := min(t.tolerance/s.length, 1) / 2
	// The line is between these turns, which are infinite until a look has been on that side.
	leftTurn, rightTurn := math.Inf(1), math.Inf(-1)
	var onLeft, onRight front.Arrival
	turn = max(-widest, min(widest, guess))
	for looks := 1; ; looks++ {
		x, rate := s.at(turn)
		look := t.look(x, &t.buffer)
		if !look.Reached() {
			return next, 0, false
		}
		towards := 1.0
		if best := &look.Arrivals[0]; s.fromLeft(best) {
			leftTurn, onLeft, towards = turn, *best, -1
		} else {
			rightTurn, onRight = turn, *best
		}
		newton := math.NaN()
		if left, right := s.firstOfEachSide(look.Arrivals); left != nil && right != nil {
			if slope := right.Gradient.Sub(left.Gradient).Dot(rate); slope > 0 {
				newton = turn + (left.Time-right.Time)/slope
			}
			if math.Abs(newton-turn) <= precision*newtonReach(s.length, t.cell) && math.Abs(newton) <= widest && rightTurn <= newton && newton <= leftTurn {
				x, _ = s.at(newton)
				return tie{x: x, left: *left, right: *right, genuine: true, epsilonS: look.MeshError}, newton, true
			}
		}
		switch bracketed := !math.IsInf(leftTurn-rightTurn, 1); {
		case leftTurn-rightTurn < 1.01*precision:
			turn = (leftTurn + rightTurn) / 2
			x, _ = s.at(turn)
			return tie{x: x, left: onLeft, right: onRight, epsilonS: look.MeshError}, turn, true
		case !bracketed && turn*towards >= widest:
			return next, 0, false
		case looks < newtonSteps && rightTurn < newton && newton < leftTurn:
			turn = max(-widest, min(widest, newton))
		case bracketed:
			turn = (leftTurn + rightTurn) / 2
		case looks == 1:
			turn = max(-widest, min(widest, turn+towards*precision))
		default:
			turn = towards * widest
		}
	}
}

// newtonReach is how many times its precision a step may be corrected without another look. On the
// circle of a short step, the correction is far from linear.
func newtonReach(length, cell float64) float64 {
	if length < cell {
		return 0.5
	}
	return 3
}
