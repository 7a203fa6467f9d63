package mesh

import (
	"fmt"
	"slices"
)

// onCircle is how far inside a circumcircle, as a share of its radius squared, rounding may put a
// point that lies on it.
const onCircle = 1e-6

// Validate checks that the fans agree with each other, that the triangles turn counter-clockwise
// and form a disc or a sphere, and that no circumcircle holds the corner across an edge, which
// makes the whole mesh Delaunay.
func (m *Mesh) Validate() error {
	outside := m.Outside()
	corners, halfEdges, rim := 0, 0, 0
	for a := range outside {
		if size := len(m.Fan(a)); size > LargestFan {
			return fmt.Errorf("node %d has %d neighbours", a, size)
		}
		for _, b := range m.Fan(a) {
			if b == outside {
				rim++
				continue
			}
			halfEdges++
			c := m.apex(a, b)
			if !slices.Contains(m.Fan(b), a) || c != outside && m.apex(b, c) != a {
				return fmt.Errorf("the fans of nodes %d and %d disagree", a, b)
			}
			if c == outside {
				continue
			}
			corners++
			if err := m.checkTriangle(a, b, c); err != nil {
				return err
			}
		}
	}
	faces := corners/3 + min(rim, 1)
	if euler := len(m.Points) - halfEdges/2 + faces; euler != 2 {
		return fmt.Errorf("the Euler characteristic is %d, not 2", euler)
	}
	return nil
}

func (m *Mesh) checkTriangle(a, b, c int32) error {
	origin := m.Points[a]
	ab, ac := m.Points[b].Sub(origin), m.Points[c].Sub(origin)
	normal := ab.Cross(ac)
	if normal.Dot(m.Surface.Normal(origin)) <= 0 {
		return fmt.Errorf("triangle %d, %d, %d is flat or turns clockwise", a, b, c)
	}
	d := m.apex(b, a)
	if d == m.Outside() {
		return nil
	}
	// The ball that has the circumcircle as its equator meets either surface in that circle.
	centre := ac.Mul(ab.Norm2()).Sub(ab.Mul(ac.Norm2())).Cross(normal).Mul(0.5 / normal.Norm2())
	if m.Points[d].Sub(origin).Sub(centre).Norm2() < centre.Norm2()*(1-onCircle) {
		return fmt.Errorf("node %d lies within the circumcircle of %d, %d, %d", d, a, b, c)
	}
	return nil
}
