package cruise

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/forks"
)

// judge gives a flight, whose routes are described, its verdict and the reason for it.
func (p *Flyer) judge(f *findings.Flight, answer eikonal.Answer) {
	f.MeshTimeS, f.MeshErrorS, f.TieWindowS = answer.MeshTime, answer.MeshError, max(2*answer.MeshError, findings.TieFloorS)
	if math.IsInf(answer.MeshTime, 1) {
		f.MeshTimeS, f.MeshErrorS, f.TieWindowS = math.NaN(), math.NaN(), math.NaN()
	}
	for i, route := range answer.Routes[1:] {
		rival := &f.Alternatives[i]
		rival.GapS = rival.TimeS - f.Optimal.TimeS
		rival.SeparationKm, rival.Side = forks.Separation(pointsOf(answer.Routes[0]), pointsOf(route))
	}
	switch {
	case answer.Doubt == eikonal.Hidden:
		f.Doubt(findings.Edge, p.whyHidden(answer.Obstacle))
	case answer.Doubt == eikonal.Disagree:
		f.Doubt(findings.Disagree, "the mesh and the extremals disagree, so a faster route may exist; try a smaller mesh spacing")
	case answer.Contested():
		f.NearlyConjugate = answer.NearConjugate <= 0 || answer.Rival.Grazes || len(f.Alternatives) == 0
		// The temporal band, and the tolerance of a near tie, reach past 2ε. The window then holds the rival that they caught.
		if len(f.Alternatives) > 0 && (answer.Temporal <= 0 || answer.NearTie <= 0 && !answer.Rival.Grazes) {
			f.TieWindowS = max(f.TieWindowS, f.Alternatives[0].GapS)
		}
	}
	f.Judge()
}

func pointsOf(route eikonal.Route) []r3.Vector {
	points := make([]r3.Vector, len(route))
	for i, sample := range route {
		points[i] = sample.Point
	}
	return points
}
