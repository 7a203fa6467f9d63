package paper

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	// stepsPerSpacing is fine enough for a route not to step over a line of triangles.
	stepsPerSpacing = 4
	// usualThreshold finds most of the cut locus of case c, and still draws it as thin lines.
	usualThreshold = 0.2
)

// predecessors is the field of the directions from which the mesh's routes reach its nodes, as
// ground velocities. It shows the singular triangles Σ_h ∪ Γ_h, and the trust region before them.
type predecessors struct {
	elements
	velocities []r3.Vector // zero in the ball K and where no route arrives
	// In a singular triangle the field converges faster than threshold times unit.
	threshold, unit float64
}

// predecessors reads the field off a solution. As the spacing h shrinks, the field's convergence
// stays bounded where u is smooth and grows as 1/h on a cut locus. The unit grows as 1/√h.
func (w world) predecessors(solved elements) predecessors {
	p := predecessors{
		elements: solved, velocities: make([]r3.Vector, len(solved.Times)),
		threshold: usualThreshold, unit: w.airspeed / math.Sqrt(solved.mesh.Spacing*w.detail),
	}
	for i, x := range solved.mesh.Points {
		if track, ok := solved.Track(int32(i)); ok {
			air, _ := w.At(x, 0)
			tail := air.Wind.Dot(track)
			p.velocities[i] = track.Mul(tail + math.Sqrt(air.Airspeed*air.Airspeed-air.Wind.Norm2()+tail*tail))
		}
	}
	return p
}

// singular reports whether a counter-clockwise triangle is in Σ_h ∪ Γ_h, by the discrete divergence.
// A vortex turns the velocities without making them converge, so it would fool a test of angles.
func (p predecessors) singular(triangle [3]int32) bool {
	corner := func(k int) r3.Vector { return p.mesh.Points[triangle[k%3]] }
	normal := corner(1).Sub(corner(0)).Cross(corner(2).Sub(corner(0)))
	outflow := 0.0
	for k, node := range triangle {
		if p.velocities[node] == (r3.Vector{}) {
			return false
		}
		outflow += p.velocities[node].Dot(normal.Cross(corner(k + 2).Sub(corner(k + 1))))
	}
	return -outflow > p.threshold*p.unit*normal.Norm2()
}

// singularTriangles returns the corners of the triangles of Σ_h ∪ Γ_h.
func (p predecessors) singularTriangles() (found [][3]r3.Vector) {
	for t := range p.mesh.Triangles() {
		if p.singular(t) {
			found = append(found, [3]r3.Vector{p.mesh.Points[t[0]], p.mesh.Points[t[1]], p.mesh.Points[t[2]]})
		}
	}
	return found
}

// singularWithin reports whether the mesh's route through x meets Σ_h ∪ Γ_h within the time.
func (p predecessors) singularWithin(x r3.Vector, time float64) bool {
	for time >= 0 {
		triangle, weights, ok := p.mesh.Locate(x)
		if !ok {
			return false
		}
		if p.singular(triangle) {
			return true
		}
		var velocity r3.Vector
		for k, node := range triangle {
			velocity = velocity.Add(p.velocities[node].Mul(weights[k]))
		}
		step := p.mesh.Spacing / stepsPerSpacing / velocity.Norm()
		x, time = p.mesh.Surface.Project(x.Add(velocity.Mul(step))), time-step
	}
	return false
}
