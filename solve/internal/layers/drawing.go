package layers

import (
	"iter"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/projection"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/survey"
)

const (
	// sphereError bounds the share by which a distance on the sphere differs from the geodesic's.
	sphereError = 0.006
	// antipodalKm stands for the distance, within 50 km, to places too near the antipode for a geodesic.
	antipodalKm = 19_950

	// A map's cell is about a pixel when all of it is in view. It need be no finer than an airport, and
	// no coarser than the smallest disc about a conjugate point, whose radius is a minute's flight.
	cellsPerRadius = 500
	finestCellKm   = 1
	coarsestCellKm = 12
	// cellsPerTolerance relates a cell to the distance by which a drawn line may stray.
	cellsPerTolerance = 16
	// searchCells is the spacing of the searches for islands and holes, which cost as much as all outlines if it is halved.
	searchCells = 8
	// speckCells is the size below which an island or a hole is more the lattice's than the wind's.
	speckCells = 2
)

// drawing is a solution within its scope, with the resolution that suits its size.
type drawing struct {
	Scope
	solution Solution
	survey   survey.Survey
	closed   closedAir
	origin   projection.Frame
	// Places whose cosine from the origin is above surelyIn are in range, and below surelyOut not.
	surelyIn, surelyOut float64

	radiusKm, latestS float64 // about the farthest and the latest that is reached
	cellKm            float64
}

func newDrawing(solution Solution, scope Scope) *drawing {
	s := &drawing{Scope: scope, solution: solution, survey: solution.Survey(), origin: scope.From.Frame(), surelyIn: -2, surelyOut: -2}
	s.closed = closedAir{s.survey.Closed()}
	if scope.RangeKm > 0 {
		s.surelyIn = math.Cos(scope.RangeKm * (1 - sphereError) / projection.KmPerRad)
		s.surelyOut = math.Cos(min(math.Pi, scope.RangeKm*(1+sphereError)/projection.KmPerRad))
	}
	s.measure()
	s.cellKm = max(finestCellKm, min(coarsestCellKm, s.radiusKm/cellsPerRadius))
	return s
}

// measure finds the drawing's size on ever smaller circles, since the data may end long before the range.
func (s *drawing) measure() {
	// A cell's size need only be right within a tenth or so.
	const growth, placesPerCircle = 1.1, 64
	note := func(x r3.Vector) {
		if t := s.earliest(x, r3.Vector{}).At; !math.IsNaN(t) {
			s.radiusKm, s.latestS = max(s.radiusKm, growth*x.Angle(s.origin.Point).Radians()*projection.KmPerRad), max(s.latestS, t)
		}
	}
	for _, place := range s.Destinations {
		note(place.Point())
	}
	// The latest place need not be the farthest.
	for km := math.Pi * projection.KmPerRad; km > max(finestCellKm, s.radiusKm/2); km /= growth {
		for x := range circle(s.origin, km/projection.KmPerRad, placesPerCircle) {
			note(x)
		}
	}
}

// circle lists evenly spaced points at an angle from a centre.
func circle(centre projection.Frame, angle float64, count int) iter.Seq[r3.Vector] {
	radius, height := math.Sincos(angle)
	return func(yield func(r3.Vector) bool) {
		for i := range count {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
			if !yield(centre.Global(r3.Vector{X: radius * cos, Y: radius * sin, Z: height})) {
				return
			}
		}
	}
}

// scan lists circles about the origin, all over the drawing. They and their points are [searchCells] of a size apart.
func (s *drawing) scan(cellKm float64) iter.Seq[[]r3.Vector] {
	step := searchCells * cellKm / projection.KmPerRad
	return func(yield func([]r3.Vector) bool) {
		var points []r3.Vector
		for angle := step; angle < min(math.Pi, s.radiusKm/projection.KmPerRad); angle += step {
			points = slices.AppendSeq(points[:0], circle(s.origin, angle, int(math.Ceil(2*math.Pi*math.Sin(angle)/step))))
			if !yield(points) {
				return
			}
		}
	}
}

func (s *drawing) inRange(x r3.Vector) bool {
	if cos := x.Dot(s.origin.Point); cos > s.surelyIn || cos < s.surelyOut {
		return cos > s.surelyIn
	}
	geodesic, err := projection.NewGeodesic(s.From, projection.Position(x))
	if err != nil {
		return s.RangeKm >= antipodalKm
	}
	return geodesic.LengthM <= 1000*s.RangeKm
}

// surelyHolds says that a place beside a cut locus is on the drawing, without the cost of a look.
func (s *drawing) surelyHolds(x r3.Vector) bool {
	return s.inRange(x) && !s.closed.Meets(x, (thinnestBandCells+marginCells)*s.cellKm/projection.KmPerRad)
}

// earliest is NaN for a place that is not on the drawing.
func (s *drawing) earliest(x, offset r3.Vector) survey.Transect {
	if s.inRange(x) {
		if t := s.survey.Earliest(x, offset); !math.IsInf(t.At, 1) {
			return t
		}
	}
	return survey.Transect{At: math.NaN()}
}

// look reaches no place that is off the drawing. Its arrivals last until the buffer is used again.
func (s *drawing) look(x r3.Vector, buffer *[]front.Arrival) (look survey.Look) {
	if s.inRange(x) {
		look = s.survey.Look(x, *buffer)
		*buffer = look.Arrivals
	}
	return look
}

// lookWithFolds is look, for where a fold that only grazes the place counts.
func (s *drawing) lookWithFolds(x r3.Vector, buffer *[]front.Arrival) (look survey.Look) {
	if s.inRange(x) {
		look = s.survey.LookWithFolds(x, *buffer)
		*buffer = look.Arrivals
	}
	return look
}

// probe reports false for a place that is not on the drawing.
func (s *drawing) probe(x r3.Vector) (p eikonal.Probe, ok bool) {
	if s.inRange(x) {
		p = s.solution.Probe(x)
	}
	return p, p.Reached
}
