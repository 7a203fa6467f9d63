package paper

import "github.com/golang/geo/r3"

// Trial is the paper's trust region, tried on one wind.
type Trial struct {
	Title string `json:"title"`
	// Epsilon is the mesh's greatest error, in the wind's unit of time.
	Epsilon float64 `json:"epsilon"`
	// The paper leaves open the threshold for a singular triangle, so several are tried.
	Coverages []Coverage `json:"by_threshold"`
}

// Coverage gives the shares of some sets that lie in the trust region.
type Coverage struct {
	Threshold float64 `json:"threshold"`
	Nodes     float64 `json:"nodes"`
	// CutLocus is the exact one, by length. The paper claims it only to within one triangle.
	CutLocus       float64 `json:"cut_locus"`
	CutLocusBeside float64 `json:"cut_locus_within_a_triangle"`
	// ReferenceBeside is the same for the paper's stand-in: a reference grid's singular triangles, if there is one.
	ReferenceBeside float64 `json:"reference_within_a_triangle,omitzero"`
	// NearTies are the nodes whose runner-up is within 2ε, so that the mesh cannot tell which route is faster.
	NearTies float64 `json:"near_ties"`
}

// band is the paper's temporal trust region: all within 2ε before Σ_h ∪ Γ_h.
type band struct {
	predecessors
	epsilon float64
}

// holds reports whether x is in the band.
func (b band) holds(x r3.Vector) bool { return b.singularWithin(x, 2*b.epsilon) }

// touches reports whether x, or a corner of its triangle, is in the band.
func (b band) touches(x r3.Vector) bool {
	triangle, _, ok := b.mesh.Locate(x)
	corner := func(k int) bool { return b.holds(b.mesh.Points[triangle[k]]) }
	return ok && (b.holds(x) || corner(0) || corner(1) || corner(2))
}

// try needs extremals that were followed to 2ε behind the fastest.
func (b band) try(title string, truth *extremals, cutLocus, reference []r3.Vector) Trial {
	var nodes, nearTies []r3.Vector
	for _, x := range b.mesh.Points {
		if truth.holds(x) {
			nodes = append(nodes, x)
			if truth.gap(x) <= 2*b.epsilon {
				nearTies = append(nearTies, x)
			}
		}
	}
	trial := Trial{Title: title, Epsilon: b.epsilon}
	for _, b.threshold = range []float64{2 * usualThreshold, usualThreshold, usualThreshold / 2, usualThreshold / 4} {
		trial.Coverages = append(trial.Coverages, Coverage{
			Threshold: b.threshold, Nodes: share(nodes, b.holds), NearTies: share(nearTies, b.holds),
			CutLocus: share(cutLocus, b.holds), CutLocusBeside: share(cutLocus, b.touches), ReferenceBeside: share(reference, b.touches),
		})
	}
	return trial
}

func share(points []r3.Vector, counts func(r3.Vector) bool) float64 {
	count := 0
	for _, x := range points {
		if counts(x) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(points)))
}

func centres(triangles [][3]r3.Vector) (points []r3.Vector) {
	for _, t := range triangles {
		points = append(points, t[0].Add(t[1]).Add(t[2]).Mul(1.0/3))
	}
	return points
}
